import fc from 'fast-check'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { DEEP, deepPath, refusal } from '../helpers/basics.js'
import * as M from '../helpers/model.js'
import { deep, worn } from '../helpers/operations.js'

function expectFolds(tree) {
  const entries = T.toFlat(tree)
  const values = entries.map(([, value]) => value)
  expect(T.reduce([], (list, n) => [...list, n])(tree)).toEqual(values)
  expect(T.reduceRight([], (n, list) => [n, ...list])(tree)).toEqual(values)
  expect(T.foldMap(RA.getMonoid())(RA.of)(tree)).toEqual(values)
  expect(T.reduceWithIndex([], (path, list, n) => [...list, [path, n]])(tree)).toEqual(entries)
  expect(T.foldMapWithIndex(RA.getMonoid())((...entry) => [entry])(tree)).toEqual(entries)
}

test('folds follow tree order', () => fc.assert(fc.property(worn, expectFolds)))

test('depth 100,000', () => expectFolds(deep()))

function expectValuesAndRightFold(tree, entries) {
  expect(T.values(tree)).toEqual(entries.map(([, value]) => value))
  expect(T.reduceRightWithIndex([], (path, n, list) => [[path, n], ...list])(tree)).toEqual(entries)
}

test('values and reduceRightWithIndex agree with the model', () =>
  fc.assert(fc.property(worn, (tree) => expectValuesAndRightFold(tree, M.entries(M.from(tree))))))

test('values and reduceRightWithIndex at depth 100,000', () =>
  expectValuesAndRightFold(deep(), [[deepPath, 1]]))

test('every and some make the same calls as the array methods, so they stop early', () => {
  const check = (tree, rarity, expected) => {
    const values = M.entries(M.from(tree)).map(([, value]) => value)
    const passes = (n) => (n % rarity === 0) === expected
    for (const name of ['every', 'some']) {
      const [calls, arrayCalls] = [[], []]
      const result = T[name]((...args) => calls.push(args) && passes(args[0]))(tree)
      expect(result).toBe(values[name]((n) => arrayCalls.push([n]) && passes(n)))
      expect(calls).toEqual(arrayCalls)
    }
  }
  fc.assert(fc.property(worn, fc.integer({ min: 1, max: 40 }), fc.boolean(), check))
})

test('every and some with a value at each of 100,000 depths', () => {
  let tree = T.empty
  for (let n = 0; n < DEEP; n++) tree = T.setIn([], n)(T.setSubtree(['in'], tree)(T.empty))
  expect(T.every((n) => n >= 0)(tree)).toBe(true)
  expect(T.every((n) => n > 0)(tree)).toBe(false)
  expect(T.some((n) => n === 0)(tree)).toBe(true)
  expect(T.some((n) => n < 0)(tree)).toBe(false)
})

test('values, every and some see falsy values and do not open a value that is a tree', () => {
  const stored = [undefined, null, false, deep(), [1]]
  const tree = T.fromFlat(stored.map((value, at) => [[at], value]))
  expect(T.values(tree).map((value) => stored.indexOf(value))).toEqual([0, 1, 2, 3, 4])
  expect(T.every((value) => stored.includes(value))(tree)).toBe(true)
  for (const value of stored) expect(T.some((other) => other === value)(tree)).toBe(true)
})

test('the empty tree has no values, passes every and fails some', () => {
  expect([T.values(T.empty), T.every(() => false)(T.empty), T.some(() => true)(T.empty)]).toEqual([
    [],
    true,
    false,
  ])
})

test.each([
  [() => T.values({ a: 1 }), /^values: expected a tree/],
  [() => T.every(T.empty), /^every: expected the argument f.* it is curried/],
  [() => T.every(Boolean)([]), /^every: expected a tree/],
  [() => T.some(), /^some: expected the argument f/],
  [() => T.some(Boolean)(null), /^some: expected a tree/],
  [() => T.reduceRightWithIndex(Math.max), /^reduceRightWithIndex: expected the argument f/],
  [() => T.reduceRightWithIndex(0, Math.max)({}), /^reduceRightWithIndex: expected a tree/],
])('a wrong argument throws: %#', (run, message) => {
  expect(refusal(run)).toMatchObject({
    code: 'invalid-argument',
    message: expect.stringMatching(message),
  })
})
