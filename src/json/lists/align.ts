// Aligns two versions of a list whose items have no ids, for `diff`.
//
// Comparing index by index would report every item after an insertion as changed. So we look for a
// short edit script of insertions, removals and edits. Each stage leaves less work for the next:
//
// 1. Find the ranges of indexes at which the lists differ by reference. This skips the chunks that
//    the versions share, so it is cheap after a few edits in place.
// 2. In each range, trim the prefix and suffix whose items are equal in content.
// 3. Match the remaining items with Myers' diff algorithm (see `sharing/sequences.ts`). It may also
//    match two items that differ by one operation, as an edit.
// 4. If Myers' algorithm gives up because there are too many edits, match equal items through a
//    hash table, and keep a longest increasing subsequence of those matches.
// 5. Pair up the items in the gaps between matches, by position. If a gap is small and its two
//    sides differ in length, first match its most similar pair, and repeat on both sides of that
//    pair. Each repeat has fewer items, so this ends. Items left over are insertions or removals.
//
// For n items in the changed ranges, this takes about O(n) comparisons of items, and O(n log n)
// time in stage 4. The script is shortest when edits are few. It is always correct, because the
// caller goes on to compare each pair of items that are not the same reference.
import { indexesBetween, kidAt, widthOf } from '../../core/structure/level.js'
import { EMPTY, type Child, type Node } from '../../core/structure/node.js'
import { everyUnequalKid, unequalKids, type Difference } from '../../core/walks/differences.js'
import { isObject } from '../../support/objects.js'
import { containerKind, containerNode } from '../model/containers.js'
import { ContentHasher } from '../sharing/content-map.js'
import { AS_STRINGIFIED, Equality, normalizeUndefined } from '../sharing/equality.js'
import { FreeIndexes } from '../sharing/free-indexes.js'
import {
  longestIncreasingSubsequence,
  commonPrefixAndSuffix,
  myersMatches,
  type IndexPair,
} from '../sharing/sequences.js'

type Items = ReadonlyArray<Child>

/** Stage 5 looks for the most similar pair only in a gap with at most this many possible pairs. */
const MAX_PAIRS_TO_SCORE = 256

/**
 * The ranges of indexes in which two lists differ. A range ends if the next item is an object or list
 * that both have at the same index, since that item has not shifted. An equal primitive may be a
 * coincidence, so the range then continues to the next difference.
 */
function changedRanges(before: Node, after: Node): Array<[start: number, end: number]> {
  const ranges: Array<[number, number]> = []
  for (const [key] of unequalKids(before, after)) {
    const [index, last] = [key as number, ranges.at(-1)]
    if (last && (last[1] === index || !isObject(kidAt(before, last[1])))) last[1] = index + 1
    else ranges.push([index, index + 1])
  }
  return ranges
}

function itemsBetween(list: Node, start: number, end: number): Items {
  const items: Child[] = []
  for (let at = start; at < Math.min(end, widthOf(list)); at++)
    items.push(normalizeUndefined(at, kidAt(list, at)))
  return items
}

/** Aligns all the lists of one diff, so that they share cached comparisons and hashes. */
export class Aligner {
  readonly equality = new Equality(AS_STRINGIFIED)
  #hasher: ContentHasher | undefined
  readonly #same = (a: Child, b: Child): boolean => this.equality.same(a, b)

  /**
   * The edit script, from left to right. Each step is `[index, old item, new item]`, and its index
   * refers to the list after all earlier steps. An old item of `EMPTY` is an insertion, and a new
   * item of `EMPTY` is a removal.
   */
  steps(before: Node, after: Node): Difference[] {
    const steps: Difference[] = []
    for (const [start, end] of changedRanges(before, after)) {
      const [oldItems, newItems] = [
        itemsBetween(before, start, end),
        itemsBetween(after, start, end),
      ]
      if (oldItems.length === 1 && newItems.length === 1) {
        steps.push([start, oldItems[0], newItems[0]])
        continue
      }
      const [first, last] = commonPrefixAndSuffix(oldItems, newItems, this.#same)
      const [from, to] = [oldItems, newItems].map((items) =>
        items.slice(first, items.length - last),
      )
      this.#addSteps(from, to, this.#matches(from, to), start + first, steps)
    }
    return steps
  }

  #matches(oldItems: Items, newItems: Items): IndexPair[] {
    if (oldItems.length === 0 || newItems.length === 0) return []
    const isSame = (from: number, to: number): boolean => this.#same(oldItems[from], newItems[to])
    const isOneEdit = (from: number, to: number): boolean =>
      this.#editsBetween(oldItems[from], newItems[to], 2) < 2
    return (
      myersMatches(oldItems.length, newItems.length, isSame, isOneEdit) ??
      this.#matchEqualItems(oldItems, newItems)
    )
  }

  /**
   * Stage 4: matches equal items that kept their relative order. If at least as many items are
   * equal at the same index, it matches those instead.
   */
  #matchEqualItems(oldItems: Items, newItems: Items): IndexPair[] {
    const hasher = (this.#hasher ??= new ContentHasher(AS_STRINGIFIED))
    const isTaken = oldItems.map(() => false)
    const byHash = new FreeIndexes(
      oldItems.map((item) => hasher.of(item)),
      isTaken,
    )
    const oldIndexes = newItems.map((item) => {
      const from = byHash.find(hasher.of(item), (at) => this.#same(oldItems[at], item))
      if (from !== undefined) isTaken[from] = true
      return from ?? -1
    })
    const kept = longestIncreasingSubsequence(oldIndexes).map((to): IndexPair => [
      oldIndexes[to],
      to,
    ])
    const equalInPlace = indexesBetween(0, Math.min(oldItems.length, newItems.length)).filter(
      (at) => this.#same(oldItems[at], newItems[at]),
    )
    return kept.length > equalInPlace.length ? kept : equalInPlace.map((at) => [at, at])
  }

  /** Estimates how many patch operations turn `a` into `b`. It may stop counting at `limit`. */
  #editsBetween(a: Child, b: Child, limit: number): number {
    const kind = containerKind(a)
    if (kind !== containerKind(b)) return limit
    if (kind === undefined) return 1
    const [left, right] = [containerNode(a), containerNode(b)]
    if (kind === 'list') {
      const [oldItems, newItems] = [left, right].map((list) => itemsBetween(list, 0, Infinity))
      const [start, end] = commonPrefixAndSuffix(oldItems, newItems, this.#same)
      return Math.max(oldItems.length, newItems.length) - start - end
    }
    let count = 0
    everyUnequalKid(
      left,
      right,
      (key, x, y) =>
        this.#same(normalizeUndefined(key, x), normalizeUndefined(key, y)) || ++count < limit,
    )
    return count
  }

  /**
   * Appends the steps for a range, given its matches. `index` is where the range starts in the
   * list.
   */
  #addSteps(
    oldItems: Items,
    newItems: Items,
    matches: IndexPair[],
    index: number,
    steps: Difference[],
  ): void {
    let [from, to] = [0, 0]
    for (const [old, next] of [...matches, [oldItems.length, newItems.length]]) {
      if (old > from || next > to)
        this.#addUnmatched(oldItems.slice(from, old), newItems.slice(to, next), index + to, steps)
      if (old < oldItems.length && !Object.is(oldItems[old], newItems[next]))
        steps.push([index + next, oldItems[old], newItems[next]])
      ;[from, to] = [old + 1, next + 1]
    }
  }

  /**
   * Stage 5: appends the steps for a gap between matches. Pairing by position alone would miss an
   * item that was edited next to one that was inserted or removed.
   */
  #addUnmatched(oldItems: Items, newItems: Items, index: number, steps: Difference[]): void {
    const pairs = oldItems.length * newItems.length
    if (oldItems.length !== newItems.length && pairs > 0 && pairs <= MAX_PAIRS_TO_SCORE)
      return this.#addSteps(
        oldItems,
        newItems,
        [this.#mostSimilarPair(oldItems, newItems)],
        index,
        steps,
      )
    for (let at = 0; at < oldItems.length || at < newItems.length; at++) {
      steps.push([
        index + Math.min(at, newItems.length),
        at < oldItems.length ? oldItems[at] : EMPTY,
        at < newItems.length ? newItems[at] : EMPTY,
      ])
    }
  }

  /**
   * The pair of items with the fewest edits between them. It considers only the pairs that still
   * let every item of the shorter side have a partner.
   */
  #mostSimilarPair(oldItems: Items, newItems: Items): IndexPair {
    const surplus = oldItems.length - newItems.length
    let [best, fewest]: [IndexPair, number] = [[0, 0], Infinity]
    for (const [from, old] of oldItems.entries()) {
      for (const [to, next] of newItems.entries()) {
        if (from - to < Math.min(0, surplus) || from - to > Math.max(0, surplus)) continue
        const edits = this.#editsBetween(old, next, fewest)
        if (edits < fewest) [best, fewest] = [[from, to], edits]
      }
    }
    return best
  }
}
