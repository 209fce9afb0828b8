// Sharing between the nodes of one bulk build.
//
// Real data repeats a few shapes of object many times. So nodes with the same keys share one array
// of keys, or one index, and very small nodes with equal content are one node. That saves most of
// the memory, and keeps the rest in the processor's cache. Both caches are lossy: a miss costs only
// the sharing.
import type { Key } from '../../support/model.js'
import { NONE, type OwnValue } from './kinds.js'
import { assemble, keysForNode } from './level.js'
import type { Child, Index, Node } from './node.js'
import type { Slots } from './slots.js'

/** A very cheap hash of a key, from its length and its last character. */
const roughHash = (key: Key): number =>
  typeof key === 'string' ? key.length * 31 + (key.charCodeAt(key.length - 1) | 0) : 0

const RECENT_SHAPES = 256

/** Nodes with up to this many keys often have equal content, as with `{ enabled: true }`. */
export const TINY = 2
const MAX_CACHED_TINY = 4096

/** Makes the nodes of one bulk build. */
export class NodeInterner {
  readonly #recent = new Array<[keys: Key[], shape: Key[] | Index] | undefined>(RECENT_SHAPES)
  /** Tiny nodes that were made before, by their last child. */
  readonly #tiny = new Map<unknown, Node>()

  constructor(private readonly allDistinct = false) {}

  /**
   * A node from distinct keys and a child for each. It may keep the arrays. With `isDistinct`, the
   * node is always a new object. A document needs that for an array's items, which have an
   * identity.
   */
  makeNode(
    value: OwnValue,
    plainKeys: Key[],
    kids: Child[],
    slots?: Slots,
    isDistinct = this.allDistinct,
  ): Child {
    const keys = this.#sharedKeys(plainKeys, slots)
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
    const node = assemble(value, keys, kids) as Node
    // A full cache takes no new keys. So where values never repeat, a miss costs only one lookup.
    if (known || this.#tiny.size < MAX_CACHED_TINY) this.#tiny.set(last, node)
    return node
  }

  #sharedKeys(keys: Key[], slots?: Slots): Key[] | Index {
    const { length } = keys
    // The cache has one entry for each hash. Two shapes with one hash only evict each other.
    const hash = (length + roughHash(keys[0]) * 17 + roughHash(keys[length - 1])) % RECENT_SHAPES
    const known = this.#recent[hash]
    if (known?.[0].length === length && known[0].every((key, at) => key === keys[at]))
      return known[1]
    const shape = keysForNode(keys, slots)
    this.#recent[hash] = [keys, shape]
    return shape
  }
}
