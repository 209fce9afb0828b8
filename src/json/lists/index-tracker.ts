// Tracks the current index of each item while a list is rearranged one operation at a time.
//
// Each operation of a JSON Patch shifts the indexes of the items after it. Simulating that on an
// array would cost O(n) for each operation. Instead, the list is laid out once as a row of cells
// that never shift. There is a cell for each old item, and an empty cell for each place where an
// item will arrive. An operation only empties or fills cells, and an item's index is the number of
// filled cells before its own. A Fenwick tree (binary indexed tree) updates and counts in O(log n).
//
// For example, from `[a, b, c]` to `[c, a, b]`, the items a and b stay, and c moves:
//
//     before:  _ a b c
//     after:   c a b _
import { longestIncreasingSubsequence } from '../sharing/sequences.js'

/** Prefix sums over a row of cells, each of which is empty (0) or filled (1). */
class FenwickTree {
  readonly #sums: Int32Array

  constructor(count: number) {
    this.#sums = new Int32Array(count + 1)
  }

  /** Fills a cell with a `delta` of 1, or empties it with -1. */
  add(cell: number, delta: 1 | -1): void {
    for (let at = cell + 1; at < this.#sums.length; at += at & -at) this.#sums[at] += delta
  }

  countBefore(cell: number): number {
    let sum = 0
    for (let at = cell; at > 0; at -= at & -at) sum += this.#sums[at]
    return sum
  }
}

/**
 * Marks with 1 the new items that need not move: a largest set that has kept its relative order.
 * `oldIndexes` has the old index of each new item, or -1 for an item that was added.
 */
export function stayingItems(oldIndexes: Int32Array): Uint8Array {
  const stays = new Uint8Array(oldIndexes.length)
  for (const index of longestIncreasingSubsequence(oldIndexes)) stays[index] = 1
  return stays
}

/**
 * The cells for one list. At the start, exactly the cells of the old items are filled. The new cell
 * of an arriving item comes after the last staying item that precedes it in the new list, and
 * arriving items are in their new order. So items may leave and arrive in any order.
 */
export class IndexTracker extends FenwickTree {
  /** By new index: 1 if the item stays in its old cell. */
  readonly stays: Uint8Array
  /** By old index: the cell that the item starts in. */
  readonly oldCells: Int32Array
  /** By new index: the cell that the item arrives in. Not set for an item that stays. */
  readonly newCells: Int32Array

  constructor(oldLength: number, oldIndexes: Int32Array) {
    super(oldLength + oldIndexes.length)
    this.stays = stayingItems(oldIndexes)
    this.oldCells = new Int32Array(oldLength)
    this.newCells = new Int32Array(oldIndexes.length)
    let [cell, old] = [0, 0]
    const placeOldItems = (end: number): void => {
      while (old < end) this.add((this.oldCells[old++] = cell++), 1)
    }
    oldIndexes.forEach((oldIndex, next) => {
      if (this.stays[next]) placeOldItems(oldIndex + 1)
      else this.newCells[next] = cell++
    })
    placeOldItems(oldLength)
  }
}
