// The walk over two trees at once, which skips all that they share.
import type { Key, Path } from '../../support/model.js'
import { isArray } from '../../support/objects.js'
import type { Own } from '../structure/kinds.js'
import { childAt, keyAt, kidAt, slotCount, slotOf } from '../structure/level.js'
import { EMPTY, hasChildren, toNode, valueOf, type Child, type Node } from '../structure/node.js'
import * as Vector from '../structure/vector.js'

/** A key, and the children that two levels have under it. */
export type Difference = readonly [key: Key, before: Child, after: Child]

/** Two levels that the walk is inside. `kids[at]` is the next to visit. */
interface OpenLevel {
  readonly kids: Difference[]
  readonly up: OpenLevel | undefined
  at: number
}

/**
 * Whether `same` holds for the values at every path where they are not identical. A side with no
 * value gives `NONE`. The order is `before`'s, with new keys last. The path array is reused.
 */
export function everyDifference(
  before: Node,
  after: Node,
  same: (before: Own, after: Own, path: Path) => boolean,
): boolean {
  if (before === after) return true
  const path: Key[] = []
  if (!Object.is(before.value, after.value) && !same(before.value, after.value, path)) return false
  let level: OpenLevel | undefined = { kids: unequalKids(before, after), at: 0, up: undefined }
  while (level) {
    if (level.at === level.kids.length) {
      level = level.up
      path.pop()
      continue
    }
    const [key, a, b]: Difference = level.kids[level.at++]
    path.push(key)
    if (!Object.is(valueOf(a), valueOf(b)) && !same(valueOf(a), valueOf(b), path)) return false
    if (hasChildren(a) || hasChildren(b))
      level = { kids: unequalKids(toNode(a), toNode(b)), at: 0, up: level }
    else path.pop()
  }
  return true
}

/** The keys under which two levels do not have the very same child: `a`'s, then the new ones. */
export function unequalKids(a: Node, b: Node): Difference[] {
  const old: Difference[] = []
  const added: Difference[] = []
  const slots = suspectSlots(a, b)
  const [countA, countB] = [slotCount(a), slotCount(b)]
  for (let at = 0, end = slots?.length ?? Math.max(countA, countB); at < end; at++) {
    const slot = slots ? slots[at] : at
    const kidA = slot < countA ? kidAt(a, slot) : EMPTY
    const kidB = slot < countB ? kidAt(b, slot) : EMPTY
    const aligned =
      kidA !== EMPTY && kidB !== EMPTY && (a.keys === b.keys || keyAt(a, slot) === keyAt(b, slot))
    if (kidA !== EMPTY) {
      const other = aligned ? kidB : childAt(b, keyAt(a, slot))
      if (!Object.is(kidA, other)) old.push([keyAt(a, slot), kidA, other])
    }
    if (kidB !== EMPTY && !aligned && slotOf(a, keyAt(b, slot)) < 0)
      added.push([keyAt(b, slot), EMPTY, kidB])
  }
  return added.length === 0 ? old : old.concat(added)
}

/** In two wide levels, the slots that may not hold the same key and child in both, rising. */
function suspectSlots(a: Node, b: Node): number[] | undefined {
  if (isArray(a.keys) || isArray(b.keys)) return undefined
  const kids = Vector.differences(a.kids, a.keys.shift, b.kids, b.keys.shift)
  const keys = Vector.differences(a.keys.keys, a.keys.shift, b.keys.keys, b.keys.shift)
  return keys.length === 0 ? kids : [...new Set(kids.concat(keys))].sort((x, y) => x - y)
}
