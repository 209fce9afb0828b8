// Finding the children that two versions of a node do not share. Versions share chunks of up to 32
// slots, so a comparison can skip each chunk that is the same object in both. A narrow node is a
// single chunk.
import type { Key } from '../../support/model.js'
import { isArray } from '../../support/objects.js'
import { indexesBetween, slotCount, withoutHoles } from './level.js'
import { EMPTY, type Child, type Node } from './node.js'
import * as Vector from './vector.js'

/** The keys and children in one chunk, without holes. Do not change the arrays. */
export interface Chunk {
  readonly keys: ReadonlyArray<Key>
  readonly kids: ReadonlyArray<Child>
}

export const shiftOf = ({ keys }: Node): number => (isArray(keys) ? 0 : keys.shift)

/**
 * The pairs of chunks at the same position in `a` and `b` that are not the same object, in order.
 * Only the chunks of children are compared, because adding a key always copies its chunk of
 * children too.
 */
export const unsharedChunks = (a: Node, b: Node): Array<[Chunk, Chunk]> =>
  Vector.unshared(a.kids, shiftOf(a), b.kids, shiftOf(b)).map((start) => [
    chunkOf(a, start),
    chunkOf(b, start),
  ])

/** The chunk whose first slot is `start`. It is empty if the node has no such slot. */
function chunkOf(node: Node, start: number): Chunk {
  if (start >= slotCount(node)) return EMPTY as Chunk
  if (isArray(node.keys)) return node as Chunk
  let kids = Vector.chunkAt(node.kids, node.keys.shift, start)
  let keys = node.keys.keys
    ? Vector.chunkAt(node.keys.keys, node.keys.shift, start)
    : indexesBetween(start, start + kids.length)
  if (node.keys.holes > 0) [keys, kids] = withoutHoles(keys, kids)
  return { keys, kids }
}
