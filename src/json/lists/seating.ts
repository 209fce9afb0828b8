// The indexes of a list's items while it is rearranged, each in logarithmic time.
import { longestRising } from '../sharing/sequences.js'

/** Counts how many seats of a row are taken before a given one. */
class FenwickTree {
  readonly #sums: Int32Array

  constructor(count: number) {
    this.#sums = new Int32Array(count + 1)
  }

  change(seat: number, by: 1 | -1): void {
    for (let at = seat + 1; at < this.#sums.length; at += at & -at) this.#sums[at] += by
  }

  takenBefore(seat: number): number {
    let sum = 0
    for (let at = seat; at > 0; at -= at & -at) sum += this.#sums[at]
    return sum
  }
}

/** Given each new item's old index or -1, whether it is in a longest run that has kept its order. */
export function staying(sources: Int32Array): Uint8Array {
  const stays = new Uint8Array(sources.length)
  for (const index of longestRising(sources)) stays[index] = 1
  return stays
}

/**
 * Each old item has a seat. Each new one that does not stay has a free seat waiting, right behind the
 * last that stays before it. So items may leave and arrive in any order.
 */
export class Seating extends FenwickTree {
  readonly stays: Uint8Array
  readonly oldSeats: Int32Array
  readonly newSeats: Int32Array

  constructor(oldLength: number, sources: Int32Array) {
    super(oldLength + sources.length)
    this.stays = staying(sources)
    this.oldSeats = new Int32Array(oldLength)
    this.newSeats = new Int32Array(sources.length)
    let [seat, old] = [0, 0]
    const seatOldItems = (end: number): void => {
      while (old < end) this.change((this.oldSeats[old++] = seat++), 1)
    }
    sources.forEach((source, next) => {
      if (this.stays[next]) seatOldItems(source + 1)
      else this.newSeats[next] = seat++
    })
    seatOldItems(oldLength)
  }
}
