import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as IO from 'fp-ts/lib/IO.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { deepPath, expectEntries, level, range } from '../helpers/basics.js'
import { deep, worn } from '../helpers/operations.js'

test('under arrays, it gives every combination in order', () => {
  const choices = (n) => [n, n + 10]
  const outcomes = T.traverse(RA.Applicative)(choices)(level(5))
  expect(outcomes.map((tree) => [...tree].map(([, n]) => n))).toEqual(
    RA.traverse(RA.Applicative)(choices)(range(5)),
  )
})

test('under validation, it gathers every error in order', () => {
  const validate = T.traverseWithIndex(E.getApplicativeValidation(RA.getSemigroup()))
  fc.assert(
    fc.property(worn, (tree) => {
      const odd = [...tree].filter(([, n]) => n % 2).map(([path]) => path)
      const result = validate((path, n) => (n % 2 ? E.left([path]) : E.right(n)))(tree)
      if (odd.length > 0) expect(result).toEqual(E.left(odd))
      else expect(result.right).toBe(tree)
    }),
  )
})

test('an IO over 100,000 values runs twice, each time afresh', () => {
  let ticks = 0
  const io = T.traverse(IO.Applicative)(() => () => ticks++)(level(100_000))
  for (const [tree, start] of [
    [io(), 0],
    [io(), 100_000],
  ]) {
    expectEntries(
      tree,
      range(100_000).map((at) => [[`k${at}`], start + at]),
    )
  }
})

test('depth 100,000, with a value that is an array', () => {
  expectEntries(T.sequence(O.Applicative)(deep(O.some([1, 2]))).value, [[deepPath, [1, 2]]])
})
