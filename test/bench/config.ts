// Loading settings: against convict and by hand, as each input grows, and in a small heap.
import assert from 'node:assert'
import convict from 'convict'
import * as t from 'io-ts'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { inChild, inChildWith } from './child.js'
import { race, repeating } from './race.js'
import { duration, judged, table, times, whole } from './table.js'
import { range } from './workloads.js'

const KINDS = [
  { codec: t.number, format: Number, value: 1, text: '2' },
  { codec: t.string, format: String, value: 'a', text: 'b' },
  { codec: t.boolean, format: Boolean, value: false, text: 'true' },
]

const nest = (entries) => T.toNested(T.fromFlat(entries)).right

/** Settings in sections of 20: a default for each, a file for every second and a variable for every `step`th. */
function service(count, step) {
  const all = range(count).map((at) => {
    const path = [`part${Math.floor(at / 20)}`, `maxIdle${at}`]
    return { ...KINDS[at % 3], path, variable: `APP_${path[0].toUpperCase()}_MAX_IDLE${at}` }
  })
  const each = (pick, every = 1) =>
    nest(all.filter((_, at) => at % every === 0).map((setting) => [setting.path, pick(setting)]))
  const given = all.filter((_, at) => at % step === 0)
  const sections = Object.entries(each(({ codec }) => codec))
  const newSchema = () =>
    t.type(Object.fromEntries(sections.map(([name, props]) => [name, t.type(props)])))
  return {
    given,
    newSchema,
    Schema: newSchema(),
    forConvict: each(({ format, value, variable }) => ({ format, default: value, env: variable })),
    defaults: each(({ value }) => value),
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

export const configOperations = {
  load: {
    workload: (name) => service(...name.split(',').map(Number)),
    contenders: (settings) => ({
      vivitree: repeating(loading(settings)),
      'first load': repeating(() => loading({ ...settings, Schema: settings.newSchema() })()),
      convict: repeating(
        () =>
          convict(settings.forConvict, { env: settings.env, args: [] })
            .load(settings.file)
            .validate({ allowed: 'strict' }),
        (loaded) => loaded.getProperties(),
      ),
      'by hand': repeating(() => {
        const { defaults, file, given, env, Schema } = settings
        const merged = Object.fromEntries(
          Object.keys(defaults).map((name) => [name, { ...defaults[name], ...file[name] }]),
        )
        for (const { path, format, variable } of given)
          merged[path[0]][path[1]] = format(env[variable])
        return Schema.decode(merged).right
      }),
    }),
  },
}

export const measure = (count, step) => race(configOperations.load.contenders(service(count, step)))

const Records = t.record(t.string, t.type({ maxSize: t.number }))

const loadsAll = (Schema, ...sources) => assert.equal(C.load(Schema)(sources)._tag, 'Right')

const variables = (names, text) =>
  C.fromEnv('env', Object.fromEntries(names.map((name) => [name, text])))

/** Each gives a job for a size, and is timed at that size and at ten times it. */
const GROWTH = {
  settings: [200, (count) => loading(service(count, 1))],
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
  const races = [200, 2000].flatMap((count) =>
    [10, 1].map((step) => {
      const ns = inChild('./config.js', 'measure', count, step)
      const ratio = ns.convict / ns.vivitree
      return [
        whole(count),
        whole(count / step),
        duration(ns.vivitree),
        judged(times(ratio), ratio >= 3),
        times(ns.convict / ns['first load']),
        times(ns['by hand'] / ns.vivitree),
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
        'settings',
        'variables',
        '`load`',
        'convict (target 3×)',
        'convict, against a first load',
        'by hand',
      ],
      races,
    ),
    table(['growing', 'sizes', 'small', 'large ÷ small'], growth),
    `An array of 3,000,000 numbers loads under a 1 GB heap in ${seconds.toFixed(1)} s, with a resident peak of ${whole(megabytes)} MB.`,
  ].join('\n\n')
}
