// Following a path by JSON's rules, where the container says what a key means.
import { childAt, kidAt, slotOf, widthOf } from '../../core/structure/level.js'
import { EMPTY, hasChildren, valueOf, type Child } from '../../core/structure/node.js'
import { usageError } from '../../support/arguments.js'
import type { TreeError } from '../../support/error.js'
import type { Key, Path } from '../../support/model.js'
import { kindOf, showKey, showPath } from '../../support/text.js'
import {
  EMPTY_LIST,
  EMPTY_OBJECT,
  containerKind,
  parseIndex,
  isList,
  containerNode,
  withKid,
} from '../model/containers.js'

export const stepDown = (child: Child, key: Key): Child =>
  childAt(child, hasChildren(child) && isList(child) ? parseIndex(key) : String(key))

/** What is at a path: `EMPTY` where there is nothing. */
export const findIn = (root: Child, path: Path): Child => path.reduce(stepDown, root)

/** A place to write to, with the way back up. */
export interface Cursor {
  readonly container: Child
  /** A name, or in a list an index. */
  readonly key: Key
  /** -1 if nothing is there. */
  readonly slot: number
  readonly child: Child
  readonly parent: Cursor | undefined
}

export const isAbsentOrNullish = (child: Child): boolean =>
  child === EMPTY || valueOf(child) == null

/** The index that `path[at]` stands for, in a list of this length. */
export function checkedIndex(usage: string, length: number, path: Path, at: number): number {
  const index = path[at] === '-' ? length : parseIndex(path[at])
  if (index >= 0 && index <= length) return index
  const message =
    `${showPath(path.slice(0, at))} is a list of ${length}, so ${showKey(path[at])} is no place in it. ` +
    `Use an index from 0 to ${length}, or "-" for the end.`
  throw usageError('invalid-key', usage, path.slice(0, at + 1), message)
}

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
  const message =
    `${showPath(parent)} is ${kindOf(valueOf(child))}, so it has no key ${showKey(path[at])}. ` +
    'Replace it with an object or a list first.'
  return usageError('invalid-key', usage, path.slice(0, at + 1), message)
}

/** The spot at a path, or `undefined` for the root. Throws where there can be none. */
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
    const level = containerNode(container)
    const key = kind === 'list' ? checkedIndex(usage, widthOf(level), path, at) : String(path[at])
    const slot = slotOf(level, key)
    cursor = { container, key, slot, child: slot < 0 ? EMPTY : kidAt(level, slot), parent: cursor }
    container = cursor.child
  }
  return cursor
}

/** The root, with `child` at the spot. Only the containers above it are copied. */
export function putAt(start: Cursor | undefined, child: Child): Child {
  for (let cursor = start; cursor; cursor = cursor.parent)
    child = withKid(cursor.container, cursor.key, cursor.slot, child, cursor.child)
  return child
}
