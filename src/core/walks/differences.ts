// The walk over two trees at once, which skips all that they share.
import type { Key, Path } from '../../support/model.js'
import { isArray } from '../../support/objects.js'
import type { Own } from '../structure/kinds.js'
import { childAt, keyAt, kidAt, slotCount, slotKeys, slotOf } from '../structure/level.js'
import { EMPTY, hasChildren, toNode, valueOf, type Child, type Node } from '../structure/node.js'
import * as Vector from '../structure/vector.js'

type Pair = readonly [depth: number, key: Key, before: Child, after: Child]

/**
 * Whether `same` holds for the values at every path where they are not identical. A side with no
 * value gives `NONE`. The order is `before`'s, with new keys last. The path array is reused.
 */
export function everyDifference(
  before: Node,
  after: Node,
  same: (before: Own, after: Own, path: Path) => boolean,
): boolean {
  const path: Key[] = []
  const pending: Pair[] = before === after ? [] : [[0, '', before, after]]
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [depth, key, a, b] = pair
    while (path.length > Math.max(0, depth - 1)) path.pop()
    if (depth > 0) path.push(key)
    if (!Object.is(valueOf(a), valueOf(b)) && !same(valueOf(a), valueOf(b), path)) return false
    if (!hasChildren(a) && !hasChildren(b)) continue
    const pairs = unequalKids(toNode(a), toNode(b), depth + 1)
    for (let at = pairs.length - 1; at >= 0; at--) pending.push(pairs[at])
  }
  return true
}

function unequalKids(a: Node, b: Node, depth: number): Pair[] {
  const old: Pair[] = []
  const added: Pair[] = []
  for (const slot of suspectSlots(a, b)) {
    const kidA = slot < slotCount(a) ? kidAt(a, slot) : EMPTY
    const kidB = slot < slotCount(b) ? kidAt(b, slot) : EMPTY
    const aligned = kidA !== EMPTY && kidB !== EMPTY && keyAt(a, slot) === keyAt(b, slot)
    if (kidA !== EMPTY) {
      const other = aligned ? kidB : childAt(b, keyAt(a, slot))
      if (!Object.is(kidA, other)) old.push([depth, keyAt(a, slot), kidA, other])
    }
    if (kidB !== EMPTY && !aligned && slotOf(a, keyAt(b, slot)) < 0) {
      added.push([depth, keyAt(b, slot), EMPTY, kidB])
    }
  }
  return old.concat(added)
}

/** The slots that may not hold the same key and child in both levels, rising. */
function suspectSlots(a: Node, b: Node): number[] {
  if (isArray(a.keys) || isArray(b.keys)) {
    return slotKeys(slotCount(a) > slotCount(b) ? a : b).map((_, slot) => slot)
  }
  const kids = Vector.differences(a.kids, a.keys.shift, b.kids, b.keys.shift)
  const keys = Vector.differences(a.keys.keys, a.keys.shift, b.keys.keys, b.keys.shift)
  return [...new Set(kids.concat(keys))].sort((x, y) => x - y)
}
