// The fewest removals, moves and insertions that turn one order of items into another.
import { oldIndexesOf, type ListVersion } from './matching.js'
import { IndexTracker } from './index-tracker.js'

/** `index` and `to` hold once the steps before it are done. `old` and `next` are the item's places in the two lists. */
export type Rearrangement =
  | { readonly op: 'remove'; readonly index: number; readonly old: number }
  | { readonly op: 'move'; readonly index: number; readonly to: number; readonly old: number }
  | { readonly op: 'add'; readonly index: number; readonly next: number }

export function rearrange(before: ListVersion, after: ListVersion): Rearrangement[] {
  const steps: Rearrangement[] = []
  const oldIndexes = oldIndexesOf(before, after)
  const tracker = new IndexTracker(before.items.length, oldIndexes)
  const { stays, oldCells, newCells } = tracker
  before.serials.forEach((serial, old) => {
    if (after.indexes[serial] >= 0) return
    steps.push({ op: 'remove', index: old - steps.length, old })
    tracker.add(oldCells[old], -1)
  })
  oldIndexes.forEach((old, next) => {
    if (stays[next]) return
    if (old >= 0) tracker.add(oldCells[old], -1)
    const to = tracker.countBefore(newCells[next])
    steps.push(
      old < 0
        ? { op: 'add', index: to, next }
        : { op: 'move', index: tracker.countBefore(oldCells[old]), to, old },
    )
    tracker.add(newCells[next], 1)
  })
  return steps
}
