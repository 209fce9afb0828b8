// From children to frozen plain data. A level's plain value is made once.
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
import { hasCachedPlain, cachePlain, cachedPlain, lastReadVersion } from '../model/memo.js'

/** A list that has grown by more is made anew, since a call takes only so many arguments. */
const MAX_GROWTH = 1000

/** A child as frozen plain data, the same each time: `undefined` for nothing. */
export const plainOf = (child: Child): unknown => plainAt(child, 0)

function plainAt(child: Child, depth: number): unknown {
  if (typeof child !== 'object') return child
  if (child instanceof Node) {
    if (hasChildren(child)) return cachedPlain(child) ?? makePlain(child, depth)
    return child === EMPTY ? undefined : child.value
  }
  // A tree that the core made holds the caller's own empty containers.
  if (!isEmptyContainer(child) || Object.isFrozen(child)) return child
  return isArray(child) ? EMPTY_LIST : EMPTY_OBJECT
}

function makePlain(node: Node, depth: number): unknown {
  if (depth < SAFE_DEPTH)
    return cachePlain(node, (isList(node) ? makeList : makeObject)(node, depth + 1))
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

/** An edited list copies the last version that was read, and refills only the chunks that differ. */
function makeList(node: Node, depth: number): object {
  const earlier = lastReadVersion(node)
  const length = widthOf(node)
  const growth = earlier ? length - widthOf(earlier.list) : Infinity
  if (!earlier || growth > MAX_GROWTH) return kidsBySlot(node).map((kid) => plainAt(kid, depth))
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
