// A table from nested records and Maps.
import { asValue } from '../core/structure/kinds.js'
import { toTree } from '../core/structure/node.js'
import { Builder } from '../core/walks/builder.js'
import { storedKey, unexpected, wrongArgument } from '../support/arguments.js'
import type { TreeError } from '../support/error.js'
import type { Key, Path } from '../support/model.js'
import { isArray, isIterable, isPlainObject, isRecordInstance, tagOf } from '../support/objects.js'
import { DEPTH, readOptions } from '../support/options.js'
import { showPath } from '../support/text.js'
import type { Table } from './types.js'

const USAGE = 'fromNested(value, { depth })'

/**
 * A table from nested records or `Map`s, which may be mixed. It opens `depth` levels, so each path has
 * `depth` keys. Everything below those levels is stored whole, as a value. An empty record or `Map`
 * in those levels adds no entry. O(total length of the paths).
 *
 * A record is a plain object, and its keys are those of `Object.keys`. They are always strings, also in
 * the table's type. Only a `Map` keeps number or boolean keys.
 *
 * Throws `invalid-argument` if one of the levels holds anything else, such as a number, an array or an
 * instance of a class. Throws `invalid-key` for a key of a `Map` that is not a string, a number or a boolean.
 *
 * @typeParam Depth - The number of levels. It must be one literal number, because it is the tuple's length.
 *
 * @example
 * ```ts
 * Tb.toFlat(Tb.fromNested({ oslo: { 2030: 4 } }, { depth: 2 })) // => [[['oslo', '2030'], 4]]
 * Tb.toFlat(Tb.fromNested({ oslo: new Map([[2030, 4]]) }, { depth: 2 })) // => [[['oslo', 2030], 4]]
 * Tb.toFlat(Tb.fromNested({ oslo: { 2030: 4 } }, { depth: 1 })) // => [[['oslo'], { 2030: 4 }]]
 * ```
 *
 * @category Converting
 */
export function fromNested<Data, Depth extends number>(
  value: Data,
  options: { readonly depth: Depth },
): fromNested.Result<Data, Depth>
export function fromNested(value: unknown, options: { readonly depth: number }): unknown {
  const { depth } = readOptions(USAGE, options, { depth: DEPTH })
  if (depth === undefined) {
    throw wrongArgument(USAGE, 'depth', depth, 'Give the number of levels, as in { depth: 2 }.')
  }
  const builder = new Builder(USAGE)
  const path: Key[] = []
  // One iterator for each open level. The stack is explicit, so any depth is safe.
  const stack = [entriesOf(value, path, depth)]
  while (stack.length > 0) {
    const level = stack.length - 1
    const next = stack[level].next()
    if (next.done) {
      stack.pop()
      continue
    }
    const [key, child] = next.value
    path.length = level
    path.push(key as Key)
    path[level] = storedKey(USAGE, path, level)
    if (path.length === depth) builder.put(path, asValue(child))
    else stack.push(entriesOf(child, path, depth))
  }
  return toTree(builder.finish())
}

// The result type needs a public name. Without one, the compiler copies all the types below into a
// user's declaration file, and fails because they are recursive.
// eslint-disable-next-line @typescript-eslint/no-namespace -- it holds only a type
export declare namespace fromNested {
  /** The table that `fromNested` returns. If the types cannot make a table, it is a message that says why. */
  type Result<Data, Depth extends number> =
    IsDepth<Depth> extends true
      ? OpenLevels<Data, Depth, []>
      : { 'depth must be one literal whole number from 1': Depth }
}

/** The entries of the record or `Map` at `path`. Throws for any other value. */
function entriesOf(value: unknown, path: Path, depth: number): Iterator<[unknown, unknown]> {
  if (tagOf(value) === 'Map') return (value as Map<unknown, unknown>).entries()
  // The properties of an iterable object are its methods and its state, not its contents.
  if (isPlainObject(value) && !isIterable(value)) return Object.entries(value).values()
  throw notALevel(value, path, depth)
}

function notALevel(value: unknown, path: Path, depth: number): TreeError {
  const expected = `a plain object or a Map at ${showPath(path)}, because depth is ${depth}`
  const orLower = path.length > 0 ? `, or lower depth to ${path.length}` : ''
  const remedy = `${remedyFor(value)}${orLower}.`
  return unexpected(USAGE, expected, value, remedy, 'invalid-argument', path)
}

function remedyFor(value: unknown): string {
  if (isArray(value)) return 'To use its indexes as keys, pass new Map(array.entries())'
  if (isPlainObject(value))
    return 'It is iterable, so it is not a record. Copy its entries to a Map'
  if (isRecordInstance(value)) return 'It is an instance of a class. Copy it with { ...object }'
  return 'Put a plain object or a Map there'
}

/** Objects that are not opened, as far as the compiler can tell them from records. */
type NotARecord =
  | Iterable<unknown>
  | Date
  | RegExp
  | ((...args: never) => unknown)
  | { readonly [Symbol.toStringTag]: string }

/** Stands for the key type of a level that cannot be opened. It is not a `Key`. */
type NoKey = null

/** Whether a type says nothing about its contents: `any`, `unknown` or `object`, but not an empty literal. */
type IsOpaque<Data> = unknown extends Data
  ? true
  : [keyof Data, object] extends [never, Data]
    ? string extends Data
      ? false
      : true
    : false

/** The key type of one level. `undefined` is ignored, because optional properties add it. */
type KeyOf<Data> = Data extends undefined
  ? never
  : IsOpaque<Data> extends true
    ? Key
    : Data extends ReadonlyMap<infer K, unknown>
      ? unknown extends K
        ? Key
        : K
      : Data extends NotARecord
        ? NoKey
        : Data extends object
          ? string
          : NoKey

/** The type of the children of one level. An optional property may hold `undefined`, as in the core. */
type ChildOf<Data> = Data extends undefined
  ? never
  : IsOpaque<Data> extends true
    ? unknown
    : Data extends ReadonlyMap<unknown, infer Child>
      ? Child
      : Data[Exclude<keyof Data, symbol>]

/** Whether `Depth` is one whole number from 1, and not a union or `number`. */
type IsDepth<Depth extends number, All = Depth> = Depth extends unknown
  ? [All, `${Depth}`] extends [Depth, `${bigint}`]
    ? `${Depth}` extends '0' | `-${string}`
      ? false
      : true
    : false
  : never

/** Opens one level at a time. `P` holds the key types of the levels that are already open. */
type OpenLevels<Data, Depth, P extends Key[]> = P['length'] extends Depth
  ? Table<P, Data>
  : [KeyOf<Data>] extends [infer K extends Key]
    ? OpenLevels<ChildOf<Data>, Depth, [...P, [K] extends [never] ? Key : K]>
    : { 'each level must be a record, or a Map with string, number or boolean keys': Data }
