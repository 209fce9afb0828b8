// Phase 5 for an object: its keys are ordered like the items of a list, by `order.ts`.
import { unsharedChunks } from '../../core/structure/chunks.js'
import { childAt, slotCount, slotOf } from '../../core/structure/level.js'
import { EMPTY, type Child, type Node } from '../../core/structure/node.js'
import type { Key } from '../../support/model.js'
import { matchItems, type Matching } from '../lists/matching.js'
import { containerNode, objectOf, withChanges, type ChildChange } from '../model/containers.js'
import { keysInJsOrder } from '../sharing/equality.js'
import type { Versions } from './versions.js'
import { mergedOrder } from './order.js'

/** Our object with `changes` applied, and with its keys in the merged order. */
export function buildObject(
  ourObject: Child,
  versions: Versions<Node>,
  changes: ReadonlyArray<ChildChange>,
): Child {
  const merged = withChanges(ourObject, changes)
  if (newKeysGoLast(versions, changes)) return merged

  // Each key is an item whose id is itself, so no version has a duplicate.
  const keyLists = versions.map((node) => keysInJsOrder(node) as unknown[] as Child[])
  const [base, ours, theirs] = (matchItems(keyLists, keyLists) as Matching).versions
  const keyOf = (serial: number): Key =>
    (ours.items[ours.indexes[serial]] ?? theirs.items[theirs.indexes[serial]]) as unknown as Key
  const isKept = (serial: number): boolean => childAt(merged, keyOf(serial)) !== EMPTY
  const keys = mergedOrder(base, ours, theirs, isKept).map(keyOf)

  if (keysInJsOrder(containerNode(merged)).every((key, at) => key === keys[at])) return merged
  return objectOf(
    keys,
    keys.map((key) => childAt(merged, key)),
  )
}

/**
 * Whether the merged order is certain to be ours, followed by the new keys. That is the usual case.
 * This test costs only the parts that the versions do not share, so a few edits to a record with
 * 100,000 keys merge without reading all the keys.
 */
function newKeysGoLast(
  [base, ours, theirs]: Versions<Node>,
  changes: ReadonlyArray<ChildChange>,
): boolean {
  const theirNewKeys = appendedKeys(base, theirs)
  if (!theirNewKeys) return false
  const gained = changes.filter(([key]) => slotOf(ours, key) < 0)
  if (gained.length === 0) return true
  return (
    gained.length === theirNewKeys.length &&
    gained.every(([key], at) => key === theirNewKeys[at]) &&
    appendedKeys(base, ours) !== undefined
  )
}

/** The keys that `side` added at the end, or `undefined` if any other key is not in its old slot. */
function appendedKeys(base: Node, side: Node): Key[] | undefined {
  const appended: Key[] = []
  if (base.keys === side.keys) return appended
  for (const [, { keys }] of unsharedChunks(base, side)) {
    for (const key of keys) {
      const [oldSlot, slot] = [slotOf(base, key), slotOf(side, key)]
      if (oldSlot < 0 && slot >= slotCount(base)) appended.push(key)
      else if (oldSlot !== slot) return undefined
    }
  }
  return appended
}
