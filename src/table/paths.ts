// The functions that work at one path or prefix of a table.
//
// Their types work in two situations. Inside `pipe`, the compiler already knows the table's path
// type `P`, so it checks and completes the given path `Q` at once. Outside `pipe`, `P` is unknown,
// and `Q` is checked later, against the path type `R` of the table that is passed.
import type { Magma } from 'fp-ts/lib/Magma.js'
import type { Option } from 'fp-ts/lib/Option.js'
import * as T from '../index.js'
import type {
  Beneath,
  First,
  IfEmpty,
  Keys,
  Prefix,
  Table,
  Takes,
  Whole,
  Written,
} from './types.js'

/** A table for which `Q` is a valid path. */
type HasPath<P extends Keys, R extends Keys, Q, V> = Table<R, V> &
  Table<P, unknown> &
  Takes<R, Q, Readonly<R>>

/** A table for which `Q` is a valid prefix. */
type HasPrefix<P extends Keys, R extends Keys, Q, V> = Table<R, V> &
  Table<P, unknown> &
  Takes<R, Q, Prefix<R>>

// The first overload of each edit function is for a table whose type is known. The other overloads
// return these two types, and apply outside `pipe` and to `empty`.
/** Stores a `W` at `Q`. */
type Write<P extends Keys, Q extends Keys, W> = <V, R extends Keys = P>(
  table: HasPath<P, R, Q, V> & Takes<R, W, V>,
) => Table<Written<R, Q>, V | IfEmpty<R, W, never>>

/** Reads and stores a `W` at `Q`. */
type Update<P extends Keys, Q extends Keys, W> = <R extends Keys = P>(
  table: HasPath<P, R, Q, W>,
) => Table<Written<R, Q>, W>

/**
 * {@link vivitree!getIn}, for a table. The path must have a key for every level.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.getIn(['oslo', 2031])) // => O.some(6)
 * ```
 *
 * @function
 * @category Reading
 */
export const getIn: <P extends Keys, const Q extends Whole<P>>(
  path: Q,
) => <V, R extends Keys = P>(table: HasPath<P, R, Q, V>) => Option<V> = T.getIn as never

/**
 * {@link vivitree!hasIn}, for a table. The path must have a key for every level.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.hasIn(['rome', 2030])) // => false
 * ```
 *
 * @function
 * @category Reading
 */
export const hasIn: <P extends Keys, const Q extends Whole<P>>(
  path: Q,
) => <R extends Keys = P>(table: HasPath<P, R, Q, unknown>) => boolean = T.hasIn as never

/**
 * {@link vivitree!subtree}, for a table. The paths of the result do not have the prefix.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.subtree(['oslo']), Tb.getIn([2030])) // => O.some(4)
 * ```
 *
 * @function
 * @category Reading
 */
export const subtree: <P extends Keys, const Q extends Prefix<P>>(
  prefix: Q,
) => <V, R extends Keys = P>(table: HasPrefix<P, R, Q, V>) => Table<Beneath<R, Q>, V> =
  T.subtree as never

/**
 * {@link vivitree!keys}, for a table. The keys have the type of the first position.
 *
 * @example
 * ```ts
 * Tb.keys(sales) // => ['oslo', 'rome']
 * ```
 *
 * @function
 * @category Reading
 */
export const keys: <P extends Keys>(table: Table<P, unknown>) => Array<First<P>> = T.keys as never

/**
 * {@link vivitree!children}, for a table. Each child is a table with one level fewer.
 *
 * @example
 * ```ts
 * Tb.children(sales).map(([city, years]) => [city, Tb.keys(years)]) // => [['oslo', [2030, 2031]], ['rome', [2031]]]
 * ```
 *
 * @function
 * @category Reading
 */
export const children: <P extends Keys, V>(
  table: Table<P, V>,
) => Array<[key: First<P>, table: Table<Beneath<P, [0]>, V>]> = T.children as never

/**
 * {@link vivitree!setIn}, for a table. The path must have a key for every level.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.setIn(['bern', 2031], 1), Tb.keys) // => ['oslo', 'rome', 'bern']
 * ```
 *
 * @function
 * @category Writing
 */
export const setIn: {
  <P extends Keys = never, V = never>(
    path: NoInfer<Readonly<P>>,
    value: NoInfer<V>,
  ): (table: Table<P, V>) => Table<P, V>
  <P extends Keys, const Q extends Whole<P>, W>(path: Q, value: W): Write<P, Q, W>
} = T.setIn as never

/**
 * {@link vivitree!updateIn}, for a table. The path must have a key for every level.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.updateIn(['rome', 2031], () => 0, (n) => n + 1), Tb.getIn(['rome', 2031])) // => O.some(6)
 * ```
 *
 * @function
 * @category Writing
 */
export const updateIn: {
  <P extends Keys = never, V = never>(
    path: NoInfer<Readonly<P>>,
    initial: () => NoInfer<V>,
    f: (value: NoInfer<V>) => NoInfer<V>,
  ): (table: Table<P, V>) => Table<P, V>
  <P extends Keys, const Q extends Whole<P>, W>(
    path: Q,
    initial: () => W,
    f: (value: W) => W,
  ): Update<P, Q, W>
} = T.updateIn as never

/**
 * {@link vivitree!alterIn}, for a table. The path must have a key for every level.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.alterIn(['rome', 2031], O.filter((n) => n > 5)), Tb.keys) // => ['oslo']
 * ```
 *
 * @function
 * @category Writing
 */
export const alterIn: {
  <P extends Keys = never, V = never>(
    path: NoInfer<Readonly<P>>,
    f: (value: Option<NoInfer<V>>) => Option<NoInfer<V>>,
  ): (table: Table<P, V>) => Table<P, V>
  <P extends Keys, const Q extends Whole<P>, W>(path: Q, f: () => Option<W>): Write<P, Q, W>
  <P extends Keys, const Q extends Whole<P>, W>(
    path: Q,
    f: (value: Option<W>) => Option<W>,
  ): Update<P, Q, W>
} = T.alterIn as never

/**
 * {@link vivitree!concatIn}, for a table. The path must have a key for every level.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.concatIn(N.SemigroupSum)(['rome', 2031], 2), Tb.getIn(['rome', 2031])) // => O.some(7)
 * ```
 *
 * @function
 * @category Writing
 */
export const concatIn: <V>(
  magma: Magma<V>,
) => <P extends Keys, const Q extends Whole<P>>(path: Q, value: V) => Update<P, Q, V> =
  T.concatIn as never

/**
 * {@link vivitree!deleteIn}: removes every value whose path begins with a prefix.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.deleteIn(['oslo']), Tb.toRecord) // => { rome: { 2031: 5 } }
 * ```
 *
 * @function
 * @category Writing
 */
export const deleteIn: <P extends Keys, const Q extends Prefix<P>>(
  prefix: Q,
) => <V, R extends Keys = P>(table: HasPrefix<P, R, Q, V>) => Table<R, V> = T.deleteIn as never
