import * as t from 'io-ts'
import { expect, test } from 'vitest'
import * as C from 'vivitree/config'
import { rightOf } from '../../helpers/basics.js'
import { config, doc, env, set } from '../helpers.js'

const App = t.partial({
  port: t.number,
  tags: t.array(t.string),
  log: t.partial({ level: t.string, file: t.string }),
})
const defaults = C.fromObject('defaults', {
  port: 1,
  tags: ['a', 'b'],
  log: { level: 'info', file: 'f' },
})

test('explain lists the winner, then what it hid', () => {
  expect(
    C.explain(['port'])(
      config(App, defaults, env({ app_port: '2' }), env({ APP_PORT: '' }), set({ port: '3' })),
    ),
  ).toStrictEqual([
    { source: '--set', key: 'port', value: 3 },
    { source: 'env', key: 'app_port', value: 2 },
    { source: 'defaults', value: 1 },
  ])
})

test('explain covers sections, arrays, removals and edits', () => {
  const loaded = config(
    App,
    defaults,
    doc({ log: { file: C.REMOVE } }),
    env({ APP_TAGS: 'c', APP_LOG_LEVEL: 'warn' }),
  )
  const explain = (path, from = loaded) =>
    C.explain(path)(from).map(({ source, value }) => [source, value])
  expect(explain(['tags'])).toEqual([
    ['env', ['c']],
    ['defaults', ['a', 'b']],
  ])
  expect(explain(['tags', 1])).toEqual([
    ['env', undefined],
    ['defaults', 'b'],
  ])
  expect(explain(['log'])).toEqual([
    ['env', { level: 'warn' }],
    ['defaults', { level: 'info', file: 'f' }],
  ])
  expect(explain(['log', 'file'])).toEqual([
    ['doc', undefined],
    ['defaults', 'f'],
  ])
  const edited = [2, 3].reduce((from, port) => rightOf(C.setIn(['port'], port)(from)), loaded)
  expect(explain(['port'], edited)).toEqual([
    ['edit', 3],
    ['defaults', 1],
  ])
})

test('after a reload, diff names only what changed', () => {
  expect(
    C.diff(
      config(App, defaults),
      config(App, defaults, env({ APP_LOG_LEVEL: 'warn', APP_TAGS: 'a,b' })),
    ),
  ).toEqual([{ op: 'replace', path: ['log', 'level'], before: 'info', after: 'warn' }])
})

test('describe gives a line a setting, and getIn the value', () => {
  const loaded = config(App, doc({ tags: ['a'], log: {} }), env({ APP_PORT: '2' }))
  expect(C.describe(loaded).split('\n')).toEqual([
    'tags[0] = "a"  (doc)',
    'log = {}  (doc)',
    'port = 2  (env APP_PORT)',
  ])
  expect(
    [
      ['tags', 0],
      ['tags', 1],
      ['log', 'toString'],
    ].map((path) => C.getIn(path)(loaded)),
  ).toEqual(['a', undefined, undefined])
})
