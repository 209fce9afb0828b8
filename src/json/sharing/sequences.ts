// What two sequences have in common.

/** An index in the old sequence, and the index in the new one that it became. */
export type IndexPair = readonly [from: number, to: number]

/** How many items at the start of two lists are the same, and how many of the rest at the end. */
export function commonPrefixAndSuffix<A>(
  a: ReadonlyArray<A>,
  b: ReadonlyArray<A>,
  same: (a: A, b: A) => boolean,
): [start: number, end: number] {
  const shorter = Math.min(a.length, b.length)
  let [start, end] = [0, 0]
  while (start < shorter && same(a[start], b[start])) start++
  while (start + end < shorter && same(a[a.length - 1 - end], b[b.length - 1 - end])) end++
  return [start, end]
}

/** The positions of a longest rising run among distinct numbers, by patience sorting. Negative ones are left out. */
export function longestIncreasingSubsequence(numbers: ArrayLike<number>): number[] {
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
  const subsequence: number[] = []
  for (let at = pileTops.at(-1) ?? -1; at >= 0; at = previous[at]) subsequence.push(at)
  return subsequence.reverse()
}

type PairTest = (from: number, to: number) => boolean

/** A way through both sequences. It ends in the pairs from `start` up to `end` of the old one. */
interface EditPath {
  readonly start: number
  readonly end: number
  /** How far the old sequence is ahead of the new one. */
  readonly diagonal: number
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
  isSame: PairTest,
  isOneEdit: PairTest,
): IndexPair[] | undefined {
  const total = oldLength + newLength
  let comparisonsLeft = 64 * total
  const extend = (
    before: EditPath | undefined,
    diagonal: number,
    start: number,
    edited = 0,
  ): EditPath => {
    let end = start + edited
    while (end < oldLength && end - diagonal < newLength && isSame(end, end - diagonal)) end++
    comparisonsLeft -= end - start
    return { start, end, diagonal, before }
  }
  const isInBounds = (at: number, diagonal: number): boolean =>
    at <= oldLength && at - diagonal <= newLength

  function furthest(paths: Map<number, EditPath>, diagonal: number): EditPath | undefined {
    const [removing, inserting, editing] = [
      paths.get(diagonal - 1),
      paths.get(diagonal + 1),
      paths.get(diagonal),
    ]
    const afterRemoval = removing && isInBounds(removing.end + 1, diagonal) ? removing.end + 1 : -1
    const afterInsertion = inserting && isInBounds(inserting.end, diagonal) ? inserting.end : -1
    const afterShift = Math.max(afterRemoval, afterInsertion)
    // At a tie the shift wins, since it leaves equal items alone.
    if (!editing || afterShift > editing.end)
      return afterShift < 0
        ? undefined
        : extend(afterRemoval > afterInsertion ? removing : inserting, diagonal, afterShift)
    const { end } = editing
    return isInBounds(end + 1, diagonal) && isOneEdit(end, end - diagonal)
      ? extend(editing, diagonal, end, 1)
      : editing
  }

  let paths = new Map([[0, extend(undefined, 0, 0)]])
  for (let edits = 1; edits < 32 + Math.sqrt(total) && comparisonsLeft > 0; edits++) {
    const last = paths.get(oldLength - newLength)
    if (last?.end === oldLength) return pairsOf(last)
    const earlier = paths
    paths = new Map()
    for (let diagonal = -edits; diagonal <= edits; diagonal++) {
      const path = furthest(earlier, diagonal)
      if (path) paths.set(diagonal, path)
    }
  }
  return undefined
}

function pairsOf(last: EditPath): IndexPair[] {
  const pairs: IndexPair[] = []
  for (let path: EditPath | undefined = last; path; path = path.before) {
    for (let from = path.end - 1; from >= path.start; from--)
      pairs.push([from, from - path.diagonal])
  }
  return pairs.reverse()
}
