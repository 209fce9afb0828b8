import type { HKT, Kind, Kind2, Kind3, Kind4, URIS, URIS2, URIS3, URIS4 } from 'fp-ts/HKT'
import type {
  Applicative,
  Applicative1,
  Applicative2,
  Applicative2C,
  Applicative3,
  Applicative3C,
  Applicative4,
} from 'fp-ts/lib/Applicative.js'
import * as T from '../index.js'
import type { Keys, Table } from './types.js'

// TypeScript has no higher kinds, so each signature is repeated for each arity of applicative.
/** @inline */
// prettier-ignore
type Traverse = {
  <F extends URIS4>(F: Applicative4<F>): <A, S, R, E, B>(f: (value: A) => Kind4<F, S, R, E, B>) => <P extends Keys>(table: Table<P, A>) => Kind4<F, S, R, E, Table<P, B>>
  <F extends URIS3>(F: Applicative3<F>): <A, R, E, B>(f: (value: A) => Kind3<F, R, E, B>) => <P extends Keys>(table: Table<P, A>) => Kind3<F, R, E, Table<P, B>>
  <F extends URIS3, E>(F: Applicative3C<F, E>): <A, R, B>(f: (value: A) => Kind3<F, R, E, B>) => <P extends Keys>(table: Table<P, A>) => Kind3<F, R, E, Table<P, B>>
  <F extends URIS2>(F: Applicative2<F>): <A, E, B>(f: (value: A) => Kind2<F, E, B>) => <P extends Keys>(table: Table<P, A>) => Kind2<F, E, Table<P, B>>
  <F extends URIS2, E>(F: Applicative2C<F, E>): <A, B>(f: (value: A) => Kind2<F, E, B>) => <P extends Keys>(table: Table<P, A>) => Kind2<F, E, Table<P, B>>
  <F extends URIS>(F: Applicative1<F>): <A, B>(f: (value: A) => Kind<F, B>) => <P extends Keys>(table: Table<P, A>) => Kind<F, Table<P, B>>
  <F>(F: Applicative<F>): <A, B>(f: (value: A) => HKT<F, B>) => <P extends Keys>(table: Table<P, A>) => HKT<F, Table<P, B>>
}

/** @inline */
// prettier-ignore
type TraverseWithIndex = {
  <F extends URIS4>(F: Applicative4<F>): <P extends Keys, A, S, R, E, B>(f: (path: Readonly<P>, value: A) => Kind4<F, S, R, E, B>) => (table: Table<P, A>) => Kind4<F, S, R, E, Table<P, B>>
  <F extends URIS3>(F: Applicative3<F>): <P extends Keys, A, R, E, B>(f: (path: Readonly<P>, value: A) => Kind3<F, R, E, B>) => (table: Table<P, A>) => Kind3<F, R, E, Table<P, B>>
  <F extends URIS3, E>(F: Applicative3C<F, E>): <P extends Keys, A, R, B>(f: (path: Readonly<P>, value: A) => Kind3<F, R, E, B>) => (table: Table<P, A>) => Kind3<F, R, E, Table<P, B>>
  <F extends URIS2>(F: Applicative2<F>): <P extends Keys, A, E, B>(f: (path: Readonly<P>, value: A) => Kind2<F, E, B>) => (table: Table<P, A>) => Kind2<F, E, Table<P, B>>
  <F extends URIS2, E>(F: Applicative2C<F, E>): <P extends Keys, A, B>(f: (path: Readonly<P>, value: A) => Kind2<F, E, B>) => (table: Table<P, A>) => Kind2<F, E, Table<P, B>>
  <F extends URIS>(F: Applicative1<F>): <P extends Keys, A, B>(f: (path: Readonly<P>, value: A) => Kind<F, B>) => (table: Table<P, A>) => Kind<F, Table<P, B>>
  <F>(F: Applicative<F>): <P extends Keys, A, B>(f: (path: Readonly<P>, value: A) => HKT<F, B>) => (table: Table<P, A>) => HKT<F, Table<P, B>>
}

/**
 * {@link vivitree!traverse}, for a table. The result has the same type of path.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.traverse(O.Applicative)(O.fromPredicate((n) => n > 4))) // => O.none
 * ```
 *
 * @category Traversing
 */
export const traverse: Traverse = T.traverse

/**
 * {@link vivitree!traverseWithIndex}, for a table, with a key type for each position of the path.
 *
 * @example
 * ```ts
 * pipe(sales, Tb.traverseWithIndex(O.Applicative)(([, year], n) => (year > 2030 ? O.some(n) : O.none))) // => O.none
 * ```
 *
 * @category Traversing
 */
export const traverseWithIndex: TraverseWithIndex = T.traverseWithIndex as never
