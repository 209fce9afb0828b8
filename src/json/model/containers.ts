// A document's objects and lists. One with children is a level, and an empty one is a value.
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
import { TINY } from '../../core/structure/shapes.js'
import * as Vector from '../../core/structure/vector.js'
import { isArrayIndex } from '../../support/keys.js'
import type { Key } from '../../support/model.js'
import { isArray, isEmptyContainer } from '../../support/objects.js'
import { linkAndFreeze, recordListEdit } from './memo.js'

/** An empty container is its own plain value, so each item of a list needs a new one. */
export const emptyObject = (): Child => linkAndFreeze(EMPTY, {}) as BareValue
export const emptyList = (): Child => linkAndFreeze(EMPTY, []) as BareValue

/** These serve wherever an empty container is no item. */
export const EMPTY_OBJECT = /* @__PURE__ */ Object.freeze({}) as BareValue
export const EMPTY_LIST = /* @__PURE__ */ Object.freeze([]) as unknown as BareValue

/**
 * JavaScript lists names such as `'404'` first, and so does a document. Putting one in its place
 * costs the object's width, so in an object wider than this it goes last.
 */
const MAX_SORTED_WIDTH = 128

/** Below this share of a level's width, writing changes one by one beats rebuilding it. */
const REBUILD_FRACTION = 0.125

export type ContainerKind = 'object' | 'list'

export const isList = (node: Node): boolean => typeof keyAt(node, 0) === 'number'

export function containerKind(child: Child): ContainerKind | undefined {
  if (hasChildren(child)) return isList(child) ? 'list' : 'object'
  if (!isEmptyContainer(child)) return undefined
  return isArray(child) ? 'list' : 'object'
}

/** The level of a container: `EMPTY` for an empty one, and for any other value. */
export const containerNode = (container: Child): Node =>
  hasChildren(container) ? container : EMPTY

/** The items of a list, as a fresh array. */
export function itemsOf(list: Child): Child[] {
  const node = containerNode(list)
  return shiftOf(node) === 0 ? kidsBySlot(node).slice() : (kidsBySlot(node) as Child[])
}

/** Narrow lists of one length share their keys. */
const keysByLength: Key[][] = []

/** A list of `items`, which it may keep. It shares what it can with `old`, an earlier version. */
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

/** The list with `added` in the place of `count` items from `start`. */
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
 * Equal properties that are tiny or empty may be one object, and two items may not. So one that
 * moves into a list which `has` it already becomes an object of its own.
 */
export function asDistinctItem(moved: Child, listContains: (item: Child) => boolean): Child {
  const kind = containerKind(moved)
  if (!kind || widthOf(containerNode(moved)) > TINY || !listContains(moved)) return moved
  if (hasChildren(moved)) return new Node(NONE, moved.size, moved.keys, moved.kids)
  return kind === 'list' ? emptyList() : emptyObject()
}

/** The index that a key spells, or -1. */
export function parseIndex(key: Key): number {
  if (typeof key === 'number') return isArrayIndex(key) ? key : -1
  const index = Number(key) >>> 0
  return String(index) === key ? index : -1
}

export const startsWithDigit = (key: Key): boolean => /^\d/.test(key as string)

/** An object of distinct names, in the order that JavaScript gives them. */
export function objectOf(keys: Key[], kids: Child[]): Child {
  if (!keys.some(startsWithDigit)) return assemble(NONE, keysForNode(keys), kids)
  const byKey = Object.fromEntries(keys.map((key, at) => [key as string, kids[at]]))
  return assemble(NONE, keysForNode(Object.keys(byKey)), Object.values(byKey))
}

/** The container with `kid` in the place of `old` under `key`, whose slot is `slot` or -1. `EMPTY` removes the key. */
export function withKid(container: Child, key: Key, slot: number, kid: Child, old: Child): Child {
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

export function withChange(container: Child, key: Key, kid: Child): Child {
  const node = containerNode(container)
  const slot = slotOf(node, key)
  return withKid(container, key, slot, kid, slot < 0 ? EMPTY : kidAt(node, slot))
}

export type ChildChange = readonly [key: Key, kid: Child]

/** The container with several children changed. Indexes are those that it has now. */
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

/** Calls `finish` on each level that is not done, after those beneath it, at any depth. */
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
