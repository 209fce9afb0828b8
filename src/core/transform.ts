import type { Option } from 'fp-ts/lib/Option.js'
import { checkFunction } from '../support/arguments.js'
import type { Path, Tree } from '../support/model.js'
import { fromOption, rootOf } from './inputs.js'
import { NONE, asValue, type OwnValue } from './structure/kinds.js'
import { toTree } from './structure/node.js'
import { rewriteValues } from './walks/rewrite.js'

type Transform = <K, B>(tree: Tree<K, unknown>) => Tree<K, B>

/** `step` gets the walk's own path array, so only the `WithIndex` functions pay for copying it. */
function transform<K, A>(
  usage: string,
  f: unknown,
  step: (value: A, path: Path<K>) => OwnValue,
): Transform {
  checkFunction(usage, 'f', f)
  return (tree) =>
    toTree(rewriteValues(rootOf(usage, tree), (value, path) => step(value as A, path as Path<K>)))
}

/**
 * Applies `f` to every value, in tree order. Branches in which nothing changes are shared. O(n).
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { b: 1 } }), T.map((n) => n * 2), T.toFlatRecord) // => { 'a.b': 2 }
 * ```
 *
 * @category Transforming
 */
export function map<A, B>(f: (value: A) => B): <K>(tree: Tree<K, A>) => Tree<K, B> {
  return transform('map(f)(tree)', f, (value: A) => asValue(f(value)))
}

/**
 * {@link map}, with the path. O(total length of the paths).
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { b: 1 } }), T.mapWithIndex((path) => path.join('/')), T.toFlatRecord)
 * // => { 'a.b': 'a/b' }
 * ```
 *
 * @category Transforming
 */
export function mapWithIndex<K, A, B>(
  f: (path: Path<K>, value: A) => B,
): (tree: Tree<K, A>) => Tree<K, B> {
  return transform<K, A>('mapWithIndex(f)(tree)', f, (value, path) =>
    asValue(f(path.slice(), value)),
  )
}

/**
 * Keeps the values that pass. A node that is left with no value and no children is removed. O(n).
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { b: 1 }, c: 2 }), T.filter((n) => n > 1), T.keys) // => ['c']
 * ```
 *
 * @category Transforming
 */
export function filter<A, B extends A>(
  refinement: (value: A) => value is B,
): <K>(tree: Tree<K, A>) => Tree<K, B>
/** The same, for a predicate that narrows no type. */
export function filter<A>(
  predicate: (value: A) => boolean,
): <K, B extends A>(tree: Tree<K, B>) => Tree<K, B>
export function filter<A>(predicate: (value: A) => boolean): Transform {
  return transform('filter(f)(tree)', predicate, (value: A) =>
    predicate(value) ? asValue(value) : NONE,
  )
}

/**
 * {@link filter}, with the path. O(total length of the paths).
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { b: 1 }, c: 2 }), T.filterWithIndex((path) => path.length > 1), T.keys)
 * // => ['a']
 * ```
 *
 * @category Transforming
 */
export function filterWithIndex<K, A, B extends A>(
  refinement: (path: Path<K>, value: A) => value is B,
): (tree: Tree<K, A>) => Tree<K, B>
/** The same, for a predicate that narrows no type. */
export function filterWithIndex<K, A>(
  predicate: (path: Path<K>, value: A) => boolean,
): <B extends A>(tree: Tree<K, B>) => Tree<K, B>
export function filterWithIndex<K, A>(predicate: (path: Path<K>, value: A) => boolean): Transform {
  return transform<K, A>('filterWithIndex(f)(tree)', predicate, (value, path) =>
    predicate(path.slice(), value) ? asValue(value) : NONE,
  )
}

/**
 * Maps and filters in one walk: `some` replaces a value and `none` removes it. O(n).
 *
 * @example
 * ```ts
 * const half = (n: number) => (n % 2 === 0 ? O.some(n / 2) : O.none)
 * pipe(T.fromNested({ a: 3, b: 4 }), T.filterMap(half), T.toFlatRecord) // => { b: 2 }
 * ```
 *
 * @category Transforming
 */
export function filterMap<A, B>(f: (value: A) => Option<B>): <K>(tree: Tree<K, A>) => Tree<K, B> {
  const usage = 'filterMap(f)(tree)'
  return transform(usage, f, (value: A, path: Path) => fromOption(usage, f(value), path))
}

/**
 * {@link filterMap}, with the path. O(total length of the paths).
 *
 * @example
 * ```ts
 * const parent = (path: T.Path<string>) => O.fromNullable(path.at(-2))
 * pipe(T.fromNested({ a: { b: 1 }, c: 2 }), T.filterMapWithIndex(parent), T.toFlatRecord)
 * // => { 'a.b': 'a' }
 * ```
 *
 * @category Transforming
 */
export function filterMapWithIndex<K, A, B>(
  f: (path: Path<K>, value: A) => Option<B>,
): (tree: Tree<K, A>) => Tree<K, B> {
  const usage = 'filterMapWithIndex(f)(tree)'
  return transform<K, A>(usage, f, (value, path) =>
    fromOption(usage, f(path.slice(), value), path as Path),
  )
}

/**
 * Unwraps each `some` and removes each `none`. O(n).
 *
 * @example
 * ```ts
 * T.toFlatRecord(T.compact(T.fromFlatRecord({ a: O.some(1), b: O.none }))) // => { a: 1 }
 * ```
 *
 * @category Transforming
 */
export function compact<K, A>(tree: Tree<K, Option<A>>): Tree<K, A> {
  const usage = 'compact(tree)'
  return toTree(rewriteValues(rootOf(usage, tree), (value, path) => fromOption(usage, value, path)))
}
