// Three algorithms that find what two sequences have in common. They know nothing about documents.
//
// `commonPrefixAndSuffix` trims the equal ends of two sequences, in linear time. After a single
// edit, that leaves almost nothing for the other two.
//
// `longestIncreasingSubsequence` finds the most items that kept their relative order, given the old
// index of each new item. Only the other items need to move. It uses patience sorting: for each
// length, it keeps the subsequence of that length that ends in the smallest number. Each number
// extends one of these, which a binary search finds. The cost is O(n log n), and O(n) for sorted
// input.
//
// `myersMatches` finds a shortest edit script, by the greedy method of Myers ("An O(ND) Difference
// Algorithm and Its Variations", 1986), with substitutions as in Ukkonen's edit distance algorithm.
//
// - Picture a grid in which the point (x, y) means that x old items and y new items are consumed. A
//   script is a path from (0, 0) to the far corner. The "diagonal" of a point is x - y.
// - A removal moves to the next diagonal, and an insertion to the previous one. A substitution
//   stays on its diagonal. Each of these costs 1. Passing a pair of equal items is free.
// - Round d keeps, for each diagonal, the path of cost at most d that reaches furthest. That is a
//   path of the previous round, extended by one edit and then by all the equal pairs that follow.
//   The first path to reach the corner is a shortest one.
//
// With n items in total and d edits, that costs O(nd), which is quadratic for unrelated sequences.
// So the search gives up after 32 + sqrt(n) rounds, or once it has passed 64n pairs. Round d visits
// 2d + 1 diagonals, so both limits keep the cost about linear.

/** The index of an item in the old sequence, and its index in the new sequence. */
export type IndexPair = readonly [from: number, to: number]

/** The lengths of the common prefix and the common suffix of two arrays. The two never overlap. */
export function commonPrefixAndSuffix<A>(
  a: ReadonlyArray<A>,
  b: ReadonlyArray<A>,
  same: (a: A, b: A) => boolean,
): [prefixLength: number, suffixLength: number] {
  const shorter = Math.min(a.length, b.length)
  let [start, end] = [0, 0]
  while (start < shorter && same(a[start], b[start])) start++
  while (start + end < shorter && same(a[a.length - 1 - end], b[b.length - 1 - end])) end++
  return [start, end]
}

/**
 * The positions of a longest increasing subsequence of distinct numbers. Negative numbers are
 * skipped. For example, `[2, 0, -1, 1, 3]` gives `[1, 3, 4]`, the positions of 0, 1 and 3.
 */
export function longestIncreasingSubsequence(numbers: ArrayLike<number>): number[] {
  // `pileTops[k]` is the position of the smallest number that ends a subsequence of length k + 1.
  // `previous` links each position to the one before it in its subsequence.
  const pileTops: number[] = []
  const previous = new Int32Array(numbers.length)
  for (let at = 0; at < numbers.length; at++) {
    if (numbers[at] < 0) continue
    let [low, high] = [0, pileTops.length]
    // Most lists are nearly in order, so try the longest subsequence before searching.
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

/**
 * A path through the grid, as a linked list of runs from the last to the first. This run pairs each
 * old index from `start` up to `end` with the new index that is `diagonal` less.
 */
interface EditPath {
  readonly start: number
  readonly end: number
  /** The old index minus the new index. */
  readonly diagonal: number
  readonly before: EditPath | undefined
}

/**
 * The pairs of items that a shortest edit script keeps or substitutes, in order. Returns
 * `undefined` if the search gives up. A substitution is allowed only for a pair that passes
 * `isOneEdit`.
 */
export function myersMatches(
  oldLength: number,
  newLength: number,
  isSame: PairTest,
  isOneEdit: PairTest,
): IndexPair[] | undefined {
  const total = oldLength + newLength
  let comparisonsLeft = 64 * total
  // Adds a run to a path: one substituted pair if `edited` is 1, and then all the equal pairs.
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

  /** The path that reaches furthest on `diagonal`, given the `paths` of the previous round. */
  function furthest(paths: Map<number, EditPath>, diagonal: number): EditPath | undefined {
    const [removing, inserting, editing] = [
      paths.get(diagonal - 1),
      paths.get(diagonal + 1),
      paths.get(diagonal),
    ]
    const afterRemoval = removing && isInBounds(removing.end + 1, diagonal) ? removing.end + 1 : -1
    const afterInsertion = inserting && isInBounds(inserting.end, diagonal) ? inserting.end : -1
    const afterShift = Math.max(afterRemoval, afterInsertion)
    // A substitution reaches `editing.end + 1`. In a tie, prefer the removal or insertion, because
    // it leaves equal items unchanged.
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
