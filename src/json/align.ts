// Which items of one version of a list are which in another, in about linear time.
import { kidAt, widthOf } from '../core/structure/level.js'
import { EMPTY, type Child, type Node } from '../core/structure/node.js'
import { unequalKids, type Difference } from '../core/walks/differences.js'
import { sameChild } from './reconcile.js'

/** A stretch of the old list and the stretch of the new one that it became, each from `start` up to `end`. */
interface Gap {
  readonly oldStart: number
  readonly oldEnd: number
  readonly newStart: number
  readonly newEnd: number
}

const gap = (oldStart: number, oldEnd: number, newStart: number, newEnd: number): Gap => ({
  oldStart,
  oldEnd,
  newStart,
  newEnd,
})

/** If at most this share of the indexes differ, the items at the others have not moved. */
const FEW = 0.25

/**
 * The steps from one list to another, left to right. Each index is the one that holds once the steps
 * before it are done. `EMPTY` before is an insertion, and `EMPTY` after is a removal.
 */
export function alignItems(before: Node, after: Node): Difference[] {
  const steps: Difference[] = []
  for (const changed of changedGaps(before, after)) {
    let { oldStart, newStart } = changed
    for (const [from, to] of [
      ...sharedItems(before, after, changed),
      [changed.oldEnd, changed.newEnd],
    ]) {
      pairUp(before, after, trim(before, after, gap(oldStart, from, newStart, to)), steps)
      oldStart = from + 1
      newStart = to + 1
    }
  }
  return steps
}

/** Where the lists differ at all. What they share at the same index is not looked at. */
function changedGaps(before: Node, after: Node): Gap[] {
  const [oldLength, newLength] = [widthOf(before), widthOf(after)]
  const indexes = unequalKids(before, after).map(([index]) => index as number)
  if (indexes.length === 0) return []
  const [first, end] = [indexes[0], indexes[indexes.length - 1] + 1]
  const whole = trim(
    before,
    after,
    gap(first, Math.min(end, oldLength), first, Math.min(end, newLength)),
  )
  const hasShifted = oldLength !== newLength && whole.oldEnd < oldLength
  if (hasShifted || indexes.length > (end - first) * FEW) return [whole]

  const runs: Gap[] = []
  for (let at = 0, start = first; at < indexes.length; at++) {
    const runEnd = indexes[at] + 1
    if (indexes[at + 1] === runEnd) continue
    runs.push(gap(start, Math.min(runEnd, oldLength), start, Math.min(runEnd, newLength)))
    start = indexes[at + 1]
  }
  return runs
}

/** Leaves out an equal start and end. Stretches of one length need none of that: their items pair up. */
function trim(before: Node, after: Node, whole: Gap): Gap {
  let { oldStart, oldEnd, newStart, newEnd } = whole
  if (oldEnd - oldStart === newEnd - newStart) return whole
  const isEqual = (from: number, to: number): boolean =>
    oldStart < oldEnd && newStart < newEnd && sameChild(kidAt(before, from), kidAt(after, to))
  for (; isEqual(oldStart, newStart); oldStart++) newStart++
  for (; isEqual(oldEnd - 1, newEnd - 1); oldEnd--) newEnd--
  return gap(oldStart, oldEnd, newStart, newEnd)
}

function pairUp(
  before: Node,
  after: Node,
  { oldStart, oldEnd, newStart, newEnd }: Gap,
  steps: Difference[],
): void {
  for (let from = oldStart, to = newStart; from < oldEnd || to < newEnd; from++, to++) {
    const old = from < oldEnd ? kidAt(before, from) : EMPTY
    const next = to < newEnd ? kidAt(after, to) : EMPTY
    if (!Object.is(old, next)) steps.push([Math.min(to, newEnd), old, next])
  }
}

type Match = readonly [from: number, to: number]

/** The most items that both stretches hold in one order, unless as many pair up where they stand. */
function sharedItems(
  before: Node,
  after: Node,
  { oldStart, oldEnd, newStart, newEnd }: Gap,
): Match[] {
  if (oldEnd - oldStart + newEnd - newStart <= 2) return []
  // An item that is there several times is matched in turn.
  const places = new Map<Child, number[]>()
  for (let from = oldEnd - 1; from >= oldStart; from--) {
    const item = kidAt(before, from)
    if (!places.get(item)?.push(from)) places.set(item, [from])
  }
  const matches: Match[] = []
  let standing = 0
  for (let to = newStart, across = oldStart; to < newEnd; to++, across++) {
    const item = kidAt(after, to)
    const from = places.get(item)?.pop()
    if (from !== undefined && Object.is(kidAt(before, from), item)) matches.push([from, to])
    if (across < oldEnd && Object.is(kidAt(before, across), item)) standing++
  }
  const kept = longestRising(matches)
  return kept.length > standing ? kept : []
}

/** The longest run of matches whose old indexes rise too, by patience sorting. */
function longestRising(matches: Match[]): Match[] {
  const pileTops: number[] = []
  const previous = matches.map(([from], at) => {
    let [low, high] = [0, pileTops.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (matches[pileTops[middle]][0] < from) low = middle + 1
      else high = middle
    }
    pileTops[low] = at
    return low > 0 ? pileTops[low - 1] : -1
  })
  const kept: Match[] = []
  for (let at = pileTops.at(-1) ?? -1; at >= 0; at = previous[at]) kept.push(matches[at])
  return kept.reverse()
}
