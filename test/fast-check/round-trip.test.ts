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

test('any value makes the trip, and a failure shows the paths that differ', async () => {
  const failure = (value, decode, eq) =>
    fc.check(A.roundTrip(fc.constant(value), JSON.stringify, decode, eq)).errorInstance?.message
  const value = { rows: [{ at: new Date(0), n: 1 }] }
  expect(failure(value, JSON.parse)).toMatch(
    /^The value did not come back:\n {2}changed rows\[0\].at: Date/,
  )
  expect(
    failure(value, JSON.parse, { equals: (a, b) => a.rows.length === b.rows.length }),
  ).toBeUndefined()
  expect([E.left(1), E.right(1)].map((either) => failure(either, JSON.parse))).toEqual([
    undefined,
    undefined,
  ])
  expect(failure({}, () => E.right([]))).toMatch(/gained the root: \[\]/)
  expect(failure(1, async () => 1)).toMatch(/Use asyncRoundTrip/)
  const later = await fc.check(
    A.asyncRoundTrip(
      fc.constant(value),
      async (given) => JSON.stringify(given),
      async (text) => JSON.parse(text),
    ),
  )
  expect(later.errorInstance.message).toBe(failure(value, JSON.parse))
})
