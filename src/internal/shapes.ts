import type { Key } from '../model.js'
import { indexed } from './level.js'
import type { Index } from './node.js'

const sketch = (key: Key): number =>
  typeof key === 'string' ? key.length * 31 + (key.charCodeAt(key.length - 1) | 0) : 0

/**
 * Lets the levels of one bulk build share their keys. Documents repeat a few shapes of record many
 * times, so this saves most of their key arrays and indexes, and keeps the rest in the CPU's cache.
 */
export class Shapes {
  private readonly recent = new Map<number, readonly [Key[], Key[] | Index]>()

  /** Distinct keys in the form that a node holds them. */
  share(keys: Key[], slots?: Map<Key, number>): Key[] | Index {
    const { length } = keys
    // A cheap guess at the shape. A wrong guess only costs the sharing.
    const guess = (length * 131 + sketch(keys[0]) * 17 + sketch(keys[length - 1])) & 4095
    const known = this.recent.get(guess)
    if (known !== undefined && known[0].length === length) {
      let at = 0
      while (at < length && known[0][at] === keys[at]) at++
      if (at === length) return known[1]
    }
    const own = keys.slice()
    const shape = indexed(own, slots)
    this.recent.set(guess, [own, shape])
    return shape
  }
}
