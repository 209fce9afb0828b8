// Parts that cannot be inspected.
import { toStandardJsonSchema as valibot } from '@valibot/to-json-schema'
import fc from 'fast-check'
import * as N from 'fp-ts/lib/number.js'
import * as S from 'fp-ts/lib/string.js'
import * as t from 'io-ts'
import * as X from 'io-ts-types'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import * as C from 'vivitree/config'
import * as A from 'vivitree/fast-check'
import { z } from 'zod'
import { z as z3 } from 'zod3'
import { refusal } from '../helpers/basics.js'

const tagOf = (value) => Object.prototype.toString.call(value).slice(8, -1)

function validInputs(schema, options) {
  const inputs = fc.sample(A.fromSchema(schema, options), 400)
  const isValid = (input) =>
    schema['~standard']
      ? !schema['~standard'].validate(input).issues
      : schema.decode(input)._tag === 'Right'
  expect(inputs.filter((input) => !isValid(input))).toEqual([])
  return inputs
}

const kindsOf = (schema) => [...new Set(validInputs(schema).map(tagOf))].sort().join(' ')
const isObject = (value) => typeof value === 'object' && value !== null
const never = () => false

test.each([
  ['DateFromISOString', X.DateFromISOString, 'String'],
  ['DateFromNumber', X.DateFromNumber, 'Number'],
  ['DateFromUnixTime', X.DateFromUnixTime, 'Number'],
  ['date', X.date, 'Date'],
  ['regexp', X.regexp, 'RegExp'],
  ['NumberFromString', X.NumberFromString, 'String'],
  ['IntFromString', X.IntFromString, 'String'],
  ['BigIntFromString', X.BigIntFromString, 'String'],
  ['BooleanFromString', X.BooleanFromString, 'String'],
  ['JsonFromString', X.JsonFromString, 'String'],
  ['UUID', X.UUID, 'String'],
  ['NonEmptyString', X.NonEmptyString, 'String'],
  ['optionFromNullable', X.optionFromNullable(t.number), 'Null Number'],
  [
    'the same, with like',
    C.setting(X.optionFromNullable(t.string), { like: t.string }),
    'Null String Undefined',
  ],
  ['fromNullable', X.fromNullable(t.number, 0), 'Null Number Undefined'],
  ['withFallback', X.withFallback(t.number, 0), 'Number Undefined'],
  ['nonEmptyArray', X.nonEmptyArray(t.type({ at: X.UUID })), 'Array'],
  ['setFromArray', X.setFromArray(t.number, N.Ord), 'Array'],
  ['mapFromEntries', X.mapFromEntries(t.string, S.Ord, X.DateFromISOString), 'Array'],
  ['a custom object', z.custom(isObject), 'Array Object'],
  ['a custom date', z.custom((at) => at === null || at instanceof Date), 'Date Null'],
  ['instanceof', z3.instanceof(URL), 'URL'],
  ['a JWT', z.jwt(), 'String'],
  ['a list from text', z.preprocess((text) => text.split(','), z.array(z.string())), 'String'],
  ["valibot's date", valibot(v.nullable(v.date())), 'Date Null'],
  ["valibot's bigint", valibot(v.union([v.string(), v.bigint()])), 'BigInt String'],
])('%s is generated', (_, schema, kinds) => expect(kindsOf(schema)).toBe(kinds))

test('what 0.2 generated is generated', () => {
  const inputs = validInputs(z.object({ meta: z.custom(isObject).optional() }))
  expect(new Set(inputs.map(({ meta }) => tagOf(meta)))).toEqual(
    new Set(['Undefined', 'Object', 'Array']),
  )
})

test.each([
  z.string().refine((text) => /^0x[\da-f]{40}$/.test(text)),
  z3.string().refine((text) => /^\d{4}-\d\d-\d\d$/.test(text)),
  z.string().refine((text) => text.length === 77, 'Use 77 characters'),
  t.refinement(
    t.string,
    (text) => /^[A-Z]{2}\d{9}$/.test(text),
    'text that matches "^[A-Z]{2}\\d{9}$"',
  ),
  valibot(
    v.object({
      a: v.pipe(
        v.string(),
        v.check((text) => text.startsWith('https://')),
      ),
      b: v.number(),
    }),
  ),
])('a refinement is offered common formats, and what its own words suggest: %#', (schema) => {
  expect(new Set(validInputs(schema).map(fc.stringify)).size).toBeGreaterThan(10)
})

test('a wrapper reaches every alternative of the codec inside it', () => {
  const seen = (inner, read) =>
    new Set(validInputs(X.optionFromNullable(inner)).map((input) => input && read(input)))
  const Level = t.keyof({ info: null, warn: null })
  const tagged = t.union(['a', 'b'].map((kind) => t.type({ kind: t.literal(kind), id: X.UUID })))
  const joined = t.intersection([t.type({ id: X.UUID }), t.partial({ level: Level })])
  expect(seen(Level, (level) => level)).toEqual(new Set([null, 'info', 'warn']))
  expect(seen(tagged, ({ kind }) => kind)).toEqual(new Set([null, 'a', 'b']))
  for (const inner of [joined, t.partial({ level: Level })])
    expect(seen(inner, ({ level }) => level)).toEqual(new Set([null, undefined, 'info', 'warn']))
  expect(seen(t.record(t.string, Level), (all) => Object.values(all)[0])).toContain('warn')
  expect(seen(X.nonEmptyArray(t.union([Level, joined])), ([first]) => tagOf(first))).toEqual(
    new Set([null, 'String', 'Object']),
  )
})

test('a recursion through a wrapper ends', () => {
  const Chain = t.recursion('Chain', () => t.type({ next: X.optionFromNullable(Chain) }))
  expect(validInputs(Chain)).toEqual(
    expect.arrayContaining([{ next: null }, { next: { next: null } }]),
  )
})

test('a function that runs a schema is followed by its issues', () => {
  const Inner = z.object({ id: z.uuid(), sizes: z.array(z.number()) })
  const Outer = z.unknown().superRefine((value, context) => {
    for (const issue of Inner.safeParse(value).error?.issues ?? []) context.addIssue(issue)
  })
  expect(kindsOf(Outer)).toBe('Object')
})

test.each([
  [X.optionFromNullable(t.refinement(t.string, never)), []],
  [X.optionFromNullable(t.partial({ a: t.refinement(t.string, never) })), ['a']],
  [X.nonEmptyArray(t.union([t.number, t.refinement(t.string, never)])), [0]],
])("a wrapper's case that cannot be made is not skipped: %#", (codec, path) => {
  expect(refusal(() => A.fromSchema(codec)).path).toEqual(path)
})

test('a refusal comes after a bounded number of tries', () => {
  let calls = 0
  const Row = t.intersection([t.type({ n: t.string }), t.partial({ extra: t.string })])
  const Rare = t.refinement(Row, (row) => ++calls && row.n === 'a' && !('extra' in row))
  const Rows = t.refinement(t.array(Rare), (rows) => rows.length > 0)
  expect(refusal(() => A.fromSchema(Rows)).path).toEqual([0, 'extra'])
  expect(calls).toBeLessThan(30_000)
})
