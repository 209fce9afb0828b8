// How a document stores its objects and lists, and the functions that build and edit them.
//
// These terms are used in all of `src/json`:
//
// - A "container" is an object or a list. A list is a JSON array. Its children are "items".
// - A `Child` is any part of a document in stored form. A container with children is a `Node`,
//   whose keys are strings in an object and indexes in a list. Anything else is a leaf value. That
//   includes an empty container, which is stored as a frozen `{}` or `[]`. `EMPTY` means "nothing
//   is here".
// - A "kid" is a child of a given node, as in the field `Node.kids`.
// - The "width" of a container is its number of children, and a "slot" is the position of a child
//   in its node. A node is "narrow" up to `NARROW` slots, and "wide" above that.
// - The "plain value" of a child is the ordinary frozen data that users see.
//
// In the rest of this folder, `memo.ts` links nodes to their plain values, `root.ts` converts
// between a `Doc` and its root child, and `measure.ts` measures children for the limits.
// `types.ts`, `conflict.ts` and `operations.ts` hold public types.
import { shiftOf } from '../../core/structure/chunks.js'
import { NONE, type BareValue } from '../../core/structure/kinds.js'
import {
  assemble,
  contentsOf,
  indexesBetween,
  keyAt,
  keysForNode,
  kidAt,
  kidsBySlot,
  listIndex,
  slotOf,
  totalSize,
  widthOf,
  withKids,
  withSlot,
} from '../../core/structure/level.js'
import { EMPTY, NARROW, Node, hasChildren, sizeOf, type Child } from '../../core/structure/node.js'
import { TINY } from '../../core/structure/interner.js'
import * as Vector from '../../core/structure/vector.js'
import { isArrayIndex } from '../../support/keys.js'
import type { Key } from '../../support/model.js'
import { isArray, isEmptyContainer } from '../../support/objects.js'
import { linkAndFreeze, recordListEdit } from './memo.js'

/**
 * These two make a new empty container. An empty container is its own plain value, so an item of a
 * list needs a new one, or two unrelated items would be the same object.
 */
export const emptyObject = (): Child => linkAndFreeze(EMPTY, {}) as BareValue
export const emptyList = (): Child => linkAndFreeze(EMPTY, []) as BareValue

/** Shared empty containers, for any place that is not an item of a list. */
export const EMPTY_OBJECT = /* @__PURE__ */ Object.freeze({}) as BareValue
export const EMPTY_LIST = /* @__PURE__ */ Object.freeze([]) as unknown as BareValue

/**
 * JavaScript lists integer-like keys such as `'404'` first, and so does a document. Inserting such
 * a key in order copies all the keys, so in an object with this many keys it goes last instead.
 */
const MAX_SORTED_WIDTH = 128

/**
 * When changes touch more than this fraction of a node's children, rebuilding the node is faster
 * than applying them one by one.
 */
const REBUILD_FRACTION = 0.125

export type ContainerKind = 'object' | 'list'

export const isList = (node: Node): boolean => typeof keyAt(node, 0) === 'number'

/** The kind of a container, empty or not, or `undefined` for any other child. */
export function containerKind(child: Child): ContainerKind | undefined {
  if (hasChildren(child)) return isList(child) ? 'list' : 'object'
  if (!isEmptyContainer(child)) return undefined
  return isArray(child) ? 'list' : 'object'
}

/** The node of a container. An empty container and any other leaf give `EMPTY`. */
export const containerNode = (container: Child): Node =>
  hasChildren(container) ? container : EMPTY

/** The items of a list, as a fresh array. */
export function itemsOf(list: Child): Child[] {
  const node = containerNode(list)
  return shiftOf(node) === 0 ? kidsBySlot(node).slice() : (kidsBySlot(node) as Child[])
}

/** The keys `[0, 1, ...]` for each length, which narrow lists of that length share. */
const keysByLength: Key[][] = []

/**
 * Makes a list of `items`. The list may keep that array, so the caller must not change it
 * afterwards. A wide list shares unchanged chunks with `old`, an earlier version of the list.
 */
export function listOf(items: Child[], old: Child = EMPTY): Child {
  const { length } = items
  if (length === 0) return emptyList()
  if (length <= NARROW)
    return assemble(NONE, (keysByLength[length] ??= indexesBetween(0, length)), items)
  const [index, node] = [listIndex(length), containerNode(old)]
  const kids = Vector.from(
    items,
    index.shift,
    shiftOf(node) === index.shift ? node.kids : undefined,
  )
  return recordListEdit(node, new Node(NONE, totalSize(NONE, items), index, kids), 0)
}

/** Like `Array.prototype.toSpliced`: replaces `count` items from `start` with `added`. */
export function spliceList(list: Child, start: number, count: number, added: Child[]): Child {
  const node = containerNode(list)
  const before = widthOf(node)
  const length = before - count + added.length
  if (length === 0) return emptyList()
  const kids = Vector.splice(node.kids, before, start, count, added)
  if (length <= NARROW) return listOf(kids as Child[])
  let size = node.size + totalSize(NONE, added)
  for (let at = start; at < start + count; at++) size -= sizeOf(kidAt(node, at))
  return recordListEdit(node, new Node(NONE, size, listIndex(length), kids), before - start - count)
}

/**
 * Prepares a child to be moved into a list. To save memory, equal containers with at most `TINY` keys
 * may be stored as one shared object. But the items of a list must be distinct objects, so such a
 * child is copied if the list contains it already.
 */
export function asDistinctItem(moved: Child, listContains: (item: Child) => boolean): Child {
  const kind = containerKind(moved)
  if (!kind || widthOf(containerNode(moved)) > TINY || !listContains(moved)) return moved
  if (hasChildren(moved)) return new Node(NONE, moved.size, moved.keys, moved.kids)
  return kind === 'list' ? emptyList() : emptyObject()
}

/** The list index that a key stands for, or -1: `2` and `'2'` give 2, and `'02'` gives -1. */
export function parseIndex(key: Key): number {
  if (typeof key === 'number') return isArrayIndex(key) ? key : -1
  const index = Number(key) >>> 0
  return String(index) === key ? index : -1
}

/** A quick test for keys that may be integer-like, which JavaScript lists first. */
export const startsWithDigit = (key: Key): boolean => /^\d/.test(key as string)

/** Makes an object from distinct keys and their children, in the key order that JavaScript uses. */
export function objectOf(keys: Key[], kids: Child[]): Child {
  if (!keys.some(startsWithDigit)) return assemble(NONE, keysForNode(keys), kids)
  const byKey = Object.fromEntries(keys.map((key, at) => [key as string, kids[at]]))
  return assemble(NONE, keysForNode(Object.keys(byKey)), Object.values(byKey))
}

/**
 * Sets one child of a container, for a caller that has already looked `key` up. `slot` and `old`
 * are its slot and its current child, or -1 and `EMPTY` for a new key. A `kid` of `EMPTY` removes
 * the key.
 */
export function withChildAtSlot(
  container: Child,
  key: Key,
  slot: number,
  kid: Child,
  old: Child,
): Child {
  const node = containerNode(container)
  const size = node.size + sizeOf(kid) - sizeOf(old)
  if (typeof key === 'number') {
    if (kid === EMPTY) return spliceList(node, key, 1, [])
    const list = withSlot(node, slot, key, kid, size) as Node
    return isArray(node.keys) ? list : recordListEdit(node, list, widthOf(list) - 1 - key)
  }
  if (size === 0) return emptyObject()
  if (slot < 0 && widthOf(node) < MAX_SORTED_WIDTH && startsWithDigit(key)) {
    const [keys, kids] = contentsOf(node)
    return objectOf([...keys, key], [...kids, kid])
  }
  return withSlot(node, slot, key, kid, size)
}

/** Sets the child under `key`. A `kid` of `EMPTY` removes the key. */
export function withChange(container: Child, key: Key, kid: Child): Child {
  const node = containerNode(container)
  const slot = slotOf(node, key)
  return withChildAtSlot(container, key, slot, kid, slot < 0 ? EMPTY : kidAt(node, slot))
}

/** A key and its new child, which is `EMPTY` to remove the key. */
export type ChildChange = readonly [key: Key, kid: Child]

/**
 * Applies several changes to a container. In a list, each index refers to the list before any of
 * the changes, so a removal does not shift the indexes of the other changes.
 */
export function withChanges(container: Child, changes: ReadonlyArray<ChildChange>): Child {
  const node = containerNode(container)
  const hasManyChanges = changes.length > Math.max(1, widthOf(node) * REBUILD_FRACTION)
  const hasRemovals = changes.some(([, kid]) => kid === EMPTY)
  if (typeof changes[0]?.[0] === 'number' && (hasManyChanges || hasRemovals)) {
    const items = itemsOf(node)
    for (const [index, kid] of changes) items[index as number] = kid
    return listOf(hasRemovals ? items.filter((item) => item !== EMPTY) : items, node)
  }
  if (hasManyChanges && !hasRemovals && changes.every(([key]) => slotOf(node, key) >= 0)) {
    const kids = kidsBySlot(node).slice()
    for (const [key, kid] of changes) kids[slotOf(node, key)] = kid
    return withKids(node, NONE, kids)
  }
  return changes.reduce((result, [key, kid]) => withChange(result, key, kid), container)
}

/**
 * A post-order traversal with its own stack, so any depth is safe. Calls `finish` on each node
 * after the nodes beneath it, and skips each subtree for which `isDone` holds.
 */
export function visitBottomUp(
  root: Node,
  isDone: (node: Node) => boolean,
  finish: (node: Node) => void,
): void {
  const pending = isDone(root) ? [] : [root]
  while (pending.length > 0) {
    const { length } = pending
    const node = pending[length - 1]
    for (const kid of kidsBySlot(node)) if (hasChildren(kid) && !isDone(kid)) pending.push(kid)
    if (pending.length > length) continue
    pending.pop()
    if (!isDone(node)) finish(node)
  }
}
