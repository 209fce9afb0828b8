// A document's objects and lists. One with children is a level, and an empty one is a value.
import { NONE, type Bare } from '../core/structure/kinds.js'
import {
  assemble,
  keyAt,
  keysForNode,
  kidAt,
  contentsOf,
  kidRow,
  slotOf,
  widthOf,
  withSlot,
} from '../core/structure/level.js'
import { EMPTY, Node, hasChildren, sizeOf, type Child, type Index } from '../core/structure/node.js'
import type { Key } from '../support/model.js'
import { isArray, isEmptyContainer } from '../support/objects.js'

export const EMPTY_OBJECT = /* @__PURE__ */ Object.freeze({}) as Bare
export const EMPTY_LIST = /* @__PURE__ */ Object.freeze([]) as unknown as Bare

/**
 * JavaScript lists names such as `'404'` first, and so does a document. Putting one in its place
 * costs the object's width, so in an object wider than this it goes last.
 */
const SORTED_WIDTH = 128

/** Lists of one length have the same keys, so those of short lists are kept for the next edit. */
const SHORT_LIST = 2048
const KEPT_LENGTHS = 64

export type ContainerKind = 'object' | 'list'

export function containerKind(child: Child): ContainerKind | undefined {
  if (hasChildren(child)) return typeof keyAt(child, 0) === 'number' ? 'list' : 'object'
  if (!isEmptyContainer(child)) return undefined
  return isArray(child) ? 'list' : 'object'
}

/** The level of a container: `EMPTY` for an empty one, and for any other value. */
export const levelIn = (container: Child): Node => (hasChildren(container) ? container : EMPTY)

export const itemsOf = (list: Child): Child[] => kidRow(levelIn(list)).slice()

const keysByLength = /* @__PURE__ */ new Map<number, Key[] | Index>()

export function listOf(items: Child[]): Child {
  if (items.length === 0) return EMPTY_LIST
  let keys = keysByLength.get(items.length)
  if (keys === undefined) {
    keys = keysForNode(items.map((_, at) => at))
    if (keysByLength.size === KEPT_LENGTHS) keysByLength.clear()
    if (items.length <= SHORT_LIST) keysByLength.set(items.length, keys)
  }
  return assemble(NONE, keys, items)
}

/** The index that a key spells, or -1. */
export function indexSpelt(key: Key): number {
  if (typeof key === 'number') return key === key >>> 0 ? key : -1
  const index = Number(key) >>> 0
  return String(index) === key ? index : -1
}

const startsWithDigit = (name: Key): boolean => /^\d/.test(name as string)

/** An object of distinct names, in the order that JavaScript gives them. */
export function objectOf(names: Key[], kids: Child[]): Child {
  if (!names.some(startsWithDigit)) return assemble(NONE, keysForNode(names), kids)
  const byName = Object.fromEntries(names.map((name, at) => [name as string, kids[at]]))
  return assemble(NONE, keysForNode(Object.keys(byName)), Object.values(byName))
}

/** The container with `kid` under `key`, whose slot is `slot` or -1. `EMPTY` removes the key. */
export function withKid(container: Child, key: Key, slot: number, kid: Child): Child {
  const level = levelIn(container)
  if (kid === EMPTY) {
    if (typeof key === 'number') {
      const items = itemsOf(level)
      items.splice(key, 1)
      return listOf(items)
    }
    if (widthOf(level) === 1) return EMPTY_OBJECT
  } else if (
    slot < 0 &&
    typeof key === 'string' &&
    widthOf(level) < SORTED_WIDTH &&
    startsWithDigit(key)
  ) {
    const [names, kids] = contentsOf(level)
    return objectOf([...names, key], [...kids, kid])
  }
  const size = level.size + sizeOf(kid) - (slot < 0 ? 0 : sizeOf(kidAt(level, slot)))
  return withSlot(level, slot, key, kid, size)
}

/** The container with several children changed. Indexes are those that it has now. */
export function withChanges(
  container: Child,
  changes: ReadonlyArray<readonly [Key, Child]>,
): Child {
  if (changes.some(([key, kid]) => typeof key === 'number' && kid === EMPTY)) {
    const items = itemsOf(container)
    for (const [index, kid] of changes) items[index as number] = kid
    return listOf(items.filter((item) => item !== EMPTY))
  }
  return changes.reduce(
    (result, [key, kid]) => withKid(result, key, slotOf(levelIn(result), key), kid),
    container,
  )
}
