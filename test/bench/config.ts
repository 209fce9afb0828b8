// Loading settings: against convict and by hand, as each input grows, and in a small heap.
import assert from 'node:assert'
import convict from 'convict'
import * as t from 'io-ts'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { z } from 'zod'
import { z as z3 } from 'zod3'
import { inChild, inChildWith } from './child.js'
import { race, repeating } from './race.js'
import { duration, judged, table, times, whole } from './table.js'
import { range } from './workloads.js'

const KINDS = [
  { type: 'number', format: Number, value: 1, text: '2' },
  { type: 'string', format: String, value: 'a', text: 'b' },
  { type: 'boolean', format: Boolean, value: false, text: 'true' },
]

const byZod = (zod) => ({
  object: zod.object,
  leaf: ({ type }) => zod[type](),
  parse: (Schema, input) => Schema.parse(input),
})

const LIBRARIES = {
  'io-ts': {
    object: t.type,
    leaf: ({ type }) => t[type],
    parse: (Schema, input) => Schema.decode(input).right,
  },
  'zod 4': byZod(z),
  'zod 3': byZod(z3),
  'zod 4, with `.default`': {
    ...byZod(z),
    leaf: ({ type, value }) => z[type]().default(value),
    hasDefaults: true,
  },
}

const nest = (entries) => T.toNested(T.fromFlat(entries)).right

/** Settings in sections of 20: a default for each, a file for every second and a variable for every `step`th. */
function service(count, step, library = 'io-ts') {
  const { object, leaf, parse, hasDefaults } = LIBRARIES[library]
  const all = range(count).map((at) => {
    const path = [`part${Math.floor(at / 20)}`, `maxIdle${at}`]
    return { ...KINDS[at % 3], path, variable: `APP_${path[0].toUpperCase()}_MAX_IDLE${at}` }
  })
  const each = (pick, every = 1) =>
    nest(all.filter((_, at) => at % every === 0).map((setting) => [setting.path, pick(setting)]))
  const given = all.filter((_, at) => at % step === 0)
  const sections = Object.entries(each((setting) => () => leaf(setting)))
  const section = (makers) =>
    object(Object.fromEntries(Object.entries(makers).map(([name, make]) => [name, make()])))
  const newSchema = () =>
    object(Object.fromEntries(sections.map(([name, makers]) => [name, section(makers)])))
  return {
    given,
    newSchema,
    Schema: newSchema(),
    parse,
    forConvict: each(({ format, value, variable }) => ({ format, default: value, env: variable })),
    defaults: hasDefaults ? {} : each(({ value }) => value),
    file: each(({ value }) => value, 2),
    env: Object.fromEntries(given.map(({ variable, text }) => [variable, text])),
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

const byConvict = ({ forConvict, env, file }) =>
  repeating(
    () => convict(forConvict, { env, args: [] }).load(file).validate({ allowed: 'strict' }),
    (loaded) => loaded.getProperties(),
  )

function byHand({ defaults, file, given, env, Schema, parse }) {
  const merged = Object.fromEntries(
    Object.keys(file).map((name) => [name, { ...defaults[name], ...file[name] }]),
  )
  for (const { path, format, variable } of given) merged[path[0]][path[1]] = format(env[variable])
  return parse(Schema, merged)
}

export function measure(...size) {
  const settings = service(...size)
  return race({
    vivitree: repeating(loading(settings)),
    convict: byConvict(settings),
    'by hand': repeating(() => byHand(settings)),
  })
}

/** A race of its own, since the thousands of schemas that it makes would slow the others down. */
export function measureFirst(...size) {
  const settings = service(...size)
  const anew = () => ({ ...settings, Schema: settings.newSchema() })
  return race({
    vivitree: repeating(() => loading(anew())()),
    convict: byConvict(settings),
    'by hand': repeating(() => byHand(anew())),
  })
}

const Records = t.record(t.string, t.type({ maxSize: t.number }))

const loadsAll = (Schema, ...sources) => assert.equal(C.load(Schema)(sources)._tag, 'Right')

const variables = (names, text) =>
  C.fromEnv('env', Object.fromEntries(names.map((name) => [name, text])))

const failsWith = (count, Schema, source) => () =>
  assert.equal(C.load(Schema)([source]).left.length, count)

const missing = (library) => (count) =>
  failsWith(count, service(count, 1, library).Schema, C.fromEnv('env', {}))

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
  'settings, io-ts': [200, (count) => loading(service(count, 1))],
  'settings, zod': [200, (count) => loading(service(count, 1, 'zod 4'))],
  'missing settings, io-ts': [200, missing('io-ts')],
  'missing settings, zod': [200, missing('zod 4')],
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
  const sizes = [200, 2000].flatMap((count) => [10, 1].map((step) => [count, step]))
  const races = Object.keys(LIBRARIES).flatMap((library) =>
    sizes.map(([count, step]) => {
      const ns = inChild('./config.js', 'measure', count, step, library)
      const first = inChild('./config.js', 'measureFirst', count, step, library)
      const ratio = ns.convict / ns.vivitree
      return [
        library,
        whole(count),
        whole(count / step),
        duration(ns.vivitree),
        judged(times(ratio), ratio >= 3),
        times(ns['by hand'] / ns.vivitree),
        duration(first.vivitree),
        times(first.convict / first.vivitree),
        times(first['by hand'] / first.vivitree),
      ]
    }),
  )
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
    table(
      [
        'schema',
        'settings',
        'variables',
        '`load`',
        'convict (target 3×)',
        'by hand',
        'first load',
        'convict',
        'by hand',
      ],
      races,
    ),
    table(['growing', 'sizes', 'small', 'large ÷ small'], growth),
    `An array of 3,000,000 numbers loads under a 1 GB heap in ${seconds.toFixed(1)} s, with a resident peak of ${whole(megabytes)} MB.`,
  ].join('\n\n')
}
