import { toStandardJsonSchema as valibot } from '@valibot/to-json-schema'
import { Schema as S } from 'effect'
import fc from 'fast-check'
import * as t from 'io-ts'
import * as X from 'io-ts-types'
import qs from 'qs'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import * as A from 'vivitree/fast-check'
import { z } from 'zod'
import { z as z3 } from 'zod3'
import { refusal } from '../helpers/basics.js'

const effect = (schema) => S.toStandardJSONSchemaV1(S.toStandardSchemaV1(schema))
const same = (value) => value
const [texts, never] = [z.array(z.string()).min(1), () => false]
const revive = (_, value) =>
  /^\d{4}-\d\d-\d\dT/.test(value) && typeof value === 'string' ? new Date(value) : value

describe('a lossy format does not pass', () => {
  const check = (inputs, encode, decode) =>
    fc.check(A.roundTrip(inputs, encode, decode), { numRuns: 500 })

  test.each([
    ['tabs', texts, (all) => all.join('\t'), (text) => text.split('\t'), ['\t']],
    ['line ends', z.string(), (text) => text.replaceAll('\r\n', '\n'), same, '\r\n'],
    ['normalize', z.string(), (text) => text.normalize(), same, 'e\u0301'],
    ['NUL', z.string(), (text) => text.split('\0')[0], same, '\0'],
    [
      'a byte-order mark',
      z.string(),
      (text) => Buffer.from(text),
      (bytes) => new TextDecoder().decode(bytes),
      '\ufeff',
    ],
    [
      'a reviver of dates',
      z.string(),
      JSON.stringify,
      (text) => JSON.parse(text, revive),
      '2031-07-01T12:00:00.000Z',
    ],
  ])('%s', (_, schema, encode, decode, smallest) => {
    const { counterexample } = check(A.fromSchema(schema), encode, decode)
    expect(String(counterexample[0])).toContain(String(smallest).slice(0, 10))
    expect([counterexample[0]].flat().join('').length).toBeLessThan(String(smallest).length + 2)
  })

  test('qs, on a long list', () => {
    const inputs = A.fromSchema(z.object({ a: z.array(z.literal('x')).min(1) }))
    expect(check(inputs, qs.stringify, qs.parse).counterexample[0].a.length).toBeGreaterThan(20)
  })

  test.each([t.number, z3.number(), valibot(v.object({ n: v.number() }))])(
    'JSON, on a number: %#',
    (schema) => {
      const { errorInstance } = check(
        A.fromSchema(schema, { avoid: ['-0'] }),
        JSON.stringify,
        JSON.parse,
      )
      expect(errorInstance.message).toMatch(/(NaN|Infinity) became null/)
    },
  )

  test('json has awkward text too', () => {
    expect(
      check(A.json(), (value) => JSON.stringify(value).replaceAll('\\t', ' '), JSON.parse).failed,
    ).toBe(true)
  })
})

test('text has no lone surrogate, and a large bound is reached', () => {
  expect(
    fc.sample(A.fromSchema(z.string().max(3)), 2000).filter((text) => !text.isWellFormed()),
  ).toEqual([])
  const lengths = fc
    .sample(A.fromSchema(z.array(z.object({ id: z.int() })).max(1000)), 1000)
    .map(({ length }) => length)
  expect(Math.max(...lengths)).toBe(1000)
})

describe('avoid', () => {
  const LOSSES = {
    '-0': (part) => Object.is(part, -0),
    'non-finite': (part) => [NaN, Infinity, -Infinity].includes(part),
    'special-names': (part) => ['__proto__', 'constructor', 'toString'].includes(part),
    control: (part) => /\p{Cc}/u.test(part),
  }
  const lossesIn = (inputs) => {
    const parts = T.toFlat(T.fromNested(fc.sample(inputs, 1000), { indexArrays: true })).flat(2)
    return Object.keys(LOSSES).filter((name) => parts.some(LOSSES[name]))
  }
  const Everything = t.type({
    a: t.record(t.string, t.number),
    b: t.unknown,
    c: X.optionFromNullable(t.union([t.string, t.number])),
  })

  test.each(Object.keys(LOSSES))('leaves out %s, and nothing else', (name) => {
    expect(lossesIn(A.fromSchema(Everything, { avoid: [name] }))).toEqual(
      Object.keys(LOSSES).filter((other) => other !== name),
    )
  })

  test('serves json and Effect too', () => {
    expect(lossesIn(A.json())).toEqual(['special-names', 'control'])
    expect(lossesIn(A.json({ avoid: ['control', 'special-names'] }))).toEqual([])
    expect(lossesIn(A.fromSchema(effect(S.Number), { avoid: ['non-finite'] }))).toEqual(['-0'])
  })

  test('keeps what the schema names, and refuses an unknown loss', () => {
    expect(fc.sample(A.fromSchema(z.literal('\t'), { avoid: ['control'] }), 1)).toEqual(['\t'])
    expect(refusal(() => A.json({ avoid: ['nan'] })).message).toMatch(/'non-finite'/)
  })
})

test('decoded gives the outputs, which test a codec', () => {
  const Event = t.type({ at: X.DateFromISOString, size: X.optionFromNullable(t.string) })
  const events = A.fromSchema(Event, { decoded: true })
  expect(fc.sample(events, 50).every(Event.is)).toBe(true)
  fc.assert(A.roundTrip(events, Event.encode, Event.decode))
  expect(
    fc.sample(
      A.fromSchema(
        z.literal('ab').transform((text) => text.length),
        { decoded: true },
      ),
      1,
    ),
  ).toEqual([2])
})

describe('overrides', () => {
  test.each([z, z3])('by schema hold wherever it is used: %#', (z) => {
    const Code = z.string().refine((code) => code === 'ORD-1')
    const Order = z.object({
      a: Code,
      b: z.array(Code.nullable()),
      c: Code.optional(),
      d: z.record(Code, z.null()),
    })
    const orders = fc.sample(
      A.fromSchema(Order, { overrides: [[Code, fc.constant('ORD-1')]] }),
      200,
    )
    expect(orders.every((order) => Order.safeParse(order).success)).toBe(true)
    expect(new Set(orders.flatMap(({ b, c }) => [...b, c]))).toEqual(
      new Set(['ORD-1', null, undefined]),
    )
  })

  test('by codec, also inside a wrapper', () => {
    const Code = t.refinement(t.string, (code) => code === 'ORD-1')
    const overrides = [[Code, fc.constant('ORD-1')]]
    expect(fc.sample(A.fromSchema(X.nonEmptyArray(Code), { overrides }), 1)[0][0]).toBe('ORD-1')
    expect(refusal(() => A.fromSchema(t.string, { overrides })).message).toMatch(
      /schema 0 of overrides/,
    )
  })

  test.each([
    [z, z.string().refine(never)],
    [{ object: t.type, array: t.array }, t.refinement(t.string, never)],
  ])('one refusal lists every part that needs one: %#', ({ object, array }, Code) => {
    const { path, message } = refusal(() =>
      A.fromSchema(object({ a: Code, b: array(object({ c: Code })), d: Code })),
    )
    expect(path).toEqual(['a'])
    expect(message).toMatch(/3 parts.*overrides.\n {2}a: .*\n {2}b\[0\].c: .*\n {2}d: /)
  })
})

test('a required field with a default is generated', () => {
  const Schema = z.object({ a: z.number().default(1) }).required()
  expect(
    fc.sample(A.fromSchema(Schema), 50).every((input) => Schema.safeParse(input).success),
  ).toBe(true)
})

describe('avoid holds for decoded values', () => {
  const outputs = (schema, avoid) => fc.sample(A.fromSchema(schema, { decoded: true, avoid }), 1000)

  test.each([
    X.IntFromString,
    X.NumberFromString,
    z.string().transform(Number),
    z3.string().transform(Number),
    z.object({ n: z.int() }).transform(({ n }) => -n),
    valibot(v.pipe(v.string(), v.transform(Number))),
  ])('-0: %#', (schema) => {
    const hasMinusZero = (avoid) => outputs(schema, avoid).some((n) => Object.is(n, -0))
    expect([hasMinusZero([]), hasMinusZero(['-0'])]).toEqual([true, false])
  })

  test('inside containers, which still reach their length', () => {
    const lists = outputs(z.array(z.string().transform(Number)).max(50), ['non-finite'])
    expect(lists.flat().every(Number.isFinite)).toBe(true)
    expect(lists.some(({ length }) => length === 50)).toBe(true)
    const sets = outputs(
      z.string().transform((text) => new Set([Number(text)])),
      ['non-finite'],
    )
    expect(sets.some((set) => set.has(NaN))).toBe(false)
  })

  test('for dates', () => {
    const years = outputs(X.DateFromNumber, ['extreme-dates']).map((date) => date.getUTCFullYear())
    expect(years.filter((year) => year < 0 || year > 9999)).toEqual([])
  })

  test('except for a value that the schema lists, or always makes', () => {
    expect(outputs(z.object({ a: z.enum(['x', '\t']) }), ['control'])).toContainEqual({ a: '\t' })
    expect(
      outputs(
        z.null().transform(() => NaN),
        ['non-finite'],
      ),
    ).toContainEqual(NaN)
  })
})
