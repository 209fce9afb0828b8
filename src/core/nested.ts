import type { Either } from 'fp-ts/lib/Either.js'
import type { TreeError } from '../support/error.js'
import type { Path, Tree, ValueTest } from '../support/model.js'
import { isArray, isPlainObject, isRecordInstance } from '../support/objects.js'
import { CONVERSION, MAX_DEPTH, MAX_VALUES, dropsEmpty, readOptions } from '../support/options.js'
import type { Limits } from './flat.js'
import { rootOf } from './inputs.js'
import { nestedForm } from './nested-form.js'
import type { DocumentKey, DocumentValue } from './nested-types.js'
import type { PathTextOptions } from './path-text.js'
import { asValue } from './structure/kinds.js'
import { EMPTY, leaf, toTree, type Child } from './structure/node.js'
import { EmptyLevel, dropFilled, joinedNames } from './walks/joined-names.js'
import { DocumentReader } from './walks/read-document.js'
import { wholeValues } from './walks/whole-values.js'

/**
 * Objects and arrays, to any depth, with values of type `V`.
 *
 * @category Nested data
 */
export type Nested<V> = V | Array<Nested<V>> | { [name: string]: Nested<V> }

/**
 * How {@link fromNested} reads a document. The type parameters are inferred, and shape its result.
 *
 * @category Nested data
 */
export interface FromNestedOptions<
  Indexed extends boolean = boolean,
  Separator extends string | undefined = string | undefined,
  Dropped extends boolean = boolean,
  Depth extends number | undefined = undefined,
  IsValue extends ValueTest | undefined = undefined,
  ValueKey extends string | undefined = string | undefined,
  Notation extends PathTextOptions['notation'] = [Separator] extends [undefined]
    ? 'exact'
    : PathTextOptions['notation'],
> extends Limits {
  /** Put an array's items under number keys. By default an array is one value. */
  readonly indexArrays?: Indexed | undefined
  /** Read property names as path text with this separator, and join the paths that overlap. */
  readonly separator?: Separator | undefined
  /** How that path text is spelt. With `'dotted'`, the separator is `.` unless you give one. */
  readonly notation?: Notation | undefined
  /** Split only the names in the document's first `n` levels, arrays counted. Default: all. */
  readonly splitDepth?: number | undefined
  /**
   * Leave out empty objects and, with `indexArrays`, empty arrays. By default they are values, except
   * with `depth` or `isValue`, which say where the values are.
   */
  readonly dropEmpty?: Dropped | undefined
  /** What sits this many levels down the document is one value, whole. */
  readonly depth?: Depth | undefined
  /** A container beneath the root for which this holds is one value, whole. A type guard gives its type. */
  readonly isValue?: IsValue | undefined
  /** A property of this name is its object's own value, whole, as {@link toNested} writes it. */
  readonly valueKey?: ValueKey | undefined
}

/** Stands for no `isValue`. With `undefined` there, an inline function's parameters would get no types. */
type KeepsNothing = (container: object, path: Path) => container is never

/**
 * How {@link toNested} writes a document.
 *
 * @category Nested data
 */
export interface ToNestedOptions {
  /** Make an array of a level whose keys are exactly the numbers `0…n-1`. Default `true`. */
  readonly buildArrays?: boolean | undefined
  /** The property that holds the value of a path that also has children. */
  readonly valueKey?: string | undefined
}

/**
 * A tree from a document: plain objects become levels, and all else becomes values. An empty object
 * below the root is a value too, so {@link toNested} gives the document back whole. Throws `cycle`,
 * `too-deep` or `too-large`. O(size of the document).
 *
 * An instance of your own class is one value, but the compiler cannot tell a class from an
 * interface and infers the types of its fields. State the tree's type with a cast in that case.
 *
 * @typeParam IsValue - The type of the option `isValue`.
 * @param options - A number is ignored: it is the index that `array.map` passes.
 *
 * @example
 * ```ts
 * T.toFlatRecord(T.fromNested({ a: { b: [1, 2] } })) // => { 'a.b': [1, 2] }
 * T.toFlatRecord(T.fromNested({ a: [1, 2] }, { indexArrays: true })) // => { 'a[0]': 1, 'a[1]': 2 }
 * T.toNested(T.fromNested({ 'a::b': 1, a: { c: 2 } }, { separator: '::' }))
 * // => E.right({ a: { b: 1, c: 2 } })
 * T.toFlatRecord(T.fromNested({ ops: { ann: { age: 30 } } }, { depth: 2 })) // => { 'ops.ann': { age: 30 } }
 * ```
 *
 * @category Nested data
 */
export function fromNested<
  D,
  Indexed extends boolean = false,
  Separator extends string | undefined = undefined,
  Dropped extends boolean = never,
  Depth extends number | undefined = undefined,
  IsValue extends ValueTest | undefined = KeepsNothing,
  ValueKey extends string | undefined = undefined,
  Notation extends PathTextOptions['notation'] = 'exact',
>(
  data: D,
  options?:
    FromNestedOptions<Indexed, Separator, Dropped, Depth, IsValue, ValueKey, Notation> | number,
): Tree<
  DocumentKey<Indexed, Separator, Notation>,
  DocumentValue<D, Indexed, Dropped, Depth, IsValue, ValueKey>
> {
  const usage = 'fromNested(data, options?)'
  const given = readOptions(usage, options, CONVERSION)
  const {
    indexArrays = false,
    notation,
    separator = notation === 'dotted' ? '.' : undefined,
    splitDepth = Infinity,
    depth,
    isValue,
    valueKey,
    maxDepth = MAX_DEPTH,
    maxValues = MAX_VALUES,
  } = given
  const dropEmpty = dropsEmpty(given)
  const root = separator === undefined ? data : asPlainRecord(data)
  const splitLevels = separator === undefined ? 0 : splitDepth
  const joined =
    separator === undefined && valueKey === undefined
      ? undefined
      : joinedNames(usage, {
          separator: separator ?? '.',
          isDotted: notation === 'dotted',
          splitDepth: splitLevels,
          valueKey,
        })
  let hasEmptyLevels = false
  const empty = (container: object): Child => {
    if (dropEmpty || (container === root && !isArray(root))) return EMPTY
    hasEmptyLevels = joined !== undefined
    return leaf(asValue(joined ? new EmptyLevel(container) : container))
  }
  const splitsLeft = (level: number): number => Math.max(0, splitLevels - level)
  const readsAlike = (level: number, other: number): boolean =>
    !isValue && (depth === undefined ? splitsLeft(level) === splitsLeft(other) : level === other)
  const isWhole = wholeValues({ depth, isValue, valueKey })
  const child = new DocumentReader({
    usage,
    indexArrays,
    maxDepth,
    maxValues,
    empty,
    joined,
    isWhole,
    readsAlike,
  }).read(root)
  return toTree(hasEmptyLevels ? dropFilled(child) : child)
}

/** A record of another prototype, such as `process.env`, as a plain object. */
const asPlainRecord = (data: unknown): unknown =>
  isRecordInstance(data) && !isPlainObject(data) ? { ...data } : data

/**
 * The tree as nested objects and arrays. It has no such form where a path has a value and children
 * (`value-and-children`) or two keys, or a key and `valueKey`, have one spelling (`key-collision`). O(size of the tree).
 *
 * @param options - A number is ignored: it is the index that `array.map` passes.
 *
 * @example
 * ```ts
 * const tree = T.fromFlatRecord({ log: 'on', 'log.to[0]': 'file' })
 * E.isLeft(T.toNested(tree)) // => true
 * T.toNested(tree, { valueKey: '_' }) // => E.right({ log: { _: 'on', to: ['file'] } })
 * ```
 *
 * @category Nested data
 */
export function toNested<V>(
  tree: Tree<unknown, V>,
  options?: ToNestedOptions | number,
): Either<TreeError, Nested<V>> {
  const usage = 'toNested(tree, options?)'
  const root = rootOf(usage, tree)
  const { buildArrays = true, valueKey } = readOptions(usage, options, CONVERSION)
  const form = { buildArrays, valueKey, isReadBack: valueKey !== undefined }
  return nestedForm(usage, root, form) as Either<TreeError, Nested<V>>
}
