// The lists and objects that a patch is editing. What is cheap is written at once. What would cost a
// container's width, a shift or a rename, waits until it is closed.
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

export type WorkingChild = Child | OpenContainer

export abstract class OpenContainer {
  /** The parts that stand in the place of what `container` has. */
  protected readonly overlay = new Map<Key, WorkingChild>()
  /** What it came to, once it is closed. */
  result: Child = EMPTY
  /** No less than its height, apart from the parts that are unmeasured. */
  height = 0
  /** The parts that were put or entered since its height was last asked for, from the first time on. */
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

  /** For a key that it has. */
  set(key: Key, child: WorkingChild): void {
    this.overlay.set(key, child)
  }

  /** For a name that it lacks, or an index to insert before. */
  insert(key: Key, child: WorkingChild): void {
    this.container = withChange(
      this.container,
      key,
      child instanceof OpenContainer ? PLACEHOLDER : child,
    )
    if (child instanceof OpenContainer) this.set(key, child)
  }

  abstract remove(key: Key): void

  /** At least the parts that `container` lacks. */
  changedChildren(): Iterable<WorkingChild> {
    return this.overlay.values()
  }

  startMeasuring(): Set<WorkingChild> {
    this.height = measureOf(this.container).height
    return (this.unmeasured = new Set(this.changedChildren()))
  }

  /** For when its parts are closed. */
  close(): Child {
    const changes: ChildChange[] = []
    this.overlay.forEach((child, key) => {
      if (!Object.is(resultOf(child), childAt(this.container, key)))
        changes.push([key, resultOf(child)])
    })
    return withChanges(this.container, changes)
  }
}

/** Holds the place of an open part that was moved. */
const PLACEHOLDER = null as never

const isOpen = (child: WorkingChild): child is OpenContainer => child instanceof OpenContainer

const resultOf = (child: WorkingChild): Child => (isOpen(child) ? child.result : child)

export class OpenList extends OpenContainer {
  /** All its items, from the first shift on. */
  #items: BlockList<WorkingChild> | undefined
  #length = super.width
  /** How often it has each item, from the first time that this is asked. */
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
  /** The place of each name, from the first rename on. */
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

  /** To a name that it lacks. */
  rename(from: Key, to: Key): void {
    const ranks = (this.#ranks ??= new Map(
      keysOf(containerNode(this.container)).map((key) => [key, this.#nextRank++]),
    ))
    const child = this.get(from)
    this.remove(from)
    this.insert(to, child)
    // JavaScript lists a name such as '404' before all the others, so that is the place to keep.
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

/** The part as an open container, if it is a container. */
export function openContainer(child: WorkingChild): OpenContainer | undefined {
  if (child instanceof OpenContainer) return child
  const kind = containerKind(child)
  return kind && new (kind === 'list' ? OpenList : OpenObject)(child)
}

/** The child that a part has come to. An open one may not be used again. */
export function closeChild(child: WorkingChild): Child {
  if (!(child instanceof OpenContainer)) return child
  const all = [child]
  for (const open of all)
    for (const inner of open.changedChildren()) if (isOpen(inner)) all.push(inner)
  for (const open of all.reverse()) open.result = open.close()
  return child.result
}

/** No less than the height of an open container. It measures only what has changed since it was last asked. */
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
