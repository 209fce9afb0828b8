// Losses that random values rarely show. Each must be found in the default 100 runs, on every seed.
import fc from 'fast-check'
import * as t from 'io-ts'
import * as X from 'io-ts-types'
import { describe, expect, test } from 'vitest'
import * as A from 'vivitree/fast-check'
import { z } from 'zod'
import { z as z3 } from 'zod3'
import { range } from '../helpers/basics.js'

const SEEDS = range(20).map((at) => fc.readConfigureGlobal().seed + at)
const ZODS = Object.entries({ 'zod 4': z, 'zod 3': z3 })
const same = (value) => value

/** The shrunk counterexample for each seed, or `undefined` if the property passed. */
function counterexamples(schema, encode, options?) {
  const property = A.roundTrip(A.fromSchema(schema, options), encode, same)
  return SEEDS.map((seed) => fc.check(property, { seed, numRuns: 100 }).counterexample?.[0])
}

const onEverySeed = (value) => SEEDS.map(() => value)

describe('a string with no maximum length, cut at 255 characters', () => {
  const cut = (value) => (typeof value === 'string' ? value.slice(0, 255) : value)

  test.each([
    ...ZODS.flatMap(([name, z]) => [
      [`${name}: string`, z.string()],
      [`${name}: a minimum length`, z.string().min(3)],
      [`${name}: a refinement`, z.string().refine((text) => text.trim() === text)],
      [`${name}: a pattern`, z.string().regex(/^id_[a-z]+$/)],
      [`${name}: a URL`, z.string().url()],
      [`${name}: an email address`, z.string().email()],
      [`${name}: unknown`, z.unknown()],
    ]),
    ['io-ts: string', t.string],
    ['io-ts: NonEmptyString', X.NonEmptyString],
  ])('%s', (_, schema) => {
    expect(counterexamples(schema, cut).map((text) => text?.length)).toEqual(onEverySeed(256))
  })

  test('several patterns, one of which is slow to reject a long string', () => {
    const schema = z
      .string()
      .regex(/^([a-z]+-?)+\.x$/)
      .startsWith('a')
    const lengths = fc.sample(A.fromSchema(schema), 300).map(({ length }) => length)
    expect(Math.max(...lengths)).toBeGreaterThan(255)
  })

  test.each([
    ['a refinement', z.string().refine((text) => !/^([a-z]+)+!$/.test(text))],
    ['a union', z.union([z.string().regex(/^([a-z]+)+!$/), z.string()])],
  ])('%s that is slow to reject a long run of letters', (_, schema) => {
    const lengths = fc.sample(A.fromSchema(schema), 300).map(({ length }) => length)
    expect(Math.max(...lengths)).toBeGreaterThan(255)
  })

  test('a pattern that repeats a group', () => {
    const found = counterexamples(z.string().regex(/^(?:a(b|c)d)+$/), cut)
    expect(found.map((text) => text?.length)).toEqual(onEverySeed(258))
  })
})

describe.each([
  ...ZODS.flatMap(([name, z]) => [
    [name, (fields) => z.object(fields(z.boolean().optional()))],
    [
      `${name}, with unknown keys`,
      (fields) => z.object(fields(z.boolean().optional())).catchall(z.null()),
    ],
  ]),
  ['io-ts', (fields) => t.partial(fields(t.boolean))],
])('twelve optional fields: %s', (_, objectOf) => {
  const names = range(12).map((at) => `field${at}`)
  const schema = objectOf((part) => Object.fromEntries(names.map((name) => [name, part])))
  const countOf = (object) => object && names.filter((name) => name in object).length

  test('a format that loses an empty object', () => {
    const encode = (object) => (Object.keys(object).length === 0 ? null : object)
    expect(counterexamples(schema, encode)).toEqual(onEverySeed({}))
  })

  test('a format that has room for only eleven', () => {
    const encode = (object) => (countOf(object) === 12 ? null : object)
    expect(counterexamples(schema, encode).map(countOf)).toEqual(onEverySeed(12))
  })

  test('a format that loses one field shrinks to that field', () => {
    const encode = (object) => ('field7' in object ? null : object)
    expect(counterexamples(schema, encode).map(countOf)).toEqual(onEverySeed(1))
  })
})

describe.each(ZODS)('dates: %s', (_, z) => {
  const isExtreme = (date) => date.getUTCFullYear() < 0 || date.getUTCFullYear() > 9999
  const avoid = ['extreme-dates']

  test('most are ordinary, and a format that loses the others is caught', () => {
    expect(fc.sample(A.fromSchema(z.date()), 1000).filter(isExtreme).length).toBeLessThan(200)
    const found = counterexamples(z.date(), (date) => (isExtreme(date) ? null : date))
    expect(found).not.toContain(undefined)
  })

  test('avoid leaves out the extreme dates, but not those before 1970', () => {
    const schema = z.date().min(new Date(-8e15))
    expect(fc.sample(A.fromSchema(schema, { avoid }), 1000).filter(isExtreme)).toEqual([])
    const found = counterexamples(z.date(), (date) => new Date(Math.abs(date)), { avoid })
    expect(found).toEqual(onEverySeed(new Date(-1)))
  })
})
