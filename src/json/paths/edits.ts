// The edits behind `setIn`, `insertIn`, `deleteIn` and `moveIn`. Each returns the new root, or
// throws.
import { childAt } from '../../core/structure/level.js'
import { EMPTY, type Child } from '../../core/structure/node.js'
import { usageError } from '../../support/arguments.js'
import type { TreeError } from '../../support/error.js'
import { commonLength } from '../../support/keys.js'
import type { Key, Path } from '../../support/model.js'
import { showPath } from '../../support/text.js'
import {
  asDistinctItem,
  itemsOf,
  containerNode,
  objectOf,
  spliceList,
  withChanges,
  type ChildChange,
} from '../model/containers.js'
import { AS_WRITTEN, keysInJsOrder } from '../sharing/equality.js'
import { reconcile } from '../sharing/reconcile.js'
import { findIn, locate, putAt, type Cursor } from './locate.js'
import { resolvePath, type WritePath } from './dynamic-path.js'

export const nothingAt = (usage: string, path: Path): TreeError =>
  usageError('missing', usage, path, `nothing is at ${showPath(path)}. Check the path.`)

export const cannotRemoveRoot = (usage: string): TreeError =>
  usageError('invalid-path', usage, [], 'the root cannot be removed. Replace it instead.')

/** Replaces the child at a cursor, and keeps the old objects for the parts that are equal. */
export function replaceAt(root: Child, cursor: Cursor | undefined, child: Child): Child {
  const old = cursor ? cursor.child : root
  const next = reconcile(old, child, AS_WRITTEN)
  return Object.is(next, old) ? root : putAt(cursor, next)
}

export const isInList = (cursor: Cursor | undefined): cursor is Cursor & { readonly key: number } =>
  typeof cursor?.key === 'number'

export const insertAt = (cursor: Cursor & { readonly key: number }, child: Child): Child =>
  cursor.slot < 0
    ? putAt(cursor, child)
    : putAt(cursor.parent, spliceList(cursor.container, cursor.key, 0, [child]))

/** Removes the child at a path. Throws if there is none. */
export function removeAt(usage: string, root: Child, path: Path): Child {
  if (path.length === 0) throw cannotRemoveRoot(usage)
  const cursor = locate(usage, root, path, false)
  if (cursor?.child === EMPTY) throw nothingAt(usage, path)
  return putAt(cursor, EMPTY)
}

/**
 * Removes the children at several paths, which all exist and none of which is inside another.
 * Siblings must be next to each other in `paths`. They are removed together, in one pass, because
 * removing one item would shift the indexes of the others.
 */
export function removeAll(usage: string, root: Child, paths: ReadonlyArray<Path>): Child {
  for (let start = 0, end = 1; start < paths.length; start = end++) {
    const first = paths[start]
    while (end < paths.length && areSiblings(first, paths[end])) end++
    if (end === start + 1) {
      root = removeAt(usage, root, first)
      continue
    }
    const { container, parent } = locate(usage, root, first, false) as Cursor
    const removals = paths.slice(start, end).map((path): ChildChange => [path.at(-1) as Key, EMPTY])
    root = putAt(parent, withChanges(container, removals))
  }
  return root
}

const areSiblings = (a: Path, b: Path): boolean =>
  a.length === b.length && commonLength(a, b) === a.length - 1

/**
 * The cursor just after the item at a path. Throws if there is no such item, except that `'-'`
 * gives the end of the list.
 */
export function cursorAfter(usage: string, root: Child, path: Path): Cursor | undefined {
  const cursor = locate(usage, root, path, false)
  if (!isInList(cursor)) {
    const message = `${showPath(path)} is not an item of a list, so nothing comes after it. Leave out the option after.`
    throw usageError('invalid-key', usage, path, message)
  }
  if (path.at(-1) === '-') return cursor
  if (cursor.child === EMPTY) throw nothingAt(usage, path)
  return locate(usage, root, [...path.slice(0, -1), cursor.key + 1], false)
}

/**
 * Whether the two paths of a move are the same, have the same parent (`'siblings'`), or neither
 * (`'apart'`). Throws if `to` is inside `from`.
 */
export function moveRelation(
  usage: string,
  from: Path,
  to: Path,
  remedy = 'Choose a place outside it.',
): 'same' | 'siblings' | 'apart' {
  const common = commonLength(from.map(String), to.map(String))
  if (common < from.length)
    return from.length === common + 1 && to.length === common + 1 ? 'siblings' : 'apart'
  if (common === to.length) return 'same'
  const message = `${showPath(from)} cannot be moved into itself, to ${showPath(to)}. ${remedy}`
  throw usageError('invalid-path', usage, to, message)
}

const MOVE_INTO_ITSELF_REMEDY =
  'Choose a place outside it. To move an item into the next item, identify that item by a step such as { id: 7 }.'

/** Moves the child at `from`. As in JSON Patch, `to` refers to the document after the removal. */
export function moveTo(
  usage: string,
  root: Child,
  from: Path,
  to: WritePath,
  after: boolean,
): Child {
  const moved = findIn(root, from)
  if (moved === EMPTY) throw nothingAt(usage, from)
  const keys = resolvePath(to, root)
  const relation = moveRelation(usage, from, keys, MOVE_INTO_ITSELF_REMEDY)
  if (relation === 'same') return root
  const source = locate(usage, root, from, false) as Cursor
  // A move to a new key of the same object is a rename, which keeps the position of the property.
  if (relation === 'siblings' && !after && !isInList(source) && findIn(root, keys) === EMPTY) {
    const propertyKeys = keysInJsOrder(containerNode(source.container))
    const kids = propertyKeys.map((key) => childAt(source.container, key))
    propertyKeys[propertyKeys.indexOf(source.key)] = String(keys.at(-1))
    return putAt(source.parent, objectOf(propertyKeys, kids))
  }
  const afterRemoval = putAt(source, EMPTY)
  // The removal may have shifted items, so any ids in `to` are looked up again.
  const path = resolvePath(to, afterRemoval)
  const target = after
    ? cursorAfter(usage, afterRemoval, path)
    : locate(usage, afterRemoval, path, false)
  if (!isInList(target)) return putAt(target, moved)
  const listContains = (item: Child): boolean =>
    relation === 'apart' && itemsOf(target.container).includes(item)
  return insertAt(target, asDistinctItem(moved, listContains))
}
