// The indexes of a list's items while it is rearranged, each in logarithmic time.
import { longestIncreasingSubsequence } from '../sharing/sequences.js'

/** Counts how many seats of a row are taken before a given one. */
class FenwickTree {
  readonly #sums: Int32Array

  constructor(count: number) {
    this.#sums = new Int32Array(count + 1)
  }

  add(cell: number, delta: 1 | -1): void {
    for (let at = cell + 1; at < this.#sums.length; at += at & -at) this.#sums[at] += delta
  }

  countBefore(cell: number): number {
    let sum = 0
    for (let at = cell; at > 0; at -= at & -at) sum += this.#sums[at]
    return sum
  }
}

/** Given each new item's old index or -1, whether it is in a longest run that has kept its order. */
export function stayingItems(oldIndexes: Int32Array): Uint8Array {
  const stays = new Uint8Array(oldIndexes.length)
  for (const index of longestIncreasingSubsequence(oldIndexes)) stays[index] = 1
  return stays
}

/**
 * Each old item has a seat. Each new one that does not stay has a free seat waiting, right behind the
 * last that stays before it. So items may leave and arrive in any order.
 */
export class IndexTracker extends FenwickTree {
  readonly stays: Uint8Array
  readonly oldCells: Int32Array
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
