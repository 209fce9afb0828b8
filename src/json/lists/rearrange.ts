// The fewest removals, moves and insertions that turn one order of a list's items into another.
//
// The items in a longest increasing subsequence of the old indexes stay, and every other surviving
// item moves once. Removals come first, and then moves and insertions in the new order. The cost is
// O(n log n).
//
// This file handles moves within one list. Only indexes change, so it returns steps and needs no
// document. `patching/moves.ts` handles moves between lists, where each move can change the paths
// of other lists. Both use `IndexTracker` for their indexes.
import { oldIndexesOf, type ListVersion } from './matching.js'
import { IndexTracker } from './index-tracker.js'

/**
 * One step. `index` and `to` refer to the list after all earlier steps, as in JSON Patch. `old` is
 * the item's index in the old list, and `next` its index in the new list.
 */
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
