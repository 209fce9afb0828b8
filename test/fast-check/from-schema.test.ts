import { toStandardJsonSchema as valibot } from '@valibot/to-json-schema'
import { type } from 'arktype'
import { Schema as S } from 'effect'
import fc from 'fast-check'
import * as t from 'io-ts'
import * as X from 'io-ts-types'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import * as A from 'vivitree/fast-check'
import { z } from 'zod'
import { z as z3 } from 'zod3'
import { doc } from '../config/helpers.js'
import { Everything } from '../config/schemas.js'
import { range, refusal } from '../helpers/basics.js'
import { LIBRARIES } from '../schema/libraries.js'

const effect = (schema) => S.toStandardJSONSchemaV1(S.toStandardSchemaV1(schema))

/** Inputs, each of which the schema's own library has accepted. */
function validInputs(schema, options) {
  const inputs = fc.sample(A.fromSchema(schema, options), 300)
  const isValid = (input) =>
    schema['~standard'] ? !schema['~standard'].validate(input).issues : schema.is(input)
  expect(inputs.filter((input) => !isValid(input))).toEqual([])
  return inputs
}

const lengthsOf = (inputs) => {
  const lengths = inputs.map((input) => input.size ?? input.length)
  return [Math.min(...lengths), Math.max(...lengths)]
}

test.each(Object.entries(LIBRARIES))(
  '%s: every input loads, and every alternative turns up',
  (_, schema) => {
    const inputs = fc.sample(A.fromSchema(schema), 200)
    for (const input of inputs)
      expect(C.load(schema, { strict: true })([doc(input)])._tag).toBe('Right')
    const seen = (read) => new Set(inputs.map(read))
    expect(seen(({ store }) => store?.kind)).toEqual(new Set([undefined, 's3', 'disk']))
    expect(seen(({ port }) => typeof port)).toEqual(new Set(['undefined', 'number']))
  },
)

test('bounds, formats, refinements, records, tuples and like are met', () => {
  const Bounded = z.object({
    port: z.int().min(1024).max(1030),
    share: z.number().gt(0).lt(1),
    even: z.number().multipleOf(2),
    name: z.string().min(20).max(22),
    code: z.string().regex(/^[A-Z]{3}$/),
    to: z.email(),
    id: z.uuid(),
    url: z.url(),
    at: z.iso.datetime(),
    some: z.array(z.tuple([z.null(), z.string().optional()])).min(5),
    byLevel: z.partialRecord(z.enum(['a', 'b']), z.unknown()),
  })
  expect(
    fc.sample(A.fromSchema(Bounded), 50).every((input) => Bounded.safeParse(input).success),
  ).toBe(true)
  const Long = t.brand(t.string, (text) => text.length >= 32, 'Long')
  const Refined = t.type({
    key: C.redacted(Long),
    m: t.record(X.IntFromString, t.Int),
    o: C.setting(X.optionFromNullable(t.number), { like: t.number }),
  })
  expect(
    fc.sample(A.fromSchema(Refined), 50).every((input) => Refined.decode(input)._tag === 'Right'),
  ).toBe(true)
})

test('recursion is bounded, however mutual', () => {
  const types = range(8).map((at) =>
    t.recursion(`T${at}`, () => t.partial({ a: types[(at + 1) % 8], b: types[(at + 3) % 8] })),
  )
  const Json = t.recursion('Json', () => t.union([t.null, t.array(Json), t.record(t.string, Json)]))
  for (const schema of [types[0], Json, z.json()]) {
    const depths = fc
      .sample(A.fromSchema(schema), 200)
      .flatMap((input) =>
        T.toFlat(T.fromNested(input, { indexArrays: true })).map(([path]) => path.length),
      )
    expect([Math.max(...depths) > 1, Math.max(...depths) < 30]).toEqual([true, true])
  }
})

test('a part that cannot be generated throws at once, and an override mends it', () => {
  const Endless = t.recursion('Endless', () => t.type({ next: Endless }))
  const never = () => false
  const Address = z.object({ zip: z.string().optional() })
  for (const [schema, path] of [
    [
      t.type({ rows: t.array(t.type({ at: t.refinement(X.DateFromISOString, never) })) }),
      ['rows', 0, 'at'],
    ],
    [t.partial({ n: t.refinement(t.number, never) }), ['n']],
    [z.object({ a: z.string(), at: z.instanceof(WeakRef).optional() }), ['at']],
    [z.object({ id: z.union([z.number(), z.string().refine(never)]) }), ['id']],
    [z3.object({ id: z3.string().refine(never).catch('none') }), ['id']],
    [z.map(z.string(), z.set(z.symbol())), ['*', 0]],
    [z.object({ a: Address, b: Address }).refine(({ b }) => b.zip === undefined), ['b', 'zip']],
    [valibot(v.object({ at: v.nullable(v.symbol()) })), ['at']],
    [
      valibot(v.object({ a: v.optional(v.object({ b: v.pipe(v.string(), v.check(never)) })) })),
      ['a', 'b'],
    ],
    [effect(S.Struct({ at: S.NullOr(S.Date) })), ['at']],
    [z.object({ a: z.object({ b: z.string().refine(never) }) }), ['a', 'b']],
    [Endless, []],
  ]) {
    expect(refusal(() => A.fromSchema(schema))).toMatchObject({
      path,
      message: expect.stringContaining('overrides'),
    })
  }
  const overrides = [
    [['since'], fc.constant('2031-01-01')],
    [['limits', T.ANY, 'max'], fc.nat().map(String)],
    [['token'], fc.constant(null)],
    [['tags'], fc.constant(['a'])],
  ]
  expect(
    fc
      .sample(A.fromSchema(Everything, { overrides }), 50)
      .every((input) => Everything.decode(input)._tag === 'Right'),
  ).toBe(true)
  expect(refusal(() => A.fromSchema(t.type({ a: t.null }), { overrides })).message).toMatch(
    /pattern 0 of overrides/,
  )
})

test.each([
  ['zod 4', z],
  ['zod 3', z3],
])('%s: stated lengths are reached, whatever else is asked', (_, z) => {
  const [s, n] = [z.string(), z.number()]
  for (const [schema, lengths] of [
    [s.max(255), [0, 255]],
    [s.min(300).max(1e6), [300, 1000]],
    [s.pipe(s.max(40)), [0, 40]],
    [s.regex(/^[a-f0-9]+$/).length(64), [64, 64]],
    [
      s
        .regex(/^[a-z0-9]+(?:-[a-z0-9]+)*$/)
        .min(3)
        .max(63),
      [3, 63],
    ],
    [
      s
        .regex(/^(ab)+$/)
        .min(3)
        .max(41),
      [4, 40],
    ],
    [s.regex(/^[A-Z]{3}$/i).max(10), [3, 3]],
    [s.regex(/^(?=.*\d)(?=.*[a-z]).{8,}$/).max(72), [8, 72]],
    [
      s
        .regex(/^[a-z_]+$/)
        .startsWith('sk_')
        .length(20),
      [20, 20],
    ],
    [s.email().min(20).max(254), [20, 254]],
    [s.url().min(40).max(500), [40, 500]],
    [z.array(n).max(10), [0, 10]],
    [
      z
        .array(n)
        .min(2)
        .max(50)
        .refine((all) => new Set(all).size === all.length),
      [2, 50],
    ],
    [z.set(s).min(20).max(30), [20, 30]],
  ])
    expect(lengthsOf(validInputs(schema))).toEqual(lengths)
})

test.each([
  ['zod 4', z],
  ['zod 3', z3],
])('%s: formats, several patterns and the ends of ranges are met', (_, z) => {
  const s = z.string()
  const formats = 'cuid cuid2 ulid nanoid base64 base64url time date duration emoji'.split(' ')
  for (const schema of [
    s.startsWith('a').endsWith('z'),
    s.startsWith('(').includes('.*').endsWith(']'),
    s.regex(/[A-Z]/).regex(/\d/).regex(/[!?]/).min(12),
    s.url().startsWith('https://'),
    z.number().multipleOf(0.01).min(0).max(99),
    ...formats.map((format) => s[format]()),
  ])
    expect(new Set(validInputs(schema)).size).toBeGreaterThan(10)

  expect(validInputs(s.regex(/^[^,]+$/)).join()).toMatch(/[^\0-~]/)
  const top = 2n ** 63n - 1n
  expect(validInputs(z.bigint().gt(-top).max(top))).toEqual(expect.arrayContaining([1n - top, top]))
  const days = [new Date('2030-01-01'), new Date('2030-01-02')]
  expect(validInputs(z.date().min(days[0]).max(days[1]))).toEqual(expect.arrayContaining(days))
  expect(validInputs(z.union([z.nan(), z.null()]))).toContainEqual(NaN)
})

test('valibot, ArkType and io-ts reach their bounds and other scripts too', () => {
  for (const schema of [valibot(v.pipe(v.string(), v.maxLength(255))), type('string <= 255')])
    expect(lengthsOf(validInputs(schema))).toEqual([0, 255])
  expect(validInputs(type(/^a/).and(/z$/))).toContain('az')
  expect(validInputs(t.string).join()).toMatch(/[^\0-~]/)
})

test("Effect's stand-ins become the values that they stand for", () => {
  const fields = (name, schema) => range(30).map((at) => [name + at, schema()])
  const inputs = validInputs(
    effect(
      S.Struct({
        ...Object.fromEntries([
          ...fields('n', () => S.Number),
          ...fields('maybe', () => S.optional(S.Boolean)),
        ]),
        nullable: S.NullOr(S.Literal('NaN')),
      }),
    ),
  )
  const seen = (name) => [...new Set(inputs.map((input) => input[name]))]
  expect(seen('n29')).toEqual(expect.arrayContaining([0, NaN, Infinity, -Infinity]))
  expect(seen('maybe29').sort()).toEqual([false, true, undefined])
  expect(seen('nullable').sort()).toEqual(['NaN', null])
})

test('an optional field is left out, and undefined is given only where it is a value', () => {
  const texts = (schema) => new Set(validInputs(schema).map((input) => fc.stringify(input)))
  expect(texts(z.object({ a: z.null().optional() }))).toEqual(new Set(['{}', '{"a":null}']))
  expect(texts(z.object({ a: z.undefined() }))).toContain('{"a":undefined}')
  expect(texts(z.array(z.null().optional()))).toContain('[undefined]')
  expect(
    texts(
      z
        .boolean()
        .nullable()
        .refine((on) => on !== null),
    ),
  ).toEqual(new Set(['true', 'false']))
})

test('inputs stay small, however large the bounds and however wide the recursion', () => {
  const wide = (items) => z.array(items).max(1000)
  const types = range(12).map((at) =>
    z.lazy(() =>
      z.object({
        name: z.string().max(100),
        ...Object.fromEntries(
          range(5).map((step) => [`to${step}`, types[(at + 2 * step + 1) % 12].optional()]),
        ),
      }),
    ),
  )
  const Folder = z.lazy(() => z.object({ folders: wide(Folder) }))
  for (const schema of [wide(wide(wide(wide(z.number())))), types[0], Folder]) {
    const sizes = validInputs(schema).map((input) =>
      T.size(T.fromNested(input, { indexArrays: true })),
    )
    expect(sizes.reduce((a, b) => a + b) / sizes.length).toBeLessThan(10_000)
  }
})

test('an asynchronous schema is refused as that', () => {
  const Slow = z.object({ name: z.string().refine(async () => true) })
  expect(() => A.fromSchema(Slow)).toThrow('validates asynchronously')
})

test('a member that only its catch lets through is not passed over', () => {
  const rare = z
    .string()
    .refine((text) => text === 'the one')
    .catch('the one')
  expect(() => A.fromSchema(z.union([z.string().max(0), rare]))).toThrow('cannot generate')
})

test.each([
  ['zod 4', z],
  ['zod 3', z3],
])('%s: a length or an absent field that a refinement rules out is skipped', (_, z) => {
  const isDate = (text) => /^\d{4}-\d\d-\d\d$/.test(text)
  const isUnique = (items) => new Set(items).size === items.length
  const strings = z.array(z.string())
  for (const [schema, lengths] of [
    [z.string().max(40).refine(isDate), [10, 10]],
    [
      z
        .string()
        .regex(/^[\d-]+$/)
        .max(40)
        .refine(isDate),
      [10, 10],
    ],
    [
      z
        .array(z.enum(['a', 'b']))
        .max(10)
        .refine(isUnique),
      [0, 2],
    ],
    [z.set(z.boolean()).max(10), [0, 2]],
  ])
    expect(lengthsOf(validInputs(schema))).toEqual(lengths)
  expect(
    lengthsOf(
      validInputs(
        z
          .string()
          .max(99)
          .refine((text) => text.length < 50),
      ),
    )[1],
  ).toBeGreaterThan(30)
  validInputs(z.object({ s: z.string().max(99) }).refine(({ s }) => s.length < 50))

  for (const f of [strings.default([]), strings.optional()]) {
    const schema = z.object({ f }).refine((object) => object.f?.length > 0)
    validInputs(schema)
    expect(validInputs(schema, { overrides: [[['f'], fc.constant(['a'])]] })[0]).toEqual({
      f: ['a'],
    })
  }
})

test('io-ts: an absent field that a refinement rules out is skipped', () => {
  validInputs(t.refinement(t.partial({ a: t.string, b: t.number }), (object) => 'a' in object))
})
