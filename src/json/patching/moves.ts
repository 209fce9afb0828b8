// The first phase of a diff with a scope: writes a `move` for each item that went to another list,
// and an `add` for each new container that such an item goes into. `differ.ts` then diffs the
// resulting document against the new version.
//
// The difficulty is that each move changes the paths of other things: it shifts two lists, and
// takes a whole subtree with it. So paths are computed when they are needed, from the `IdIndex`:
//
// - Everything is either still at its old occurrence, or has "arrived" at its new one. Following
//   the current occurrence of each parent up to the root gives the current chain of containers.
// - Each list on that chain has an `IndexTracker`, which gives the current index of an item.
//
// The new version is walked from the top down, along the paths that lead to moved items. So the
// ancestors of a destination are in their final containers before an item moves there, and no item
// moves into its own subtree. Each operation is also applied to a working copy, which gives the
// resulting document.
//
// Each occurrence is visited once. A move costs O(log n) for each list on its two paths, and each
// of those lists costs O(n log n) once, to set up its tracker.
//
// Moves within one list are not written here. `lists/rearrange.ts` finds those later. It needs only
// the indexes of that one list, and no paths or working copy.
import { childAt, widthOf } from '../../core/structure/level.js'
import { EMPTY, type Child } from '../../core/structure/node.js'
import { startsWith } from '../../support/keys.js'
import type { Path } from '../../support/model.js'
import { recurse, type Recursion } from '../../support/recursion.js'
import { IndexTracker } from '../lists/index-tracker.js'
import { containerKind, containerNode, withChanges, type ChildChange } from '../model/containers.js'
import {
  inSameList,
  parentList,
  type IdIndex,
  type Identity,
  type Occurrence,
} from '../scopes/id-index.js'
import { normalizeUndefined } from '../sharing/equality.js'
import type { PatchWriter } from './patch-writer.js'
import { pointerOf } from './pointer-syntax.js'
import { workingCopyOf, type WorkingCopy } from './working-copy.js'

/** The occurrence of the same container or item in the old version, if there is one. */
const oldOf = ({ identity }: Occurrence): Occurrence | undefined => identity.occurrences[0]

const lengthOf = (list: Occurrence | undefined): number =>
  list ? widthOf(containerNode(list.child)) : 0

const isItem = ({ parent, key }: Occurrence): boolean =>
  parent !== undefined && typeof key === 'number'

class MoveWriter {
  /** The new occurrences of the items that move, and all their ancestors. */
  readonly #movedOrAncestor = new Set<Occurrence>()
  /** The identities that are at their new occurrence. All others are still at their old one. */
  readonly #arrived = new Set<Identity>()
  /** The items whose guards have been written. */
  readonly #tested = new Set<Identity>()
  readonly #trackers = new Map<Identity, IndexTracker>()

  constructor(
    private readonly moving: ReadonlySet<Occurrence>,
    private readonly doc: WorkingCopy,
    private readonly writer: PatchWriter,
  ) {
    for (const item of moving)
      for (
        let at: Occurrence | undefined = item;
        at && !this.#movedOrAncestor.has(at);
        at = at.parent
      )
        this.#movedOrAncestor.add(at)
  }

  /**
   * Brings `next` to its place if it is moved or new, and then visits its children.
   * `wasAddedWithParent` means that its parent is new, so the `add` of an ancestor included it.
   */
  *visit(next: Occurrence, wasAddedWithParent: boolean): Recursion<void> {
    const old = oldOf(next)
    if (this.moving.has(next)) this.#move(old as Occurrence, next)
    else if (wasAddedWithParent) this.#arrived.add(next.identity)
    else if (!old) this.#add(next)
    // An object became a list, or the reverse. Replacing it now would lose the items that still
    // have to move out of it, so it is left to the differ.
    if (old && containerKind(old.child) !== containerKind(next.child)) return
    for (const kid of next.kids ?? [])
      if (this.#movedOrAncestor.has(kid)) yield this.visit(kid, !old)
  }

  #move(old: Occurrence, next: Occurrence): void {
    const from = this.#testedPathOf(old.identity)
    // Called only to write the guards on the way to the destination.
    this.#testedPathOf(parentList(next).identity)
    const tracker = this.#trackerOf(parentList(old).identity)
    tracker.add(tracker.oldCells[old.key as number], -1)
    const to = this.#arrive(next)
    // `to` refers to the document after the removal, which matters when an item moves into a later
    // sibling. Moving /0 into the next item gives a `to` such as /0/kids/0, and JSON Patch rejects
    // that as a move into itself. Some libraries also look `to` up before the removal, and fail if
    // no list is there. So write two moves: /0 to /1, which puts the item just after that sibling,
    // and then /1 to /0/kids/0.
    if ((startsWith(to, from) && to.length > from.length) || !this.doc.hasListAt(to.slice(0, -1))) {
      const afterTarget = [...from.slice(0, -1), (to[from.length - 1] as number) + 1]
      this.#writeMove(from, afterTarget)
      this.#writeMove(afterTarget, to)
    } else this.#writeMove(from, to)
  }

  #writeMove(from: Path, to: Path): void {
    this.writer.move(pointerOf(from), pointerOf(to))
    this.doc.move(from, to)
  }

  /** Adds a new container, without the items that are going to move into it. */
  #add(next: Occurrence): void {
    const parent = next.parent as Occurrence
    this.#testedPathOf(parent.identity)
    const [path, value] = [this.#arrive(next), recurse(this.#withoutMovedItems(next))]
    const old = isItem(next)
      ? EMPTY
      : normalizeUndefined(next.key, childAt((oldOf(parent) as Occurrence).child, next.key))
    if (old === EMPTY) this.writer.add(pointerOf(path), value)
    else this.writer.replace(pointerOf(path), old, value)
    this.doc.add(path, value)
  }

  *#withoutMovedItems({ child, kids = [] }: Occurrence): Recursion<Child> {
    const changes: ChildChange[] = []
    for (const kid of kids) {
      if (this.moving.has(kid)) changes.push([kid.key, EMPTY])
      else if (this.#movedOrAncestor.has(kid))
        changes.push([kid.key, yield this.#withoutMovedItems(kid)])
    }
    return withChanges(child, changes)
  }

  /** Records that `next` is now at its new place, and returns its current path. */
  #arrive(next: Occurrence): Path {
    if (isItem(next)) {
      const tracker = this.#trackerOf(parentList(next).identity)
      tracker.add(tracker.newCells[next.key as number], 1)
    }
    this.#arrived.add(next.identity)
    return this.#chainTo(next.identity).map((occurrence) => this.#currentKeyOf(occurrence))
  }

  /**
   * The current path of `identity`. With guards on, it first writes a test for each item on that
   * path that is still at its old place and has not been tested.
   */
  #testedPathOf(identity: Identity): Path {
    const chain = this.#chainTo(identity)
    const path = chain.map((occurrence) => this.#currentKeyOf(occurrence))
    chain.forEach((occurrence, at) => {
      if (
        !this.writer.guard ||
        !isItem(occurrence) ||
        occurrence !== oldOf(occurrence) ||
        this.#tested.has(occurrence.identity)
      )
        return
      this.#tested.add(occurrence.identity)
      const pointer = pointerOf(path.slice(0, at + 1))
      this.writer.writeTests(
        this.writer.pendingTestFor(undefined, pointer, occurrence.child, occurrence.idKeys),
      )
    })
    return path
  }

  /** The current occurrences on the path to `identity`, from the top down, without the root. */
  #chainTo(identity: Identity): Occurrence[] {
    const current = (of: Identity): Occurrence =>
      of.occurrences[Number(this.#arrived.has(of))] as Occurrence
    const chain: Occurrence[] = []
    for (
      let occurrence = current(identity);
      occurrence.parent;
      occurrence = current(occurrence.parent.identity)
    )
      chain.push(occurrence)
    return chain.reverse()
  }

  #currentKeyOf(occurrence: Occurrence): string | number {
    if (!isItem(occurrence)) return occurrence.key
    const tracker = this.#trackerOf(parentList(occurrence).identity)
    const cells = occurrence === oldOf(occurrence) ? tracker.oldCells : tracker.newCells
    return tracker.countBefore(cells[occurrence.key as number])
  }

  #trackerOf(list: Identity): IndexTracker {
    const known = this.#trackers.get(list)
    if (known) return known
    const [old, next] = list.occurrences
    const oldIndexes = new Int32Array(lengthOf(next)).fill(-1)
    const items = next?.kids?.filter(isItem) ?? []
    for (const item of items)
      if (inSameList(item, oldOf(item))) oldIndexes[item.key as number] = oldOf(item)?.key as number
    const tracker = new IndexTracker(lengthOf(old), oldIndexes)
    if (!old) {
      // The list is new. It was added with all its items, except those that move into it.
      for (const cell of tracker.newCells) tracker.add(cell, 1)
      for (const item of items)
        if (this.moving.has(item)) tracker.add(tracker.newCells[item.key as number], -1)
    }
    this.#trackers.set(list, tracker)
    return tracker
  }
}

/** Writes the moves between lists, and returns the old version with those operations applied. */
export function writeMoves(usage: string, { root, items }: IdIndex, writer: PatchWriter): Child {
  const [before, after] = root.occurrences as Occurrence[]
  const moving = items.flatMap(({ occurrences: [old, next] }) =>
    old && next && !inSameList(old, next) ? [next] : [],
  )
  const doc = workingCopyOf(usage, before.child)
  recurse(new MoveWriter(new Set(moving), doc, writer).visit(after, false))
  return doc.read([])
}
