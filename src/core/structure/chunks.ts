// A level seen in chunks of up to 32 slots, which is how its versions share. A narrow level is one.
import type { Key } from '../../support/model.js'
import { isArray } from '../../support/objects.js'
import { indexesBetween, slotCount, withoutHoles } from './level.js'
import { EMPTY, type Child, type Node } from './node.js'
import * as Vector from './vector.js'

/** Keys and their children, without holes, to read only. */
export interface Chunk {
  readonly keys: ReadonlyArray<Key>
  readonly kids: ReadonlyArray<Child>
}

export const shiftOf = ({ keys }: Node): number => (isArray(keys) ? 0 : keys.shift)

/**
 * In order, the chunks that two levels may not share, each with the other's at its place. Only the
 * children are looked at, since no slot gets a key without getting a new chunk of children.
 */
export const unsharedChunks = (a: Node, b: Node): Array<[Chunk, Chunk]> =>
  Vector.unshared(a.kids, shiftOf(a), b.kids, shiftOf(b)).map((start) => [
    chunkOf(a, start),
    chunkOf(b, start),
  ])

/** The chunk whose first slot is `start`. It is empty past the level's end. */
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
