// The lists and objects that a patch is editing. What is cheap is written at once. What would cost a
// container's width, a shift or a rename, waits until it is closed.
import { childAt, keysOf, widthOf } from '../../core/structure/level.js'
import { EMPTY, type Child } from '../../core/structure/node.js'
import { isIndexText } from '../../support/dotted.js'
import type { Key } from '../../support/model.js'
import {
  containerKind,
  itemsOf,
  levelIn,
  listOf,
  objectOf,
  withChanges,
  withChange,
  type Change,
} from '../model/containers.js'
import { measureOf } from '../model/measure.js'
import { Blocks } from './blocks.js'

export type Part = Child | Open

export abstract class Open {
  /** The parts that stand in the place of what `container` has. */
  protected readonly overlay = new Map<Key, Part>()
  /** What it came to, once it is closed. */
  closed: Child = EMPTY
  /** No less than its height, apart from the parts that are unmeasured. */
  height = 0
  /** The parts that were put or entered since its height was last asked for, from the first time on. */
  unmeasured: Set<Part> | undefined

  constructor(protected container: Child) {}

  get width(): number {
    return widthOf(levelIn(this.container))
  }

  get(key: Key): Part {
    return this.overlay.has(key) ? (this.overlay.get(key) as Part) : childAt(this.container, key)
  }

  /** For a key that it has. */
  set(key: Key, part: Part): void {
    this.overlay.set(key, part)
  }

  /** For a name that it lacks, or an index to insert before. */
  insert(key: Key, part: Part): void {
    this.container = withChange(this.container, key, part instanceof Open ? PLACEHOLDER : part)
    if (part instanceof Open) this.set(key, part)
  }

  abstract remove(key: Key): void

  /** At least the parts that `container` lacks. */
  newParts(): Iterable<Part> {
    return this.overlay.values()
  }

  startMeasuring(): Set<Part> {
    this.height = measureOf(this.container).height
    return (this.unmeasured = new Set(this.newParts()))
  }

  /** For when its parts are closed. */
  close(): Child {
    const changes: Change[] = []
    this.overlay.forEach((part, key) => {
      if (!Object.is(childOf(part), childAt(this.container, key)))
        changes.push([key, childOf(part)])
    })
    return withChanges(this.container, changes)
  }
}

/** Holds the place of an open part that was moved. */
const PLACEHOLDER = null as never

const isOpen = (part: Part): part is Open => part instanceof Open

const childOf = (part: Part): Child => (isOpen(part) ? part.closed : part)

export class OpenList extends Open {
  /** All its items, from the first shift on. */
  #items: Blocks<Part> | undefined
  #length = super.width
  /** How often it has each item, from the first time that this is asked. */
  #counts: Map<Part, number> | undefined

  override get width(): number {
    return this.#length
  }

  override get(index: number): Part {
    if (!this.#items) return super.get(index)
    return index >= 0 && index < this.#length ? this.#items.get(index) : EMPTY
  }

  override set(index: number, part: Part): void {
    if (this.#items) this.#splice(index, 1, part)
    else super.set(index, part)
  }

  override insert(index: number, part: Part): void {
    if (this.#items || index < this.#length) this.#splice(index, 0, part)
    else super.insert(index, part)
    this.#length++
  }

  remove(index: number): void {
    this.#splice(index, 1)
    this.#length--
  }

  has(item: Child): boolean {
    if (!this.#counts) {
      this.#counts = new Map()
      for (const part of this.#shifting().toArray()) this.#count(part, 1)
    }
    return Boolean(this.#counts.get(item))
  }

  #count(part: Part, change: 1 | -1): void {
    this.#counts?.set(part, (this.#counts.get(part) ?? 0) + change)
  }

  #splice(index: number, count: 0 | 1, ...added: Part[]): void {
    for (const part of this.#shifting().splice(index, count, ...added)) this.#count(part, -1)
    for (const part of added) this.#count(part, 1)
  }

  #shifting(): Blocks<Part> {
    if (this.#items) return this.#items
    const items: Part[] = itemsOf(this.container)
    this.overlay.forEach((part, index) => (items[index as number] = part))
    return (this.#items = new Blocks(items))
  }

  override newParts(): Iterable<Part> {
    return this.#items?.toArray() ?? super.newParts()
  }

  override close(): Child {
    return this.#items ? listOf(this.#items.toArray().map(childOf), this.container) : super.close()
  }
}

export class OpenObject extends Open {
  /** The place of each name, from the first rename on. */
  #places: Map<Key, number> | undefined
  #nextPlace = 0
  #firstPlace = 0

  override insert(name: Key, part: Part): void {
    super.insert(name, part)
    this.#places?.set(name, this.#nextPlace++)
  }

  remove(name: Key): void {
    this.overlay.delete(name)
    this.container = withChange(this.container, name, EMPTY)
  }

  /** To a name that it lacks. */
  rename(from: Key, to: Key): void {
    const places = (this.#places ??= new Map(
      keysOf(levelIn(this.container)).map((name) => [name, this.#nextPlace++]),
    ))
    const part = this.get(from)
    this.remove(from)
    this.insert(to, part)
    // JavaScript lists a name such as '404' before all the others, so that is the place to keep.
    places.set(to, isIndexText(from as string) ? --this.#firstPlace : (places.get(from) as number))
  }

  override close(): Child {
    const [object, places] = [super.close(), this.#places]
    const names = places ? keysOf(levelIn(object)) : []
    if (!places || names.length === 0) return object
    names.sort((a, b) => (places.get(a) as number) - (places.get(b) as number))
    return objectOf(
      names,
      names.map((name) => childAt(object, name)),
    )
  }
}

/** The part as an open container, if it is a container. */
export function opened(part: Part): Open | undefined {
  if (part instanceof Open) return part
  const kind = containerKind(part)
  return kind && new (kind === 'list' ? OpenList : OpenObject)(part)
}

/** The child that a part has come to. An open one may not be used again. */
export function closed(part: Part): Child {
  if (!(part instanceof Open)) return part
  const all = [part]
  for (const open of all) for (const inner of open.newParts()) if (isOpen(inner)) all.push(inner)
  for (const open of all.reverse()) open.closed = open.close()
  return part.closed
}

/** No less than the height of an open container. It measures only what has changed since it was last asked. */
export function heightBound(root: Open): number {
  const pending = [root]
  const entered = new Set<Open>()
  for (let open = pending.at(-1); open; open = pending.at(-1)) {
    const unmeasured = open.unmeasured ?? open.startMeasuring()
    if (!entered.has(open)) {
      entered.add(open)
      for (const part of unmeasured) if (isOpen(part) && !entered.has(part)) pending.push(part)
      continue
    }
    pending.pop()
    for (const part of unmeasured)
      open.height = Math.max(open.height, 1 + (isOpen(part) ? part : measureOf(part)).height)
    unmeasured.clear()
  }
  return root.height
}
