// Loading settings as each input grows, and in a small heap.
import assert from 'node:assert'
import * as t from 'io-ts'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { z } from 'zod'
import { inChild, inChildWith } from './child.js'
import { race, repeating } from './race.js'
import { duration, table, times, whole } from './table.js'
import { range } from './workloads.js'

const KINDS = [
  { type: 'number', value: 1, text: '2' },
  { type: 'string', value: 'a', text: 'b' },
  { type: 'boolean', value: false, text: 'true' },
]

const LIBRARIES = {
  'io-ts': { object: t.type, leaf: ({ type }) => t[type] },
  zod: { object: z.object, leaf: ({ type }) => z[type]() },
}

const nest = (entries) => T.toNested(T.fromFlat(entries)).right

/** Settings in sections of 20: a default and a variable for each, and a file for every second. */
function service(count, library) {
  const { object, leaf } = LIBRARIES[library]
  const all = range(count).map((at) => {
    const path = [`part${Math.floor(at / 20)}`, `maxIdle${at}`]
    return { ...KINDS[at % 3], path, variable: `APP_${path[0].toUpperCase()}_MAX_IDLE${at}` }
  })
  const each = (pick, every = 1) =>
    nest(all.filter((_, at) => at % every === 0).map((setting) => [setting.path, pick(setting)]))
  const sections = Object.entries(each(leaf)).map(([name, fields]) => [name, object(fields)])
  return {
    Schema: object(Object.fromEntries(sections)),
    defaults: each(({ value }) => value),
    file: each(({ value }) => value, 2),
    env: Object.fromEntries(all.map(({ variable, text }) => [variable, text])),
  }
}

const loading =
  ({ Schema, defaults, file, env }) =>
  () =>
    C.load(Schema)([
      C.fromObject('defaults', defaults),
      C.fromObject('file', file),
      C.fromEnv('env', env, { prefix: 'APP_' }),
    ]).right.value

const Records = t.record(t.string, t.type({ maxSize: t.number }))

const loadsAll = (Schema, ...sources) => assert.equal(C.load(Schema)(sources)._tag, 'Right')

const variables = (names, text) =>
  C.fromEnv('env', Object.fromEntries(names.map((name) => [name, text])))

const failsWith = (count, Schema, source) => () =>
  assert.equal(C.load(Schema)([source]).left.length, count)

const missing = (library) => (count) =>
  failsWith(count, service(count, library).Schema, C.fromEnv('env', {}))

const CHAINS = {
  'io-ts': t.recursion('Chain', () =>
    t.intersection([t.partial({ next: CHAINS['io-ts'] }), t.type({ n: t.number })]),
  ),
  zod: z.lazy(() => z.object({ next: CHAINS.zod.optional(), n: z.number() })),
}

const badLeaf = (Chain) => (depth) =>
  failsWith(
    1,
    Chain,
    C.fromObject(
      'file',
      range(depth).reduce((next) => ({ next, n: 1 }), { n: 'x' }),
    ),
  )

/** Each gives a job for a size, and is timed at that size and at ten times it. */
const GROWTH = {
  'settings, io-ts': [200, (count) => loading(service(count, 'io-ts'))],
  'settings, zod': [200, (count) => loading(service(count, 'zod'))],
  'missing settings, io-ts': [200, missing('io-ts')],
  'missing settings, zod': [200, missing('zod')],
  'depth of a bad leaf, io-ts': [30, badLeaf(CHAINS['io-ts'])],
  'depth of a bad leaf, zod': [30, badLeaf(CHAINS.zod)],
  'characters of a URL, with `describe`': [
    1e6,
    (count) => {
      const loaded = C.load(t.string)([C.fromObject('file', `pg://u:pw@db/${'a'.repeat(count)}`)])
      return () => C.describe(loaded.right)
    },
  ],
  'values in a list': [
    10_000,
    (count) => () => loadsAll(t.array(t.number), C.fromObject('file', range(count))),
  ],
  'variables that hold JSON': [
    200,
    (count) => () =>
      loadsAll(
        Records,
        variables(
          range(count).map((at) => `K${at}`),
          '{"maxSize":1}',
        ),
      ),
  ],
  'words in a name': [
    200,
    (count) => () => loadsAll(Records, variables([`${'A_'.repeat(count)}MAX_SIZE`], '1')),
  ],
  'sources, with `explain`': [
    30,
    (count) => () =>
      C.explain(['a', 'maxSize'])(
        C.load(Records)(range(count).map((at) => variables(['A_MAX_SIZE', `K${at}_MAX_SIZE`], '1')))
          .right,
      ),
  ],
}

export function measureGrowth(name) {
  const [size, prepare] = GROWTH[name]
  const { small, large } = race(
    { small: repeating(prepare(size)), large: repeating(prepare(size * 10)) },
    { compare: false },
  )
  return [`${whole(size)} → ${whole(size * 10)}`, duration(small), times(large / small)]
}

export function loadLongList() {
  const start = performance.now()
  const { value } = C.load(t.type({ list: t.array(t.number) }))([
    C.fromObject('file', { list: range(3e6) }),
  ]).right
  assert.equal(value.list.length, 3e6)
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: process.resourceUsage().maxRSS / 1000,
  }
}

export function config() {
  const growth = Object.keys(GROWTH).map((name) => [
    name,
    ...inChild('./config.js', 'measureGrowth', name),
  ])
  const { seconds, megabytes } = inChildWith(
    ['--max-old-space-size=1024'],
    './config.js',
    'loadLongList',
  )
  return [
    table(['growing', 'sizes', 'small', 'large ÷ small'], growth),
    `An array of 3,000,000 numbers loads under a 1 GB heap in ${seconds.toFixed(1)} s, with a resident peak of ${whole(megabytes)} MB.`,
  ].join('\n\n')
}
