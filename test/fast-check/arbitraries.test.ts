import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as A from 'vivitree/fast-check'
import { range, refusal } from '../helpers/basics.js'

const levels = (tree) => [tree, ...T.children(tree).flatMap(([, child]) => levels(child))]
const hasInnerValue = (tree) =>
  levels(tree).some((level) => T.hasIn([])(level) && T.size(level) > 1)

test('keys are JSON-safe and awkward', () => {
  const keys = fc.sample(A.key(), 3000)
  expect(JSON.parse(JSON.stringify(keys))).toEqual(keys)
  expect(keys).toEqual(
    expect.arrayContaining(['', '.', '\\', '[0]', '__proto__', '1', 1, true, '😀']),
  )
})

test('constraints hold, while generating and while shrinking', () => {
  const constraints = fc
    .record({
      minSize: fc.nat(40),
      more: fc.nat(20),
      maxDepth: fc.integer({ min: 1, max: 6 }),
      leavesOnly: fc.boolean(),
    })
    .map(({ more, ...rest }) => ({ ...rest, maxSize: rest.minSize + more }))
  for (const [seed, c] of fc.sample(constraints, 25).entries()) {
    const seen = []
    fc.check(
      fc.property(
        A.tree(A.key(), fc.nat(1), c),
        (tree) => seen.push(tree) < 10 || seen.length > 150 || seen.length % 3 > 0,
      ),
      { seed },
    )
    for (const tree of seen) {
      expect(T.size(tree)).toBeGreaterThanOrEqual(c.minSize)
      expect(T.size(tree)).toBeLessThanOrEqual(c.maxSize)
      expect([...tree].every(([path]) => path.length <= c.maxDepth)).toBe(true)
      expect(c.leavesOnly && hasInnerValue(tree)).toBe(false)
    }
  }
  const lengths = fc
    .sample(A.path(A.key(), { minLength: 2, maxLength: 4 }))
    .map((path) => path.length)
  expect(new Set(lengths)).toEqual(new Set([2, 3, 4]))
})

test('tight constraints are met, and impossible ones throw', () => {
  const sizes = (c) => new Set(fc.sample(A.tree(fc.boolean(), fc.nat(), c), 20).map(T.size))
  expect(sizes({ minSize: 8, maxDepth: 3, leavesOnly: true })).toEqual(new Set([8]))
  expect(sizes({ minSize: 15, maxDepth: 3 })).toEqual(new Set([15]))
  expect(sizes({ minSize: 1, maxDepth: 0, leavesOnly: true })).toEqual(new Set([1]))
  for (const c of [
    { minSize: 16, maxDepth: 3 },
    { minSize: 2, maxSize: 1 },
    { minSize: 2, maxDepth: 0 },
    { maxSize: -1 },
  ]) {
    expect(refusal(() => sizes(c)).code).toBe('invalid-argument')
  }
  expect(refusal(() => A.path(A.key(), { minLength: 2, maxLength: 1 })).code).toBe(
    'invalid-argument',
  )
})

test.each(range(10))('hard shapes turn up in 100 runs, with seed %i', (seed) => {
  const trees = fc.sample(A.tree(A.key(), fc.nat()), { numRuns: 100, seed })
  expect(trees.some(hasInnerValue)).toBe(true)
  expect(trees.flatMap(levels).some((level) => T.keys(level).length > 32)).toBe(true)
  expect(trees.some((tree) => T.children(tree).some(([, child]) => T.keys(child).length > 1))).toBe(
    true,
  )
  const kinds = fc
    .sample(A.treeAndPath(A.key(), fc.nat()), { numRuns: 100, seed })
    .map(([tree, path]) =>
      T.hasIn(path)(tree) ? 'value' : T.isEmpty(T.subtree(path)(tree)) ? 'nothing' : 'branch',
    )
  expect(new Set(kinds).size).toBe(3)
})

test.each(range(10))('shrinks until no entry can be removed, with seed %i', (seed) => {
  const { counterexample } = fc.check(
    fc.property(A.tree(A.key(), fc.nat()), (tree) => !hasInnerValue(tree)),
    { seed },
  )
  expect(T.toFlat(counterexample[0])).toEqual([
    [[], 0],
    [['a'], 0],
  ])
})

test("shrinks a user's own example", () => {
  const examples = [[T.fromNested({ a: { b: 50 }, c: 1 })]]
  const small = fc.property(A.tree(fc.string(), fc.nat()), (tree) =>
    [...tree].every(([, n]) => n < 10),
  )
  expect(T.toFlat(fc.check(small, { examples }).counterexample[0])).toEqual([[[], 10]])
})
