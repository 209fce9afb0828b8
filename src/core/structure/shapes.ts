import type { Key } from '../../support/model.js'
import { NONE, type OwnValue } from './kinds.js'
import { assemble, keysForNode } from './level.js'
import type { Child, Index, Node } from './node.js'
import type { Slots } from './slots.js'

const sketch = (key: Key): number =>
  typeof key === 'string' ? key.length * 31 + (key.charCodeAt(key.length - 1) | 0) : 0

const RECENT_SHAPES = 256

/** Levels of up to this many keys are often equal outright, as `{ enabled: true }` is. */
export const TINY = 2
const KNOWN_TINY = 4096

/**
 * Lets the levels of one bulk build share. Documents repeat a few shapes of record many times, so
 * this saves most of their key arrays and indexes, and keeps the rest in the CPU's cache.
 */
export class Shapes {
  readonly #recent = new Array<[names: Key[], shape: Key[] | Index] | undefined>(RECENT_SHAPES)
  /** Tiny levels, by their last child. */
  readonly #tiny = new Map<unknown, Node>()

  constructor(private readonly allDistinct = false) {}

  /** A level of distinct keys and a child for each. It may keep the arrays. One that `isDistinct` is no other level. */
  level(
    value: OwnValue,
    names: Key[],
    kids: Child[],
    slots?: Slots,
    isDistinct = this.allDistinct,
  ): Child {
    const keys = this.#share(names, slots)
    const last = kids[kids.length - 1]
    if (kids.length > TINY || value !== NONE || typeof last === 'object' || isDistinct)
      return assemble(value, keys, kids)
    const known = this.#tiny.get(last)
    if (
      known?.keys === keys &&
      Object.is(known.kids[0], kids[0]) &&
      Object.is(known.kids[kids.length - 1], last)
    )
      return known
    const level = assemble(value, keys, kids) as Node
    // A full list stays as it is: where values never repeat, a miss then costs one lookup.
    if (known || this.#tiny.size < KNOWN_TINY) this.#tiny.set(last, level)
    return level
  }

  #share(keys: Key[], slots?: Slots): Key[] | Index {
    const { length } = keys
    // A cheap guess at the shape. A wrong guess only costs the sharing.
    const guess = (length + sketch(keys[0]) * 17 + sketch(keys[length - 1])) % RECENT_SHAPES
    const known = this.#recent[guess]
    if (known?.[0].length === length && known[0].every((key, at) => key === keys[at]))
      return known[1]
    const shape = keysForNode(keys, slots)
    this.#recent[guess] = [keys, shape]
    return shape
  }
}
