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
import { validating, type Decoding } from './decoding.js'

const allValues = (is: (value: unknown) => boolean, tree: AnyTree): boolean =>
  T.reduce(true, (all, value) => all && is(value))(tree)

/** Whether `test` passes, where a refusal counts as no. */
function holds(test: () => boolean): boolean {
  try {
    return test()
  } catch (error) {
    if (error instanceof T.TreeError) return false
    throw error
  }
}

function readPairs<K extends T.Key, V>(
  key: t.Decoder<unknown, K>,
  value: t.Decoder<unknown, V>,
  input: unknown,
  decoding: Decoding,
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
      decoding.fail(pair, `Entry ${at} is not a [path, value] pair with an array for its path.`)
      // A sparse array can claim billions of entries that it does not have.
      if (at in input) continue
      break
    }
    const written = pair[0]
    const stop = written.findIndex((step) => step === undefined)
    // The same goes for a sparse path.
    const named = Array.from(written.slice(0, stop < 0 ? undefined : stop + 1), (step) =>
      isKey(step) ? step : kindOf(step),
    )
    const path: K[] = []
    for (const step of written) {
      const decoded = decoding.at(named, key, step)
      if (decoded._tag === 'None') break
      if (isKey(decoded.value)) path.push(decoded.value)
      else
        throw invalidArgument(
          'tree',
          `${key.name} gave ${kindOf(decoded.value)} for a key of ${showPath(named)}. Use a codec of strings, numbers or booleans.`,
        )
    }
    const decoded = decoding.at(named, value, pair[1])
    if (path.length < written.length) continue
    paths.push(path)
    values.push(decoded._tag === 'Some' ? decoded.value : undefined)
  }
  const repeated = (first: number, again: number): number => {
    decoding.fail(
      paths[again],
      `The path ${showPath(paths[again])} is given twice. Keep one entry for it.`,
      paths[again],
    )
    return first
  }
  const places = T.fromFlatWith({ concat: repeated })<K>(paths.map((path, at) => [path, at]))
  return T.map((at: number) => values[at] as V)(places)
}

/**
 * The storage format: `toFlat`'s pairs, with keys and values encoded. It keeps key types and order.
 * A repeated path is an error. O(total length of the paths), both ways.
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
  const fits = (path: T.Path, held: unknown): boolean =>
    value.is(held) && path.every((step) => key.is(step))
  return new t.Type(
    `Tree<${key.name}, ${value.name}>`,
    (input): input is T.Tree<K, V> =>
      T.isTree(input) &&
      T.reduceWithIndex(true, (path: T.Path, all, held) => all && fits(path, held))(input),
    validating((input, decoding) => readPairs(key, value, input, decoding)),
    (source) =>
      T.toFlat(source).map(([path, held]) => [
        path.map((step) => key.encode(step)),
        value.encode(held),
      ]),
  )
}

/**
 * A tree as `toFlatRecord`'s record of path text, read with `fromFlatRecord`'s options.
 * O(total length of the names), both ways.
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
  // Bad options are refused now, and not as a failure of each decoding.
  T.fromFlatRecord({}, options)
  const comesBack = (source: AnyTree): boolean =>
    T.equals(T.fromFlatRecord(T.toFlatRecord(source, options), options), source, {
      equals: Object.is,
    })
  return new t.Type(
    `TreeFromFlatRecord<${value.name}>`,
    (input): input is T.Tree<T.Key, V> =>
      T.isTree(input) && allValues(value.is, input) && holds(() => comesBack(input)),
    validating((input, decoding) => {
      if (tagOf(input) !== 'Object' && !isPlainObject(input)) {
        throw invalidArgument(
          'treeFromFlatRecord',
          `expected an object of path text, but got ${kindOf(input)}.`,
        )
      }
      const read = T.fromFlatRecord(input as Record<string, unknown>, options)
      return T.filterMapWithIndex((path: T.Path, held) => decoding.at(path, value, held))(read)
    }),
    (source) => T.toFlatRecord(T.map((held: V) => value.encode(held))(source), options),
  )
}

/**
 * A tree as a nested object, read with `fromNested`'s options. For values that are objects, give
 * `depth` or `isValue`. An empty container is kept if `value` accepts it, and else left out. `is` holds only for the trees that come
 * back equal, and `encode` throws for one that has no nested form. With a `separator` it writes a flat
 * record instead. O(size of the document).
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
  // Where empty levels are dropped, an empty container that is left was declared to be a value.
  const keepsEmpty = !dropsEmpty(options)
  const isEmptyLevel = (held: unknown): boolean =>
    keepsEmpty && (indexArrays ? isEmptyContainer(held) : isEmptyObject(held))
  const read = (data: unknown): AnyTree => T.fromNested(data, options)
  const encodeValues = T.map((held: unknown) => value.encode(held as V))
  const givesBack = (data: unknown, encoded: AnyTree): boolean =>
    isDocument(data) && holds(() => T.equals(read(data), encoded))

  const write = (encoded: AnyTree): unknown => {
    const nested = T.toNested(encoded, { valueKey })
    // Where names are path text, a flat record says exactly what nesting cannot.
    if (splitsNames && !(nested._tag === 'Right' && givesBack(nested.right, encoded))) {
      return T.toFlatRecord(encoded, { separator, notation })
    }
    if (nested._tag === 'Left') throw nested.left
    return nested.right
  }
  const comesBack = (encoded: AnyTree): boolean => holds(() => givesBack(write(encoded), encoded))

  return new t.Type(
    `TreeFromNested<${value.name}>`,
    (input): input is Decoded =>
      T.isTree(input) && allValues(value.is, input) && comesBack(encodeValues(input)),
    validating((input, decoding) => {
      if (!isDocument(input))
        throw invalidArgument(
          'treeFromNested',
          `expected a nested object, but got ${kindOf(input)}.`,
        )
      return T.filterMapWithIndex((path: T.Path, held) => {
        if (!isEmptyLevel(held)) return decoding.at(path, value, held)
        const kept = attempt(value, held, [])
        return kept._tag === 'Right' ? some(kept.right) : none
      })(read(input)) as Decoded
    }),
    (source) => write(encodeValues(source as AnyTree)) as T.Nested<VO>,
  )
}
