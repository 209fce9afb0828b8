// A hash map whose keys are children, compared by content instead of by reference.
//
// The hash is structural, and is cached for each large node. The hashes of a list's items are combined in
// order. Those of an object's properties are added up, so that key order does not matter.
// Collisions are resolved by an `Equality`.
import { hashOf } from '../../core/structure/hash.js'
import { keysBySlot, kidsBySlot } from '../../core/structure/level.js'
import { EMPTY, hasChildren, valueOf, type Child, type Node } from '../../core/structure/node.js'
import { comparedEntries } from '../../support/built-ins.js'
import { pushTo } from '../../support/groups.js'
import { isArray, isObject, isPlainContainer } from '../../support/objects.js'
import { SAFE_DEPTH } from '../../support/recursion.js'
import { visitBottomUp, isList } from '../model/containers.js'
import type { Equality, Rules } from './equality.js'
import { isValueObject, jsonFormOf } from './instances.js'

const LIST_SEED = 1
const OBJECT_SEED = 2

function combineHashes(a: number, b: number): number {
  const mixed = Math.imul(Math.imul(a, 31) + b, 0x9e3779b1)
  return mixed ^ (mixed >>> 15)
}

const RANDOM_OFFSET = /* @__PURE__ */ hashOf('')

/** `undefined` has the hash of `null`, and -0 that of 0, because some rules treat them as equal. */
function hashOfScalar(value: unknown): number {
  if (typeof value === 'string') return hashOf(value)
  if (typeof value === 'boolean') return Number(value)
  // Small integers, such as ids, need no hashing of their own, since `combineHashes` mixes them.
  if (typeof value === 'number')
    return (value | 0) === value ? value ^ RANDOM_OFFSET : hashOf(value)
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- it is a primitive
  return hashOf(String(value ?? null))
}

/** How deep the hash looks inside a leaf value, such as a `Map`. The limit also stops at cycles. */
const MAX_VALUE_DEPTH = 8

/** Hashing a node with up to this many values again is cheaper than caching its hash. */
const MAX_UNCACHED_SIZE = 32

/** Computes hashes that are the same for children that `rules` finds equal. */
export class ContentHasher {
  /** The hash of each node, and a serial number for each instance that is hashed by identity. */
  readonly #known = new Map<object, number>()
  /** The hashes of the objects inside leaf values. The depth limit makes them depend on depth. */
  readonly #knownByDepth: Array<Map<object, number>> = []

  /** The hashes of the keys of the last object. The rows of a list usually share one array of keys. */
  #lastKeys: Node['keys'] | undefined
  #lastKeyHashes: number[] = []

  /** Hashes the JSON forms of value objects, inside which every instance is compared by content. */
  #jsonFormHasher: ContentHasher | undefined

  constructor(
    private readonly rules: Rules,
    private readonly isInJsonForm = false,
  ) {}

  of(child: Child, depth = 0): number {
    if (typeof child !== 'object') return hashOfScalar(child)
    if (!hasChildren(child)) return this.#ofValue(valueOf(child), 0)
    if (child.size <= MAX_UNCACHED_SIZE && depth < SAFE_DEPTH) return this.#ofNode(child, depth + 1)
    if (!this.#known.has(child))
      visitBottomUp(
        child,
        (node) => this.#known.has(node),
        // At this depth, `of` takes the children's hashes from the cache.
        (node) => this.#known.set(node, this.#ofNode(node, SAFE_DEPTH)),
      )
    return this.#known.get(child) as number
  }

  #ofNode(node: Node, depth: number): number {
    const kids = kidsBySlot(node)
    if (isList(node))
      return kids.reduce((hash, kid) => combineHashes(hash, this.of(kid, depth)), LIST_SEED)
    if (node.keys !== this.#lastKeys) {
      this.#lastKeys = node.keys
      this.#lastKeyHashes = keysBySlot(node).map(hashOf)
    }
    const keyHashes = this.#lastKeyHashes
    let sum = OBJECT_SEED
    for (let slot = 0; slot < kids.length; slot++) {
      // An `undefined` property is skipped, because some rules treat it as absent.
      if (kids[slot] === EMPTY || kids[slot] === undefined) continue
      sum = (sum + combineHashes(keyHashes[slot], this.of(kids[slot], depth))) | 0
    }
    return sum
  }

  #ofValue(value: unknown, depth: number): number {
    if (!isObject(value)) return hashOfScalar(value)
    if (depth === MAX_VALUE_DEPTH) return OBJECT_SEED
    const known = (this.#knownByDepth[depth] ??= new Map())
    if (!known.has(value)) known.set(value, this.#ofObject(value, depth + 1))
    return known.get(value) as number
  }

  #ofObject(value: object, depth: number): number {
    const entries = isPlainContainer(value) ? Object.entries(value) : comparedEntries(value)
    if (entries) {
      let sum = isArray(value) ? LIST_SEED : OBJECT_SEED
      for (const [key, part] of entries)
        sum = (sum + combineHashes(this.#ofValue(key, depth), this.#ofValue(part, depth))) | 0
      return sum
    }
    if (this.isInJsonForm) return this.#ofValue(jsonFormOf(value), depth)
    if (this.rules.comparesAsJson && isValueObject(value)) {
      this.#jsonFormHasher ??= new ContentHasher(this.rules, true)
      return this.#jsonFormHasher.#ofValue(jsonFormOf(value), depth)
    }
    if (!this.#known.has(value)) this.#known.set(value, this.#known.size)
    return this.#known.get(value) as number
  }
}

/** Keys that are objects are compared by `equality`. Primitives are compared as in a `Map`. */
export class ContentMap<V> {
  readonly #scalars = new Map<Child, V>()
  readonly #byHash = new Map<number, Array<readonly [Child, V]>>()
  readonly #hasher: ContentHasher

  constructor(private readonly equality: Equality) {
    this.#hasher = new ContentHasher(equality.rules)
  }

  get(key: Child): V | undefined {
    if (!isObject(key)) return this.#scalars.get(key)
    return this.#byHash
      .get(this.#hasher.of(key))
      ?.find(([other]) => this.equality.same(other, key))?.[1]
  }

  /** Adds a key that is not in the map yet, and returns `value`. */
  add(key: Child, value: V): V {
    if (isObject(key)) pushTo(this.#byHash, this.#hasher.of(key), [key, value])
    else this.#scalars.set(key, value)
    return value
  }
}
