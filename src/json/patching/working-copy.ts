// A document while a patch is applied to it, so that each container is rebuilt once.
import { EMPTY, sizeOf, type Child } from '../../core/structure/node.js'
import type { Key, Path } from '../../support/model.js'
import { EMPTY_OBJECT, asNewItem, containerKind, indexSpelt, listOf } from '../model/containers.js'
import { measureOf } from '../model/measure.js'
import { nothingAt, relationOf, rootStays } from '../paths/edits.js'
import { findIn, indexIn, noContainer } from '../paths/locate.js'
import { IN_ANY_ORDER } from '../sharing/equality.js'
import { reconcile } from '../sharing/reconcile.js'
import {
  Open,
  OpenList,
  OpenObject,
  closed,
  heightBound,
  opened,
  type Part,
} from './open-containers.js'

interface OpenSlot {
  readonly parent: Open
  readonly key: Key
}

function closedAt({ parent, key }: OpenSlot): Child {
  const part = parent.get(key)
  const child = closed(part)
  if (part instanceof Open) parent.set(key, child)
  return child
}

/** A value that is written keeps the parts of the old one that it only repeats. One that is moved stays itself. */
const keepingOld = (slot: OpenSlot, child: Child): Child =>
  reconcile(closedAt(slot), child, IN_ANY_ORDER)

/** Each method throws where its operation cannot be applied. */
export class WorkingCopy {
  /** Holds the root as its one item, so that the empty path is no special case. */
  readonly #top: Open
  /** How many values the document has now. */
  size: number

  constructor(
    private readonly usage: string,
    root: Child,
  ) {
    this.#top = new OpenList(listOf([root]))
    this.size = sizeOf(root)
  }

  /** What is at a path, which must be there. */
  read(path: Path): Child {
    const slot = this.#deepestOpen(path)
    const found = findIn(closedAt(slot), slot.rest)
    if (found === EMPTY) throw nothingAt(this.usage, path)
    return found
  }

  /** Whether what is at a path has more than this many levels. An open container is closed only if it may have. */
  isHigher(path: Path, height: number): boolean {
    const part = this.#partAt(path)
    if (part instanceof Open && heightBound(part) <= height) return false
    return measureOf(this.read(path)).height > height
  }

  hasListAt(path: Path): boolean {
    const part = this.#partAt(path)
    return part instanceof Open ? part instanceof OpenList : containerKind(part) === 'list'
  }

  add(path: Path, child: Child): void {
    this.size += sizeOf(child)
    const slot = this.#slotOf(path)
    this.#put(slot, this.#inserts(slot) ? child : keepingOld(slot, child))
  }

  replace(path: Path, child: Child): void {
    const slot = this.#filledSlotOf(path)
    this.size += sizeOf(child)
    this.#overwrite(slot, keepingOld(slot, child))
  }

  remove(path: Path): void {
    if (path.length === 0) throw rootStays(this.usage)
    const removed = closed(this.#take(this.#filledSlotOf(path)))
    this.size -= sizeOf(removed)
  }

  move(from: Path, to: Path): void {
    if (this.#partAt(from) === EMPTY) throw nothingAt(this.usage, from)
    const relation = relationOf(this.usage, from, to)
    if (relation === 'same') return
    const [source, name] = [this.#slotOf(from), to[to.length - 1]]
    if (
      relation === 'siblings' &&
      source.parent instanceof OpenObject &&
      source.parent.get(name) === EMPTY
    )
      return source.parent.rename(source.key, name)
    const moved = this.#take(source)
    const target = this.#slotOf(to)
    const has = (item: Child): boolean =>
      relation === 'apart' && target.parent instanceof OpenList && target.parent.has(item)
    this.#put(target, moved instanceof Open ? moved : asNewItem(moved, has))
  }

  #partAt(path: Path): Part {
    const { parent, key, rest } = this.#deepestOpen(path)
    const part = parent.get(key)
    return part instanceof Open ? part : findIn(part, rest)
  }

  /** The last place on the way along a path that lies in an open container, and the rest of the path. */
  #deepestOpen(path: Path): OpenSlot & { readonly rest: Path } {
    let [parent, key, at]: [Open, Key, number] = [this.#top, 0, 0]
    for (let part; at < path.length && (part = parent.get(key)) instanceof Open; at++) {
      parent = part
      key = part instanceof OpenList ? indexSpelt(path[at]) : path[at]
    }
    return { parent, key, rest: path.slice(at) }
  }

  /** Opens the containers above a path. Throws where there can be no such place. */
  #slotOf(path: Path): OpenSlot {
    let [parent, key]: [Open, Key] = [this.#top, 0]
    for (let at = 0; at < path.length; at++) {
      const part = parent.get(key)
      const open = opened(part)
      if (!open) throw noContainer(this.usage, part as Child, path, at)
      if (open !== part) parent.set(key, open)
      parent.unmeasured?.add(open)
      parent = open
      key = open instanceof OpenList ? indexIn(this.usage, open.width, path, at) : path[at]
    }
    return { parent, key }
  }

  #filledSlotOf(path: Path): OpenSlot {
    const slot = this.#slotOf(path)
    if (slot.parent.get(slot.key) === EMPTY) throw nothingAt(this.usage, path)
    return slot
  }

  #inserts({ parent, key }: OpenSlot): boolean {
    return parent instanceof OpenList ? parent !== this.#top : parent.get(key) === EMPTY
  }

  #put(slot: OpenSlot, part: Part): void {
    const { parent, key } = slot
    if (!this.#inserts(slot)) return this.#overwrite(slot, part)
    // An empty container counts as a value.
    if (parent.width === 0) this.size--
    parent.insert(key, part)
    parent.unmeasured?.add(part)
  }

  #overwrite(slot: OpenSlot, part: Part): void {
    this.size -= sizeOf(closedAt(slot))
    slot.parent.set(slot.key, part)
    slot.parent.unmeasured?.add(part)
  }

  #take({ parent, key }: OpenSlot): Part {
    const part = parent.get(key)
    parent.remove(key)
    if (part instanceof Open) parent.unmeasured?.delete(part)
    if (parent.width === 0) this.size++
    return part
  }
}

/** Once no instance is left, the engine forgets these classes and the code compiled for them. */
let keepsWarm: WorkingCopy | undefined

export function workingCopyOf(usage: string, root: Child): WorkingCopy {
  if (!keepsWarm) {
    // It opens an object and shifts a list. Made on first use, so that a bundler can drop it.
    keepsWarm = new WorkingCopy('', listOf([EMPTY_OBJECT]))
    keepsWarm.add([0, 'name'], EMPTY_OBJECT)
    keepsWarm.add([0], EMPTY_OBJECT)
  }
  return new WorkingCopy(usage, root)
}
