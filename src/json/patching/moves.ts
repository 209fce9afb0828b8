// The first part of a diff with a scope: one `move` for each item that has gone to another list, and an `add` for
// each new owner that one goes into. The rest is an ordinary diff, from the document that this leaves.
import { childAt, widthOf } from '../../core/structure/level.js'
import { EMPTY, type Child } from '../../core/structure/node.js'
import { startsWith } from '../../support/keys.js'
import type { Path } from '../../support/model.js'
import { recurse, type Recursion } from '../../support/recursion.js'
import { Seating } from '../lists/seating.js'
import { containerKind, levelIn, withChanges, type Change } from '../model/containers.js'
import {
  inOneList,
  listHolding,
  type Census,
  type Identity,
  type Occurrence,
} from '../scopes/census.js'
import { stringified } from '../sharing/equality.js'
import type { PatchWriter } from './patch-writer.js'
import { pointerOf } from './pointer-syntax.js'
import { workingCopyOf, type WorkingCopy } from './working-copy.js'

const oldOf = ({ identity }: Occurrence): Occurrence | undefined => identity.occurrences[0]

const lengthOf = (list: Occurrence | undefined): number => (list ? widthOf(levelIn(list.child)) : 0)

const isItem = ({ up, key }: Occurrence): boolean => up !== undefined && typeof key === 'number'

class MoveWriter {
  /** The new places of the items that move, and all that lies above those. */
  readonly #onTheWay = new Set<Occurrence>()
  /** What is already as in the new version. All else is still where the old one has it. */
  readonly #arrived = new Set<Identity>()
  readonly #pinned = new Set<Identity>()
  readonly #seatings = new Map<Identity, Seating>()

  constructor(
    private readonly moving: ReadonlySet<Occurrence>,
    private readonly doc: WorkingCopy,
    private readonly writer: PatchWriter,
  ) {
    for (const item of moving)
      for (let at: Occurrence | undefined = item; at && !this.#onTheWay.has(at); at = at.up)
        this.#onTheWay.add(at)
  }

  /** Goes down the new version. All above an item is in its place before it moves, so none moves into itself. */
  *visit(next: Occurrence, cameWithOwner: boolean): Recursion<void> {
    const old = oldOf(next)
    if (this.moving.has(next)) this.#move(old as Occurrence, next)
    else if (cameWithOwner) this.#arrived.add(next.identity)
    else if (!old) this.#add(next)
    // To replace a container would lose the items that are still to move out of it.
    if (old && containerKind(old.child) !== containerKind(next.child)) return
    for (const kid of next.kids ?? []) if (this.#onTheWay.has(kid)) yield this.visit(kid, !old)
  }

  #move(old: Occurrence, next: Occurrence): void {
    const from = this.#pinnedPathOf(old.identity)
    this.#pinnedPathOf(listHolding(next).identity)
    const seating = this.#seatingOf(listHolding(old).identity)
    seating.change(seating.oldSeats[old.key as number], -1)
    const to = this.#arrive(next)
    // `to` is read after the removal. JSON Patch refuses it if it then seems to lie inside `from`, and some
    // libraries follow it before the removal too. Going behind the new owner first leaves nothing to shift.
    if ((startsWith(to, from) && to.length > from.length) || !this.doc.hasListAt(to.slice(0, -1))) {
      const behind = [...from.slice(0, -1), (to[from.length - 1] as number) + 1]
      this.#writeMove(from, behind)
      this.#writeMove(behind, to)
    } else this.#writeMove(from, to)
  }

  #writeMove(from: Path, to: Path): void {
    this.writer.move(pointerOf(from), pointerOf(to))
    this.doc.move(from, to)
  }

  #add(next: Occurrence): void {
    const owner = next.up as Occurrence
    this.#pinnedPathOf(owner.identity)
    const [path, value] = [this.#arrive(next), recurse(this.#withoutMoving(next))]
    const old = isItem(next)
      ? EMPTY
      : stringified(next.key, childAt((oldOf(owner) as Occurrence).child, next.key))
    if (old === EMPTY) this.writer.add(pointerOf(path), value)
    else this.writer.replace(pointerOf(path), old, value)
    this.doc.add(path, value)
  }

  *#withoutMoving({ child, kids = [] }: Occurrence): Recursion<Child> {
    const changes: Change[] = []
    for (const kid of kids) {
      if (this.moving.has(kid)) changes.push([kid.key, EMPTY])
      else if (this.#onTheWay.has(kid)) changes.push([kid.key, yield this.#withoutMoving(kid)])
    }
    return withChanges(child, changes)
  }

  /** Gives something its new place, and the path of that. */
  #arrive(next: Occurrence): Path {
    if (isItem(next)) {
      const seating = this.#seatingOf(listHolding(next).identity)
      seating.change(seating.newSeats[next.key as number], 1)
    }
    this.#arrived.add(next.identity)
    return this.#wayTo(next.identity).map((part) => this.#keyOf(part))
  }

  /** The present path of something, once each item on the way is pinned. */
  #pinnedPathOf(identity: Identity): Path {
    const way = this.#wayTo(identity)
    const path = way.map((part) => this.#keyOf(part))
    way.forEach((part, at) => {
      if (
        !this.writer.guard ||
        !isItem(part) ||
        part !== oldOf(part) ||
        this.#pinned.has(part.identity)
      )
        return
      this.#pinned.add(part.identity)
      const pointer = pointerOf(path.slice(0, at + 1))
      this.writer.writePins(this.writer.pin(undefined, pointer, part.child, part.idNames))
    })
    return path
  }

  /** The present occurrences from beneath the root down to something. */
  #wayTo(identity: Identity): Occurrence[] {
    const present = (of: Identity): Occurrence =>
      of.occurrences[Number(this.#arrived.has(of))] as Occurrence
    const way: Occurrence[] = []
    for (let part = present(identity); part.up; part = present(part.up.identity)) way.push(part)
    return way.reverse()
  }

  #keyOf(part: Occurrence): string | number {
    if (!isItem(part)) return part.key
    const seating = this.#seatingOf(listHolding(part).identity)
    const seats = part === oldOf(part) ? seating.oldSeats : seating.newSeats
    return seating.takenBefore(seats[part.key as number])
  }

  #seatingOf(list: Identity): Seating {
    const known = this.#seatings.get(list)
    if (known) return known
    const [old, next] = list.occurrences
    const sources = new Int32Array(lengthOf(next)).fill(-1)
    const items = next?.kids?.filter(isItem) ?? []
    for (const item of items)
      if (inOneList(item, oldOf(item))) sources[item.key as number] = oldOf(item)?.key as number
    const seating = new Seating(lengthOf(old), sources)
    if (!old) {
      // It was added with all its items but those that move.
      for (const seat of seating.newSeats) seating.change(seat, 1)
      for (const item of items)
        if (this.moving.has(item)) seating.change(seating.newSeats[item.key as number], -1)
    }
    this.#seatings.set(list, seating)
    return seating
  }
}

/** Writes the moves between lists, and gives the old version as it is after them. */
export function writeMoves(usage: string, { root, items }: Census, writer: PatchWriter): Child {
  const [before, after] = root.occurrences as Occurrence[]
  const moving = items.flatMap(({ occurrences: [old, next] }) =>
    old && next && !inOneList(old, next) ? [next] : [],
  )
  const doc = workingCopyOf(usage, before.child)
  recurse(new MoveWriter(new Set(moving), doc, writer).visit(after, false))
  return doc.read([])
}
