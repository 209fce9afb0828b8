import fc from 'fast-check'
import * as N from 'fp-ts/lib/number.js'
import { contramap } from 'fp-ts/lib/Ord.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { DEEP, deepPath, expectEntries, refusal } from '../helpers/basics.js'
import * as M from '../helpers/model.js'
import { deep, worn } from '../helpers/operations.js'

const lists = RA.getSemigroup()

/** Each value listed under every one of its `targets`, in order. */
const gathered = (tree, targets) =>
  M.entries(
    [...tree]
      .flatMap(([path, n]) => targets(path).map((to) => [to, n]))
      .reduce((model, [to, n]) => M.set(model, to, [...M.at(model, to).own.flat(), n]), M.none),
  )

test('groupBy, regroup and rollup agree with the model', () => {
  fc.assert(
    fc.property(worn, (tree) => {
      const last = (path) => path.slice(-1)
      const byLast = gathered(tree, (path) => [last(path)])
      const groups = T.groupBy(([path]) => last(path))(tree)
      expectEntries(T.map((rows) => rows.map(([, n]) => n))(groups), byLast)
      expectEntries(T.regroup(lists)(last)(T.map(RA.of)(tree)), byLast)
      const prefixes = (path) => [[], ...path.map((_, at) => path.slice(0, at + 1))]
      expectEntries(T.rollup(lists)(T.map(RA.of)(tree)), gathered(tree, prefixes))
    }),
  )
})

test('top is the start of a stable sort', () => {
  const ord = contramap((n) => n % 5)(N.Ord)
  fc.assert(
    fc.property(worn, fc.constantFrom(-1, 0, 1, 3, 50, Infinity), (tree, n) => {
      const sorted = [...tree].sort(([, a], [, b]) => ord.compare(b, a))
      expect(T.top(ord)(n)(tree)).toEqual(sorted.slice(0, Math.max(0, n)))
    }),
  )
})

test('top keeps ties in order on a level that it trims many times', () => {
  const levels = fc.array(fc.nat(20), { minLength: 200, maxLength: 400 })
  fc.assert(
    fc.property(levels, fc.nat(30), (values, n) => {
      const entries = values.map((value, at) => [[at], value])
      const sorted = entries.toSorted(([, a], [, b]) => b - a)
      expect(T.top(N.Ord)(n)(T.fromFlat(entries))).toEqual(sorted.slice(0, n))
    }),
  )
})

test('depth 100,000', () => {
  const totals = T.rollup(N.SemigroupSum)(T.regroup(N.SemigroupSum)((path) => path)(deep()))
  expect(T.size(totals)).toBe(DEEP + 1)
  expect(T.top(N.Ord)(2)(totals)).toEqual([
    [[], 1],
    [['b'], 1],
  ])
  expectEntries(T.groupBy(() => deepPath)([1]), [[deepPath, [1]]])
})

test('a row with a missing field is refused', () => {
  expect(refusal(() => T.groupBy((row) => [row.city])([{}])).code).toBe('invalid-key')
  expect(refusal(() => T.groupBy((row) => row.city)([{ city: 'x' }])).code).toBe('invalid-path')
})
