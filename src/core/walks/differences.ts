// Finding where two trees differ. It walks both together, and skips each subtree, and each chunk of
// a wide node, that is the same object in both. So comparing two versions costs about as much as
// the edits between them.
import type { Key, Path } from '../../support/model.js'
import { isArray } from '../../support/objects.js'
import { SAFE_DEPTH, recurse, type Recursion } from '../../support/recursion.js'
import { unsharedChunks, type Chunk } from '../structure/chunks.js'
import type { OwnValue } from '../structure/kinds.js'
import { childAt, slotOf } from '../structure/level.js'
import { EMPTY, toNode, type Child, type Node } from '../structure/node.js'

/**
 * A key, and the child that each of two nodes has under it. A node that lacks the key gives
 * `EMPTY`.
 */
export type Difference = readonly [key: Key, before: Child, after: Child]

type Test = (...difference: Difference) => boolean

/**
 * Calls `same` for each path where the two values are not identical, and stops at the first
 * `false`. A tree with no value there gives `NONE`. The order is that of `before`, with new keys
 * last. The path array is reused, so copy it to keep it.
 */
export function everyDifference(
  before: Node,
  after: Node,
  same: (before: OwnValue, after: OwnValue, path: Path) => boolean,
): boolean {
  const path: Key[] = []
  const sameValue = (a: Node, b: Node): boolean =>
    Object.is(a.value, b.value) || same(a.value, b.value, path)

  const visit = (a: Node, b: Node): boolean =>
    path.length > SAFE_DEPTH
      ? recurse(visitDeep(a, b))
      : sameValue(a, b) && everyUnequalKid(a, b, visitKid)

  function visitKid(key: Key, a: Child, b: Child): boolean {
    // The engine does not inline `push` here, so an assignment is faster.
    path[path.length] = key
    if (!visit(toNode(a), toNode(b))) return false
    path.pop()
    return true
  }

  function* visitDeep(left: Node, right: Node): Recursion<boolean> {
    if (!sameValue(left, right)) return false
    for (const [key, a, b] of unequalKids(left, right)) {
      path.push(key)
      if (!(yield visitDeep(toNode(a), toNode(b)))) return false
      path.pop()
    }
    return true
  }

  return visit(before, after)
}

/**
 * The keys under which two nodes have children that are not identical: those of `a`, then those
 * that only `b` has.
 */
export function unequalKids(a: Node, b: Node): Difference[] {
  const found: Difference[] = []
  everyUnequalKid(a, b, (...difference) => found.push(difference) > 0)
  return found
}

/**
 * Whether `test` holds for each of `unequalKids`. It does not build that list, which would cost
 * more than the comparison.
 */
export function everyUnequalKid(a: Node, b: Node, test: Test): boolean {
  if (isArray(a.keys) && isArray(b.keys))
    return everyOld(a as Chunk, b as Chunk, b, test) && everyNew(a as Chunk, b as Chunk, a, test)
  const pairs = unsharedChunks(a, b)
  for (const [left, right] of pairs) if (!everyOld(left, right, b, test)) return false
  for (const [left, right] of pairs) if (!everyNew(left, right, a, test)) return false
  return true
}

/**
 * Tests the keys of `left`, a chunk of `a`. `right` is the chunk of `b` at the same position. Most
 * keys are at the same index in both, and then need no lookup.
 */
function everyOld(left: Chunk, right: Chunk, b: Node, test: Test): boolean {
  for (let at = 0; at < left.keys.length; at++) {
    const key = left.keys[at]
    const other = key === right.keys[at] ? right.kids[at] : childAt(b, key)
    if (!Object.is(left.kids[at], other) && !test(key, left.kids[at], other)) return false
  }
  return true
}

/** Tests the keys of `right` that `a` lacks. */
function everyNew(left: Chunk, right: Chunk, a: Node, test: Test): boolean {
  if (left.keys === right.keys) return true
  for (let at = 0; at < right.keys.length; at++) {
    const key = right.keys[at]
    const isNew = key !== left.keys[at] && slotOf(a, key) < 0
    if (isNew && !test(key, EMPTY, right.kids[at])) return false
  }
  return true
}
