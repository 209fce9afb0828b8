// Counts the kinds of key that a node has. The counts answer two questions:
//
// - Are all keys numbers? Then a new name such as `'7'` becomes the number key 7.
// - Are the keys exactly `0…n-1`? Then `produce` shows the node as an array.
//
// Counting is O(number of children), which is too slow to repeat for each edit of a wide node. So
// counts are cached for each tree, updated on each write, and carried over to the edited tree. Most
// nodes need no count at all, because their first key is a string.
import * as T from '../../index.js'
import { isArrayIndex } from '../../support/keys.js'
import type { AnyTree } from '../../support/model.js'
import { touchedProperties } from './property-list.js'
import type { DraftNode, KeyCounts } from './state.js'
import { VALUE } from './value-symbol.js'

const noKeys = (): KeyCounts => ({ indexes: 0, sum: 0, otherNumbers: 0, nonNumbers: 0 })

/** Updates the counts for one key. `change` is 1 if it was added, -1 if it was removed, or else 0. */
export function countKey(counts: KeyCounts, key: T.Key, change: number): void {
  if (typeof key !== 'number') counts.nonNumbers += change
  else if (!isArrayIndex(key)) counts.otherNumbers += change
  else {
    counts.indexes += change
    counts.sum += key * change
  }
}

/** Counting is O(children), so the counts are cached for each tree, and carried over to its edited version. */
const countsCache = /* @__PURE__ */ new WeakMap<AnyTree, KeyCounts>()

function countsOfTree(tree: AnyTree): KeyCounts {
  let counts = countsCache.get(tree)
  if (counts === undefined) {
    countsCache.set(tree, (counts = noKeys()))
    for (const key of T.keys(tree)) countKey(counts, key, 1)
  }
  return counts
}

const hasKey = (tree: AnyTree, key: T.Key): boolean => T.subtree([key])(tree) !== T.empty

/** If the node's base has cached counts, derives those of the edited tree from the touched keys. */
export function carryOverCounts(node: DraftNode, after: AnyTree): void {
  const { base, deleted = [] } = node
  const known = countsCache.get(base)
  if (known === undefined || countsCache.has(after)) return
  const counts = { ...known }
  for (const key of new Set([
    ...deleted,
    ...touchedProperties(node).map(({ key, name }) => key ?? name),
  ])) {
    if (key !== VALUE) countKey(counts, key, Number(hasKey(after, key)) - Number(hasKey(base, key)))
  }
  countsCache.set(after, counts)
}

/** The node's current counts. After the first call, each write keeps them up to date. */
function countsOf(node: DraftNode): KeyCounts {
  if (node.keyCounts) return node.keyCounts
  const counts = (node.keyCounts = { ...countsOfTree(node.base) })
  for (const key of node.deleted ?? []) {
    if (key !== VALUE && hasKey(node.base, key)) countKey(counts, key, -1)
  }
  for (const { key, base } of touchedProperties(node)) {
    if (key !== undefined && key !== VALUE && base === T.empty) countKey(counts, key, 1)
  }
  return counts
}

/**
 * Whether the base's first key is not a number, and was not deleted. That settles most nodes
 * without counting.
 */
function startsWithNonNumber({ base, deleted }: DraftNode): boolean {
  for (const [[key]] of base) {
    if (key !== undefined) return typeof key !== 'number' && !deleted?.has(key)
  }
  return false
}

export function hasOnlyNumbers(node: DraftNode): boolean {
  if (startsWithNonNumber(node)) return false
  const { indexes, otherNumbers, nonNumbers } = countsOf(node)
  return nonNumbers === 0 && indexes + otherNumbers > 0
}

const subtreeAtZero = /* @__PURE__ */ T.subtree([0])

/** `n`, if the node's keys are exactly `0…n-1` and its base has the key 0. Otherwise `undefined`. */
export function listLength(node: DraftNode): number | undefined {
  if (subtreeAtZero(node.base) === T.empty || startsWithNonNumber(node)) return undefined
  const { indexes, sum, otherNumbers, nonNumbers } = countsOf(node)
  // `n` distinct indexes add up to `n(n-1)/2` only if they are exactly `0…n-1`.
  return otherNumbers + nonNumbers === 0 && sum === (indexes * (indexes - 1)) / 2
    ? indexes
    : undefined
}
