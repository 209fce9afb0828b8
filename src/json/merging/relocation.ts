// Applies the parent table to the three versions, so that the content merge sees no moves.
//
// Each moved item is taken out of all three versions, and inserted in the list that the table has
// chosen. It is inserted only in the side whose list was chosen, or in both sides if they agree. To the
// content merge, it is then simply an added item. For example, if we moved the card x to another column:
//
//              before          after relocation
//     base     [x] [ ]         [ ] [ ]
//     ours     [ ] [x]         [ ] [x]
//     theirs   [x] [ ]         [ ] [ ]
//
// If theirs had also removed the second column, the content merge would now find an ordinary
// conflict: one side changed that column, and the other removed it.
import { EMPTY, type Child } from '../../core/structure/node.js'
import { pushTo } from '../../support/groups.js'
import type { Recursion } from '../../support/recursion.js'
import {
  containerKind,
  itemsOf,
  listOf,
  withChanges,
  type ChildChange,
} from '../model/containers.js'
import type { Occurrence } from '../scopes/id-index.js'
import type { Occurrences } from './moved-items.js'
import { destinationsOf, type ParentTable, type Placement } from './parent-table.js'
import { SIDES, mapVersions, type Version } from './versions.js'

/** Gives the value to insert for a moved item. */
export type ContentOf = (placement: Placement) => Recursion<Child>

/** The cast is safe: the `IdIndex` has filled in `kids` for every container that a move affects. */
const kidsOf = (affected: Occurrence): Occurrence[] => affected.kids as Occurrence[]

/** The relocation for the table as it is now. Make a new one after the table changes. */
export class Relocation {
  /** The moved items that go in each list. */
  readonly #arrivals = new Map<Occurrence, Array<readonly [index: number, Placement]>>()
  /** The lists that a moved item leaves or enters, and the containers above them. */
  readonly #affected = new Set<Occurrence>()
  /** The lists that a forced item enters, and the containers above them. */
  readonly #forced = new Set<Occurrence>()
  /** For each version, the occurrence that each relocated container was made from. */
  readonly #originals = mapVersions([0, 0, 0], () => new Map<Child, Occurrence>())
  /** For each list that relocation changed, the original index of each of its items. */
  readonly #originalIndexes = new Map<Child, number[]>()

  constructor(private readonly table: ParentTable) {
    for (const placement of table.placements) {
      for (const item of placement.occurrences) this.#markUpwards(item?.parent, this.#affected)
      for (const { list, index } of destinationsOf(placement)) {
        pushTo(this.#arrivals, list, [index, placement])
        this.#markUpwards(list, this.#affected)
        if (placement.isForced) this.#markUpwards(list, this.#forced)
      }
    }
  }

  /** Stops at a moved item, since that is taken out of the containers above it. */
  #markUpwards(list: Occurrence | undefined, marked: Set<Occurrence>): void {
    for (let at = list; at && !marked.has(at); at = this.table.get(at) ? undefined : at.parent)
      marked.add(at)
  }

  /** The value of a container after relocation. */
  *apply(container: Occurrence, contentOf: ContentOf): Recursion<Child> {
    if (!this.#affected.has(container)) return container.child
    const changes: ChildChange[] = []
    for (const kid of kidsOf(container)) {
      if (this.table.get(kid)) changes.push([kid.key, EMPTY])
      else if (this.#affected.has(kid)) {
        const relocated = yield this.apply(kid, contentOf)
        if (relocated !== kid.child) changes.push([kid.key, relocated])
      }
    }
    const relocated =
      containerKind(container.child) === 'list'
        ? yield* this.#applyToList(container, changes, contentOf)
        : withChanges(container.child, changes)
    this.#originals[container.version].set(relocated, container)
    return relocated
  }

  *#applyToList(
    list: Occurrence,
    changes: ReadonlyArray<ChildChange>,
    contentOf: ContentOf,
  ): Recursion<Child> {
    const oldItems = itemsOf(list.child)
    const entries = oldItems.map((item, index) => ({ item, index }))
    for (const [index, item] of changes) entries[index as number].item = item
    for (const [index, placement] of this.#arrivals.get(list) ?? [])
      entries.push({ item: yield contentOf(placement), index })
    const kept = entries.filter(({ item }) => item !== EMPTY).sort((a, b) => a.index - b.index)
    const items = kept.map(({ item }) => item)
    if (items.length === oldItems.length && items.every((item, at) => item === oldItems[at]))
      return list.child
    const relocated = listOf(items, list.child)
    this.#originalIndexes.set(
      relocated,
      kept.map(({ index }) => index),
    )
    return relocated
  }

  /** The container that `apply` made this value from, or `undefined` if no move affects the value. */
  originalOf(relocated: Child, version: Version): Occurrence | undefined {
    return this.#originals[version].get(relocated)
  }

  originalIndex(relocatedList: Child, index: number): number {
    return this.#originalIndexes.get(relocatedList)?.[index] ?? index
  }

  holdsForcedItem(container: Occurrence): boolean {
    return this.#forced.has(container)
  }

  /** The moved items that the result has, if it lacks the containers in `discarded`. */
  reachableItems(roots: Occurrences, discarded: ReadonlySet<Occurrence>): Set<Placement> {
    const reached = new Set<Placement>()
    // A queue, which grows during the loop.
    const pending = SIDES.map((side) => roots[side])
    for (const container of pending) {
      if (!container || !this.#affected.has(container) || discarded.has(container)) continue
      for (const kid of kidsOf(container)) if (!this.table.get(kid)) pending.push(kid)
      for (const [, placement] of this.#arrivals.get(container) ?? []) {
        const [, ours, theirs] = placement.occurrences
        if (!reached.has(placement)) pending.push(ours, theirs)
        reached.add(placement)
      }
    }
    return reached
  }
}
