import type { Magma } from 'fp-ts/lib/Magma.js'
import {
  MAGMA,
  checkInstance,
  checkIterable,
  checkRecord,
  invalidArgument,
} from '../support/arguments.js'
import { readDotted } from '../support/dotted.js'
import type { Entry, Key, Path, Tree } from '../support/model.js'
import { isArray } from '../support/objects.js'
import {
  CONVERSION,
  MAX_DEPTH,
  MAX_VALUES,
  readOptions,
  tooDeep,
  tooLarge,
} from '../support/options.js'
import { rootOf } from './inputs.js'
import type { PathTextOptions } from './path-text.js'
import { asValue } from './structure/kinds.js'
import { toTree } from './structure/node.js'
import { Builder, type Combine } from './walks/builder.js'
import { collect } from './walks/visit.js'
import { writeDottedRecord } from './walks/dotted-record.js'
import { pathReader } from './walks/read-record.js'
import { writeRecord } from './walks/write-record.js'

/**
 * Limits for data that you do not control. A function throws as soon as the data exceeds one, before
 * it can fill the memory. `Infinity` turns a limit off.
 *
 * @category Nested data
 */
export interface Limits {
  /** The longest path. Default 10,000. */
  readonly maxDepth?: number | undefined
  /** The most values, counting a shared object each time it is reached. Default 10,000,000. */
  readonly maxValues?: number | undefined
}

/**
 * An array of every `[path, value]`, in tree order. It is plain data, so unlike a tree it survives
 * `structuredClone`. O(total length of the paths).
 *
 * @example
 * ```ts
 * T.toFlat(T.fromNested({ a: { b: 1 }, c: 2 })) // => [[['a', 'b'], 1], [['c'], 2]]
 * ```
 *
 * @category Flat data
 */
export function toFlat<K, V>(tree: Tree<K, V>): Array<[path: Path<K>, value: V]> {
  return collect(rootOf('toFlat(tree)', tree), (value, path) => [path.slice() as K[], value as V])
}

function build<K, V>(usage: string, entries: Iterable<unknown>, combine?: Combine): Tree<K, V> {
  checkIterable(usage, 'entries', entries, 'For an object, use fromFlatRecord.')
  const builder = new Builder(usage)
  let at = 0
  for (const entry of entries) {
    if (!isArray(entry) || entry.length !== 2) {
      throw invalidArgument(
        usage,
        `entry ${at} is not a pair. Write each as [path, value], such as [['db', 'port'], 5432].`,
      )
    }
    builder.put(entry[0], asValue(entry[1]), combine)
    at++
  }
  return toTree(builder.finish())
}

/**
 * Builds a tree from `[path, value]` entries. They may be any iterable, which is read once. If a
 * path occurs twice, it keeps its first position and gets its last value. O(total length of the
 * paths).
 *
 * @example
 * ```ts
 * T.toNested(T.fromFlat([[['a', 'b'], 1], [['c'], 2]])) // => E.right({ a: { b: 1 }, c: 2 })
 * ```
 *
 * @category Flat data
 */
export function fromFlat<K extends Key = Key, V = unknown, E extends Entry<K, V> = Entry<K, V>>(
  // `E` lets the entries have different types. With only `K` and `V`, every entry would have to
  // match the first.
  entries: Iterable<E>,
): Tree<E[0][number] & K, E[1] & V> {
  return build('fromFlat(entries)', entries)
}

/**
 * {@link fromFlat}, with `concat(earlier, later)` for a repeated path. O(total length of the paths).
 *
 * @example
 * ```ts
 * T.toFlat(T.fromFlatWith(N.SemigroupSum)([[['a'], 1], [['a'], 2]])) // => [[['a'], 3]]
 * ```
 *
 * @category Flat data
 */
export function fromFlatWith<V>(
  magma: Magma<V>,
): <K extends Key = Key, E extends Entry<K, V> = Entry<K, V>>(
  entries: Iterable<E>,
) => Tree<E[0][number] & K, V> {
  const usage = 'fromFlatWith(magma)(entries)'
  checkInstance(usage, magma, MAGMA)
  return (entries) => build(usage, entries, (a, b) => asValue(magma.concat(a as V, b as V)))
}

/**
 * A flat object that has each value under its path as a string, such as `'db.port'`.
 * In the default notation, {@link fromFlatRecord} gives back an equal tree. O(total length of the
 * strings).
 *
 * The dotted notation cannot write every path. It throws `key-collision` if two paths get one
 * string, and `invalid-path` for a value at the root.
 *
 * @param options - An object of options. A number in its place is ignored, so you can pass this function
 * directly to `array.map`.
 *
 * @example
 * ```ts
 * T.toFlatRecord(T.fromNested({ files: { 'app.css': 1 } })) // => { 'files.app\\.css': 1 }
 * ```
 *
 * @category Flat data
 */
export function toFlatRecord<V>(
  tree: Tree<unknown, V>,
  options?: PathTextOptions | number,
): Record<string, V> {
  const usage = 'toFlatRecord(tree, options?)'
  const { separator = '.', notation } = readOptions(usage, options, CONVERSION)
  const root = rootOf(usage, tree)
  const record =
    notation === 'dotted' ? writeDottedRecord(usage, root, separator) : writeRecord(root, separator)
  return record as Record<string, V>
}

/**
 * Builds a tree from a flat object whose keys are paths as strings, such as `'db.port'`. No two
 * strings give the same path, so every entry is kept. O(total length of the strings).
 *
 * @param options - An object of options. A number in its place is ignored, so you can pass this function
 * directly to `array.map`.
 *
 * @example
 * ```ts
 * T.toFlat(T.fromFlatRecord({ log: 'on', 'log.level': 'warn' }))
 * // => [[['log'], 'on'], [['log', 'level'], 'warn']]
 * ```
 *
 * @category Flat data
 */
export function fromFlatRecord<V = never>(
  record: Readonly<Record<string, V>>,
  options?: (PathTextOptions & Limits) | number,
): Tree<Key, V> {
  const usage = 'fromFlatRecord(record, options?)'
  checkRecord(usage, 'record', record, 'For an array, use fromFlat.')
  const {
    separator = '.',
    notation,
    maxDepth = MAX_DEPTH,
    maxValues = MAX_VALUES,
  } = readOptions(usage, options, CONVERSION)
  const names = Object.keys(record)
  const pathOf = notation === 'dotted' ? readDotted : pathReader()
  if (names.length > maxValues)
    throw tooLarge(usage, pathOf(names[maxValues], separator), maxValues)
  const builder = new Builder(usage)
  for (const name of names) {
    const path = pathOf(name, separator)
    if (path.length > maxDepth) throw tooDeep(usage, path.slice(0, maxDepth + 1), maxDepth)
    builder.put(path, asValue(record[name]))
  }
  return toTree(builder.finish())
}
