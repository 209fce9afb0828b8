// Mutable wrappers for the objects and lists that a patch is editing.
//
// A container is "opened" by wrapping it, and "closed" by building an immutable child from the
// wrapper. Cheap edits, such as adding a key or appending an item, are applied to the wrapped
// container at once. Replaced children wait in an overlay. Edits that would cost the container's
// width each time are also put off until it is closed: shifting the items of a list, and keeping
// the position of a renamed key.
//
// A `move` must be checked against `maxDepth`, and closing a container just to measure it would
// undo those savings. So an open container also keeps an upper bound on its height, which
// `heightBound` updates from the children that changed.
import { childAt, keysOf, widthOf } from '../../core/structure/level.js'
import { EMPTY, type Child } from '../../core/structure/node.js'
import { isIndexText } from '../../support/dotted.js'
import type { Key } from '../../support/model.js'
import {
  containerKind,
  itemsOf,
  containerNode,
  listOf,
  objectOf,
  withChanges,
  withChange,
  type ChildChange,
} from '../model/containers.js'
import { measureOf } from '../model/measure.js'
import { BlockList } from './block-list.js'

/** A child in a working copy: either immutable, or an open container. */
export type WorkingChild = Child | OpenContainer

export abstract class OpenContainer {
  /** Children that override those of `container` under the same keys. */
  protected readonly overlay = new Map<Key, WorkingChild>()
  /** The immutable result, once `closeChild` has closed this container. */
  result: Child = EMPTY
  /** An upper bound on the height, not counting the children in `unmeasured`. */
  height = 0
  /**
   * The children that were written or entered since the last `heightBound`. It is `undefined` until
   * the first such call, so that a patch which never needs heights does not track them.
   */
  unmeasured: Set<WorkingChild> | undefined

  constructor(protected container: Child) {}

  get width(): number {
    return widthOf(containerNode(this.container))
  }

  get(key: Key): WorkingChild {
    return this.overlay.has(key)
      ? (this.overlay.get(key) as WorkingChild)
      : childAt(this.container, key)
  }

  /** Replaces the child under an existing key. */
  set(key: Key, child: WorkingChild): void {
    this.overlay.set(key, child)
  }

  /** Adds a new key to an object, or inserts an item before an index of a list. */
  insert(key: Key, child: WorkingChild): void {
    this.container = withChange(
      this.container,
      key,
      child instanceof OpenContainer ? PLACEHOLDER : child,
    )
    if (child instanceof OpenContainer) this.set(key, child)
  }

  abstract remove(key: Key): void

  /** All the children that differ from those of `container`, and possibly others too. */
  changedChildren(): Iterable<WorkingChild> {
    return this.overlay.values()
  }

  startMeasuring(): Set<WorkingChild> {
    this.height = measureOf(this.container).height
    return (this.unmeasured = new Set(this.changedChildren()))
  }

  /** Builds the immutable container. All open children must have been closed first. */
  close(): Child {
    const changes: ChildChange[] = []
    this.overlay.forEach((child, key) => {
      if (!Object.is(resultOf(child), childAt(this.container, key)))
        changes.push([key, resultOf(child)])
    })
    return withChanges(this.container, changes)
  }
}

/**
 * Reserves a key in `container` for an open container that was moved there. The overlay has the
 * child.
 */
const PLACEHOLDER = null as never

const isOpen = (child: WorkingChild): child is OpenContainer => child instanceof OpenContainer

const resultOf = (child: WorkingChild): Child => (isOpen(child) ? child.result : child)

export class OpenList extends OpenContainer {
  /**
   * All the items, once an edit has needed to shift them. From then on, the overlay is not used.
   */
  #items: BlockList<WorkingChild> | undefined
  #length = super.width
  /** How many times each item is in the list. It is built by the first call of `has`. */
  #counts: Map<WorkingChild, number> | undefined

  override get width(): number {
    return this.#length
  }

  override get(index: number): WorkingChild {
    if (!this.#items) return super.get(index)
    return index >= 0 && index < this.#length ? this.#items.get(index) : EMPTY
  }

  override set(index: number, child: WorkingChild): void {
    if (this.#items) this.#splice(index, 1, child)
    else super.set(index, child)
  }

  override insert(index: number, child: WorkingChild): void {
    if (this.#items || index < this.#length) this.#splice(index, 0, child)
    else super.insert(index, child)
    this.#length++
  }

  remove(index: number): void {
    this.#splice(index, 1)
    this.#length--
  }

  has(item: Child): boolean {
    if (!this.#counts) {
      this.#counts = new Map()
      for (const child of this.#blockList().toArray()) this.#count(child, 1)
    }
    return Boolean(this.#counts.get(item))
  }

  #count(child: WorkingChild, change: 1 | -1): void {
    this.#counts?.set(child, (this.#counts.get(child) ?? 0) + change)
  }

  #splice(index: number, count: 0 | 1, ...added: WorkingChild[]): void {
    for (const child of this.#blockList().splice(index, count, ...added)) this.#count(child, -1)
    for (const child of added) this.#count(child, 1)
  }

  #blockList(): BlockList<WorkingChild> {
    if (this.#items) return this.#items
    const items: WorkingChild[] = itemsOf(this.container)
    this.overlay.forEach((child, index) => (items[index as number] = child))
    return (this.#items = new BlockList(items))
  }

  override changedChildren(): Iterable<WorkingChild> {
    return this.#items?.toArray() ?? super.changedChildren()
  }

  override close(): Child {
    return this.#items ? listOf(this.#items.toArray().map(resultOf), this.container) : super.close()
  }
}

export class OpenObject extends OpenContainer {
  /** A number for each key, by which `close` sorts the keys. It is built by the first rename. */
  #ranks: Map<Key, number> | undefined
  #nextRank = 0
  #firstRank = 0

  override insert(key: Key, child: WorkingChild): void {
    super.insert(key, child)
    this.#ranks?.set(key, this.#nextRank++)
  }

  remove(key: Key): void {
    this.overlay.delete(key)
    this.container = withChange(this.container, key, EMPTY)
  }

  /** Renames a key and keeps its position. The object must not have the key `to`. */
  rename(from: Key, to: Key): void {
    const ranks = (this.#ranks ??= new Map(
      keysOf(containerNode(this.container)).map((key) => [key, this.#nextRank++]),
    ))
    const child = this.get(from)
    this.remove(from)
    this.insert(to, child)
    // JavaScript lists an integer-like key such as '404' first, so that is the position to keep.
    ranks.set(to, isIndexText(from as string) ? --this.#firstRank : (ranks.get(from) as number))
  }

  override close(): Child {
    const [object, ranks] = [super.close(), this.#ranks]
    const keys = ranks ? keysOf(containerNode(object)) : []
    if (!ranks || keys.length === 0) return object
    keys.sort((a, b) => (ranks.get(a) as number) - (ranks.get(b) as number))
    return objectOf(
      keys,
      keys.map((key) => childAt(object, key)),
    )
  }
}

/** Opens a container, unless it is open already. Returns `undefined` for any other child. */
export function openContainer(child: WorkingChild): OpenContainer | undefined {
  if (child instanceof OpenContainer) return child
  const kind = containerKind(child)
  return kind && new (kind === 'list' ? OpenList : OpenObject)(child)
}

/**
 * Closes a child and all open containers inside it, from the bottom up, and returns the immutable
 * result. The closed containers must not be used again.
 */
export function closeChild(child: WorkingChild): Child {
  if (!(child instanceof OpenContainer)) return child
  const all = [child]
  for (const open of all)
    for (const inner of open.changedChildren()) if (isOpen(inner)) all.push(inner)
  for (const open of all.reverse()) open.result = open.close()
  return child.result
}

/**
 * An upper bound on the height of an open container. It is only a bound because removals never
 * lower it. This is a post-order walk over the children that changed since the last call.
 */
export function heightBound(root: OpenContainer): number {
  const pending = [root]
  const entered = new Set<OpenContainer>()
  for (let open = pending.at(-1); open; open = pending.at(-1)) {
    const unmeasured = open.unmeasured ?? open.startMeasuring()
    if (!entered.has(open)) {
      entered.add(open)
      for (const child of unmeasured) if (isOpen(child) && !entered.has(child)) pending.push(child)
      continue
    }
    pending.pop()
    for (const child of unmeasured)
      open.height = Math.max(open.height, 1 + (isOpen(child) ? child : measureOf(child)).height)
    unmeasured.clear()
  }
  return root.height
}
