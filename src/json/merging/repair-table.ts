// Phase 3 of a three-way merge: makes the parent table describe a tree.
//
// Each entry of the table was merged by itself, so three things can be wrong:
//
// - An entry is undecided: the sides put the item in different lists, or one moved it and the other
//   removed it.
// - Entries form a cycle: we moved a into b, and they moved b into a.
// - An item's list is not in the result, because `resolve` chose to remove the list's parent.
//
// The first two are conflicts of `kind: 'place'`. The answers can cause the third, and can form new
// cycles. To find the items that are lost in those ways, this phase makes trial runs of phase 4.
//
// For example, we move x from the list A to B, and they remove B. If `resolve` lets B go, x is lost,
// although both sides have it. So x is sent to their list, A. If we had removed A, then A is
// restored without a question. But if `resolve` has chosen to remove A too, x is forced into our
// list, and B stays after all.
//
// That repeats until no required item is lost. It ends, because an item has at most two fallbacks
// and is forced once, and our own version is a tree. A round costs the containers above the moved
// items. It handles all lost items together, except those inside another lost item, so there are
// more than a few rounds only if lost items are deeply nested.
import { EMPTY, type Child } from '../../core/structure/node.js'
import { usageError } from '../../support/arguments.js'
import { findCycles } from '../../support/cycles.js'
import { showPath } from '../../support/text.js'
import { pathOf, stepsOf } from '../lists/linked-path.js'
import { parentList, type Occurrence } from '../scopes/id-index.js'
import { readValue } from '../values/read-value.js'
import type { ConflictResolver } from './conflicts.js'
import { mainOccurrence, type ParentTable, type Placement } from './parent-table.js'
import type { RelocatedMerge } from './relocated-merge.js'
import { OURS, SIDES, mapVersions } from './versions.js'

/** Asks where each item goes that is undecided, or that one side's move has put in a cycle. */
export function resolvePlaceConflicts(
  usage: string,
  table: ParentTable,
  conflicts: ConflictResolver,
): void {
  const undecided = table.placements.filter(({ chosen }) => chosen.length === 0)
  const wasMovedByOneSide = ({ chosen }: Placement): boolean => chosen.length === 1
  const inCycles = findCycles(table.placements, (placement) => table.movedAncestor(placement))
    .flat()
    .filter(wasMovedByOneSide)
  for (const placement of undecided.concat(inCycles)) askForPlace(usage, placement, conflicts)
}

function askForPlace(usage: string, placement: Placement, conflicts: ConflictResolver): void {
  const { occurrences } = placement
  const item = mainOccurrence(occurrences)
  const lists = mapVersions(occurrences, (occurrence): Child =>
    occurrence ? readValue(usage, stepsOf(parentList(occurrence))) : EMPTY,
  )
  const { child, version } = conflicts.ask(lists, item, 'place')
  const present = SIDES.filter((side) => occurrences[side])
  if (!conflicts.resolve) {
    // Each side that has the item keeps it in its own list, so that every conflict that an answer
    // could lead to is listed too.
    placement.chosen = present
  } else if (child === EMPTY) {
    if (placement.isRequired) placement.resolution = 'dropped it'
    placement.chosen = []
    placement.isRequired = false
  } else if (version !== undefined) {
    placement.resolution = 'chose a list'
    placement.chosen = [version]
    placement.fallbacks = present.filter((side) => side !== version)
  } else {
    const message = `resolve gave a list of its own for the item at ${showPath(pathOf(item))}. For a conflict of place, give one of its sides, or none.`
    throw usageError('invalid-argument', usage, pathOf(item), message)
  }
}

/** Finds another list for each required item that the answers have cut off from the root. */
export function reattachLostItems(table: ParentTable, merge: RelocatedMerge): void {
  for (let isFirstRound = true; ; isFirstRound = false) {
    const reached = merge.trialRun(!isFirstRound)
    const lost = new Set(
      table.placements.filter((placement) => placement.isRequired && !reached.has(placement)),
    )
    if (lost.size === 0) return
    const lostAncestor = (placement: Placement): Placement | undefined => {
      const ancestor = table.movedAncestor(placement)
      return ancestor && lost.has(ancestor) ? ancestor : undefined
    }
    // An item inside another lost item comes back with it. One change is enough to break a cycle.
    const outermost = [...lost].filter((placement) => !lostAncestor(placement))
    const onePerCycle = findCycles(lost, lostAncestor).map(
      (cycle) => cycle.find(({ resolution }) => resolution) ?? cycle[0],
    )
    for (const placement of outermost.concat(onePerCycle)) {
      const [fallback, ...rest] = placement.fallbacks
      if (fallback === undefined) forceIntoOurList(table, placement, reached)
      else [placement.chosen, placement.fallbacks] = [[fallback], rest]
    }
  }
}

/**
 * Our own version is a tree. So an item is certain to be reached if it goes where we have it, and so
 * does each lost item that contains it there. If `resolve` dropped such an enclosing item, this
 * item is dropped too.
 */
function forceIntoOurList(
  table: ParentTable,
  first: Placement,
  reached: ReadonlySet<Placement>,
): void {
  const chain: Placement[] = []
  for (let next: Placement | undefined = first; next && !reached.has(next);) {
    chain.push(next)
    next = table.enclosingItem(parentList(next.occurrences[OURS] as Occurrence))
  }
  if (chain.some(({ resolution }) => resolution === 'dropped it')) first.isRequired = false
  else {
    for (const placement of chain)
      Object.assign(placement, { chosen: [OURS], fallbacks: [], isRequired: true, isForced: true })
  }
}
