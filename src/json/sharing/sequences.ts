// What two sequences have in common.

/** An index in the old sequence, and the index in the new one that it became. */
export type Match = readonly [from: number, to: number]

/** How many items at the start of two lists are the same, and how many of the rest at the end. */
export function sameEnds<A>(
  a: ReadonlyArray<A>,
  b: ReadonlyArray<A>,
  same: (a: A, b: A) => boolean,
): [start: number, end: number] {
  const most = Math.min(a.length, b.length)
  let [start, end] = [0, 0]
  while (start < most && same(a[start], b[start])) start++
  while (start + end < most && same(a[a.length - 1 - end], b[b.length - 1 - end])) end++
  return [start, end]
}

/** The positions of a longest rising run among distinct numbers, by patience sorting. Negative ones are left out. */
export function longestRising(numbers: ArrayLike<number>): number[] {
  const pileTops: number[] = []
  const previous = new Int32Array(numbers.length)
  for (let at = 0; at < numbers.length; at++) {
    if (numbers[at] < 0) continue
    let [low, high] = [0, pileTops.length]
    // Most lists are nearly in order.
    if (high > 0 && numbers[pileTops[high - 1]] < numbers[at]) low = high
    while (low < high) {
      const middle = (low + high) >> 1
      if (numbers[pileTops[middle]] < numbers[at]) low = middle + 1
      else high = middle
    }
    pileTops[low] = at
    previous[at] = low > 0 ? pileTops[low - 1] : -1
  }
  const run: number[] = []
  for (let at = pileTops.at(-1) ?? -1; at >= 0; at = previous[at]) run.push(at)
  return run.reverse()
}

type Test = (from: number, to: number) => boolean

/** A way through both sequences. It ends in the pairs from `start` up to `end` of the old one. */
interface EditPath {
  readonly start: number
  readonly end: number
  /** How far the old sequence is ahead of the new one. */
  readonly lead: number
  readonly before: EditPath | undefined
}

/**
 * The pairs that remain under the fewest insertions, removals and edits, or `undefined` if those are too
 * many to find in about linear time. Each round allows one more, and keeps the furthest way for each
 * lead, as in the algorithms of Ukkonen and Myers.
 */
export function myersMatches(
  oldLength: number,
  newLength: number,
  isSame: Test,
  isOneEdit: Test,
): Match[] | undefined {
  const total = oldLength + newLength
  let stepsLeft = 64 * total
  const onward = (
    before: EditPath | undefined,
    lead: number,
    start: number,
    edited = 0,
  ): EditPath => {
    let end = start + edited
    while (end < oldLength && end - lead < newLength && isSame(end, end - lead)) end++
    stepsLeft -= end - start
    return { start, end, lead, before }
  }
  const fits = (at: number, lead: number): boolean => at <= oldLength && at - lead <= newLength

  function furthest(ways: Map<number, EditPath>, lead: number): EditPath | undefined {
    const [removing, inserting, editing] = [ways.get(lead - 1), ways.get(lead + 1), ways.get(lead)]
    const removed = removing && fits(removing.end + 1, lead) ? removing.end + 1 : -1
    const inserted = inserting && fits(inserting.end, lead) ? inserting.end : -1
    const shifted = Math.max(removed, inserted)
    // At a tie the shift wins, since it leaves equal items alone.
    if (!editing || shifted > editing.end)
      return shifted < 0
        ? undefined
        : onward(removed > inserted ? removing : inserting, lead, shifted)
    const { end } = editing
    return fits(end + 1, lead) && isOneEdit(end, end - lead)
      ? onward(editing, lead, end, 1)
      : editing
  }

  let ways = new Map([[0, onward(undefined, 0, 0)]])
  for (let edits = 1; edits < 32 + Math.sqrt(total) && stepsLeft > 0; edits++) {
    const last = ways.get(oldLength - newLength)
    if (last?.end === oldLength) return pairsOf(last)
    const earlier = ways
    ways = new Map()
    for (let lead = -edits; lead <= edits; lead++) {
      const way = furthest(earlier, lead)
      if (way) ways.set(lead, way)
    }
  }
  return undefined
}

function pairsOf(last: EditPath): Match[] {
  const pairs: Match[] = []
  for (let way: EditPath | undefined = last; way; way = way.before) {
    for (let from = way.end - 1; from >= way.start; from--) pairs.push([from, from - way.lead])
  }
  return pairs.reverse()
}
