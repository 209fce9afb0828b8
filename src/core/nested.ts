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
import { EmptyContainer, resolveEmptyContainers, joinedNames } from './walks/joined-names.js'
import { DocumentReader } from './walks/read-document.js'
import { wholeValueTest } from './walks/whole-values.js'

/**
 * Objects and arrays, to any depth, with values of type `V`.
 *
 * @category Nested data
 */
export type Nested<V> = V | Array<Nested<V>> | { [name: string]: Nested<V> }

/**
 * How {@link fromNested} reads its data. The type parameters are inferred, and decide the type of
 * the result.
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
  /**
   * Read each key as a path with this separator, so that `{ 'a.b': 1 }` means `{ a: { b: 1 } }`.
   * Paths that overlap are merged.
   */
  readonly separator?: Separator | undefined
  /** The notation of those paths. With `'dotted'`, the separator is `.` unless you give one. */
  readonly notation?: Notation | undefined
  /**
   * Split keys only down to this depth in the data. An array counts as one step of depth. Default:
   * at any depth.
   */
  readonly splitDepth?: number | undefined
  /**
   * Leave out empty objects and, with `indexArrays`, empty arrays. By default they are stored as
   * values. With `depth` or `isValue` they are left out by default, because those options say what
   * the values are.
   */
  readonly dropEmpty?: Dropped | undefined
  /** Anything at this depth in the data is stored whole, as one value. */
  readonly depth?: Depth | undefined
  /**
   * An object or array below the root that passes this test is stored whole, as one value. A type
   * guard also sets the values' type.
   */
  readonly isValue?: IsValue | undefined
  /**
   * The property with this key holds its object's own value, as {@link toNested} writes it. That
   * value is stored whole.
   */
  readonly valueKey?: ValueKey | undefined
}

/**
 * The default for `IsValue`. With `undefined` as the default, the parameters of an inline function
 * would get no types.
 */
type AcceptsNothing = (container: object, path: Path) => container is never

/**
 * How {@link toNested} writes a tree.
 *
 * @category Nested data
 */
export interface ToNestedOptions {
  /** Write a node as an array if its keys are exactly the numbers `0…n-1`. Default `true`. */
  readonly buildArrays?: boolean | undefined
  /** The property that holds the value of a path that also has children. */
  readonly valueKey?: string | undefined
}

/**
 * Builds a tree from nested data. Each plain object becomes a node, and everything else becomes a
 * value, including an array or a `Map`. An empty object below the root is a value too, so
 * {@link toNested} gives the same data back. It throws `cycle`, `too-deep` or `too-large`. O(size
 * of the data).
 *
 * An instance of your own class is one value. But the compiler cannot tell a class from an
 * interface, and infers the types of its fields. In that case, state the tree's type with a cast.
 *
 * @typeParam IsValue - The type of the option `isValue`.
 * @param options - An object of options. A number in its place is ignored, so you can pass this function
 * directly to `array.map`.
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
  IsValue extends ValueTest | undefined = AcceptsNothing,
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
  const maxSplitDepth = separator === undefined ? 0 : splitDepth
  const joined =
    separator === undefined && valueKey === undefined
      ? undefined
      : joinedNames(usage, {
          separator: separator ?? '.',
          isDotted: notation === 'dotted',
          splitDepth: maxSplitDepth,
          valueKey,
        })
  let hasEmptyContainers = false
  const empty = (container: object): Child => {
    if (dropEmpty || (container === root && !isArray(root))) return EMPTY
    hasEmptyContainers = joined !== undefined
    return leaf(asValue(joined ? new EmptyContainer(container) : container))
  }
  const splitsLeft = (nesting: number): number => Math.max(0, maxSplitDepth - nesting)
  const isSameAtDepths = (nesting: number, other: number): boolean =>
    !isValue &&
    (depth === undefined ? splitsLeft(nesting) === splitsLeft(other) : nesting === other)
  const isWhole = wholeValueTest({ depth, isValue, valueKey })
  const child = new DocumentReader({
    usage,
    indexArrays,
    maxDepth,
    maxValues,
    empty,
    joined,
    isWhole,
    isSameAtDepths,
  }).read(root)
  return toTree(hasEmptyContainers ? resolveEmptyContainers(child) : child)
}

/** Copies an object such as `process.env`, which is not plain, into a plain object. */
const asPlainRecord = (data: unknown): unknown =>
  isRecordInstance(data) && !isPlainObject(data) ? { ...data } : data

/**
 * The tree as nested objects and arrays. O(size of the tree).
 *
 * Some trees have no such form, so the result is an `Either`. The `Left` has the code
 * `value-and-children` if a node has both, and there is no `valueKey`. It has `key-collision` if
 * two keys would be one property, as `1` and `'1'` would, or if a key equals `valueKey`.
 *
 * Without `valueKey`, a node's own value of `{}` or `[]` is no error: its children are written in its place.
 *
 * @param options - An object of options. A number in its place is ignored, so you can pass this function
 * directly to `array.map`.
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
