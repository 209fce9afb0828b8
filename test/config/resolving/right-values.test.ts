// Inputs that could give a wrong value in silence, or a false refusal.
import { toStandardJsonSchema as valibot } from '@valibot/to-json-schema'
import { type } from 'arktype'
import { Schema as S } from 'effect'
import * as t from 'io-ts'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import * as C from 'vivitree/config'
import { z } from 'zod'
import { z as z40 } from 'zod-4.0'
import { z as z3 } from 'zod3'
import { leftOf, refusal, rightOf } from '../../helpers/basics.js'
import { brief, config, doc, env, problems, value } from '../helpers.js'

const [o, s, n] = [z.object, z.string(), z.number()]
const effect = (schema) => S.toStandardJSONSchemaV1(S.toStandardSchemaV1(schema))
const PORTS = Object.entries({ pg: 5432, mysql: 3306 })
const PG = { t: 'pg', port: 5432 }
const zodDb = (z) =>
  z.union(
    PORTS.map(([tag, port]) => z.object({ t: z.literal(tag), port: z.number().default(port) })),
  )

describe.each([
  ['zod 4', o({ db: zodDb(z).default(PG) })],
  ['zod 3', z3.object({ db: zodDb(z3).default(PG) })],
  ['a default above', o({ db: zodDb(z) }).prefault({ db: PG })],
  [
    'io-ts',
    t.type({
      db: C.setting(
        t.union(
          PORTS.map(([tag, port]) =>
            t.type({ t: t.literal(tag), port: C.setting(t.number, { default: port }) }),
          ),
        ),
        { default: PG },
      ),
    }),
  ],
  [
    'valibot',
    valibot(
      v.object({
        db: v.optional(
          v.variant(
            't',
            PORTS.map(([tag, port]) =>
              v.object({ t: v.literal(tag), port: v.optional(v.number(), port) }),
            ),
          ),
          PG,
        ),
      }),
    ),
  ],
])("a default of a union's member, in %s", (_, schema) => {
  test('merges only into that member', () => {
    expect(value(schema, env({ APP_DB_T: 'mysql' })).db).toEqual({ t: 'mysql', port: 3306 })
    expect(value(schema, doc({ db: { port: 1 } })).db).toEqual({ t: 'pg', port: 1 })
  })

  test('does not take with it what an edit gave', () => {
    const edited = rightOf(C.setIn(['db'], { t: 'mysql', port: 5432 })(config(schema, doc({}))))
    const saved = doc(C.overrides()(edited), { nullRemoves: true })
    for (const { db } of [
      edited.value,
      rightOf(C.reload([doc({})])(edited)).value,
      value(schema, saved),
    ])
      expect(db).toEqual({ t: 'mysql', port: 5432 })
  })
})

describe.each([z, z3])('a preprocess: %#', (z) => {
  const flag = z.preprocess((x) => x === 'true', z.boolean())
  const section = z.preprocess(
    ({ A = 'true' }) => ({ A: A === 'true' }),
    z.object({ A: z.boolean() }),
  )

  test.each([z.object({ A: flag.default(z === z3 ? 'true' : true) }), section])(
    'gets empty text, and a boolean means itself: %#',
    (schema) => {
      const start = config(schema, env({ A: '' }, {}))
      expect(start.value).toEqual({ A: false })
      const edited = rightOf(C.setIn(['A'], true)(start))
      expect([edited.value, C.overrides()(edited)]).toEqual([{ A: true }, { A: 'true' }])
      expect(rightOf(C.setIn(['A'], false)(edited)).value).toEqual({ A: false })
      const fromFile = config(schema, doc({ A: true }))
      expect([fromFile.value, brief(fromFile.warnings)]).toEqual([{ A: false }, ['ambiguous A']])
    },
  )

  test('empty text that it refuses is not given', () => {
    const number = z.number().min(1).default(5)
    for (const schema of [
      z.object({ N: z.preprocess((x) => x, number) }),
      z.preprocess((x) => x, z.object({ N: number })),
    ])
      expect(value(schema, env({ N: '' }, {}))).toEqual({ N: 5 })
  })

  test('an edit that no text can spell is refused', () => {
    const schema = z.object({ A: z.preprocess((x) => x === 'on', z.boolean()) })
    expect(brief(leftOf(C.setIn(['A'], true)(config(schema, env({ A: 'off' }, {})))))).toEqual([
      'invalid A',
    ])
  })
})

const loose = (pattern, values) => z.looseRecord(s.regex(pattern), values)
const optionals = { a: S.optionalKey(S.String), b: S.optionalKey(S.String) }
const Part = v.object({ a: v.optional(v.string()), b: v.optional(v.string()) })

test.each([
  [type({ k: 'object' }), { k: [1, 2] }],
  [type({ k: 'object' }), { k: { a: 1 } }],
  [
    effect(S.Struct({ db: S.Struct(optionals).annotate({ default: { a: 'x' } }) })),
    { db: { b: 'y' } },
  ],
  [
    effect(S.Struct({ db: S.optional(S.Struct(optionals).annotate({ default: { a: 'x' } })) })),
    { db: { b: 'y' } },
  ],
  [valibot(v.object({ db: v.nullable(Part, { a: 'x' }) })), { db: { b: 'y' } }],
  [valibot(v.object({ db: v.optional(v.nullable(Part, { a: 'x' })) })), { db: { b: 'y' } }],
  [
    o({
      a: o({ c: s.default('d') })
        .exactOptional()
        .readonly(),
    }),
    {},
  ],
  [z40.object({ t: z40.tuple([z40.string(), z40.number().default(2)]) }), { t: ['a'] }],
  [o({ t: z.tuple([s, n.default(2)]) }), { t: ['a'] }],
  [o({ r: z.record(n, s) }), { r: { '0.50': 'a' } }],
  [o({ r: loose(/^s/, s).and(loose(/^n/, n)) }), { r: { s1: 'a', n1: 1, other: true } }],
  [o({ r: z.record(s.regex(/^s/), s).and(z.record(s.regex(/^n/), n)) }), { r: { s1: 'a', n1: 1 } }],
])("the value is the library's, with no warning: %#", (schema, input) => {
  const loaded = config(schema, doc(input))
  expect([loaded.value, loaded.warnings]).toEqual([schema['~standard'].validate(input).value, []])
})

test('a short tuple does not grow with an edit', () => {
  const schema = z40.object({
    t: z40.tuple([z40.string(), z40.number().default(2)]),
    x: z40.number(),
  })
  expect(rightOf(C.setIn(['x'], 2)(config(schema, doc({ t: ['a'], x: 1 })))).value.t).toEqual(['a'])
})

test("ArkType's default is one", () => {
  const schema = type({ port: 'number = 3000' })
  expect([C.describe(config(schema)), C.settings(schema)[0].default]).toEqual([
    'port = 3000  (default)',
    3000,
  ])
})

test.each([
  [o({ N: n }), '6.022e23', 6.022e23],
  [o({ N: z.array(n) }), '[1e21]', [1e21]],
  [o({ N: z.literal(2n) }), '2', 2n],
  [valibot(v.object({ N: v.bigint() })), '9007199254740993', 9007199254740993n],
])('text is read: %#', (schema, N, expected) =>
  expect(value(schema, env({ N }, {})).N).toEqual(expected),
)

test.each([
  o({ codes: z.record(n, s).optional() }),
  t.partial({ codes: t.record(t.string, t.string) }),
])('a number is a key of an absent record: %#', (schema) => {
  expect(rightOf(C.setIn(['codes', 404], 'x')(config(schema))).value).toEqual({
    codes: { 404: 'x' },
  })
})

describe('messages', () => {
  const Database = o({ database: o({ connectionLimit: n.default(5) }), port: n.default(1) })
  const warningsOf = (variables) =>
    rightOf(C.load(Database, { strict: true })([env(variables, {})])).warnings

  test('a near miss warns with no prefix, unless its setting is given or its name is short', () => {
    expect(warningsOf({ DATABASE_CONECTION_LIMIT: '50' })).toMatchObject([
      {
        code: 'unknown-key',
        message: expect.stringContaining('Did you mean DATABASE_CONNECTION_LIMIT?'),
      },
    ])
    expect(
      warningsOf({ DATABASE_CONECTION_LIMIT: '50', DATABASE_CONNECTION_LIMIT: '9', PORTS_: '1' }),
    ).toEqual([])
  })

  test('a far one has no suggestion', () => {
    expect(
      config(o({ level: s.optional() }), doc({ $schema: 'x' })).warnings[0].message,
    ).not.toContain('level')
  })

  test('a rule on the root names no variable', () => {
    const [problem] = problems(
      o({ a: s, b: s }).refine(() => false, 'no'),
      env({ APP_A: 'x', APP_B: 'y' }),
    )
    expect(problem.message).not.toContain('APP_')
  })

  test('an intersection of unions warns once, and its optional tags are optional', () => {
    const choice = (tag, usual, other) =>
      z.discriminatedUnion(tag, [
        o({ [tag]: z.literal(other), [other]: s }),
        o({ [tag]: z.literal(usual).optional() }),
      ])
    const schema = o({ port: n.default(1) })
      .and(choice('STORE', 'disk', 's3'))
      .and(choice('MAIL', 'log', 'smtp'))
    expect(brief(config(schema, env({ STORE: 'disk', S3: 'x' }, {})).warnings)).toEqual([
      'unknown-key s3',
    ])
    expect(C.settings(schema).filter(({ required }) => required)).toEqual([])
    expect(brief(problems(schema, env({ PORT: 'x' }, {})))).toEqual(['invalid port'])
  })

  test.each([
    [() => C.load(o({ TOKEN: s }), { secrets: ['TOKEN'] }), "[['TOKEN']]"],
    [() => C.load({ _def: {}, safeParse() {} }), 'zod 3.24 or later'],
    [() => C.load({ kind: 'schema', _run() {} }), 'valibot 1.0 or later'],
  ])('misuse %# names the remedy', (run, remedy) => expect(refusal(run).message).toContain(remedy))
})
