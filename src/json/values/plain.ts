// Converts children to frozen plain data. The plain value of each node is made once and cached (see
// `model/memo.ts`), so after an edit only the containers on the edited path are converted.
//
// A wide list stores its items in chunks of 32, and its versions share the chunks that did not
// change. So an edited list is not converted item by item. The array of the last converted version
// is copied and spliced to the new length, and then only the chunks that differ are written again.
import { shiftOf } from '../../core/structure/chunks.js'
import {
  indexesBetween,
  keysBySlot,
  kidAt,
  kidsBySlot,
  widthOf,
} from '../../core/structure/level.js'
import { EMPTY, Node, hasChildren, type Child } from '../../core/structure/node.js'
import * as Vector from '../../core/structure/vector.js'
import { isArray, isEmptyContainer, objectFor, setOwn } from '../../support/objects.js'
import { SAFE_DEPTH } from '../../support/recursion.js'
import { EMPTY_LIST, EMPTY_OBJECT, visitBottomUp, isList } from '../model/containers.js'
import { hasCachedPlain, cachePlain, cachedPlain, lastConvertedVersion } from '../model/memo.js'

/**
 * A list that has grown by more items than this is converted from scratch. The new items are passed
 * to `splice` as arguments, and engines limit the number of arguments.
 */
const MAX_GROWTH = 1000

/**
 * The frozen plain value of a child, which is the same reference each time. `EMPTY` gives
 * `undefined`.
 */
export const plainOf = (child: Child): unknown => plainAt(child, 0)

function plainAt(child: Child, depth: number): unknown {
  if (typeof child !== 'object') return child
  if (child instanceof Node) {
    if (hasChildren(child)) return cachedPlain(child) ?? makePlain(child, depth)
    return child === EMPTY ? undefined : child.value
  }
  // A tree that was made by the core holds the user's own empty containers, which may be mutable.
  // Return a frozen one instead.
  if (!isEmptyContainer(child) || Object.isFrozen(child)) return child
  return isArray(child) ? EMPTY_LIST : EMPTY_OBJECT
}

function makePlain(node: Node, depth: number): unknown {
  if (depth < SAFE_DEPTH)
    return cachePlain(node, (isList(node) ? makeList : makeObject)(node, depth + 1))
  // Too deep for more recursion. Going bottom up, each node finds its children already cached.
  visitBottomUp(node, hasCachedPlain, (inner) => makePlain(inner, 0))
  return cachedPlain(node)
}

function makeObject(node: Node, depth: number): object {
  const [keys, kids] = [keysBySlot(node), kidsBySlot(node)]
  const plain = objectFor(kids.length)
  for (let slot = 0; slot < kids.length; slot++) {
    if (kids[slot] !== EMPTY) setOwn(plain, keys[slot] as string, plainAt(kids[slot], depth))
  }
  return plain
}

/** Converts a list, starting from the array of an earlier version if there is one. */
function makeList(node: Node, depth: number): object {
  const earlier = lastConvertedVersion(node)
  const length = widthOf(node)
  const growth = earlier ? length - widthOf(earlier.list) : Infinity
  if (!earlier || growth > MAX_GROWTH) return kidsBySlot(node).map((kid) => plainAt(kid, depth))
  // The items from `end` on are unchanged, and the splice moves them to their new indexes.
  const end = length - earlier.commonSuffix
  // Spreading is the only quick way to copy a frozen array.
  const plain = [...(cachedPlain(earlier.list) as unknown[])]
  if (growth < 0) plain.splice(end, -growth)
  if (growth > 0)
    plain.splice(
      end - growth,
      0,
      ...indexesBetween(end - growth, end).map((at) => plainAt(kidAt(node, at), depth)),
    )
  const shift = shiftOf(node)
  for (const start of Vector.unshared(earlier.list.kids, shiftOf(earlier.list), node.kids, shift)) {
    if (start >= end) break
    const kids = Vector.chunkAt(node.kids, shift, start)
    for (let at = 0; at < kids.length; at++) plain[start + at] = plainAt(kids[at], depth)
  }
  return plain
}
