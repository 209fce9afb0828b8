// The functions that edit a document at a path. They check their arguments, and call `paths`.
import { EMPTY, type Child } from '../core/structure/node.js'
import { checkFunction, invalidArgument, usageError } from '../support/arguments.js'
import type { TreeError } from '../support/error.js'
import type { Path } from '../support/model.js'
import { isArray, isObject, tagOf } from '../support/objects.js'
import { FLAG, readOptions } from '../support/options.js'
import type {
  Accepts,
  At,
  DeepReadonly,
  PathIn,
  ReadAt,
  Removable,
  Steps,
  WriteAt,
} from '../support/path-types.js'
import { kindOf, showPath } from '../support/text.js'
import { applyEdits, checkEdits } from './apply-edits.js'
import { EMPTY_LIST, EMPTY_OBJECT, containerKind, emptyObject, listOf } from './model/containers.js'
import { editDoc, rootOfDoc, toDoc } from './model/root.js'
import type {
  Doc,
  Edit,
  Fits,
  IndexText,
  IndexTextOrAny,
  ItemAt,
  ItemBeside,
  Moved,
  ValueFor,
} from './model/types.js'
import { insertAt, isInList, moveTo, removeAll, replaceAt, cursorAfter } from './paths/edits.js'
import { findIn, isAbsentOrNullish, locate, putAt } from './paths/locate.js'
import {
  editEach,
  checkedWritePath,
  resolveAll,
  resolvePath,
  type WritePath,
} from './paths/dynamic-path.js'
import { AS_WRITTEN, Equality } from './sharing/equality.js'
import { plainOf } from './values/plain.js'
import { readEdited } from './values/read-edited.js'
import { readValue } from './values/read-value.js'

/**
 * Where {@link insertIn} and {@link moveIn} put an item.
 *
 * @category Writing
 */
export type Placement = {
  /** Put the item after the one at the path, instead of before it. */
  readonly after?: boolean | undefined
}

/** Edits, each of which may be skipped. */
type Optional<F> = ReadonlyArray<F | false | null | undefined>

/** The type that `editIn` hands to its edits. It does not run them for `null` or `undefined`. */
type PartAt<A, P> = Exclude<At<A, P, never, never>, null | undefined>

const PLACEMENT = { after: FLAG }

const editPlaces = <A>(
  usage: string,
  doc: unknown,
  path: WritePath,
  throwsIfIdMissing: boolean,
  edit: (root: Child, keys: Path) => Child,
): Doc<A> => editDoc(usage, doc, (root) => editEach(root, path, throwsIfIdMissing, edit))

const SET_IN = 'setIn(path, value)(doc)'

/**
 * Sets the value at a path, replacing whatever was there, and creates any missing parents. An index
 * equal to a list's length, or `'-'`, appends. Throws `missing` if a step such as `{ id: 7 }`
 * matches no item. If the parent may be absent, use {@link editIn}. O(length of the path + size of
 * the value).
 *
 * @example
 * ```ts
 * pipe(state, J.setIn(['servers', 0, 'host'], 'c'), J.getIn(['servers']))
 * // => [{ host: 'c' }, { host: 'b' }]
 * ```
 *
 * @category Writing
 */
export function setIn<A, const P extends Steps, const W = never>(
  path: PathIn<A, P, IndexTextOrAny>,
  value: ValueFor<WriteAt<A, P>, W>,
): <B = A>(doc: Doc<B> & Doc<A> & Accepts<B, P, W, IndexTextOrAny>) => Doc<B> {
  // `bind` is used for speed. The engine's optimiser can remove a bound function that is called at
  // once, but it still allocates a closure.
  return setChild.bind(
    undefined,
    checkedWritePath(SET_IN, path, 'write all'),
    readValue(SET_IN, value),
  ) as never
}

function setChild(path: WritePath, child: Child, doc: unknown): unknown {
  const root = rootOfDoc(SET_IN, doc)
  const edited = editEach(root, path, true, (now, keys) =>
    replaceAt(now, locate(SET_IN, now, keys, true), child),
  )
  return Object.is(edited, root) ? doc : toDoc(edited)
}

/**
 * Replaces the value at a path with the result of calling `f` on its plain value. If there is no
 * value, `f` receives `undefined`, and returning `undefined` then changes nothing. If a step such
 * as `{ id: 7 }` matches no item, `f` is not called. Costs a {@link getIn} and a {@link setIn}.
 *
 * @example
 * ```ts
 * pipe(state, J.updateIn(['db', 'port'], (port) => port + 1), J.getIn(['db'])) // => { port: 5433 }
 * ```
 *
 * @category Writing
 */
export function updateIn<
  A,
  const P extends Steps,
  V = DeepReadonly<ReadAt<A, P, never>>,
  const W = never,
>(
  path: PathIn<A, P, IndexTextOrAny>,
  f: (value: V) => ValueFor<At<A, P, undefined, never>, W>,
): <B = A>(
  doc: Doc<B> &
    Doc<A> &
    Accepts<B, P, never, IndexTextOrAny> &
    Fits<W, At<B, P, undefined, never>> &
    Fits<DeepReadonly<ReadAt<B, P, never>>, V>,
) => Doc<B> {
  const usage = 'updateIn(path, f)(doc)'
  const steps = checkedWritePath(usage, path, 'write all')
  checkFunction(usage, 'f', f)
  return (doc) =>
    editPlaces(usage, doc, steps, false, (root, keys) => {
      const old = findIn(root, keys)
      const next = f(plainOf(old) as V)
      if (old === EMPTY && next === undefined) return root
      const [cursor, child] = [locate(usage, root, keys, true), readEdited(usage, old, next)]
      return Object.is(child, old) ? root : putAt(cursor, child)
    })
}

/**
 * Applies edits to the part of a document at a path. Their paths are relative to that part, so an
 * `Edit<Task>` can be used inside an `Edit<State>`.
 *
 * If the value at the path is missing, `null` or `undefined`, the document does not change. So this is
 * the safe way to edit an item that may have been deleted: it never creates a parent, and an unknown
 * id is not an error.
 *
 * An edit that is `false`, `null` or `undefined` is skipped. O(length of the path), plus the edits.
 *
 * @typeParam E - The types of the edits. They are inferred, so never write this argument.
 *
 * @example
 * ```ts
 * const rename = (host: string) => pipe(state, J.editIn(['servers', { host }], J.setIn(['host'], 'c')))
 * J.toValue(rename('a')).servers // => [{ host: 'c' }, { host: 'b' }]
 * rename('gone') === state // => true
 * ```
 *
 * @category Writing
 */
export function editIn<A, const P extends Steps, const E extends Optional<(doc: never) => unknown>>(
  path: PathIn<A, P, IndexTextOrAny>,
  // Outside `pipe` and `edit`, `A` is unknown. The edits' types `E` are then checked against the document.
  ...edits: unknown extends A ? E : Optional<Edit<NoInfer<PartAt<A, P>>>>
): <B = A>(
  doc: Doc<B> &
    Doc<A> &
    Accepts<B, P, never, IndexTextOrAny> &
    (unknown extends A
      ? E extends Optional<Edit<PartAt<B, P>>>
        ? unknown
        : { 'these edits must take': PartAt<B, P> }
      : unknown),
) => Doc<B> {
  const usage = 'editIn(path, ...edits)(doc)'
  const steps = checkedWritePath(usage, path, 'write all')
  checkEdits(usage, edits)
  return (doc) =>
    editPlaces(usage, doc, steps, false, (root, keys) => {
      const part = findIn(root, keys)
      if (isAbsentOrNullish(part)) return root
      const edited = applyEdits(usage, part, edits)
      if (Object.is(edited, part)) return root
      // A document that is `{}` gives one shared object, but each item of a list must be its own.
      return putAt(
        locate(usage, root, keys, false),
        edited === EMPTY_OBJECT ? emptyObject() : edited,
      )
    })
}

/**
 * Removes an optional property, a record's key or a list's item. Later items shift down by one
 * index. A parent that becomes empty is kept. If nothing is at the path, nothing changes.
 *
 * With `test`, it removes only the values that pass. With a path that ends in {@link ANY}, that
 * filters a list in one pass. O(length of the path), plus the length of the list for items.
 *
 * @param test - Which values to remove. A number in its place is ignored, so you can pass this function
 * directly to `array.map`.
 *
 * @example
 * ```ts
 * pipe(state, J.deleteIn(['servers', 0]), J.getIn(['servers'])) // => [{ host: 'b' }]
 * pipe(state, J.deleteIn(['servers', J.ANY], ({ host }) => host > 'a'), J.getIn(['servers']))
 * // => [{ host: 'a' }]
 * ```
 *
 * @category Writing
 */
export function deleteIn<A, const P extends Steps, V = DeepReadonly<At<A, P, never>>>(
  path: PathIn<A, P, IndexTextOrAny>,
  test?: ((value: V) => boolean) | number,
): <B = A>(
  doc: Doc<B> &
    Doc<A> &
    Accepts<B, P, never, IndexTextOrAny> &
    Removable<B, P> &
    Fits<DeepReadonly<At<B, P, never>>, V>,
) => Doc<B> {
  const usage = 'deleteIn(path, test?)(doc)'
  const steps = checkedWritePath(usage, path, 'write all')
  if (test !== undefined && typeof test !== 'number') checkFunction(usage, 'test', test)
  const shouldRemove = (child: Child): boolean => {
    if (child === EMPTY || typeof test !== 'function') return child !== EMPTY
    const result = test(plainOf(child) as V)
    // A promise is truthy, so it would remove everything.
    if (!isObject(result) || tagOf(result) !== 'Promise') return result
    throw invalidArgument(usage, 'the test is async. Await what it needs first, then edit.')
  }
  return (doc) =>
    editDoc(usage, doc, (root) => {
      const paths = resolveAll(steps, root).filter((keys) => shouldRemove(findIn(root, keys)))
      return removeAll(usage, root, paths)
    })
}

function notAList(usage: string, root: Child, path: Path): TreeError {
  const found = findIn(root, path)
  const kind = containerKind(found) ? 'an object' : kindOf(plainOf(found))
  const message = `${showPath(path)} is ${kind}, and not a list. Use setIn to write to it.`
  return usageError('invalid-key', usage, path, message)
}

/**
 * Inserts an item before the item at the path, or after it with the option `after`. The list is
 * created if it is missing. O(length of the path + length of the list).
 *
 * @example
 * ```ts
 * pipe(J.fromValue([1, 3]), J.insertIn([1], 2), J.toValue) // => [1, 2, 3]
 * ```
 *
 * @category Writing
 */
export function insertIn<A, const P extends Steps, const W = never>(
  path: PathIn<A, P, IndexText>,
  value: ValueFor<ItemBeside<A, P>, W>,
  options?: Placement,
): <B = A>(
  doc: Doc<B> & Doc<A> & Accepts<B, P, never, IndexText> & Fits<W, ItemBeside<B, P>>,
) => Doc<B> {
  const usage = 'insertIn(path, value, options?)(doc)'
  const [steps, item] = [checkedWritePath(usage, path, 'write one'), readValue(usage, value)]
  const { after } = readOptions(usage, options, PLACEMENT)
  if (isArray(steps) && steps.length === 0) {
    throw usageError(
      'invalid-path',
      usage,
      [],
      'the path is empty. End it with the index to insert before.',
    )
  }
  return (doc) =>
    editDoc(usage, doc, (root) => {
      const keys = resolvePath(steps, root)
      const parent = keys.slice(0, -1)
      const ready = isAbsentOrNullish(findIn(root, parent))
        ? putAt(locate(usage, root, parent, true), EMPTY_LIST)
        : root
      const cursor = after ? cursorAfter(usage, ready, keys) : locate(usage, ready, keys, false)
      if (!isInList(cursor)) throw notAList(usage, root, parent)
      return insertAt(cursor, item)
    })
}

/**
 * Adds an item to the end of the list at a path. The list is created if it is missing. O(length of
 * the path).
 *
 * @example
 * ```ts
 * pipe(J.fromValue({ tags: ['a'] }), J.appendIn(['tags'], 'b'), J.toValue) // => { tags: ['a', 'b'] }
 * ```
 *
 * @category Writing
 */
export function appendIn<A, const P extends Steps, const W = never>(
  path: PathIn<A, P, IndexTextOrAny>,
  value: ValueFor<ItemAt<A, P>, W>,
): <B = A>(
  doc: Doc<B> & Doc<A> & Accepts<B, P, never, IndexTextOrAny> & Fits<W, ItemAt<B, P>>,
) => Doc<B> {
  const usage = 'appendIn(path, value)(doc)'
  const [steps, item] = [checkedWritePath(usage, path, 'write all'), readValue(usage, value)]
  return (doc) =>
    editPlaces(usage, doc, steps, true, (root, keys) => {
      const list = findIn(root, keys)
      if (isAbsentOrNullish(list)) return putAt(locate(usage, root, keys, true), listOf([item]))
      if (containerKind(list) !== 'list') throw notAList(usage, root, keys)
      return putAt(locate(usage, root, [...keys, '-'], false), item)
    })
}

/**
 * Moves a property or an item, as JSON Patch's `move` does: `to` refers to the document after the
 * removal, and missing parents are not created. A property that is renamed keeps its position in
 * its object.
 *
 * Throws `missing` if `from` or the parent of `to` does not exist, and `invalid-path` if `to` is
 * inside `from`. O(length of the paths), plus the length of each list that changes, or the width of
 * the object for a rename.
 *
 * @example
 * ```ts
 * pipe(J.fromValue(['a', 'b', 'c']), J.moveIn([0], [2]), J.toValue) // => ['b', 'c', 'a']
 * ```
 *
 * @category Writing
 */
export function moveIn<A, const P extends Steps, const Q extends Steps>(
  from: PathIn<A, P, IndexText>,
  to: PathIn<A, Q, IndexText>,
  options?: Placement,
): <B = A>(
  doc: Doc<B> &
    Doc<A> &
    Accepts<B, P, never, IndexText> &
    Removable<B, P> &
    Accepts<B, Q, Moved<B, P, Q>, IndexText>,
) => Doc<B> {
  const usage = 'moveIn(from, to, options?)(doc)'
  const [source, target] = [
    checkedWritePath(usage, from, 'write one'),
    checkedWritePath(usage, to, 'write one'),
  ]
  const { after = false } = readOptions(usage, options, PLACEMENT)
  return (doc) =>
    editDoc(usage, doc, (root) => {
      const moved = moveTo(usage, root, resolvePath(source, root), target, after)
      return new Equality(AS_WRITTEN).same(root, moved) ? root : moved
    })
}
