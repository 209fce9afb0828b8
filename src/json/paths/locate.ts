// Follows a path of keys through a document, to read there or to write there.
//
// The container decides what a key means: in a list `'0'` is the index 0, and in an object `404` is
// the key `'404'`. A write has two phases. `locate` walks down and returns a `Cursor`, which
// remembers each container on the way (a zipper). `putAt` then walks back up, and copies only those
// containers.
//
// In the rest of this folder, `edits.ts` builds replace, insert, remove and move on those two.
// `dynamic-path.ts` turns a path with wildcards or ids into paths of keys, and `id-steps.ts` finds
// an item by its id. A "step" is one segment of a path: a key, a wildcard or an id.
import { childAt, kidAt, slotOf, widthOf } from '../../core/structure/level.js'
import { EMPTY, hasChildren, valueOf, type Child } from '../../core/structure/node.js'
import { usageError } from '../../support/arguments.js'
import type { TreeError } from '../../support/error.js'
import type { Key, Path } from '../../support/model.js'
import { isObject } from '../../support/objects.js'
import { kindOf, showKey, showPath } from '../../support/text.js'
import {
  EMPTY_LIST,
  EMPTY_OBJECT,
  containerKind,
  parseIndex,
  isList,
  containerNode,
  withChildAtSlot,
} from '../model/containers.js'

export const stepDown = (child: Child, key: Key): Child =>
  childAt(child, hasChildren(child) && isList(child) ? parseIndex(key) : String(key))

/** The child at a path, or `EMPTY` if there is none. */
export const findIn = (root: Child, path: Path): Child => path.reduce(stepDown, root)

/** A position in a container, linked to the positions above it. The root has no cursor. */
export interface Cursor {
  readonly container: Child
  /** A string in an object, and an index in a list. */
  readonly key: Key
  /** The key's slot in the container's node, or -1 if the key is absent. */
  readonly slot: number
  /** The child that is there now, or `EMPTY`. */
  readonly child: Child
  readonly parent: Cursor | undefined
}

export const isAbsentOrNullish = (child: Child): boolean =>
  child === EMPTY || valueOf(child) == null

/**
 * The index that `path[at]` stands for in a list. It may equal `length`, to append. Throws for any
 * other key.
 */
export function checkedIndex(usage: string, length: number, path: Path, at: number): number {
  const index = path[at] === '-' ? length : parseIndex(path[at])
  if (index >= 0 && index <= length) return index
  const message =
    `${showPath(path.slice(0, at))} is a list of length ${length}, so ${showKey(path[at])} is not a valid index. ` +
    `Use an index from 0 to ${length}, or "-" for the end.`
  throw usageError('invalid-key', usage, path.slice(0, at + 1), message)
}

/**
 * The error for a path that continues with `path[at]` beneath `child`, which is not a container.
 */
export function notAContainer(usage: string, child: Child, path: Path, at: number): TreeError {
  const parent = path.slice(0, at)
  if (child === EMPTY) {
    return usageError(
      'missing',
      usage,
      parent,
      `nothing is at ${showPath(parent)}. Add an object or a list there first.`,
    )
  }
  const value = valueOf(child)
  const message = isObject(value)
    ? `${showPath(parent)} is not a plain object or an array, so a path cannot go into it to ${showKey(path[at])}. ` +
      'Use updateIn at its own path to return a new one. If it only holds data, make it a plain object, as in { ...value }.'
    : `${showPath(parent)} is ${kindOf(value)}, so it has no key ${showKey(path[at])}. ` +
      'Replace it with an object or a list first.'
  return usageError('invalid-key', usage, path.slice(0, at + 1), message)
}

/**
 * The cursor for a path, or `undefined` for the empty path. The last key need not exist. Throws for
 * an invalid index, or if a parent is not a container. With `makesParents`, a parent that is
 * absent, `null` or `undefined` becomes a list if its next key is the number 0, and otherwise an
 * object.
 */
export function locate(
  usage: string,
  root: Child,
  path: Path,
  makesParents: boolean,
): Cursor | undefined {
  let cursor: Cursor | undefined
  for (let at = 0, container = root; at < path.length; at++) {
    let kind = containerKind(container)
    if (kind === undefined) {
      if (!makesParents || !isAbsentOrNullish(container))
        throw notAContainer(usage, container, path, at)
      kind = path[at] === 0 ? 'list' : 'object'
      container = kind === 'list' ? EMPTY_LIST : EMPTY_OBJECT
    }
    const node = containerNode(container)
    const key = kind === 'list' ? checkedIndex(usage, widthOf(node), path, at) : String(path[at])
    const slot = slotOf(node, key)
    cursor = { container, key, slot, child: slot < 0 ? EMPTY : kidAt(node, slot), parent: cursor }
    container = cursor.child
  }
  return cursor
}

/** Writes `child` at a cursor, and returns the new root. Writing `EMPTY` removes the key. */
export function putAt(start: Cursor | undefined, child: Child): Child {
  for (let cursor = start; cursor; cursor = cursor.parent)
    child = withChildAtSlot(cursor.container, cursor.key, cursor.slot, child, cursor.child)
  return child
}
