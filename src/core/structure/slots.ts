// The map from key to slot for the keys that a wide node is built with. Versions of the node share
// it, so it never changes once the node exists.
import type { Key } from '../../support/model.js'
import { sameKey } from '../../support/keys.js'
import { hashOf } from './hash.js'

/**
 * Up to this many keys a `Map` is fastest, since the engine caches each string's hash. With more,
 * lookups mostly wait for memory, and `CompactTable` is faster because it is a quarter of the size.
 */
export const HUGE = 16_384

const MAX_LOAD = 0.8

/**
 * A hash table from each key of an array to its index, with open addressing and linear probing.
 *
 * A cell is one 32-bit integer, which is 0 if the cell is free. Its low bits hold the index plus
 * one. Its other bits hold the matching bits of the key's hash, so most wrong keys are rejected
 * without reading the key.
 */
export class CompactTable {
  // These are private fields because users deep-freeze their state, and freezing a typed array
  // throws.
  readonly #cells: Int32Array
  readonly #keys: ReadonlyArray<Key>
  /** The most keys that the table should hold. Past that, make a larger one. */
  readonly max: number
  /** The number of distinct keys. */
  size = 0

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
    const at = this.#cellOf(key, hash)
    if (this.#cells[at] === 0) this.size++
    this.#cells[at] = (hash & -this.#cells.length) | (slot + 1)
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

export type Slots = Map<Key, number> | CompactTable

/** The slot of `key`, or -1. */
export const slotIn = (slots: Slots, key: Key): number => slots.get(key) ?? -1

export function slotsOf(keys: ReadonlyArray<Key>): Slots {
  if (keys.length > HUGE) return new CompactTable(keys)
  const slots = new Map<Key, number>()
  for (let slot = 0; slot < keys.length; slot++) slots.set(keys[slot], slot)
  return slots
}

/**
 * Updates `slots` after the builder has pushed one more key onto `keys`. It may return a new map.
 */
export function addLastKey(slots: Slots, keys: ReadonlyArray<Key>): Slots {
  if (keys.length > (slots instanceof CompactTable ? slots.max : HUGE)) return slotsOf(keys)
  slots.set(keys[keys.length - 1], keys.length - 1)
  return slots
}
