import { parseArgs } from 'node:util'
import ini from 'ini'
import * as t from 'io-ts'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { rightOf } from '../../helpers/basics.js'
import { brief, config, doc, env, outputs, problems, value } from '../helpers.js'
import { SECRET } from '../schemas.js'

const App = t.partial({
  port: t.number,
  name: t.string,
  on: t.boolean,
  hosts: t.array(t.string),
  ports: t.array(t.number),
  db: t.partial({ url: t.string, size: t.number, proxy: t.union([t.string, t.null]) }),
  logFile: t.string,
})

test('text converts strings', () => {
  const parsed = ini.parse('port = 80\nports[] = 1\nports[] = 2\n[db]\nsize = 4\nurl = 007')
  const expected = { port: 80, ports: [1, 2], db: { size: 4, url: '007' } }
  expect(value(App, doc(parsed, { text: true }))).toEqual(expected)
  expect(value(App, C.fromTree('tree', T.fromNested(parsed), { text: true }))).toEqual(expected)
})

test.each([
  ['text', doc({ port: '5432' })],
  ['expand', doc({ port: '${PORT}' })],
  ['nullRemoves', doc({ port: null })],
  ['separator', doc({ 'db.size': 1 })],
  ['readFile', env({ APP_NAME_FILE: '/run/name' })],
])('a problem names the option %s', (option, source) => {
  expect(C.report(C.load(App, { strict: true })([source]).left)).toContain(`the option ${option}`)
})

describe('expand', () => {
  const expand = { A: 'a', EMPTY: '', N: '8', REF: '${A}', PW: SECRET, DB: `{"url":"${SECRET}"}` }
  const expanding = (data) => doc(data, { expand })

  test.each([
    ['${A}-${A}', 'a-a'],
    ['${NO:-x}${NO:y}${NO:}', 'xy'],
    ['${EMPTY:-x}${EMPTY:y}', 'x'],
    ['${NO:-${A}}${A:-${NO}}', 'aa'],
    ['$${A} $A ${path.config} ${}', '${A} $A ${path.config} ${}'],
    ['${REF}', '${A}'],
  ])('%s', (name, expected) => {
    expect(value(App, expanding({ name })).name).toBe(expected)
  })

  test('a string that held a name is converted, and an unset name is missing unless it is hidden', () => {
    expect(value(App, expanding({ port: '${N}0', hosts: '${A},b' }))).toEqual({
      port: 80,
      hosts: ['a', 'b'],
    })
    for (const name of ['${constructor}', '${constructor:?why}'])
      expect(problems(App, expanding({ name }))).toMatchObject([
        { code: 'missing', path: ['name'], message: expect.stringContaining('constructor') },
      ])
    expect(value(App, expanding({ name: '${NO}' }), doc({ name: 'x' })).name).toBe('x')
  })

  test('it is shown and saved as written, also after it has moved', () => {
    const data = { name: 'x${PW}', hosts: ['${PW}', 'b'], db: '${DB}' }
    const loaded = config(App, expanding(data))
    expect([JSON.parse(JSON.stringify(loaded)), C.overrides(['doc'])(loaded)]).toEqual([data, data])
    for (const recipe of [
      (d) => d.hosts.reverse(),
      (d) => d.hosts.unshift('c'),
      (d) => (d.db.size = 1),
    ]) {
      const edited = C.produce(recipe)(loaded)
      expect(
        outputs(edited, loaded) + JSON.stringify(C.overrides()(rightOf(edited))),
      ).not.toContain(SECRET)
    }
    expect(outputs(C.load(App)([expanding({ port: '${PW}' })]))).not.toContain(SECRET)
  })
})

test('nullRemoves takes out what cannot be null', () => {
  const base = doc({ port: 1, db: { url: 'u', proxy: 'p' } })
  expect(value(App, base, doc({ port: null, db: { proxy: null } }, { nullRemoves: true }))).toEqual(
    { db: { url: 'u', proxy: null } },
  )
  expect(value(App, base, doc({ db: null }, { nullRemoves: true }))).toEqual({ port: 1 })
})

describe('readFile', () => {
  const files = { pw: `${SECRET}\n\n`, port: '80\r\n' }
  const readFile = (file) => files[file] ?? JSON.parse(file)
  const reading = (variables, names) => env(variables, { prefix: 'APP_', readFile, names })

  test('gives the text, less one line end, as a secret', () => {
    const result = C.load(App)([
      reading({ APP_NAME_FILE: 'pw', PORT_FILE: 'port', APP_LOG_FILE: 'pw' }, { PORT: ['port'] }),
    ])
    expect(rightOf(result).value).toEqual({ name: `${SECRET}\n`, port: 80, logFile: 'pw' })
    expect(
      outputs(result) + outputs(C.load(App)([reading({ APP_PORT_FILE: 'pw' })])),
    ).not.toContain(SECRET)
  })

  test('both at once are ambiguous, and a reader that throws is invalid', () => {
    expect(brief(problems(App, reading({ APP_NAME: 'x', APP_NAME_FILE: 'pw' })))).toEqual([
      'ambiguous name',
    ])
    const found = problems(t.type({ name: t.string }), reading({ APP_NAME_FILE: SECRET }))
    expect([brief(found), C.report(found).includes(SECRET)]).toEqual([['invalid name'], false])
  })
})

test('onlyBound and ignoreEmpty', () => {
  const loaded = config(
    App,
    env({ PORT: 'x', DB__URLL: 'x', N: 'n' }, { onlyBound: true, names: { N: ['name'] } }),
  )
  expect([loaded.value, loaded.warnings]).toEqual([{ name: 'n' }, []])
  expect(value(App, doc({ name: 'kept' }), env({ NAME: '' }, { ignoreEmpty: true })).name).toBe(
    'kept',
  )
})

test('fromStrings takes what parseArgs gives', () => {
  const options = {
    on: { type: 'boolean' },
    ports: { type: 'string', multiple: true },
    hosts: { type: 'string', multiple: true },
    'log-file': { type: 'string' },
  }
  const { values } = parseArgs({
    options,
    args: ['--on', '--ports=1', '--ports=2', '--hosts=a,b', '--log-file=f'],
  })
  expect(value(App, C.fromStrings('flags', { ...values, port: 8 }))).toEqual({
    on: true,
    ports: [1, 2],
    hosts: ['a,b'],
    logFile: 'f',
    port: 8,
  })
})
