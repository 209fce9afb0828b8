import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import { describe, expect, test } from 'vitest'
import * as v from 'valibot'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { z } from 'zod'
import { brief, config, doc, env, outputs, problems, set, value } from '../config/helpers.js'
import { SECRET } from '../config/schemas.js'
import { leftOf, refusal, rightOf } from '../helpers/basics.js'
import { LIBRARIES } from './libraries.js'

const { 'io-ts': reference, ...standard } = LIBRARIES
const base = doc({ db: { host: 'h', password: SECRET } })

const INPUTS = [
  [],
  [base],
  [
    base,
    env({
      APP_PORT: '1',
      APP_DB_MAX_IDLE: '4',
      APP_LEVEL: 'WARN',
      APP_ON: 'yes',
      APP_LIMITS_EU: '1',
    }),
  ],
  [base, env({ APP_PORT: '1.5', APP_ON: 'maybe', APP_LEVEL: 'loud', APP_PROT: '1' })],
  [base, doc({ db: { password: [SECRET], hots: 1 } })],
  [base, env({ APP_DB: `{"password":"${SECRET}` })],
  [base, doc({ db: null, limits: null })],
  [base, doc({ port: 1, on: true }), doc({ port: null, on: null }, { nullRemoves: true })],
  [base, doc({ peers: [{ port: 1 }, { port: 2 }] }), set({ 'peers.1.port': '9' })],
  [base, doc({ peers: [{ port: 'x' }, {}] })],
  [base, env({ APP_PEERS_1_PORT: '9' })],
  [base, env({ APP_STORE_KIND: 'disk', APP_STORE_SIZE: '1' })],
  [base, env({ APP_STORE_KIND: 's3' })],
  [base, doc({ store: { kind: 'tape' } })],
  [base, doc({ store: {} })],
  [base, doc({ auth: { token: 't' } }), env({ APP_AUTH_USER: 'u', APP_AUTH_PIN: '1' })],
  [base, env({ APP_AUTH_USER: 'u' })],
  [base, env({ APP_AUTH_USER: 'u', APP_AUTH_PIN: 'x' })],
]

function summary(result) {
  if (result._tag === 'Left') return brief(result.left).sort()
  const loaded = result.right
  return [
    loaded.value,
    brief(loaded.warnings),
    C.describe(loaded).split('\n').sort(),
    C.explain(['port'])(loaded),
    C.explain(['db'])(loaded),
  ]
}

describe.each(Object.entries(standard))('%s', (_, schema) => {
  test.each(INPUTS.map((sources) => [sources]))('gives what io-ts gives: %#', (sources) => {
    const result = C.load(schema)(sources)
    expect(summary(result)).toEqual(summary(C.load(reference)(sources)))
    expect(outputs(result)).not.toContain(SECRET)
  })

  test('edits validate the whole, and keep what they do not change', () => {
    const start = config(schema, base)
    const edited = rightOf(C.produce((d) => (d.port += 1))(start))
    expect([edited.value.port, edited.value.db === start.value.db, C.overrides()(edited)]).toEqual([
      81,
      true,
      { port: 81 },
    ])
    expect(brief(leftOf(C.setIn(['db', 'host'], 1)(start)))).toEqual(['invalid db.host'])
    expect(rightOf(C.setIn(['port'], 80)(start))).toBe(start)
  })

  test('has the same reference', () => {
    const rows = (given) =>
      new Set(
        C.settings(given).map(({ variable, required, secret, default: value }) => [
          variable,
          required,
          secret,
          value,
        ]),
      )
    expect(rows(schema)).toEqual(rows(reference))
  })
})

test('a part with no JSON Schema does not stop the rest, and is offered each reading of a text', () => {
  const since = new Date(0)
  for (const schema of [
    z.object({ since: z.date(), n: z.custom((n) => typeof n === 'number') }),
    toStandardJsonSchema(v.object({ since: v.date(), n: v.custom((n) => typeof n === 'number') })),
    type({ since: 'Date', n: type('unknown').narrow((n) => typeof n === 'number') }),
  ]) {
    expect(value(schema, doc({ since }), env({ APP_N: '1' }))).toEqual({ since, n: 1 })
    expect(C.report(problems(schema, doc({ since }), env({ APP_N: 'true' })))).toMatch(
      /^n \(env APP_N\): got "true"/,
    )
  }
})

test('edits are written in the input type, and a fallback is told', () => {
  const App = z.object({
    size: z.string().transform((text) => text.length),
    n: z.number().catch(5),
    name: z.string().min(1).default(''),
  })
  const loaded = config(App, env({ APP_SIZE: 'abc', APP_N: '30s' }))
  expect([loaded.value, brief(loaded.warnings)]).toEqual([
    { size: 3, n: 5, name: '' },
    ['invalid n'],
  ])
  expect(JSON.stringify(loaded)).toBe('{"size":"abc","n":5,"name":""}')
  expect(rightOf(C.setIn(['size'], 'a')(loaded)).value.size).toBe(1)
  expect(brief(leftOf(C.setIn(['n'], 'x')(loaded)))).toEqual(['invalid n'])
})

test('a recursive schema, and a rule across settings', () => {
  const Menu = z.object({
    title: z.string(),
    get items() {
      return z.array(Menu).optional()
    },
  })
  expect(value(Menu, env({ APP_TITLE: 'a', APP_ITEMS_0_TITLE: 'b' }))).toEqual({
    title: 'a',
    items: [{ title: 'b' }],
  })
  const Range = z
    .object({ min: z.number(), max: z.number() })
    .refine(({ min, max }) => min <= max, { message: 'too low', path: ['max'] })
  expect(C.report(problems(Range, doc({ min: 2, max: 1 })))).toMatch(
    /^max \(doc\): got 1 \(too low\)/,
  )
})

test('the option secrets covers what is beneath a match, in any library, and hides messages above it', () => {
  const Users = toStandardJsonSchema(
    v.object({ users: v.array(v.object({ name: v.string(), keys: v.array(v.number()) })) }),
  )
  const load = C.load(Users, { secrets: [[T.DEEP, 'keys']] })
  for (const users of [[{ name: 'a', keys: [SECRET] }], [SECRET], SECRET])
    expect(outputs(load([doc({ users })]))).not.toContain(SECRET)
  expect(JSON.stringify(rightOf(load([doc({ users: [{ name: 'a', keys: [1] }] })])))).toBe(
    '{"users":[{"name":"a","keys":["[secret]"]}]}',
  )
  expect(C.describe(rightOf(C.load(reference, { secrets: [['db']] })([base])))).toMatch(
    /^db.host = \[secret\]/,
  )
  for (const pattern of [
    ['user'],
    [T.DEEP, 'key'],
    ['users', '0'],
    ['users', T.ANY, 'name', T.ANY],
  ])
    expect(refusal(() => C.load(Users, { secrets: [pattern] })).message).toMatch(
      /matches no setting/,
    )
})

test('a schema that cannot serve is refused, with the remedy', () => {
  expect(refusal(() => C.load(v.object({}))).message).toMatch(/toStandardJsonSchema/)
  const Later = z.object({}).refine(async () => true)
  expect(refusal(() => C.load(Later)([]))).toMatchObject({
    code: 'invalid-argument',
    message: expect.stringMatching(/asynchronously/),
  })
})

test('a problem gives the bounds that were broken, at a secret too', () => {
  const Schema = z.object({
    key: z.string().min(20),
    port: z.int().min(1).max(99),
    mail: z.email(),
  })
  const loaded = C.load(Schema, { secrets: [['key']] })([C.fromEnv('env', { KEY: 'hunter2' })])
  expect(loaded.left.map(({ message }) => message)).toEqual([
    'key (env KEY): got [secret]. Give a string of at least 20 characters.',
    'port: it is missing. Give a whole number of at least 1 and at most 99, for example in PORT.',
    'mail: it is missing. Give a string in the format email, for example in MAIL.',
  ])
})

describe('where JSON Schema cannot tell, less is shown', () => {
  const standard = toStandardJsonSchema
  const marked = v.pipe(v.string(), v.metadata({ writeOnly: true }))

  test('what a transform derives gets no line', () => {
    const Keys = v.object({
      KEY: marked,
      SPARE: v.optional(v.string()),
      MORE: v.optional(v.string(), ''),
    })
    const App = standard(
      v.pipe(
        Keys,
        v.transform((x) => ({ ...x, SPARE: x.SPARE ?? x.KEY, MORE: x.MORE || x.KEY })),
      ),
    )
    expect(C.describe(config(App, doc({ KEY: SECRET })))).toBe(
      'KEY = [secret]  (doc)\nMORE = ""  (default)',
    )
  })

  test('a mark that only the output carries hides its input, or all that it may come from', () => {
    const Late = v.pipe(
      v.string(),
      v.transform((text) => text.trim()),
      v.string(),
      v.metadata({ writeOnly: true }),
    )
    expect(
      C.describe(
        config(standard(v.object({ a: Late, b: v.string() })), doc({ a: SECRET, b: 'b' })),
      ),
    ).toBe('a = [secret]  (doc)\nb = "b"  (doc)')
    const Renamed = v.pipe(
      v.object({ pass: v.string() }),
      v.transform(({ pass }) => ({ pw: pass })),
      v.object({ pw: marked }),
    )
    expect(
      C.describe(config(standard(v.object({ a: Renamed })), doc({ a: { pass: SECRET } }))),
    ).toBe('a.pass = [secret]  (doc)')
  })

  test('an input that a fallback replaced is a warning', () => {
    const loaded = config(
      standard(v.object({ n: v.fallback(v.number(), 5) })),
      env({ APP_N: '30s' }),
    )
    expect([loaded.value, JSON.stringify(loaded), brief(loaded.warnings)]).toEqual([
      { n: 5 },
      '{}',
      ['invalid n'],
    ])
  })

  test('a box at a setting that is not secret throws', () => {
    const App = standard(v.object({ pw: v.pipe(v.string(), v.transform(C.redact)) }))
    expect(refusal(() => C.load(App)([doc({ pw: SECRET })])).message).toMatch(/pw.*secrets/)
    expect(C.describe(rightOf(C.load(App, { secrets: [['pw']] })([doc({ pw: SECRET })])))).toBe(
      'pw = [secret]  (doc)',
    )
  })

  test('a throw is a problem, and text goes before a literal', () => {
    const App = standard(
      v.object({
        x: v.pipe(
          v.union([v.literal(1), v.string()]),
          v.transform((x) => x.trim()),
        ),
      }),
    )
    expect([value(App, env({ APP_X: '1' })), brief(problems(App, doc({ x: 1 })))]).toEqual([
      { x: '1' },
      ['invalid '],
    ])
  })

  test('a record with listed keys takes them in any case', () => {
    expect(
      value(standard(v.record(v.picklist(['EU', 'US']), v.number())), env({ APP_EU: '1' })),
    ).toEqual({ EU: 1 })
  })
})
