// Making a table, and converting one to plain data.
import type { Magma } from 'fp-ts/lib/Magma.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import { rootOf } from '../core/inputs.js'
import { nestedForm } from '../core/nested-form.js'
import * as T from '../index.js'
import type { Built, IfEmpty, Keys, KeyTuple, OneLength, RecordOf, Table } from './types.js'

/**
 * The table with no values. It is assignable to every table type. In a `pipe`, the first write to
 * it decides the type.
 *
 * @example
 * ```ts
 * pipe(Tb.empty, Tb.setIn(['oslo', 2030], 4), Tb.toRecord) // => { oslo: { 2030: 4 } }
 * ```
 *
 * @category Model
 */
export const empty: Table<never, never> = T.empty as never

/**
 * {@link vivitree!fromFlat}, for a table. It infers a key type for each position, and widens
 * literals, so `'oslo'` becomes `string`.
 *
 * @example
 * ```ts
 * Tb.toRecord(Tb.fromFlat([[['oslo', true], 1]])) // => { oslo: { true: 1 } }
 * ```
 *
 * @function
 * @category Converting
 */
export const fromFlat: <
  P extends KeyTuple = never,
  V = unknown,
  E extends readonly [KeyTuple | P, V] = readonly [IfEmpty<P, KeyTuple, P>, V],
>(
  entries: Iterable<E>,
) => Built<P, E[0], E[1] & V> = T.fromFlat as never

/**
 * {@link vivitree!fromFlatWith}, for a table. It infers a key type for each position.
 *
 * @example
 * ```ts
 * Tb.toRecord(Tb.fromFlatWith(N.SemigroupSum)([[['a'], 1], [['a'], 2]])) // => { a: 3 }
 * ```
 *
 * @function
 * @category Converting
 */
export const fromFlatWith: <V>(
  magma: Magma<V>,
) => <
  P extends KeyTuple = never,
  E extends readonly [KeyTuple | P, V] = readonly [IfEmpty<P, KeyTuple, P>, V],
>(
  entries: Iterable<E>,
) => Built<P, E[0], V> = T.fromFlatWith as never

/**
 * {@link vivitree!groupBy}, for a table. It infers a key type for each position.
 *
 * @example
 * ```ts
 * pipe(['ant', 'ape'], Tb.groupBy((word) => [word.length, word < 'ao']), Tb.toRecord)
 * // => { 3: { true: ['ant'], false: ['ape'] } }
 * ```
 *
 * @function
 * @category Converting
 */
export const groupBy: <Row, P extends KeyTuple>(
  toPath: (row: Row) => P,
) => (rows: Iterable<Row> & OneLength<P>) => Table<P, ReadonlyNonEmptyArray<Row>> =
  T.groupBy as never

/**
 * {@link vivitree!toFlat}, for a table, with a key type for each position of a path.
 *
 * @example
 * ```ts
 * Tb.toFlat(sales).map(([[, year]]) => year - 2000) // => [30, 31, 31]
 * ```
 *
 * @function
 * @category Converting
 */
export const toFlat: <P extends Keys, V>(
  table: Table<P, V>,
) => Array<[path: Readonly<P>, value: V]> = T.toFlat as never

/**
 * The table as nested objects, never arrays. It throws `key-collision` if two sibling keys would be
 * one property, as `7` and `'7'` would. O(size of the table).
 *
 * @example
 * ```ts
 * Tb.toRecord(sales).oslo?.[2031] // => 6
 * ```
 *
 * @category Converting
 */
export function toRecord<P extends readonly [Keys[number], ...Keys], V>(
  table: Table<P, V>,
): RecordOf<P, V> {
  const usage = 'toRecord(table)'
  const record = nestedForm(usage, rootOf(usage, table), { buildArrays: false })
  return T.orThrow(record) as RecordOf<P, V>
}
