import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as A from 'vivitree/fast-check'
import { level, range } from '../helpers/basics.js'

test.each(range(5))(
  'a format that joins keys with a bare dot shrinks to one entry, with seed %i',
  (seed) => {
    const trees = A.tree(A.key().map(String), fc.nat(), { leavesOnly: true })
    const encode = (tree) => T.toFlat(tree).map(([path, n]) => [path.join('.'), n])
    const decode = (pairs) => T.fromFlat(pairs.map(([text, n]) => [text.split('.'), n]))
    const { counterexample, errorInstance } = fc.check(A.roundTrip(trees, encode, decode), { seed })
    expect(T.size(counterexample[0])).toBe(1)
    expect(errorInstance.message).toMatch(/lost .*\\\..*: 0\n {2}gained /)
  },
)

test('decode may give an Either, and eq may be loose', () => {
  const outcome = (decode, eq) =>
    fc.check(A.roundTrip(fc.constant(level(1)), T.toFlat, decode, eq)).errorInstance?.message
  const negated = (pairs) => E.right(T.map((n) => -n)(T.fromFlat(pairs)))
  expect(outcome(negated)).toMatch(/changed k0: 0 became -0/)
  expect(outcome(negated, { equals: (a, b) => a === b })).toBeUndefined()
  expect(outcome(() => E.left('no'))).toMatch(/decode failed with "no"/)
  expect(outcome(() => ({}))).toMatch(/a plain object, not a tree/)
})

test('treeEquality ignores order and history, and leaves values to the runner', () => {
  const reversed = T.fromFlat(T.toFlat(level(40)).reverse())
  expect(reversed).not.toEqual(level(40))
  expect.addEqualityTesters([A.treeEquality])
  expect({ nested: reversed }).toStrictEqual({ nested: level(40) })
  expect(T.setIn(['t'], [reversed])(T.empty)).toEqual(T.setIn(['t'], [level(40)])(T.empty))
  expect(level(1)).toEqual(T.fromNested({ k0: expect.any(Number) }))
  expect(level(1)).not.toEqual(T.fromNested({ k0: 1 }))
})
