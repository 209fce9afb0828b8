// The functions that combine two tables. The path type of one must include that of the other.
import type { Magma } from 'fp-ts/lib/Magma.js'
import type { These } from 'fp-ts/lib/These.js'
import * as T from '../index.js'
import type { Joins, Keys, Table, Wider } from './types.js'

/**
 * {@link vivitree!union}, for two tables with compatible types of path.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.union(N.SemigroupSum)(sales), Tb.getIn(['rome', 2031])) // => O.some(10)
 * ```
 *
 * @function
 * @category Merging
 */
export const union: <V>(
  magma: Magma<V>,
) => <Q extends Keys>(
  second: Table<Q, V>,
) => <P extends Keys>(first: Table<P, V> & Joins<P, Q>) => Table<Wider<P, Q>, V> = T.union as never

/**
 * {@link vivitree!intersection}, for two tables with compatible types of path.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.intersection(N.SemigroupProduct)(Tb.fromFlat([[['rome', 2031], 3]])), Tb.toRecord) // => { rome: { 2031: 15 } }
 * ```
 *
 * @function
 * @category Merging
 */
export const intersection: <V>(
  magma: Magma<V>,
) => <Q extends Keys>(
  second: Table<Q, V>,
) => <P extends Keys>(first: Table<P, V> & Joins<P, Q>) => Table<P, V> = T.intersection as never

/**
 * {@link vivitree!without}, for two tables with compatible types of path.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.without(Tb.fromFlat([[['rome', 2031], 'closed']])), Tb.keys) // => ['oslo']
 * ```
 *
 * @function
 * @category Merging
 */
export const without: <Q extends Keys>(
  second: Table<Q, unknown>,
) => <P extends Keys, V>(first: Table<P, V> & Joins<P, Q>) => Table<P, V> = T.without as never

/**
 * {@link vivitree!align}, for two tables with compatible types of path.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.align(Tb.fromFlat([[['rome', 2031], 'closed']])), Tb.getIn(['rome', 2031]))
 * // => O.some({ _tag: 'Both', left: 5, right: 'closed' })
 * ```
 *
 * @function
 * @category Merging
 */
export const align: <Q extends Keys, B>(
  second: Table<Q, B>,
) => <P extends Keys, A>(first: Table<P, A> & Joins<P, Q>) => Table<Wider<P, Q>, These<A, B>> =
  T.align as never
