// Over generated schemas: each input is valid, and all that the schema offers is reached.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as A from 'vivitree/fast-check'
import { FLAVOURS } from '../config/zod/flavours.js'

/** `goals` are tests, each of which some input must pass. A plan with a `trap` may be refused. */
const plan = (text, build, goals, trap = false) => ({
  build,
  goals,
  trap,
  [fc.toStringMethod]: () => text,
})

const is = (type) => (input) => typeof input === type
const ends = fc.tuple(fc.nat(5), fc.nat(40)).map(([least, more]) => [least, least + more])

const leaves = fc.oneof(
  fc.constantFrom(
    plan('string', ({ z }) => z.string(), [(text) => is('string')(text) && /[^\0-~]/.test(text)]),
    plan('boolean', ({ z }) => z.boolean(), [(on) => on === true, (on) => on === false]),
    plan('bigint', ({ z }) => z.bigint(), [(n) => is('bigint')(n) && n > 2n ** 53n]),
    plan('date', ({ z }) => z.date(), [(input) => input instanceof Date]),
    plan('enum', ({ z }) => z.enum(['x', 'y']), [(name) => name === 'x', (name) => name === 'y']),
    plan('transform', (f) => f.transform(f.z.number(), String), [is('number')]),
    plan(
      'rare',
      (f) => f.refine(f.z.string(), (text) => text === 'open sesame'),
      [(text) => text === 'open sesame'],
      true,
    ),
  ),
  ends.map(([least, most]) =>
    plan(
      `string(${least}, ${most})`,
      (f) => f.sized(f.z.string(), least, most),
      [least, most].map((length) => (text) => is('string')(text) && text.length === length),
    ),
  ),
  ends.map(([least, most]) =>
    plan(
      `number(${least}, ${most})`,
      (f) => f.ranged(f.z.number(), least, most),
      [least, most].map((end) => (n) => n === end),
    ),
  ),
)

const beneath = ({ goals }, partsOf) => goals.map((goal) => (input) => partsOf(input).some(goal))
const field = (name) => (input) =>
  input?.constructor === Object && name in input ? [input[name]] : []
const items = (input) => (Array.isArray(input) ? input : [])
const valuesOf = (Class) => (input) => (input instanceof Class ? [...input.values()] : [])

/** Each gives a schema and its goals. */
const WRAPPERS = {
  object: (a, b) => [
    (f) => f.z.object({ a: a.build(f), b: f.optional(b.build(f)) }),
    [
      ...beneath(a, field('a')),
      ...beneath(b, field('b')),
      (input) => input?.constructor === Object && !('b' in input),
    ],
  ],
  nullable: (a) => [(f) => f.nullable(a.build(f)), [...a.goals, (input) => input === null]],
  // No input gets past a member that catches all.
  union(a, b) {
    const catchesAll = fc.stringify(a).includes('catch')
    return [
      (f) => f.z.union([a.build(f), b.build(f)]),
      [...a.goals, ...(catchesAll ? [] : b.goals)],
      catchesAll,
    ]
  },
  catch: (a) => [(f) => f.orElse(a.build(f), () => null), a.goals],
  list: (a, _, [least, most]) => [
    (f) => f.sized(f.z.array(a.build(f)), least, most + 1),
    [
      ...beneath(a, items),
      ...[least, most + 1].map((length) => (list) => Array.isArray(list) && list.length === length),
    ],
  ],
  set: (a) => [(f) => f.z.set(a.build(f)), beneath(a, valuesOf(Set))],
  map: (a) => [(f) => f.z.map(f.z.number(), a.build(f)), beneath(a, valuesOf(Map))],
  record: (a) => [
    (f) => f.z.record(f.z.string(), a.build(f)),
    beneath(a, (input) =>
      input && Object.getPrototypeOf(input) === Object.prototype ? Object.values(input) : [],
    ),
  ],
  // The rule on the whole lets the field through only with a value that is never drawn.
  ruled: (a) => [
    (f) =>
      f.refine(
        f.z.object({ a: a.build(f), b: f.optional(f.z.number()) }),
        ({ b }) => b === undefined || b === 123.456,
      ),
    [...beneath(a, field('a')), (input) => input?.b === 123.456],
    true,
  ],
}

const plans = (depth) =>
  depth === 0
    ? leaves
    : fc.oneof(leaves, {
        weight: 4,
        arbitrary: fc
          .tuple(
            fc.constantFrom(...Object.keys(WRAPPERS)),
            plans(depth - 1),
            plans(depth - 1),
            ends,
          )
          .map(([name, a, b, bounds]) => {
            const [build, goals, trap] = WRAPPERS[name](a, b, bounds)
            const parts = WRAPPERS[name].length === 2 ? [a, b] : [a]
            const text = `${name}(${parts.map(fc.stringify)}${name === 'list' ? `, ${bounds}` : ''})`
            return plan(text, build, goals, trap || parts.some((part) => part.trap))
          }),
      })

test('every input is valid and every goal is reached, or the call throws', () => {
  const outcomes = { reached: 0, refused: 0 }
  const flavours = fc.constantFrom(...Object.keys(FLAVOURS))
  fc.assert(
    fc.property(plans(3), flavours, ({ build, goals, trap }, flavour) => {
      const schema = build(FLAVOURS[flavour])
      let inputs
      try {
        inputs = A.fromSchema(schema)
      } catch (error) {
        expect([trap, error.code], error.message).toEqual([true, 'invalid-argument'])
        return void outcomes.refused++
      }
      let missing = goals
      for (let seed = 0; seed < 50 && missing.length > 0; seed++) {
        const batch = fc.sample(inputs, { numRuns: 100, seed })
        expect(batch.filter((input) => !schema.safeParse(input).success)).toEqual([])
        missing = missing.filter((goal) => !batch.some(goal))
      }
      expect(missing.map((goal) => goals.indexOf(goal))).toEqual([])
      outcomes.reached++
    }),
  )
  expect(outcomes.reached).toBeGreaterThan(outcomes.refused)
  expect(outcomes.refused).toBeGreaterThan(0)
})
