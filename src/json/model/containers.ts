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
const SORTED_WIDTH = 128

/** Below this share of a level's width, writing changes one by one beats rebuilding it. */
const FEW = 0.125

export type ContainerKind = 'object' | 'list'

export const isList = (level: Node): boolean => typeof keyAt(level, 0) === 'number'

export function containerKind(child: Child): ContainerKind | undefined {
  if (hasChildren(child)) return isList(child) ? 'list' : 'object'
  if (!isEmptyContainer(child)) return undefined
  return isArray(child) ? 'list' : 'object'
}

/** The level of a container: `EMPTY` for an empty one, and for any other value. */
export const levelIn = (container: Child): Node => (hasChildren(container) ? container : EMPTY)

/** The items of a list, as a fresh array. */
export function itemsOf(list: Child): Child[] {
  const level = levelIn(list)
  return shiftOf(level) === 0 ? kidsBySlot(level).slice() : (kidsBySlot(level) as Child[])
}

/** Narrow lists of one length share their keys. */
const keysByLength: Key[][] = []

/** A list of `items`, which it may keep. It shares what it can with `old`, an earlier version. */
export function listOf(items: Child[], old: Child = EMPTY): Child {
  const { length } = items
  if (length === 0) return emptyList()
  if (length <= NARROW)
    return assemble(NONE, (keysByLength[length] ??= indexesBetween(0, length)), items)
  const [index, level] = [listIndex(length), levelIn(old)]
  const kids = Vector.from(
    items,
    index.shift,
    shiftOf(level) === index.shift ? level.kids : undefined,
  )
  return recordListEdit(level, new Node(NONE, totalSize(NONE, items), index, kids), 0)
}

/** The list with `added` in the place of `count` items from `start`. */
export function spliced(list: Child, start: number, count: number, added: Child[]): Child {
  const level = levelIn(list)
  const before = widthOf(level)
  const length = before - count + added.length
  if (length === 0) return emptyList()
  const kids = Vector.splice(level.kids, before, start, count, added)
  if (length <= NARROW) return listOf(kids as Child[])
  let size = level.size + totalSize(NONE, added)
  for (let at = start; at < start + count; at++) size -= sizeOf(kidAt(level, at))
  return recordListEdit(
    level,
    new Node(NONE, size, listIndex(length), kids),
    before - start - count,
  )
}

/**
 * Equal properties that are tiny or empty may be one object, and two items may not. So one that
 * moves into a list which `has` it already becomes an object of its own.
 */
export function asNewItem(moved: Child, has: (item: Child) => boolean): Child {
  const kind = containerKind(moved)
  if (!kind || widthOf(levelIn(moved)) > TINY || !has(moved)) return moved
  if (hasChildren(moved)) return new Node(NONE, moved.size, moved.keys, moved.kids)
  return kind === 'list' ? emptyList() : emptyObject()
}

/** The index that a key spells, or -1. */
export function indexSpelt(key: Key): number {
  if (typeof key === 'number') return isArrayIndex(key) ? key : -1
  const index = Number(key) >>> 0
  return String(index) === key ? index : -1
}

export const startsWithDigit = (name: Key): boolean => /^\d/.test(name as string)

/** An object of distinct names, in the order that JavaScript gives them. */
export function objectOf(names: Key[], kids: Child[]): Child {
  if (!names.some(startsWithDigit)) return assemble(NONE, keysForNode(names), kids)
  const byName = Object.fromEntries(names.map((name, at) => [name as string, kids[at]]))
  return assemble(NONE, keysForNode(Object.keys(byName)), Object.values(byName))
}

/** The container with `kid` in the place of `old` under `key`, whose slot is `slot` or -1. `EMPTY` removes the key. */
export function withKid(container: Child, key: Key, slot: number, kid: Child, old: Child): Child {
  const level = levelIn(container)
  const size = level.size + sizeOf(kid) - sizeOf(old)
  if (typeof key === 'number') {
    if (kid === EMPTY) return spliced(level, key, 1, [])
    const list = withSlot(level, slot, key, kid, size) as Node
    return isArray(level.keys) ? list : recordListEdit(level, list, widthOf(list) - 1 - key)
  }
  if (size === 0) return emptyObject()
  if (slot < 0 && widthOf(level) < SORTED_WIDTH && startsWithDigit(key)) {
    const [names, kids] = contentsOf(level)
    return objectOf([...names, key], [...kids, kid])
  }
  return withSlot(level, slot, key, kid, size)
}

export function withChange(container: Child, key: Key, kid: Child): Child {
  const level = levelIn(container)
  const slot = slotOf(level, key)
  return withKid(container, key, slot, kid, slot < 0 ? EMPTY : kidAt(level, slot))
}

export type Change = readonly [key: Key, kid: Child]

/** The container with several children changed. Indexes are those that it has now. */
export function withChanges(container: Child, changes: ReadonlyArray<Change>): Child {
  const level = levelIn(container)
  const areMany = changes.length > Math.max(1, widthOf(level) * FEW)
  const removes = changes.some(([, kid]) => kid === EMPTY)
  if (typeof changes[0]?.[0] === 'number' && (areMany || removes)) {
    const items = itemsOf(level)
    for (const [index, kid] of changes) items[index as number] = kid
    return listOf(removes ? items.filter((item) => item !== EMPTY) : items, level)
  }
  if (areMany && !removes && changes.every(([name]) => slotOf(level, name) >= 0)) {
    const kids = kidsBySlot(level).slice()
    for (const [name, kid] of changes) kids[slotOf(level, name)] = kid
    return withKids(level, NONE, kids)
  }
  return changes.reduce((result, [key, kid]) => withChange(result, key, kid), container)
}

/** Calls `finish` on each level that is not done, after those beneath it, at any depth. */
export function bottomUp(
  root: Node,
  isDone: (level: Node) => boolean,
  finish: (level: Node) => void,
): void {
  const pending = isDone(root) ? [] : [root]
  while (pending.length > 0) {
    const { length } = pending
    const level = pending[length - 1]
    for (const kid of kidsBySlot(level)) if (hasChildren(kid) && !isDone(kid)) pending.push(kid)
    if (pending.length > length) continue
    pending.pop()
    if (!isDone(level)) finish(level)
  }
}
