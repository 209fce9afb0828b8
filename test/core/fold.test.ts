import fc from 'fast-check'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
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
