// The fewest removals, moves and insertions that turn one order of items into another.
import { sourcesOf, type Version } from './matching.js'
import { Seating } from './seating.js'

/** `index` and `to` hold once the steps before it are done. `old` and `next` are the item's places in the two lists. */
export type Rearrangement =
  | { readonly op: 'remove'; readonly index: number; readonly old: number }
  | { readonly op: 'move'; readonly index: number; readonly to: number; readonly old: number }
  | { readonly op: 'add'; readonly index: number; readonly next: number }

export function rearrange(before: Version, after: Version): Rearrangement[] {
  const steps: Rearrangement[] = []
  const sources = sourcesOf(before, after)
  const seating = new Seating(before.items.length, sources)
  const { stays, oldSeats, newSeats } = seating
  before.serials.forEach((serial, old) => {
    if (after.indexes[serial] >= 0) return
    steps.push({ op: 'remove', index: old - steps.length, old })
    seating.change(oldSeats[old], -1)
  })
  sources.forEach((old, next) => {
    if (stays[next]) return
    if (old >= 0) seating.change(oldSeats[old], -1)
    const to = seating.takenBefore(newSeats[next])
    steps.push(
      old < 0
        ? { op: 'add', index: to, next }
        : { op: 'move', index: seating.takenBefore(oldSeats[old]), to, old },
    )
    seating.change(newSeats[next], 1)
  })
  return steps
}
