// The first part of a diff with a scope: one `move` for each item that has gone to another list, and an `add` for
// each new owner that one goes into. The rest is an ordinary diff, from the document that this leaves.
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
import { stringified } from '../sharing/equality.js'
import type { PatchWriter } from './patch-writer.js'
import { pointerOf } from './pointer-syntax.js'
import { workingCopyOf, type WorkingCopy } from './working-copy.js'

const oldOf = ({ identity }: Occurrence): Occurrence | undefined => identity.occurrences[0]

const lengthOf = (list: Occurrence | undefined): number =>
  list ? widthOf(containerNode(list.child)) : 0

const isItem = ({ parent, key }: Occurrence): boolean =>
  parent !== undefined && typeof key === 'number'

class MoveWriter {
  /** The new places of the items that move, and all that lies above those. */
  readonly #movedOrAncestor = new Set<Occurrence>()
  /** What is already as in the new version. All else is still where the old one has it. */
  readonly #arrived = new Set<Identity>()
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

  /** Goes down the new version. All above an item is in its place before it moves, so none moves into itself. */
  *visit(next: Occurrence, wasAddedWithParent: boolean): Recursion<void> {
    const old = oldOf(next)
    if (this.moving.has(next)) this.#move(old as Occurrence, next)
    else if (wasAddedWithParent) this.#arrived.add(next.identity)
    else if (!old) this.#add(next)
    // To replace a container would lose the items that are still to move out of it.
    if (old && containerKind(old.child) !== containerKind(next.child)) return
    for (const kid of next.kids ?? [])
      if (this.#movedOrAncestor.has(kid)) yield this.visit(kid, !old)
  }

  #move(old: Occurrence, next: Occurrence): void {
    const from = this.#testedPathOf(old.identity)
    this.#testedPathOf(parentList(next).identity)
    const tracker = this.#trackerOf(parentList(old).identity)
    tracker.add(tracker.oldCells[old.key as number], -1)
    const to = this.#arrive(next)
    // `to` is read after the removal. JSON Patch refuses it if it then seems to lie inside `from`, and some
    // libraries follow it before the removal too. Going behind the new owner first leaves nothing to shift.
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

  #add(next: Occurrence): void {
    const parent = next.parent as Occurrence
    this.#testedPathOf(parent.identity)
    const [path, value] = [this.#arrive(next), recurse(this.#withoutMovedItems(next))]
    const old = isItem(next)
      ? EMPTY
      : stringified(next.key, childAt((oldOf(parent) as Occurrence).child, next.key))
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

  /** Gives something its new place, and the path of that. */
  #arrive(next: Occurrence): Path {
    if (isItem(next)) {
      const tracker = this.#trackerOf(parentList(next).identity)
      tracker.add(tracker.newCells[next.key as number], 1)
    }
    this.#arrived.add(next.identity)
    return this.#chainTo(next.identity).map((occurrence) => this.#currentKeyOf(occurrence))
  }

  /** The present path of something, once each item on the way is pinned. */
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

  /** The present occurrences from beneath the root down to something. */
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
      // It was added with all its items but those that move.
      for (const seat of tracker.newCells) tracker.add(seat, 1)
      for (const item of items)
        if (this.moving.has(item)) tracker.add(tracker.newCells[item.key as number], -1)
    }
    this.#trackers.set(list, tracker)
    return tracker
  }
}

/** Writes the moves between lists, and gives the old version as it is after them. */
export function writeMoves(usage: string, { root, items }: IdIndex, writer: PatchWriter): Child {
  const [before, after] = root.occurrences as Occurrence[]
  const moving = items.flatMap(({ occurrences: [old, next] }) =>
    old && next && !inSameList(old, next) ? [next] : [],
  )
  const doc = workingCopyOf(usage, before.child)
  recurse(new MoveWriter(new Set(moving), doc, writer).visit(after, false))
  return doc.read([])
}
