// From key to slot, for the keys that a level is built with.
import type { Key } from '../../support/model.js'
import { sameKey } from '../../support/keys.js'
import { hashOf } from './hash.js'

/**
 * Up to here a `Map` is fastest, since the engine keeps each string's hash. Past it a lookup waits
 * on memory, and a table a quarter of the size waits less.
 */
export const HUGE = 16_384

const MAX_LOAD = 0.8

/** Open addressing. A cell holds the high bits of a key's hash above its slot plus one, or 0. */
export class Table {
  // Private, because freezing a typed array throws, and people deep-freeze their state.
  readonly #cells: Int32Array
  readonly #keys: ReadonlyArray<Key>
  /** The most keys that it should hold. */
  readonly max: number

  constructor(keys: ReadonlyArray<Key>) {
    this.#cells = new Int32Array(2 ** (32 - Math.clz32(keys.length / MAX_LOAD)))
    this.#keys = keys
    this.max = this.#cells.length * MAX_LOAD
    for (let slot = 0; slot < keys.length; slot++) this.set(keys[slot], slot)
  }

  get(key: Key): number {
    return (this.#cells[this.#cellOf(key, hashOf(key))] & (this.#cells.length - 1)) - 1
  }

  set(key: Key, slot: number): void {
    const hash = hashOf(key)
    this.#cells[this.#cellOf(key, hash)] = (hash & -this.#cells.length) | (slot + 1)
  }

  /** The cell that holds `key`, or the free one where it would go. */
  #cellOf(key: Key, hash: number): number {
    const cells = this.#cells
    const mask = cells.length - 1
    for (let at = hash & mask; ; at = (at + 1) & mask) {
      const cell = cells[at]
      if (cell === 0 || ((cell ^ hash) <= mask && sameKey(this.#keys[(cell & mask) - 1], key)))
        return at
    }
  }
}

export type Slots = Map<Key, number> | Table

/** The slot of `key`, or -1. */
export const slotIn = (slots: Slots, key: Key): number => slots.get(key) ?? -1

export function slotsOf(keys: ReadonlyArray<Key>): Slots {
  if (keys.length > HUGE) return new Table(keys)
  const slots = new Map<Key, number>()
  for (let slot = 0; slot < keys.length; slot++) slots.set(keys[slot], slot)
  return slots
}

/** For the builder, after it has pushed a key onto the array that `slots` was made of. */
export function withLastKey(slots: Slots, keys: ReadonlyArray<Key>): Slots {
  if (keys.length > (slots instanceof Table ? slots.max : HUGE)) return slotsOf(keys)
  slots.set(keys[keys.length - 1], keys.length - 1)
  return slots
}
