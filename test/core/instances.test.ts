import fc from 'fast-check'
import { getApplicativeComposition } from 'fp-ts/lib/Applicative.js'
import * as E from 'fp-ts/lib/Either.js'
import * as I from 'fp-ts/lib/Identity.js'
import * as N from 'fp-ts/lib/number.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as S from 'fp-ts/lib/string.js'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { expectEntries } from '../helpers/basics.js'
import { worn } from '../helpers/operations.js'

const law = (name, ...args) => test(name, () => fc.assert(fc.property(...args), { numRuns: 60 }))
const alike = (a, b) => expectEntries(a, T.toFlat(b))
const numeric = fc.func(fc.integer())
const partial = fc.func(fc.option(fc.integer()).map(O.fromNullable))

// Few enough trees that equal ones turn up.
const tiny = fc
  .array(fc.tuple(fc.array(fc.constant('a'), { maxLength: 1 }), fc.nat(2)), { maxLength: 2 })
  .map(T.fromFlat)

test('Eq is reflexive, symmetric and transitive', () => {
  const { equals } = T.getEq({ equals: (a, b) => a % 2 === b % 2 })
  const laws = (a, b, c) => {
    expect(equals(a, T.map((n) => n + 2)(a))).toBe(true)
    expect(equals(a, b)).toBe(equals(b, a))
    if (equals(a, b) && equals(b, c)) expect(equals(a, c)).toBe(true)
  }
  fc.assert(fc.property(tiny, tiny, tiny, laws), { numRuns: 500 })
})

law('Monoid: identity and associativity', worn, worn, worn, (...three) => {
  const { concat, empty } = T.getUnionMonoid(S.Semigroup)
  const [a, b, c] = three.map(T.map(String))
  alike(concat(a, empty), a)
  alike(concat(empty, a), a)
  alike(concat(concat(a, b), c), concat(a, concat(b, c)))
})

law('Functor: identity and composition', worn, numeric, numeric, (tree, f, g) => {
  const { map } = T.Functor
  alike(
    map(tree, (n) => n),
    tree,
  )
  alike(
    map(tree, (n) => g(f(n))),
    map(map(tree, f), g),
  )
})

law('Foldable: the three folds agree', worn, (tree) => {
  const { reduce, reduceRight, foldMap } = T.Foldable
  const text = foldMap(S.Monoid)(tree, String)
  expect(reduce(tree, '', (s, n) => s + n)).toBe(text)
  expect(reduceRight(tree, '', (n, s) => n + s)).toBe(text)
})

law(
  'Traversable: identity, naturality and composition',
  worn,
  fc.integer({ min: 2, max: 300 }),
  (tree, rarity) => {
    const { traverse, sequence, map } = T.Traversable
    const f = (n) => (n % rarity === 1 ? E.left(n) : E.right(n + 1))
    const g = (n) => (n % rarity === 0 ? O.none : O.some(n * 2))
    const flat = O.map(T.toFlat)
    alike(traverse(I.Applicative)(tree, I.of), tree)
    expect(flat(O.fromEither(traverse(E.Applicative)(tree, f)))).toEqual(
      flat(sequence(O.Applicative)(map(tree, (n) => O.fromEither(f(n))))),
    )
    const composed = traverse(getApplicativeComposition(E.Applicative, O.Applicative))(tree, (n) =>
      E.map(g)(f(n)),
    )
    const stepwise = E.map((t) => traverse(O.Applicative)(t, g))(traverse(E.Applicative)(tree, f))
    expect(E.map(flat)(composed)).toEqual(E.map(flat)(stepwise))
  },
)

law('Filterable and Compactable', worn, partial, partial, (tree, f, g) => {
  const { filter, filterMap, partition, partitionMap, compact, separate, map } = T.Filterable
  const passes = (n) => O.isSome(f(n))
  const either = (n) => E.fromOption(() => n)(f(n))
  alike(filterMap(tree, O.some), tree)
  alike(
    filterMap(tree, () => O.none),
    T.empty,
  )
  alike(
    filterMap(filterMap(tree, f), g),
    filterMap(tree, (n) => O.chain(g)(f(n))),
  )
  alike(compact(map(tree, f)), filterMap(tree, f))
  alike(partition(tree, passes).right, filter(tree, passes))
  for (const { left, right } of [partitionMap(tree, either), separate(map(tree, either))]) {
    alike(
      left,
      filter(tree, (n) => !passes(n)),
    )
    alike(right, filterMap(tree, f))
  }
})

law('the indexed instances pass the path first', worn, (tree) => {
  const indexed = { ...T.getTraversableWithIndex(), ...T.getFilterableWithIndex() }
  const entries = T.toFlat(tree)
  const paths = entries.map(([path]) => [path, path])
  const isLong = (path) => path.length > 1
  const long = entries.filter(([path]) => isLong(path))
  expectEntries(
    indexed.mapWithIndex(tree, (path) => path),
    paths,
  )
  expectEntries(
    indexed.traverseWithIndex(I.Applicative)(tree, (path) => path),
    paths,
  )
  expectEntries(indexed.filterMapWithIndex(tree, O.some), paths)
  expectEntries(indexed.partitionMapWithIndex(tree, E.left).left, paths)
  expectEntries(indexed.filterWithIndex(tree, isLong), long)
  expectEntries(indexed.partitionWithIndex(tree, isLong).right, long)
  expect(indexed.foldMapWithIndex(RA.getMonoid())(tree, (...entry) => [entry])).toEqual(entries)
  expect(indexed.reduceWithIndex(tree, [], (path, list, n) => [...list, [path, n]])).toEqual(
    entries,
  )
  expect(indexed.reduceRightWithIndex(tree, [], (path, n, list) => [[path, n], ...list])).toEqual(
    entries,
  )
})

test('Show writes what String does', () => {
  const tree = T.fromNested({ a: { b: 1 }, c: 2 })
  expect(T.getShow(S.Show, N.Show).show(tree)).toBe(String(tree))
})

test('KeyOrd orders booleans, numbers and strings, and agrees with its equality', () => {
  const rising = [false, true, -Infinity, -1, 0, 9, 10, Infinity, NaN, '', '10', '9', 'B', 'a']
  for (const [i, a] of rising.entries()) {
    for (const [j, b] of rising.entries())
      expect([T.KeyOrd.compare(a, b), T.KeyOrd.equals(a, b)]).toEqual([Math.sign(i - j), i === j])
  }
  expect([T.KeyOrd.compare(0, -0), T.KeyOrd.equals(0, -0)]).toEqual([0, true])
})
