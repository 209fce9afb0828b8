// Which items of one version of a list are which in another, by their content.
import { indexesBetween, kidAt, widthOf } from '../../core/structure/level.js'
import { EMPTY, type Child, type Node } from '../../core/structure/node.js'
import { everyUnequalKid, unequalKids, type Difference } from '../../core/walks/differences.js'
import { isObject } from '../../support/objects.js'
import { containerKind, levelIn } from '../model/containers.js'
import { ContentMap, Hashes, takingInTurn } from '../sharing/content-map.js'
import { AS_STRINGIFIED, Equality, stringified } from '../sharing/equality.js'
import { longestRising, sameEnds, myersMatches, type Match } from '../sharing/sequences.js'

type Items = ReadonlyArray<Child>

/** Among up to this many pairs of unequal items, the likest is searched for. */
const FEW_PAIRS = 256

/** The stretches in which two lists differ. A row that both hold at one index has not moved, and so ends one. */
function changedStretches(before: Node, after: Node): Array<[start: number, end: number]> {
  const stretches: Array<[number, number]> = []
  for (const [key] of unequalKids(before, after)) {
    const [index, last] = [key as number, stretches.at(-1)]
    if (last && (last[1] === index || !isObject(kidAt(before, last[1])))) last[1] = index + 1
    else stretches.push([index, index + 1])
  }
  return stretches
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
  #hashes: Hashes | undefined
  readonly #same = (a: Child, b: Child): boolean => this.equality.same(a, b)

  /**
   * The steps from one list to another, left to right. Each index is the one that holds once the steps
   * before it are done. `EMPTY` before is an insertion, and `EMPTY` after is a removal.
   */
  steps(before: Node, after: Node): Difference[] {
    const steps: Difference[] = []
    for (const [start, end] of changedStretches(before, after)) {
      const [olds, news] = [itemsBetween(before, start, end), itemsBetween(after, start, end)]
      if (olds.length === 1 && news.length === 1) {
        steps.push([start, olds[0], news[0]])
        continue
      }
      const [first, last] = sameEnds(olds, news, this.#same)
      const [from, to] = [olds, news].map((items) => items.slice(first, items.length - last))
      this.#addSteps(from, to, this.#matches(from, to), start + first, steps)
    }
    return steps
  }

  #matches(olds: Items, news: Items): Match[] {
    if (olds.length === 0 || news.length === 0) return []
    const isSame = (from: number, to: number): boolean => this.#same(olds[from], news[to])
    const isOneEdit = (from: number, to: number): boolean =>
      this.#editsBetween(olds[from], news[to], 2) < 2
    return (
      myersMatches(olds.length, news.length, isSame, isOneEdit) ?? this.#equalInOrder(olds, news)
    )
  }

  /** The most equal items that keep their order, unless as many are equal where they stand. */
  #equalInOrder(olds: Items, news: Items): Match[] {
    const places = new ContentMap<number[]>(
      this.equality,
      (this.#hashes ??= new Hashes(AS_STRINGIFIED)),
    )
    const take = takingInTurn(indexesBetween(0, olds.length), olds, places)
    const sources = news.map((item) => take(item) ?? -1)
    const kept = longestRising(sources).map((to): Match => [sources[to], to])
    const standing = indexesBetween(0, Math.min(olds.length, news.length)).filter((at) =>
      this.#same(olds[at], news[at]),
    )
    return kept.length > standing.length ? kept : standing.map((at) => [at, at])
  }

  /** About how many operations one item is from another. It stops counting at `most`. */
  #editsBetween(a: Child, b: Child, most: number): number {
    const kind = containerKind(a)
    if (kind !== containerKind(b)) return most
    if (kind === undefined) return 1
    const [left, right] = [levelIn(a), levelIn(b)]
    if (kind === 'list') {
      const [olds, news] = [left, right].map((list) => itemsBetween(list, 0, Infinity))
      const [start, end] = sameEnds(olds, news, this.#same)
      return Math.max(olds.length, news.length) - start - end
    }
    let count = 0
    everyUnequalKid(
      left,
      right,
      (name, x, y) => this.#same(stringified(name, x), stringified(name, y)) || ++count < most,
    )
    return count
  }

  /** The steps for items of which `matches` belong together. The first item stands at `index`. */
  #addSteps(olds: Items, news: Items, matches: Match[], index: number, steps: Difference[]): void {
    let [from, to] = [0, 0]
    for (const [old, next] of [...matches, [olds.length, news.length]]) {
      if (old > from || next > to)
        this.#addUnmatched(olds.slice(from, old), news.slice(to, next), index + to, steps)
      if (old < olds.length && !Object.is(olds[old], news[next]))
        steps.push([index + next, olds[old], news[next]])
      ;[from, to] = [old + 1, next + 1]
    }
  }

  /** Items pair up where they stand, but a row that was edited beside a new or a removed one is looked for. */
  #addUnmatched(olds: Items, news: Items, index: number, steps: Difference[]): void {
    const pairs = olds.length * news.length
    if (olds.length !== news.length && pairs > 0 && pairs <= FEW_PAIRS)
      return this.#addSteps(olds, news, [this.#likest(olds, news)], index, steps)
    for (let at = 0; at < olds.length || at < news.length; at++) {
      steps.push([
        index + Math.min(at, news.length),
        at < olds.length ? olds[at] : EMPTY,
        at < news.length ? news[at] : EMPTY,
      ])
    }
  }

  /** Of the pairs that leave as many others possible. */
  #likest(olds: Items, news: Items): Match {
    const surplus = olds.length - news.length
    let [best, fewest]: [Match, number] = [[0, 0], Infinity]
    for (const [from, old] of olds.entries()) {
      for (const [to, next] of news.entries()) {
        if (from - to < Math.min(0, surplus) || from - to > Math.max(0, surplus)) continue
        const edits = this.#editsBetween(old, next, fewest)
        if (edits < fewest) [best, fewest] = [[from, to], edits]
      }
    }
    return best
  }
}
