// The bulk builder: levels are filled in place, then sealed into nodes from the bottom up.
import { checkPath, storedKey } from '../../support/arguments.js'
import type { Key, Path } from '../../support/model.js'
import { NONE, asValue, type OwnValue, type Value } from '../structure/kinds.js'
import { contentsOf, scan } from '../structure/level.js'
import {
  EMPTY,
  NARROW,
  hasChildren,
  leaf,
  toNode,
  valueOf,
  withValue,
  type Child,
} from '../structure/node.js'
import { Shapes } from '../structure/shapes.js'
import { slotIn, slotsOf, withLastKey, type Slots } from '../structure/slots.js'

/** Never written to: a level's first key replaces it. */
const UNFILLED: never[] = []

/** A finished child, or a level that is still open. */
type Unsealed = Child | OpenLevel

/** A level under construction. */
class OpenLevel {
  keys: Key[] = UNFILLED
  kids: Unsealed[] = UNFILLED
  slots: Slots | undefined = undefined

  constructor(
    public value: OwnValue,
    /** The children of the level that holds this one, and its slot among them. */
    readonly up: Unsealed[],
    readonly slot: number,
  ) {}
}

/** `push` leaves spare capacity. A lone item's literal has none, and a wide level is copied anyway. */
const trimmed = <A>(items: A[]): A[] =>
  items.length > 1 && items.length <= NARROW ? items.slice() : items

export type Combine = (old: Value, value: Value) => Value

export class Builder {
  /** An idle instance. Without one, a full garbage collection discards the code compiled for these classes. */
  static keepsWarm: Builder

  /** Holds the root in its only slot, so that the empty path is no special case. */
  readonly top = new OpenLevel(NONE, UNFILLED, 0)
  /** The open levels. Parents come before their children. */
  readonly #levels = [this.top]
  /**
   * While paths come in tree order, a level is sealed once it is left, so its scaffolding dies young.
   * After the first return to a sealed level all stay open, so that none is reopened twice.
   */
  #inOrder = true
  readonly #usage: string
  readonly #shapes: Shapes

  constructor(usage: string, shapes = new Shapes()) {
    this.top.kids = [EMPTY]
    this.#usage = usage
    this.#shapes = shapes
  }

  /** Stores a value. At a path that has one, `combine` decides, or else the new one wins. */
  put(path: unknown, value: Value, combine?: Combine): void {
    checkPath(this.#usage, path)
    let level = this.top
    let slot = 0
    for (let at = 0; at < path.length; at++) {
      level = this.open(level, slot)
      slot = this.slotFor(level, path, at)
    }
    const kid = level.kids[slot]
    const old = kid instanceof OpenLevel ? kid.value : valueOf(kid)
    const stored = combine && old !== NONE ? combine(old, value) : value
    if (kid instanceof OpenLevel) kid.value = stored
    else level.kids[slot] = kid === EMPTY ? leaf(stored) : withValue(kid, stored)
  }

  /** Ends the build. */
  finish(): Child {
    this.#sealAfter(this.top)
    return this.top.kids[0] as Child
  }

  /** Turns the levels that were opened after `kept` into nodes. */
  #sealAfter(kept: OpenLevel): void {
    while (this.#levels.at(-1) !== kept) {
      const { value, keys, kids, slots, up, slot } = this.#levels.pop() as OpenLevel
      up[slot] = this.#shapes.level(value, trimmed(keys), trimmed(kids as Child[]), slots)
    }
  }

  /** The slot of `path[at]`. A new key gets one that holds `EMPTY`. */
  slotFor(level: OpenLevel, path: ReadonlyArray<unknown>, at: number): number {
    const { keys } = level
    const { length } = keys
    if (length === 0) {
      // Many levels never get a second key.
      level.keys = [storedKey(this.#usage, path, at)]
      level.kids = [EMPTY]
      return 0
    }
    const wanted = path[at] as Key
    // Entries tend to come in order, so the newest key is the likeliest.
    if (keys[length - 1] === wanted) return length - 1
    if (length > NARROW) level.slots ??= slotsOf(keys)
    const found = level.slots ? slotIn(level.slots, wanted) : scan(keys, wanted)
    if (found >= 0) return found
    const key = storedKey(this.#usage, path, at)
    keys.push(key)
    level.kids.push(EMPTY)
    level.slots &&= withLastKey(level.slots, keys)
    return length
  }

  /** The level in a slot, opened for writing. */
  open(parent: OpenLevel, slot: number): OpenLevel {
    const kid = parent.kids[slot]
    if (kid instanceof OpenLevel) return kid
    const level = new OpenLevel(valueOf(kid), parent.kids, slot)
    if (hasChildren(kid)) {
      ;[level.keys, level.kids] = contentsOf(kid)
      this.#inOrder = false
    }
    if (this.#inOrder) this.#sealAfter(parent)
    this.#levels.push(level)
    return (parent.kids[slot] = level)
  }
}

// An initializer in the class would compile to a static block, which React Native's Babel preset rejects.
Builder.keepsWarm = new Builder('')

// These two are not methods, so that a bundle with no use for them leaves them out.

/** Adds an item to the list that is the value at `path`. */
export function append(builder: Builder, path: unknown, item: unknown): void {
  builder.put(path, asValue([item]), (list) => {
    ;(list as unknown as unknown[]).push(item)
    return list
  })
}

/** Puts every value of `child` beneath `path`. Only the parts that overlap are copied. */
export function graft(builder: Builder, path: Path, child: Child): void {
  const pending: Array<[OpenLevel, slot: number, Path, Child]> = [[builder.top, 0, path, child]]
  // Depth first, so that a pending level is never one that the builder has left and sealed.
  for (let next; (next = pending.pop());) {
    let [level, slot] = next
    const [, , keys, grafted] = next
    for (let at = 0; at < keys.length; at++) {
      level = builder.open(level, slot)
      slot = builder.slotFor(level, keys, at)
    }
    if (level.kids[slot] === EMPTY) {
      level.kids[slot] = grafted
      continue
    }
    if (valueOf(grafted) !== NONE) builder.open(level, slot).value = valueOf(grafted)
    const [names, kids] = contentsOf(toNode(grafted))
    for (let at = names.length - 1; at >= 0; at--)
      pending.push([level, slot, [names[at]], kids[at]])
  }
}
