// The bulk builder: levels are filled in place, then sealed into nodes from the bottom up.
import type { Key, Path } from '../model.js'
import { checkPath, storedKey } from '../support/arguments.js'
import { contentsOf, scan } from './level.js'
import {
  EMPTY,
  NARROW,
  NONE,
  hasChildren,
  leaf,
  toNode,
  valueOf,
  withValue,
  type Child,
} from './node.js'
import { Shapes } from './shapes.js'
import { slotIn, slotsOf, withLastKey, type Slots } from './slots.js'

/** Never written to: a level's first key replaces it. */
const UNFILLED: never[] = []

/** A level under construction. Its `kids` are finished children or other open levels. */
class OpenLevel {
  keys: Key[] = UNFILLED
  kids: Child[] = UNFILLED
  slots: Slots | undefined = undefined

  constructor(
    public value: unknown,
    /** The level that holds this one, and in which slot. */
    readonly parent: OpenLevel | undefined,
    readonly slot: number,
  ) {}
}

/** `push` leaves spare capacity. A lone item was put in by a literal, which has none. */
const trimmed = <A>(items: A[]): A[] => (items.length > 1 ? items.slice() : items)

export type Combine = (old: unknown, value: unknown) => unknown

export class Builder {
  /** Once no instance is left, the engine forgets these classes and the code compiled for them. */
  static readonly keepsWarm = new Builder('')

  readonly root = new OpenLevel(NONE, undefined, 0)
  /** Parents come before their children. */
  readonly #levels = [this.root]
  readonly #caller: string
  readonly #shapes: Shapes

  constructor(caller: string, shapes = new Shapes()) {
    this.#caller = caller
    this.#shapes = shapes
  }

  /** Stores a value. At a path that has one, `combine` decides, or else the new one wins. */
  put(path: unknown, value: unknown, combine?: Combine): void {
    checkPath(this.#caller, path)
    const last = path.length - 1
    let level = this.root
    for (let at = 0; at < last; at++) level = this.open(level, this.slotFor(level, path, at))
    const slot = last < 0 ? -1 : this.slotFor(level, path, last)
    const kid = last < 0 ? level : level.kids[slot]
    const old = kid instanceof OpenLevel ? kid.value : valueOf(kid)
    const stored = combine && old !== NONE ? combine(old, value) : value
    if (kid instanceof OpenLevel) kid.value = stored
    else level.kids[slot] = kid === EMPTY ? leaf(stored) : withValue(kid, stored)
  }

  /** Ends the build. */
  finish(): Child {
    for (;;) {
      const { value, keys, kids, slots, parent, slot } = this.#levels.pop() as OpenLevel
      const child = this.#shapes.level(value, trimmed(keys), trimmed(kids), slots)
      if (!parent) return child
      parent.kids[slot] = child
    }
  }

  /** The slot of `path[at]`. A new key gets one that holds `EMPTY`. */
  slotFor(level: OpenLevel, path: ReadonlyArray<unknown>, at: number): number {
    const { keys } = level
    const { length } = keys
    if (length === 0) {
      // Many levels never get a second key.
      level.keys = [storedKey(this.#caller, path, at)]
      level.kids = [EMPTY]
      return 0
    }
    const wanted = path[at] as Key
    // Entries tend to come in order, so the newest key is the likeliest.
    if (keys[length - 1] === wanted) return length - 1
    if (length > NARROW) level.slots ??= slotsOf(keys)
    const found = level.slots ? slotIn(level.slots, wanted) : scan(keys, wanted)
    if (found >= 0) return found
    const key = storedKey(this.#caller, path, at)
    keys.push(key)
    level.kids.push(EMPTY)
    level.slots &&= withLastKey(level.slots, keys)
    return length
  }

  /** The level in a slot, opened for writing. */
  open(parent: OpenLevel, slot: number): OpenLevel {
    const kid = parent.kids[slot]
    if (kid instanceof OpenLevel) return kid
    const level = new OpenLevel(valueOf(kid), parent, slot)
    if (hasChildren(kid)) [level.keys, level.kids] = contentsOf(kid)
    this.#levels.push(level)
    return (parent.kids[slot] = level)
  }
}

// These two are not methods, so that a bundle with no use for them leaves them out.

/** Adds an item to the list that is the value at `path`. */
export function append(builder: Builder, path: unknown, item: unknown): void {
  builder.put(path, [item], (old) => {
    const list = old as unknown[]
    list.push(item)
    return list
  })
}

/** Puts every value of `child` beneath `path`. Only the parts that overlap are copied. */
export function graft(builder: Builder, path: Path, child: Child): void {
  const pending: Array<[OpenLevel, Path, Child]> = [[builder.root, path, child]]
  // The loop also visits what it appends.
  for (const [start, keys, grafted] of pending) {
    let level: OpenLevel | undefined = start
    for (let at = 0; level && at < keys.length; at++) {
      const slot = builder.slotFor(level, keys, at)
      if (at === keys.length - 1 && level.kids[slot] === EMPTY) {
        level.kids[slot] = grafted
        level = undefined
      } else level = builder.open(level, slot)
    }
    if (!level) continue
    if (valueOf(grafted) !== NONE) level.value = valueOf(grafted)
    const [names, kids] = contentsOf(toNode(grafted))
    for (let at = 0; at < names.length; at++) pending.push([level, [names[at]], kids[at]])
  }
}
