import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as Tb from 'vivitree/table'
import { keys } from '../helpers/arbitraries.js'
import { DEEP, deepPath, expectEntries, range, refusal } from '../helpers/basics.js'
import * as M from '../helpers/model.js'

/** `depth` levels of records and Maps, above `values`. The last level is sometimes wide. */
function nested(depth, values) {
  if (depth === 0) return values
  const entries = fc.array(fc.tuple(keys, nested(depth - 1, values)), {
    maxLength: depth === 1 ? 30 : 4,
    size: 'max',
  })
  return fc.oneof(
    entries.map(Object.fromEntries),
    entries.map((all) => new Map(all)),
  )
}

const childrenOf = (data) => (data instanceof Map ? [...data] : Object.entries(data))

/** Everything that lies `depth` levels down, with its path. */
const flatten = (data, depth, path = []) =>
  path.length === depth
    ? [[path, data]]
    : childrenOf(data).flatMap(([key, child]) => flatten(child, depth, [...path, key]))

const withDepth = (values) =>
  fc
    .integer({ min: 1, max: 4 })
    .chain((depth) => fc.tuple(nested(depth, values), fc.constant(depth)))

test('fromNested agrees with the model, and stores values whole', () => {
  const awkward = [
    undefined,
    null,
    {},
    { a: 1 },
    [],
    new Map([[1, 2]]),
    T.empty,
    T.fromNested({ a: 1 }),
  ]
  fc.assert(
    fc.property(withDepth(fc.oneof(fc.integer(), fc.constantFrom(...awkward))), ([data, depth]) => {
      const table = Tb.fromNested(data, { depth })
      const entries = M.entries(M.from(flatten(data, depth)))
      expectEntries(table, entries)
      expect(T.values(table).every((value, at) => value === entries[at][1])).toBe(true)
    }),
  )
})

test('data that is one level too shallow throws at its first value', () => {
  fc.assert(
    fc.property(withDepth(fc.integer()), ([data, depth]) => {
      const run = () => Tb.fromNested(data, { depth: depth + 1 })
      const [first] = flatten(data, depth)
      if (first) expect(refusal(run)).toMatchObject({ code: 'invalid-argument', path: first[0] })
      else expect(run()).toBe(T.empty)
    }),
  )
})

test('a Map keeps 1, "1" and true apart, and a record has only string keys', () => {
  const map = new Map([1, '1', true, NaN].map((key, at) => [key, at]))
  expect(Tb.keys(Tb.fromNested(map, { depth: 1 }))).toEqual([1, '1', true, NaN])
  expect(Tb.keys(Tb.fromNested({ 1: 0, true: 0 }, { depth: 1 }))).toEqual(['1', 'true'])
})

test('it reads __proto__, objects with no prototype, and data of another realm', () => {
  expectEntries(Tb.fromNested(JSON.parse('{"__proto__":{"a":1}}'), { depth: 2 }), [
    [['__proto__', 'a'], 1],
  ])
  expectEntries(Tb.fromNested({ __proto__: null, a: 1 }, { depth: 1 }), [[['a'], 1]])
  expectEntries(Tb.fromNested(runInNewContext('({ a: new Map([[1, 2]]) })'), { depth: 2 }), [
    [['a', 1], 2],
  ])
})

test('circular data is opened only down to depth', () => {
  const data = { self: null }
  data.self = data
  expectEntries(Tb.fromNested(data, { depth: 2 }), [[['self', 'self'], data]])
})

test('depth 100,000', () => {
  const data = deepPath.reduceRight(
    (child, key, at) => (at % 3 ? { [key]: child } : new Map([[key, child]])),
    1,
  )
  expectEntries(Tb.fromNested(data, { depth: DEEP }), [[deepPath, 1]])
  expect(refusal(() => Tb.fromNested(data, { depth: DEEP + 1 })).path).toEqual(deepPath)
})

test('a Map with 100,000 keys', () => {
  const table = Tb.fromNested(new Map(range(100_000).map((n) => [n, n])), { depth: 1 })
  expectEntries(
    table,
    range(100_000).map((n) => [[n], n]),
  )
})

test('the error for shallow data names the place, the cause and the remedy', () => {
  expect(refusal(() => Tb.fromNested({ oslo: { 2030: 4 }, rome: 5 }, { depth: 2 })).message).toBe(
    'fromNested: expected a plain object or a Map at rome, because depth is 2, but got a number. ' +
      'Put a plain object or a Map there, or lower depth to 1. The call is fromNested(value, { depth }).',
  )
})

test.each([
  [undefined, /got undefined/],
  [null, /got null/],
  ['text', /got a string/],
  [[1], /got an array.*new Map\(array.entries\(\)\)/],
  [new Set([1]), /got a set/],
  [new Date(0), /got a date/],
  [T.fromNested({ a: 1 }), /got a tree/],
  [
    new (class Row {
      a = 1
    })(),
    /instance of a class/,
  ],
  [{ *[Symbol.iterator]() {} }, /is iterable/],
])('a level that is not a record or a Map throws: %#', (level, cause) => {
  const message = expect.stringMatching(cause)
  expect(refusal(() => Tb.fromNested({ ok: { x: 1 }, bad: level }, { depth: 2 }))).toMatchObject({
    code: 'invalid-argument',
    path: ['bad'],
    message,
  })
  expect(refusal(() => Tb.fromNested(level, { depth: 1 }))).toMatchObject({ path: [], message })
})

test.each([[null], [undefined], [new Date(0)], [{}], [['a']], [1n], [Symbol('a')]])(
  'a Map key that cannot be a key throws, even above an empty level: %#',
  (key) => {
    for (const depth of [2, 3]) {
      expect(refusal(() => Tb.fromNested({ oslo: new Map([[key, {}]]) }, { depth }))).toMatchObject(
        {
          code: 'invalid-key',
          path: ['oslo'],
          message: expect.stringMatching(
            /^fromNested: expected a key beneath \["oslo"\], but got .* Use a string, a number or a boolean/,
          ),
        },
      )
    }
  },
)

test.each([
  [undefined, /expected the argument depth/],
  [{}, /expected the argument depth/],
  [2, /as in \{ depth: 2 \}/],
  [null, /an object for options/],
  ...[0, -1, 1.5, NaN, Infinity, '2'].map((depth) => [{ depth }, /Use a whole number from 1/]),
  [{ depth: 1, separator: '.' }, /no option "separator"/],
])('wrong options throw: %j', (options, message) => {
  expect(refusal(() => Tb.fromNested({ a: { b: 1 } }, options))).toMatchObject({
    code: 'invalid-argument',
    message: expect.stringMatching(message),
  })
})
