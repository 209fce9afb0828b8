import * as TH from 'fp-ts/lib/These.js'
import assert from 'node:assert'
import fc from 'fast-check'
import * as N from 'fp-ts/lib/number.js'
import lodash from 'lodash'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { trees } from '../helpers/arbitraries.js'
import { deepPath, expectEntries, level, rightOf } from '../helpers/basics.js'
import { checkInvariants } from '../helpers/invariants.js'
import * as M from '../helpers/model.js'
import { deep, pairs } from '../helpers/operations.js'

const pairing = { concat: (a, b) => [a, b] }

test('union, intersection and without agree with the model', () => {
  fc.assert(
    fc.property(pairs, ([first, second]) => {
      const zipped = (f) => M.entries(M.zip(M.from(first), M.from(second), f))
      const both = (a, b) => (a.length && b.length ? [[...a, ...b]] : undefined)
      expectEntries(
        T.union(pairing)(second)(first),
        zipped((a, b) => both(a, b) ?? [...a, ...b]),
      )
      expectEntries(
        T.intersection(pairing)(second)(first),
        zipped((a, b) => both(a, b) ?? []),
      )
      expectEntries(
        T.without(second)(first),
        zipped((a, b) => (b.length ? [] : a)),
      )
    }),
    { numRuns: 400 },
  )
})

test('a union of a tree with itself combines each value', () => {
  const tree = T.fromNested({ a: { b: 1 } })
  expectEntries(T.union(N.SemigroupSum)(tree)(tree), [[['a', 'b'], 2]])
})

test('a merge that changes nothing returns its tree', () => {
  const keepFirst = { concat: (a) => a }
  for (const tree of [
    level(3),
    level(100),
    T.fromNested({ tags: ['x'], none: {} }),
    T.fromNested(1),
  ]) {
    const copy = T.fromFlat(tree)
    const steps = [T.union(keepFirst)(copy), T.intersection(keepFirst)(copy), T.mergeDeep(copy)]
    for (const step of [...steps, T.mergeDeep(T.empty), T.without(T.fromNested({ z: 1 }))])
      expect(step(tree)).toBe(tree)
  }
})

test("mergeDeep is lodash's mergeWith, with arrays replaced", () => {
  const { document } = fc.letrec((tie) => ({
    document: fc.dictionary(
      fc.constantFrom('a', 'b', 'c'),
      fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(1, 'x', null, [], [1, 2], [3], {}),
        tie('document'),
      ),
      { noNullPrototype: true },
    ),
  }))
  const replacing = (a, b) => (lodash.isPlainObject(a) && lodash.isPlainObject(b) ? undefined : b)
  fc.assert(
    fc.property(document, document, (a, b) => {
      const merged = T.mergeDeep(T.fromNested(b))(T.fromNested(a))
      const expected = lodash.mergeWith(JSON.parse(JSON.stringify(a)), b, replacing)
      assert.deepStrictEqual(rightOf(T.toNested(merged)), expected)
      expectEntries(merged, T.toFlat(T.fromNested(expected)))
    }),
    { numRuns: 1000 },
  )
})

test.each([
  [{ 'a.b': 1 }, { a: undefined }, { a: undefined }],
  [{ a: 1, 'a.b': 1 }, { a: 2 }, { a: 2, 'a.b': 1 }],
  [{ a: 1, 'a.b': 1 }, { 'a.c': 2 }, { a: 1, 'a.b': 1, 'a.c': 2 }],
  [{ a: 1, 'a.b': 1 }, { a: {} }, { a: 1, 'a.b': 1 }],
  [{ 'a.b': 1 }, { a: 2, 'a.c': 2 }, { a: 2, 'a.b': 1, 'a.c': 2 }],
  [{ a: {}, 'a.b': 1 }, { 'a.c': 2 }, { 'a.b': 1, 'a.c': 2 }],
  [{ '[0]': 1, '[1]': 1 }, { '[0]': 2 }, { '[0]': 2, '[1]': 1 }],
])('mergeDeep of %j and %j', (first, second, expected) => {
  const merged = T.mergeDeep(T.fromFlatRecord(second))(T.fromFlatRecord(first))
  checkInvariants(merged)
  expect(T.toFlatRecord(merged)).toStrictEqual(expected)
})

test('depth 100,000', () => {
  for (const merge of [
    T.union(N.SemigroupProduct),
    T.intersection(N.SemigroupProduct),
    T.mergeDeep,
  ]) {
    expectEntries(merge(deep(2))(deep(1)), [[deepPath, 2]])
  }
  expect(T.without(deep(2))(deep(1))).toBe(T.empty)
})

test('align holds each side of every path, at any depth', () => {
  const these = (a, b) =>
    a.length && b.length ? [TH.both(a[0], b[0])] : [...a.map(TH.left), ...b.map(TH.right)]
  fc.assert(
    fc.property(trees, trees, fc.boolean(), (first, other, overlaps) => {
      const second = overlaps ? T.mergeDeep(other)(first) : other
      expectEntries(T.align(second)(first), M.entries(M.zip(M.from(first), M.from(second), these)))
    }),
  )
  const deep = T.fromFlat([[deepPath, undefined]])
  expect(T.getIn(deepPath)(T.align(deep)(deep)).value).toStrictEqual(TH.both(undefined, undefined))
})
