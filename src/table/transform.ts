// The functions that work on all the values of one table.
import type { Magma } from 'fp-ts/lib/Magma.js'
import type { Monoid } from 'fp-ts/lib/Monoid.js'
import type { Option } from 'fp-ts/lib/Option.js'
import type { Ord } from 'fp-ts/lib/Ord.js'
import type { Separated } from 'fp-ts/lib/Separated.js'
import * as T from '../index.js'
import type { Keys, KeyTuple, OneLength, PatternOf, Table, Takes } from './types.js'

/**
 * {@link vivitree!map}, for a table. The result has the same type of path.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.map((n) => n * 10), Tb.getIn(['rome', 2031])) // => O.some(50)
 * ```
 *
 * @function
 * @category Transforming
 */
export const map: <A, B>(
  f: (value: A) => B,
) => <P extends Keys>(table: Table<P, A>) => Table<P, B> = T.map as never

/**
 * {@link vivitree!mapWithIndex}, for a table, with a key type for each position of the path.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.mapWithIndex(([, year]) => year + 1), Tb.getIn(['rome', 2031])) // => O.some(2032)
 * ```
 *
 * @function
 * @category Transforming
 */
export const mapWithIndex: <P extends Keys, A, B>(
  f: (path: Readonly<P>, value: A) => B,
) => (table: Table<P, A>) => Table<P, B> = T.mapWithIndex as never

/**
 * {@link vivitree!filter}, for a table. The result has the same type of path.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.filter((n) => n > 5), Tb.toRecord) // => { oslo: { 2031: 6 } }
 * ```
 *
 * @function
 * @category Transforming
 */
export const filter: {
  <A, B extends A>(
    refinement: (value: A) => value is B,
  ): <P extends Keys>(table: Table<P, A>) => Table<P, B>
  <A>(
    predicate: (value: A) => boolean,
  ): <P extends Keys, B extends A>(table: Table<P, B>) => Table<P, B>
} = T.filter as never

/**
 * {@link vivitree!filterWithIndex}, for a table, with a key type for each position of the path.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.filterWithIndex(([, year]) => year < 2031), Tb.keys) // => ['oslo']
 * ```
 *
 * @function
 * @category Transforming
 */
export const filterWithIndex: {
  <P extends Keys, A, B extends A>(
    refinement: (path: Readonly<P>, value: A) => value is B,
  ): (table: Table<P, A>) => Table<P, B>
  <P extends Keys, A>(
    predicate: (path: Readonly<P>, value: A) => boolean,
  ): <B extends A>(table: Table<P, B>) => Table<P, B>
} = T.filterWithIndex as never

/**
 * {@link vivitree!filterMap}, for a table. The result has the same type of path.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.filterMap((n) => (n > 5 ? O.some('many') : O.none)), Tb.toRecord) // => { oslo: { 2031: 'many' } }
 * ```
 *
 * @function
 * @category Transforming
 */
export const filterMap: <A, B>(
  f: (value: A) => Option<B>,
) => <P extends Keys>(table: Table<P, A>) => Table<P, B> = T.filterMap as never

/**
 * {@link vivitree!filterMapWithIndex}, for a table, with a key type for each position of the path.
 *
 * @example
 * ```ts
 * const before = ([city, year]: readonly [string, number]) => pipe(sales, Tb.getIn([city, year - 1]))
 * pipe(sales, Tb.filterMapWithIndex(before), Tb.toRecord) // => { oslo: { 2031: 4 } }
 * ```
 *
 * @function
 * @category Transforming
 */
export const filterMapWithIndex: <P extends Keys, A, B>(
  f: (path: Readonly<P>, value: A) => Option<B>,
) => (table: Table<P, A>) => Table<P, B> = T.filterMapWithIndex as never

/**
 * {@link vivitree!compact}, for a table. The result has the same type of path. Unwraps each `some` and removes each `none`. O(n).
 *
 * @example
 * ```ts
 * pipe(sales, Tb.map(O.fromPredicate((n) => n > 5)), Tb.compact, Tb.toRecord) // => { oslo: { 2031: 6 } }
 * ```
 *
 * @function
 * @category Transforming
 */
export const compact: <P extends Keys, A>(table: Table<P, Option<A>>) => Table<P, A> =
  T.compact as never

/**
 * {@link vivitree!partition}, for a table. The result has the same type of path. The values that fail are in the `left` table, and
 * the values that pass are in the `right` table. O(n).
 *
 * @example
 * ```ts
 * const { left, right } = pipe(sales, Tb.partition((n) => n > 4))
 * Tb.toRecord(left) // => { oslo: { 2030: 4 } }
 * Tb.toRecord(right) // => { oslo: { 2031: 6 }, rome: { 2031: 5 } }
 * ```
 *
 * @function
 * @category Transforming
 */
export const partition: {
  <A, B extends A>(
    refinement: (value: A) => value is B,
  ): <P extends Keys>(table: Table<P, A>) => Separated<Table<P, A>, Table<P, B>>
  <A>(
    predicate: (value: A) => boolean,
  ): <P extends Keys, B extends A>(table: Table<P, B>) => Separated<Table<P, B>, Table<P, B>>
} = T.partition as never

/**
 * {@link vivitree!reduce}, for a table.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.reduce(0, (sum, n) => sum + n)) // => 15
 * ```
 *
 * @function
 * @category Folding
 */
export const reduce: <A, B>(
  initial: B,
  f: (total: B, value: A) => B,
) => (table: Table<Keys, A>) => B = T.reduce

/**
 * {@link vivitree!reduceWithIndex}, for a table, with a key type for each position of the path.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.reduceWithIndex(0, ([, year], last) => Math.max(last, year))) // => 2031
 * ```
 *
 * @function
 * @category Folding
 */
export const reduceWithIndex: <P extends Keys, A, B>(
  initial: B,
  f: (path: Readonly<P>, total: B, value: A) => B,
) => (table: Table<P, A>) => B = T.reduceWithIndex as never

/**
 * {@link vivitree!foldMap}, for a table.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.foldMap(N.MonoidSum)((n) => n)) // => 15
 * ```
 *
 * @function
 * @category Folding
 */
export const foldMap: <M>(
  monoid: Monoid<M>,
) => <A>(f: (value: A) => M) => (table: Table<Keys, A>) => M = T.foldMap

/**
 * {@link vivitree!foldMapWithIndex}, for a table, with a key type for each position of the path.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.foldMapWithIndex(N.MonoidSum)(([, year], n) => (year > 2030 ? n : 0))) // => 11
 * ```
 *
 * @function
 * @category Folding
 */
export const foldMapWithIndex: <M>(
  monoid: Monoid<M>,
) => <P extends Keys, A>(f: (path: Readonly<P>, value: A) => M) => (table: Table<P, A>) => M =
  T.foldMapWithIndex as never

/**
 * {@link vivitree!select}, for a table. A test in the pattern gets the key type of its position.
 *
 * @typeParam Q - The pattern's own type.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.select([T.ANY, (year) => year < 2031]), Tb.toRecord) // => { oslo: { 2030: 4 } }
 * ```
 *
 * @function
 * @category Querying
 */
export const select: <P extends Keys, const Q extends PatternOf<P>>(
  pattern: Q,
) => <V, R extends Keys = P>(
  table: Table<R, V> & Table<P, unknown> & Takes<R, Q, PatternOf<R>>,
) => Table<R, V> = T.select as never

/**
 * {@link vivitree!regroup}, for a table. Use it to pivot, or to total by fewer keys.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.regroup(N.SemigroupSum)(([, year]) => [year]), Tb.toRecord) // => { 2030: 4, 2031: 11 }
 * ```
 *
 * @function
 * @category Querying
 */
export const regroup: <V>(
  magma: Magma<V>,
) => <P extends Keys, Q extends KeyTuple>(
  toPath: (path: Readonly<P>) => Q,
) => (table: Table<P, V> & OneLength<Q>) => Table<Q, V> = T.regroup as never

/**
 * {@link vivitree!top}, for a table, with a key type for each position of a path.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.top(N.Ord)(1)) // => [[['oslo', 2031], 6]]
 * ```
 *
 * @function
 * @category Querying
 */
export const top: <V>(
  ord: Ord<V>,
) => (
  n: number,
) => <P extends Keys, W extends V>(table: Table<P, W>) => Array<[path: Readonly<P>, value: W]> =
  T.top as never

/**
 * {@link vivitree!sortKeys}, for a table. The order is used for every level, so if the levels have
 * different key types, use `KeyOrd`.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.setIn(['bern', 2031], 1), Tb.sortKeys(T.KeyOrd), Tb.keys) // => ['bern', 'oslo', 'rome']
 * ```
 *
 * @function
 * @category Querying
 */
export const sortKeys: <K>(
  ord: Ord<K>,
) => <P extends Keys & ReadonlyArray<K>, V>(table: Table<P, V>) => Table<P, V> = T.sortKeys as never

/**
 * {@link vivitree!sortBy}, for a table. The result has the same type of path. A table has values only in its last level, so only that
 * level is sorted, within each group. The levels above keep their order. Ties keep their order too.
 * O(n log width).
 *
 * @example
 * ```ts
 * pipe(sales, Tb.setIn(['oslo', 2032], 1), Tb.sortBy(N.Ord), Tb.subtree(['oslo']), Tb.keys)
 * // => [2032, 2030, 2031]
 * ```
 *
 * @function
 * @category Querying
 */
export const sortBy: <V>(
  ord: Ord<V>,
) => <P extends Keys, W extends V>(table: Table<P, W>) => Table<P, W> = T.sortBy as never

/**
 * {@link vivitree!take}, for a table. The result has the same type of path.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.take(1), Tb.toRecord) // => { oslo: { 2030: 4 } }
 * ```
 *
 * @function
 * @category Querying
 */
export const take: (n: number) => <P extends Keys, V>(table: Table<P, V>) => Table<P, V> =
  T.take as never
