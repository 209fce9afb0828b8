import type { HKT } from 'fp-ts/HKT'
import type { Applicative } from 'fp-ts/lib/Applicative.js'
import type { Compactable2 } from 'fp-ts/lib/Compactable.js'
import type { Either } from 'fp-ts/lib/Either.js'
import type { Eq } from 'fp-ts/lib/Eq.js'
import type { Filterable2 } from 'fp-ts/lib/Filterable.js'
import type { FilterableWithIndex2C } from 'fp-ts/lib/FilterableWithIndex.js'
import type { Foldable2 } from 'fp-ts/lib/Foldable.js'
import type { FoldableWithIndex2C } from 'fp-ts/lib/FoldableWithIndex.js'
import type { Functor2 } from 'fp-ts/lib/Functor.js'
import type { FunctorWithIndex2C } from 'fp-ts/lib/FunctorWithIndex.js'
import type { Monoid } from 'fp-ts/lib/Monoid.js'
import type { Option } from 'fp-ts/lib/Option.js'
import type { Ord } from 'fp-ts/lib/Ord.js'
import type { Semigroup } from 'fp-ts/lib/Semigroup.js'
import type { Show } from 'fp-ts/lib/Show.js'
import type { Traversable2 } from 'fp-ts/lib/Traversable.js'
import type { TraversableWithIndex2C } from 'fp-ts/lib/TraversableWithIndex.js'
import type { Witherable2 } from 'fp-ts/lib/Witherable.js'
import { sameKey } from '../support/keys.js'
import type { Key, Path, Tree } from '../support/model.js'
import { equals } from './compare.js'
import { toFlat } from './flat.js'
import {
  foldMap,
  foldMapWithIndex,
  reduce,
  reduceRight,
  reduceRightWithIndex,
  reduceWithIndex,
} from './fold.js'
import { union } from './merge.js'
import {
  partition,
  partitionMap,
  partitionMapWithIndex,
  partitionWithIndex,
  separate,
  wilt,
} from './partition.js'
import { empty } from './read.js'
import {
  compact,
  filter,
  filterMap,
  filterMapWithIndex,
  filterWithIndex,
  map,
  mapWithIndex,
} from './transform.js'
import { sequence, traverse, traverseWithIndex, wither } from './traverse.js'

/**
 * The tree's name among fp-ts's higher-kinded types.
 *
 * @example
 * ```ts
 * T.Functor.URI // => 'vivitree/Tree'
 * ```
 *
 * @category Instances
 */
export const URI = 'vivitree/Tree'

/**
 * The type of the constant `URI`.
 *
 * @category Instances
 */
export type URI = typeof URI

declare module 'fp-ts/HKT' {
  interface URItoKind2<E, A> {
    readonly 'vivitree/Tree': Tree<E, A>
  }
}

// Each instance lists its members. Spreading one instance into another would keep both in every
// bundle.
const mapOf: Functor2<URI>['map'] = (tree, f) => map(f)(tree)
const reduceOf: Foldable2<URI>['reduce'] = (tree, initial, f) => reduce(initial, f)(tree)
const foldMapOf: Foldable2<URI>['foldMap'] = (monoid) => (tree, f) => foldMap(monoid)(f)(tree)
const reduceRightOf: Foldable2<URI>['reduceRight'] = (tree, initial, f) =>
  reduceRight(initial, f)(tree)
const traverseOf: Traversable2<URI>['traverse'] =
  <F>(F: Applicative<F>) =>
  <K, A, B>(tree: Tree<K, A>, f: (value: A) => HKT<F, B>) =>
    traverse(F)(f)(tree)
const filterOf: Filterable2<URI>['filter'] = <K, A>(tree: Tree<K, A>, f: (value: A) => boolean) =>
  filter(f)(tree)
const filterMapOf: Filterable2<URI>['filterMap'] = (tree, f) => filterMap(f)(tree)
const partitionOf: Filterable2<URI>['partition'] = <K, A>(
  tree: Tree<K, A>,
  f: (value: A) => boolean,
) => partition(f)(tree)
const partitionMapOf: Filterable2<URI>['partitionMap'] = (tree, f) => partitionMap(f)(tree)

/**
 * {@link map} as an instance.
 *
 * @example
 * ```ts
 * T.toFlatRecord(T.Functor.map(T.fromNested({ a: 1 }), String)) // => { a: '1' }
 * ```
 *
 * @category Instances
 */
export const Functor: Functor2<URI> = { URI, map: mapOf }

/**
 * The folds as an instance. They follow tree order, so equal trees can fold differently.
 *
 * @example
 * ```ts
 * T.Foldable.reduce(T.fromNested({ a: 1, b: 2 }), 0, (sum, n) => sum + n) // => 3
 * ```
 *
 * @category Instances
 */
export const Foldable: Foldable2<URI> = {
  URI,
  reduce: reduceOf,
  foldMap: foldMapOf,
  reduceRight: reduceRightOf,
}

/**
 * {@link traverse} and {@link sequence} as an instance.
 *
 * @example
 * ```ts
 * T.Traversable.traverse(O.Applicative)(T.fromNested({ a: null }), O.fromNullable) // => O.none
 * ```
 *
 * @category Instances
 */
export const Traversable: Traversable2<URI> = {
  URI,
  map: mapOf,
  reduce: reduceOf,
  foldMap: foldMapOf,
  reduceRight: reduceRightOf,
  traverse: traverseOf,
  sequence,
}

/**
 * {@link compact} and {@link separate} as an instance.
 *
 * @example
 * ```ts
 * T.keys(T.Compactable.separate(T.fromFlatRecord({ a: E.left(1), b: E.right(2) })).left) // => ['a']
 * ```
 *
 * @category Instances
 */
export const Compactable: Compactable2<URI> = { URI, compact, separate }

/**
 * The filters and partitions as an instance.
 *
 * @example
 * ```ts
 * T.keys(T.Filterable.filter(T.fromNested({ a: 1, b: 2 }), (n) => n > 1)) // => ['b']
 * ```
 *
 * @category Instances
 */
export const Filterable: Filterable2<URI> = {
  URI,
  map: mapOf,
  compact,
  separate,
  filter: filterOf,
  filterMap: filterMapOf,
  partition: partitionOf,
  partitionMap: partitionMapOf,
}

/**
 * {@link wither} and {@link wilt} as an instance. It includes {@link Traversable} and {@link Filterable}.
 *
 * @example
 * ```ts
 * const keepLarge = (n: number) => E.right(n > 1 ? O.some(n) : O.none)
 * pipe(T.Witherable.wither(E.Applicative)(T.fromNested({ a: 1, b: 2 }), keepLarge), E.map(T.keys))
 * // => E.right(['b'])
 * ```
 *
 * @category Instances
 */
export const Witherable: Witherable2<URI> = {
  URI,
  map: mapOf,
  reduce: reduceOf,
  foldMap: foldMapOf,
  reduceRight: reduceRightOf,
  traverse: traverseOf,
  sequence,
  compact,
  separate,
  filter: filterOf,
  filterMap: filterMapOf,
  partition: partitionOf,
  partitionMap: partitionMapOf,
  wither:
    <F>(F: Applicative<F>) =>
    <K, A, B>(tree: Tree<K, A>, f: (value: A) => HKT<F, Option<B>>) =>
      wither(F)(f)(tree),
  wilt:
    <F>(F: Applicative<F>) =>
    <K, A, B, C>(tree: Tree<K, A>, f: (value: A) => HKT<F, Either<B, C>>) =>
      wilt(F)(f)(tree),
}

/** fp-ts requires this member in an instance whose key type is fixed. It is never read. */
const FIXED_KEY = { _E: undefined as never }

/**
 * {@link Functor}, with the path as the index.
 *
 * @example
 * ```ts
 * const { mapWithIndex } = T.getFunctorWithIndex<string>()
 * T.toFlatRecord(mapWithIndex(T.fromNested({ a: 1 }), (path) => path)) // => { a: ['a'] }
 * ```
 *
 * @category Instances
 */
export function getFunctorWithIndex<K = Key>(): FunctorWithIndex2C<URI, Path<K>, K> {
  return { ...Functor, ...FIXED_KEY, mapWithIndex: (tree, f) => mapWithIndex(f)(tree) }
}

/**
 * {@link Foldable}, with the path as the index.
 *
 * @example
 * ```ts
 * const { reduceRightWithIndex } = T.getFoldableWithIndex<string>()
 * reduceRightWithIndex(T.fromNested({ a: 1, b: 2 }), '', ([key], _, text) => text + key) // => 'ba'
 * ```
 *
 * @category Instances
 */
export function getFoldableWithIndex<K = Key>(): FoldableWithIndex2C<URI, Path<K>, K> {
  return {
    ...Foldable,
    ...FIXED_KEY,
    reduceWithIndex: (tree, initial, f) => reduceWithIndex(initial, f)(tree),
    foldMapWithIndex: (monoid) => (tree, f) => foldMapWithIndex(monoid)(f)(tree),
    reduceRightWithIndex: (tree, initial, f) => reduceRightWithIndex(initial, f)(tree),
  }
}

/**
 * {@link Traversable}, with the path as the index.
 *
 * @example
 * ```ts
 * const { traverseWithIndex } = T.getTraversableWithIndex<string>()
 * traverseWithIndex(E.Applicative)(T.fromNested({ a: 1 }), (path) => E.left(path)) // => E.left(['a'])
 * ```
 *
 * @category Instances
 */
export function getTraversableWithIndex<K = Key>(): TraversableWithIndex2C<URI, Path<K>, K> {
  return {
    ...Traversable,
    ...getFunctorWithIndex<K>(),
    ...getFoldableWithIndex<K>(),
    traverseWithIndex:
      <F>(F: Applicative<F>) =>
      <A, B>(tree: Tree<K, A>, f: (path: Path<K>, value: A) => HKT<F, B>) =>
        traverseWithIndex(F)(f)(tree),
  }
}

/**
 * {@link Filterable}, with the path as the index.
 *
 * @example
 * ```ts
 * const { filterWithIndex } = T.getFilterableWithIndex<string>()
 * T.keys(filterWithIndex(T.fromNested({ a: 1, b: 2 }), ([key]) => key === 'b')) // => ['b']
 * ```
 *
 * @category Instances
 */
export function getFilterableWithIndex<K = Key>(): FilterableWithIndex2C<URI, Path<K>, K> {
  type Test<A> = (path: Path<K>, value: A) => boolean
  return {
    ...Filterable,
    ...getFunctorWithIndex<K>(),
    filterWithIndex: <A>(tree: Tree<K, A>, f: Test<A>) => filterWithIndex(f)(tree),
    filterMapWithIndex: (tree, f) => filterMapWithIndex(f)(tree),
    partitionWithIndex: <A>(tree: Tree<K, A>, f: Test<A>) => partitionWithIndex(f)(tree),
    partitionMapWithIndex: (tree, f) => partitionMapWithIndex(f)(tree),
  }
}

/**
 * {@link equals} as an `Eq`, given one for the values. Order is ignored.
 *
 * @example
 * ```ts
 * T.getEq(N.Eq).equals(T.fromNested({ a: 1, b: 2 }), T.fromNested({ b: 2, a: 1 })) // => true
 * ```
 *
 * @category Instances
 */
export function getEq<V>(eq: Eq<V>): Eq<Tree<unknown, V>> {
  return { equals: (a, b) => equals(a, b, eq) }
}

/**
 * Shows a tree as the call of `fromFlat` that makes it. O(length of the text).
 *
 * @example
 * ```ts
 * T.getShow(S.Show, N.Show).show(T.fromNested({ a: { b: 1 } })) // => 'fromFlat([[["a", "b"], 1]])'
 * ```
 *
 * @category Instances
 */
export function getShow<K, V>(showKey: Show<K>, showValue: Show<V>): Show<Tree<K, V>> {
  const entry = ([path, value]: [Path<K>, V]): string =>
    `[[${path.map((key) => showKey.show(key)).join(', ')}], ${showValue.show(value)}]`
  return { show: (tree) => `fromFlat([${toFlat(tree).map(entry).join(', ')}])` }
}

/**
 * {@link union} as a `Monoid`, with the empty tree as its identity.
 *
 * @example
 * ```ts
 * const { concat } = T.getUnionMonoid(N.SemigroupSum)
 * T.toFlatRecord(concat(T.fromNested({ a: 1 }), T.fromNested({ a: 2 }))) // => { a: 3 }
 * ```
 *
 * @category Instances
 */
export function getUnionMonoid<K = Key, V = unknown>(semigroup: Semigroup<V>): Monoid<Tree<K, V>> {
  const combine = union(semigroup)
  return { empty, concat: (first, second) => combine(second)(first) }
}

function kindRank(key: Key): number {
  if (typeof key === 'boolean') return 0
  if (typeof key === 'string') return 3
  return Number.isNaN(key) ? 2 : 1
}

/**
 * An order for keys of every type: booleans, then numbers with `NaN` last, then strings as `<`
 * compares them.
 *
 * @example
 * ```ts
 * const tree = T.fromFlat([[['b'], 0], [[10], 0], [[true], 0], [[9], 0]])
 * pipe(tree, T.sortKeys(T.KeyOrd), T.keys) // => [true, 9, 10, 'b']
 * ```
 *
 * @category Instances
 */
export const KeyOrd: Ord<Key> = {
  equals: sameKey,
  compare(a, b) {
    if (kindRank(a) !== kindRank(b)) return kindRank(a) < kindRank(b) ? -1 : 1
    return a < b ? -1 : a > b ? 1 : 0
  },
}
