// Which items of one version of a list are which in another, by their content.
import { indexesBetween, kidAt, widthOf } from '../../core/structure/level.js'
import { EMPTY, type Child, type Node } from '../../core/structure/node.js'
import { everyUnequalKid, unequalKids, type Difference } from '../../core/walks/differences.js'
import { isObject } from '../../support/objects.js'
import { containerKind, containerNode } from '../model/containers.js'
import { ContentMap, ContentHasher, unusedIndexFinder } from '../sharing/content-map.js'
import { AS_STRINGIFIED, Equality, stringified } from '../sharing/equality.js'
import {
  longestIncreasingSubsequence,
  commonPrefixAndSuffix,
  myersMatches,
  type IndexPair,
} from '../sharing/sequences.js'

type Items = ReadonlyArray<Child>

/** Among up to this many pairs of unequal items, the likest is searched for. */
const MAX_PAIRS_TO_SCORE = 256

/** The stretches in which two lists differ. A row that both hold at one index has not moved, and so ends one. */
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
    items.push(stringified(at, kidAt(list, at)))
  return items
}

/** Aligns the lists of one diff, and remembers what it has compared. */
export class Aligner {
  readonly equality = new Equality(AS_STRINGIFIED)
  #hasher: ContentHasher | undefined
  readonly #same = (a: Child, b: Child): boolean => this.equality.same(a, b)

  /**
   * The steps from one list to another, left to right. Each index is the one that holds once the steps
   * before it are done. `EMPTY` before is an insertion, and `EMPTY` after is a removal.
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

  /** The most equal items that keep their order, unless as many are equal where they stand. */
  #matchEqualItems(oldItems: Items, newItems: Items): IndexPair[] {
    const indexesByContent = new ContentMap<number[]>(
      this.equality,
      (this.#hasher ??= new ContentHasher(AS_STRINGIFIED)),
    )
    const takeIndex = unusedIndexFinder(
      indexesBetween(0, oldItems.length),
      oldItems,
      indexesByContent,
    )
    const oldIndexes = newItems.map((item) => takeIndex(item) ?? -1)
    const kept = longestIncreasingSubsequence(oldIndexes).map((to): IndexPair => [
      oldIndexes[to],
      to,
    ])
    const equalInPlace = indexesBetween(0, Math.min(oldItems.length, newItems.length)).filter(
      (at) => this.#same(oldItems[at], newItems[at]),
    )
    return kept.length > equalInPlace.length ? kept : equalInPlace.map((at) => [at, at])
  }

  /** About how many operations one item is from another. It stops counting at `most`. */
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
      (key, x, y) => this.#same(stringified(key, x), stringified(key, y)) || ++count < limit,
    )
    return count
  }

  /** The steps for items of which `matches` belong together. The first item stands at `index`. */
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

  /** Items pair up where they stand, but a row that was edited beside a new or a removed one is looked for. */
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

  /** Of the pairs that leave as many others possible. */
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
