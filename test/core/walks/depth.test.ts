// The walks recurse down to a safe depth, and go on in another way beneath it.
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { SAFE_DEPTH } from '../../../src/support/recursion.js'
import { expectEntries, range, rightOf } from '../../helpers/basics.js'

const depths = range(2 * SAFE_DEPTH + 10)
const at = (depth, key) => [[...Array(depth).fill('in'), key], depth]

/** A value before and after the way down, at every depth. */
const entries = [
  ...depths.map((depth) => at(depth, 'first')),
  ...depths.map((depth) => at(depth, 'last')).reverse(),
]
const tree = T.fromFlat(entries)

test('paths and order are the same on both sides of it', () => {
  expectEntries(tree, entries)
  expect(T.reduceWithIndex([], (path, all, n) => [...all, [path, n]])(tree)).toEqual(entries)
  expectEntries(
    T.mapWithIndex((path) => path.join())(tree),
    entries.map(([path]) => [path, path.join()]),
  )
  expectEntries(
    T.filter((n) => n % 2 === 0)(tree),
    entries.filter(([, n]) => n % 2 === 0),
  )
  expectEntries(T.fromNested(rightOf(T.toNested(tree))), entries)
  expect(T.map((n) => n)(tree)).toBe(tree)
  expect(T.diff(tree, T.map((n) => n + 1)(tree))).toEqual(
    entries.map(([path, n]) => ({ op: 'replace', path, before: n, after: n + 1 })),
  )
  expect(Object.entries(T.toFlatRecord(tree))).toEqual(
    entries.map(([path, n]) => [path.join('.'), n]),
  )
})

test.each([-1, 0, 1, 2, SAFE_DEPTH + 3])('toNested names a misfit %i levels beneath it', (more) => {
  const path = Array(SAFE_DEPTH + more).fill('in')
  expect(T.toNested(T.setIn(path, 0)(tree)).left).toMatchObject({
    code: 'value-and-children',
    path,
  })
})
