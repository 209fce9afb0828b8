// What a service pays at its start: one load of its variables, in a fresh process.
import { timeInFreshProcess } from './child.js'
import { median } from './race.js'
import { duration, table, times } from './table.js'
import { range } from './workloads.js'

const ROUNDS = 15

/** 700 settings of four kinds, of which every second has a default. Each is given by a variable. */
const VARIABLES = `
  const TEXTS = ['text', '8080', 'true', 'warn']
  const names = Array.from({ length: 700 }, (_, at) => \`SERVICE_\${at % 35}_MAX_IDLE_\${at}\`)
  const each = (make) => Object.fromEntries(names.map((name, at) => [name, make(at % 4, at % 8 < 4, name)]))
  const env = each((kind) => TEXTS[kind])
  const DEFAULTS = ['', 1, false, 'info']`

const byZod = (from, flag) => ({
  setup: `const { z } = await import('${from}')
    const kinds = [z.string, z.coerce.number, () => ${flag}, () => z.enum(['info', 'warn'])]
    const Schema = z.object(each((kind, has) => has ? kinds[kind]().default(DEFAULTS[kind]) : kinds[kind]()))`,
  parse: 'Schema.parse(env)',
})

const LIBRARIES = {
  'zod 4': byZod('zod', 'z.stringbool()'),
  'zod 3': byZod('zod3', `z.preprocess((text) => text === 'true', z.boolean())`),
  'io-ts': {
    setup: `const t = await import('io-ts')
      const X = await import('io-ts-types')
      const kinds = [t.string, X.NumberFromString, X.BooleanFromString, t.keyof({ info: 0, warn: 0 })]
      const Schema = t.type(each((kind) => kinds[kind]))`,
    parse: 'Schema.decode(env).right.valueOf()',
  },
}

const CONVICT = [
  `${VARIABLES}
  const { default: convict } = await import('convict')
  const formats = [String, Number, Boolean, ['info', 'warn']]
  const schema = each((kind, _, name) => ({ format: formats[kind], default: DEFAULTS[kind], env: name }))`,
  `convict(schema, { env, args: [] }).validate({ allowed: 'strict' }).getProperties()`,
]

export const firstLoad = () =>
  table(
    ['schema', '`load`', "÷ the schema's own parse", '÷ convict'],
    Object.entries(LIBRARIES).map(([name, { setup, parse }]) => {
      const ready = `${VARIABLES}\n${setup}\nconst C = await import('vivitree/config')`
      const programs = [
        [ready, `C.load(Schema)([C.fromEnv('env', env)]).right.value`],
        [ready, parse],
        CONVICT,
      ]
      const rounds = range(ROUNDS).map(() => programs.map((both) => timeInFreshProcess(...both)))
      const ratioTo = (peer) => times(median(rounds.map((all) => all[0] / all[peer])))
      return [name, duration(median(rounds.map(([ours]) => ours))), ratioTo(1), ratioTo(2)]
    }),
  )
