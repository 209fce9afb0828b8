// The three codecs. Each converts with the core's functions, and runs the user's codec on every
// value. error-collector.ts gathers the failures.
//
// A flat record or a nested object cannot represent every tree. So the `is` of those two codecs
// also checks that the tree survives a round trip.
import * as t from 'io-ts'
import * as T from '../index.js'
import { attempt, checkCodec } from '../schema/io-ts/codec.js'
import { invalidArgument } from '../support/arguments.js'
import { isKey } from '../support/keys.js'
import type { AnyTree, ValueTest } from '../support/model.js'
import {
  isArray,
  isEmptyContainer,
  isEmptyObject,
  isPlainObject,
  isRecordInstance,
  tagOf,
} from '../support/objects.js'
import { dropsEmpty } from '../support/options.js'
import { none, some } from '../support/results.js'
import { kindOf, showPath } from '../support/text.js'
import { makeValidate, type ErrorCollector } from './error-collector.js'

const allValues = (is: (value: unknown) => boolean, tree: AnyTree): boolean =>
  T.reduce(true, (all, value) => all && is(value))(tree)

/** Runs `test`, and treats a `TreeError` as `false`. */
function passesWithoutError(test: () => boolean): boolean {
  try {
    return test()
  } catch (error) {
    if (error instanceof T.TreeError) return false
    throw error
  }
}

/** Decodes `[path, value]` pairs. It continues after a bad pair, so that all are reported. */
function readPairs<K extends T.Key, V>(
  key: t.Decoder<unknown, K>,
  value: t.Decoder<unknown, V>,
  input: unknown,
  collector: ErrorCollector,
): T.Tree<K, V> {
  if (!isArray(input))
    throw invalidArgument(
      'tree',
      `expected an array of [path, value] pairs, but got ${kindOf(input)}.`,
    )
  const paths: K[][] = []
  const values: unknown[] = []
  for (const [at, pair] of input.entries()) {
    if (!isArray(pair) || pair.length !== 2 || !isArray(pair[0])) {
      collector.fail(pair, `Entry ${at} is not a [path, value] pair with an array for its path.`)
      // Stop at a hole: a sparse array can have a length of billions, with nothing in it.
      if (at in input) continue
      break
    }
    const rawPath = pair[0]
    const firstUndefined = rawPath.findIndex((step) => step === undefined)
    // The path for error messages. It ends at the first `undefined`, because a path may be sparse
    // too.
    const displayPath = Array.from(
      rawPath.slice(0, firstUndefined < 0 ? undefined : firstUndefined + 1),
      (step) => (isKey(step) ? step : kindOf(step)),
    )
    const path: K[] = []
    for (const step of rawPath) {
      const decoded = collector.decodeAt(displayPath, key, step)
      if (decoded._tag === 'None') break
      if (isKey(decoded.value)) path.push(decoded.value)
      else
        throw invalidArgument(
          'tree',
          `${key.name} gave ${kindOf(decoded.value)} for a key of ${showPath(displayPath)}. Use a codec of strings, numbers or booleans.`,
        )
    }
    const decoded = collector.decodeAt(displayPath, value, pair[1])
    if (path.length < rawPath.length) continue
    paths.push(path)
    values.push(decoded._tag === 'Some' ? decoded.value : undefined)
  }
  const reportDuplicate = (first: number, second: number): number => {
    collector.fail(
      paths[second],
      `The path ${showPath(paths[second])} is given twice. Keep one entry for it.`,
      paths[second],
    )
    return first
  }
  // Build a tree of entry indexes first. `concat` is called when two entries have the same path.
  const entryIndexes = T.fromFlatWith({ concat: reportDuplicate })<K>(
    paths.map((path, at) => [path, at]),
  )
  return T.map((at: number) => values[at] as V)(entryIndexes)
}

/**
 * A codec for the storage format: the `[path, value]` pairs of `toFlat`, with keys and values
 * encoded. It keeps the types and the order of the keys. A repeated path is an error. Encoding and
 * decoding are O(total length of the paths).
 *
 * @example
 * ```ts
 * const Counts = tree(t.string, t.number)
 * Counts.encode(T.fromNested({ a: { b: 1 } })) // => [[['a', 'b'], 1]]
 * pipe(Counts.decode([[['a'], 1]]), E.map(T.toFlatRecord)) // => E.right({ a: 1 })
 * ```
 */
export function tree<K extends T.Key, KO, V, VO>(
  key: t.Type<K, KO>,
  value: t.Type<V, VO>,
): t.Type<T.Tree<K, V>, Array<[path: ReadonlyArray<KO>, value: VO]>> {
  checkCodec('tree(key, value)', 'key', key)
  checkCodec('tree(key, value)', 'value', value)
  const isValidEntry = (path: T.Path, item: unknown): boolean =>
    value.is(item) && path.every((step) => key.is(step))
  return new t.Type(
    `Tree<${key.name}, ${value.name}>`,
    (input): input is T.Tree<K, V> =>
      T.isTree(input) &&
      T.reduceWithIndex(true, (path: T.Path, all, item) => all && isValidEntry(path, item))(input),
    makeValidate((input, collector) => readPairs(key, value, input, collector)),
    (source) =>
      T.toFlat(source).map(([path, item]) => [
        path.map((step) => key.encode(step)),
        value.encode(item),
      ]),
  )
}

/**
 * A codec between a tree and the record that `toFlatRecord` gives, whose keys are paths written as
 * strings. It accepts the options of `fromFlatRecord`. Encoding and decoding are O(total length of
 * the record's keys).
 *
 * @example
 * ```ts
 * pipe(treeFromFlatRecord(t.number).decode({ 'a[0]': 1 }), E.map(T.toFlat)) // => E.right([[['a', 0], 1]])
 * ```
 */
export function treeFromFlatRecord<V, VO>(
  value: t.Type<V, VO>,
  options?: T.PathTextOptions & T.Limits,
): t.Type<T.Tree<T.Key, V>, Record<string, VO>> {
  checkCodec('treeFromFlatRecord(value, options?)', 'value', value)
  // Throw for invalid options now, instead of failing at every decode.
  T.fromFlatRecord({}, options)
  const survivesRoundTrip = (source: AnyTree): boolean =>
    T.equals(T.fromFlatRecord(T.toFlatRecord(source, options), options), source, {
      equals: Object.is,
    })
  return new t.Type(
    `TreeFromFlatRecord<${value.name}>`,
    (input): input is T.Tree<T.Key, V> =>
      T.isTree(input) &&
      allValues(value.is, input) &&
      passesWithoutError(() => survivesRoundTrip(input)),
    makeValidate((input, collector) => {
      if (tagOf(input) !== 'Object' && !isPlainObject(input)) {
        throw invalidArgument(
          'treeFromFlatRecord',
          `expected an object of path text, but got ${kindOf(input)}.`,
        )
      }
      const read = T.fromFlatRecord(input as Record<string, unknown>, options)
      return T.filterMapWithIndex((path: T.Path, item) => collector.decodeAt(path, value, item))(
        read,
      )
    }),
    (source) => T.toFlatRecord(T.map((item: V) => value.encode(item))(source), options),
  )
}

/**
 * A codec between a tree and a nested object. It accepts the options of `fromNested`. If the tree's
 * values are objects, pass `depth` or `isValue`. O(size of the document).
 *
 * - Decoding keeps an empty object or array if `value` accepts it, and otherwise leaves it out.
 * - `is` is true only for a tree that is equal after encoding and decoding.
 * - `encode` throws for a tree that has no nested form. With a `separator`, it writes a flat record
 *   for such a tree instead.
 *
 * @example
 * ```ts
 * pipe(treeFromNested(t.number).decode({ a: { b: 1 }, c: {} }), E.map(T.toFlatRecord))
 * // => E.right({ 'a.b': 1 })
 * ```
 */
export function treeFromNested<
  V,
  VO,
  Indexed extends boolean = false,
  Separator extends string | undefined = undefined,
  Notation extends T.PathTextOptions['notation'] = 'exact',
>(
  value: t.Type<V, VO>,
  options: T.FromNestedOptions<
    Indexed,
    Separator,
    boolean,
    number,
    ValueTest,
    string,
    Notation
  > = {},
): t.Type<T.Tree<T.DocumentKey<Indexed, Separator, Notation>, V>, T.Nested<VO>> {
  type Decoded = T.Tree<T.DocumentKey<Indexed, Separator, Notation>, V>
  checkCodec('treeFromNested(value, options?)', 'value', value)
  T.fromNested({}, options)
  const { indexArrays, separator, notation, valueKey } = options
  const splitsNames = separator !== undefined || notation === 'dotted'
  const isDocument = (data: unknown): boolean =>
    isPlainObject(data) ||
    (indexArrays === true && isArray(data)) ||
    (splitsNames && isRecordInstance(data))
  // If the options drop empty containers, any that remains was declared to be a value. So it is
  // validated like any other value.
  const keepsEmpty = !dropsEmpty(options)
  const isEmptyBranch = (item: unknown): boolean =>
    keepsEmpty && (indexArrays ? isEmptyContainer(item) : isEmptyObject(item))
  const read = (data: unknown): AnyTree => T.fromNested(data, options)
  const encodeValues = T.map((item: unknown) => value.encode(item as V))
  const readsBackAs = (data: unknown, encoded: AnyTree): boolean =>
    isDocument(data) && passesWithoutError(() => T.equals(read(data), encoded))

  const write = (encoded: AnyTree): unknown => {
    const nested = T.toNested(encoded, { valueKey })
    // If property names are parsed as paths, a flat record can represent a tree that nesting
    // cannot.
    if (splitsNames && !(nested._tag === 'Right' && readsBackAs(nested.right, encoded))) {
      return T.toFlatRecord(encoded, { separator, notation })
    }
    if (nested._tag === 'Left') throw nested.left
    return nested.right
  }
  const survivesRoundTrip = (encoded: AnyTree): boolean =>
    passesWithoutError(() => readsBackAs(write(encoded), encoded))

  return new t.Type(
    `TreeFromNested<${value.name}>`,
    (input): input is Decoded =>
      T.isTree(input) && allValues(value.is, input) && survivesRoundTrip(encodeValues(input)),
    makeValidate((input, collector) => {
      if (!isDocument(input))
        throw invalidArgument(
          'treeFromNested',
          `expected a nested object, but got ${kindOf(input)}.`,
        )
      return T.filterMapWithIndex((path: T.Path, item) => {
        if (!isEmptyBranch(item)) return collector.decodeAt(path, value, item)
        const kept = attempt(value, item, [])
        return kept._tag === 'Right' ? some(kept.right) : none
      })(read(input)) as Decoded
    }),
    (source) => write(encodeValues(source as AnyTree)) as T.Nested<VO>,
  )
}
