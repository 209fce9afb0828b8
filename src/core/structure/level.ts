// Reading and changing the children of one node, whether it is narrow or wide. `node.ts` describes
// the two layouts. A function whose name begins with `with` returns a changed copy. `kidAt` reads a
// child by its slot, and `childAt` by its key.
import { isArrayIndex } from '../../support/keys.js'
import type { Key } from '../../support/model.js'
import { isArray } from '../../support/objects.js'
import { insert, lookup } from './hash-trie.js'
import { hashOf } from './hash.js'
import { NONE, type OwnValue } from './kinds.js'
import { EMPTY, NARROW, Node, leaf, sizeOf, type Child, type Index } from './node.js'
import { slotIn, slotsOf, type Slots } from './slots.js'
import * as Vector from './vector.js'

/** How many slots the node has, holes included. */
export const slotCount = ({ keys }: Node): number => (isArray(keys) ? keys.length : keys.slots)

/** How many children the node has. */
export const widthOf = ({ keys }: Node): number =>
  isArray(keys) ? keys.length : keys.slots - keys.holes

export const keyAt = ({ keys }: Node, slot: number): Key =>
  isArray(keys) ? keys[slot] : keys.keys ? Vector.get(keys.keys, keys.shift, slot) : slot

/** The child in a slot: `EMPTY` for a hole. */
export const kidAt = ({ keys, kids }: Node, slot: number): Child =>
  isArray(keys) ? (kids[slot] as Child) : Vector.get(kids, keys.shift, slot)

/** The index of `key` in an array of keys, or -1. Unlike `indexOf`, it finds `NaN`. */
export function scan(keys: ReadonlyArray<Key>, key: Key): number {
  if (typeof key !== 'string') return key === key ? keys.indexOf(key) : keys.findIndex(Number.isNaN)
  // The engine compiles a loop that sees only strings to pointer comparisons, which are faster than
  // `indexOf`.
  for (let slot = 0; slot < keys.length; slot++) if (keys[slot] === key) return slot
  return -1
}

function wideSlotOf(index: Index, kids: Vector.Vector<Child>, key: Key): number {
  // Removing a child does not update the index, so a slot that the index gives may be a hole. If
  // the key was added again later, its new slot is in `added`.
  const built = index.built
    ? slotIn(index.built, key)
    : isArrayIndex(key) && (key as number) < index.slots
      ? (key as number)
      : -1
  if (built >= 0 && (index.holes === 0 || Vector.get(kids, index.shift, built) !== EMPTY))
    return built
  const added = index.added ? lookup(index.added, hashOf(key), key) : -1
  return added < 0 || index.holes === 0 || Vector.get(kids, index.shift, added) !== EMPTY
    ? added
    : -1
}

export function wideChildAt(index: Index, kids: Vector.Vector<Child>, key: Key): Child {
  const slot = wideSlotOf(index, kids, key)
  return slot < 0 ? EMPTY : Vector.get(kids, index.shift, slot)
}

/** The slot of `key`, or -1. */
export const slotOf = ({ keys, kids }: Node, key: Key): number =>
  isArray(keys) ? scan(keys, key) : wideSlotOf(keys, kids, key)

/** The child under `key`, or `EMPTY` if there is none. */
export function childAt(parent: Child, key: Key): Child {
  if (!(parent instanceof Node)) return EMPTY
  const slot = slotOf(parent, key)
  return slot < 0 ? EMPTY : kidAt(parent, slot)
}

export function indexesBetween(start: number, end: number): number[] {
  const indexes = new Array<number>(end - start)
  for (let at = start; at < end; at++) indexes[at - start] = at
  return indexes
}

/** The key of each slot, holes included. Do not change the array: a narrow node gives its own. */
export const keysBySlot = ({ keys }: Node): ReadonlyArray<Key> =>
  isArray(keys)
    ? keys
    : keys.keys
      ? Vector.toArray(keys.keys, keys.shift)
      : indexesBetween(0, keys.slots)

/** The child in each slot, with `EMPTY` for a hole. Do not change the array. */
export const kidsBySlot = ({ keys, kids }: Node): ReadonlyArray<Child> =>
  isArray(keys) ? (kids as ReadonlyArray<Child>) : Vector.toArray(kids, keys.shift)

type Contents = [keys: Key[], kids: Child[]]

/** Copies of the two arrays, without the slots whose child is `EMPTY`. */
export function withoutHoles(keys: ReadonlyArray<Key>, kids: ReadonlyArray<Child>): Contents {
  const live = (_: unknown, slot: number): boolean => kids[slot] !== EMPTY
  // An array from `filter` has spare capacity, which a node would keep for good. `slice` drops it.
  return [keys.filter(live).slice(), kids.filter(live).slice()]
}

/** The node's keys and children as two new arrays, without holes. */
export const contentsOf = (node: Node): Contents => withoutHoles(keysBySlot(node), kidsBySlot(node))

export const keysOf = (node: Node): Key[] => contentsOf(node)[0]

/**
 * Distinct keys in the form that a node stores: the array itself, or an index if there are many.
 */
export function keysForNode(keys: Key[], slots?: Slots): Key[] | Index {
  if (keys.length <= NARROW) return keys
  const shift = Vector.shiftFor(keys.length)
  const built = slots ?? slotsOf(keys)
  return {
    built,
    added: undefined,
    keys: Vector.from(keys, shift),
    shift,
    slots: keys.length,
    holes: 0,
  }
}

/** The index of a long array in a document, whose keys are 0, 1, 2 and so on. */
export const listIndex = (slots: number, holes = 0): Index => ({
  built: undefined,
  added: undefined,
  keys: undefined,
  shift: Vector.shiftFor(slots),
  slots,
  holes,
})

export function totalSize(value: OwnValue, kids: ReadonlyArray<Child>): number {
  let size = value === NONE ? 0 : 1
  for (let slot = 0; slot < kids.length; slot++) size += sizeOf(kids[slot])
  return size
}

/**
 * A new node, from the result of `keysForNode` and a child for each key. No child may be `EMPTY`.
 * The node may keep the arrays, so do not change them afterwards.
 */
export function assemble(value: OwnValue, keys: Key[] | Index, kids: Child[]): Child {
  if (kids.length === 0) return leaf(value)
  const stored = isArray(keys) ? kids : Vector.from(kids, keys.shift)
  return new Node(value, totalSize(value, kids), keys, stored)
}

/**
 * Like `assemble`, but it takes plain keys, copies the arrays, and leaves out the `EMPTY` children.
 */
export function assembleWithoutHoles(
  value: OwnValue,
  keys: ReadonlyArray<Key>,
  kids: ReadonlyArray<Child>,
): Child {
  const [liveKeys, liveKids] = withoutHoles(keys, kids)
  return assemble(value, keysForNode(liveKeys), liveKids)
}

/**
 * The node with a new value and a new child for each slot, where `EMPTY` removes the key. It shares
 * what it can with the old node, and is the old node if nothing differs.
 */
export function withKids(node: Node, value: OwnValue, kids: Child[]): Child {
  const { keys } = node
  if (Object.is(value, node.value) && kids.every((kid, slot) => Object.is(kid, kidAt(node, slot))))
    return node
  const holes = kids.filter((kid) => kid === EMPTY).length
  if (holes * 2 > (isArray(keys) ? 0 : keys.slots))
    return assembleWithoutHoles(value, keysBySlot(node), kids)
  if (isArray(keys)) return assemble(value, keys, kids)
  return new Node(
    value,
    totalSize(value, kids),
    { ...keys, holes },
    Vector.from(kids, keys.shift, node.kids),
  )
}

/**
 * The node with `kid` under `key`. `slot` is the key's slot, or -1 for a new key. The caller gives
 * the new `size`, since it knows that without adding up the children.
 */
export function withSlot(node: Node, slot: number, key: Key, kid: Child, size: number): Child {
  if (slot < 0) return withNewKey(node, key, kid, size)
  if (kid === EMPTY) return withoutSlot(node, slot, size)
  const { value, keys } = node
  if (!isArray(keys)) {
    return new Node(value, size, keys, Vector.set(node.kids, keys.shift, slot, kid))
  }
  const kids = node.kids.slice()
  kids[slot] = kid
  return new Node(value, size, keys, kids)
}

function withNewKey({ value, keys, kids }: Node, key: Key, kid: Child, size: number): Node {
  if (isArray(keys)) {
    // The node may become wide here. Its 17 children fit in one chunk, so their array is already a
    // valid vector.
    return new Node(
      value,
      size,
      keysForNode(Vector.appended(keys, key)),
      Vector.appended(kids, kid),
    )
  }
  return new Node(value, size, indexWith(keys, key), Vector.push(kids, keys.shift, keys.slots, kid))
}

function indexWith(index: Index, key: Key): Index {
  const { shift, slots, holes } = index
  if (!index.keys && key === slots) return listIndex(slots + 1, holes)
  // Adding any other key to an array's index turns it into an ordinary index, which stores its
  // keys.
  const { built, keys } = index.keys ? index : (keysForNode(indexesBetween(0, slots)) as Index)
  return {
    built,
    added: insert(index.added, hashOf(key), key, slots),
    keys: Vector.push(keys as Vector.Vector<Key>, shift, slots, key),
    shift: Vector.shiftFor(slots + 1),
    slots: slots + 1,
    holes,
  }
}

function withoutSlot({ value, keys, kids }: Node, slot: number, size: number): Child {
  if (isArray(keys)) {
    const rest = kids.slice() as Child[]
    rest[slot] = EMPTY
    return assembleWithoutHoles(value, keys, rest)
  }
  const holes = keys.holes + 1
  const node = new Node(value, size, { ...keys, holes }, Vector.set(kids, keys.shift, slot, EMPTY))
  return holes * 2 > keys.slots ? assembleWithoutHoles(value, ...contentsOf(node)) : node
}

/**
 * The node with the key `from` renamed to `to`, in the same position. The node must not have `to`
 * yet.
 */
export function withKeyRenamed(node: Node, from: Key, to: Key): Child {
  const [keys, kids] = contentsOf(node)
  keys[scan(keys, from)] = to
  return assemble(node.value, keysForNode(keys), kids)
}

/** The node with `key` in front of `before`, or last for `null`. It has both keys, and they differ. */
export function withKeyMoved(node: Node, key: Key, before: Key | null): Child {
  const [keys, kids] = contentsOf(node)
  const from = scan(keys, key)
  const [storedKey] = keys.splice(from, 1)
  const to = before === null ? keys.length : scan(keys, before)
  if (to === from) return node
  keys.splice(to, 0, storedKey)
  kids.splice(to, 0, ...kids.splice(from, 1))
  return assemble(node.value, keysForNode(keys), kids)
}
