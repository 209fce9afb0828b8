// The fewest removals, moves and insertions that turn one order of items into another.
import { longestRising } from '../sharing/sequences.js'
import type { Version } from './matching.js'

/** `index` and `to` hold once the steps before it are done. `old` and `next` are the item's places in the two lists. */
export type Rearrangement =
  | { readonly op: 'remove'; readonly index: number; readonly old: number }
  | { readonly op: 'move'; readonly index: number; readonly to: number; readonly old: number }
  | { readonly op: 'add'; readonly index: number; readonly next: number }

/** Counts how many seats of a row are taken before a given one, in logarithmic time. */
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

/** For each item of `version`, whether it is in a longest run that has kept the order of `earlier`. */
export function staying(earlier: Version, version: Version): Uint8Array {
  const stays = new Uint8Array(version.ids.length)
  for (const index of longestRising(version.ids.map((id) => earlier.indexes[id]))) stays[index] = 1
  return stays
}

export function rearrange(before: Version, after: Version): Rearrangement[] {
  const steps: Rearrangement[] = []
  const stays = staying(before, after)
  // Each item has a seat now, and one that is to come has another, right behind the last that stays before it.
  const [oldSeats, newSeats] = [new Int32Array(before.ids.length), new Int32Array(after.ids.length)]
  const seats = new FenwickTree(oldSeats.length + newSeats.length)
  let seat = 0
  const seatThoseFrom = (first: number): void => {
    for (let next = first; next < stays.length && !stays[next]; next++) newSeats[next] = seat++
  }
  seatThoseFrom(0)
  before.ids.forEach((id, old) => {
    const next = after.indexes[id]
    if (next < 0) return void steps.push({ op: 'remove', index: old - steps.length, old })
    seats.change((oldSeats[old] = seat++), 1)
    if (stays[next]) seatThoseFrom(next + 1)
  })

  after.ids.forEach((id, next) => {
    if (stays[next]) return
    const old = before.indexes[id]
    if (old >= 0) seats.change(oldSeats[old], -1)
    const to = seats.takenBefore(newSeats[next])
    steps.push(
      old < 0
        ? { op: 'add', index: to, next }
        : { op: 'move', index: seats.takenBefore(oldSeats[old]), to, old },
    )
    seats.change(newSeats[next], 1)
  })
  return steps
}
