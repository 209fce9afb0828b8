// A map whose keys are children, and are found by their content.
import { hashOf } from '../../core/structure/hash.js'
import { keysBySlot, kidsBySlot } from '../../core/structure/level.js'
import { EMPTY, hasChildren, valueOf, type Child, type Node } from '../../core/structure/node.js'
import { comparedEntries } from '../../support/built-ins.js'
import { pushTo } from '../../support/groups.js'
import { isArray, isObject, isPlainContainer } from '../../support/objects.js'
import { visitBottomUp, isList } from '../model/containers.js'
import type { Equality, Rules } from './equality.js'
import { outlineOf } from './instances.js'

const LIST_SEED = 1
const OBJECT_SEED = 2

const combineHashes = (a: number, b: number): number => hashOf(Math.imul(a, 31) + b)

/** How far inside a value its hash looks. The limit also ends cycles. */
const MAX_VALUE_DEPTH = 8

/** Children that are equal by the rules have one hash. Each level is hashed once. */
export class ContentHasher {
  readonly #known = new Map<object, number>()
  /** For each depth, the hashes of the objects inside values. */
  readonly #knownByDepth: Array<Map<object, number>> = []

  constructor(private readonly rules: Rules) {}

  of(child: Child): number {
    if (!hasChildren(child)) return this.#ofValue(valueOf(child), 0)
    if (!this.#known.has(child))
      visitBottomUp(
        child,
        (node) => this.#known.has(node),
        (node) => this.#known.set(node, this.#ofNode(node)),
      )
    return this.#known.get(child) as number
  }

  #ofNode(node: Node): number {
    const kids = kidsBySlot(node)
    if (isList(node))
      return kids.reduce((hash, kid) => combineHashes(hash, this.of(kid)), LIST_SEED)
    const keys = keysBySlot(node)
    const add = (sum: number, kid: Child, slot: number): number =>
      kid === EMPTY || kid === undefined
        ? sum
        : (sum + combineHashes(hashOf(keys[slot]), this.of(kid))) | 0
    return kids.reduce(add, OBJECT_SEED)
  }

  #ofValue(value: unknown, depth: number): number {
    if (typeof value === 'string' || typeof value === 'number') return hashOf(value)
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- it is no object
    if (!isObject(value)) return hashOf(String(value ?? null))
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
    const outline = this.rules.isStringified ? outlineOf(value) : value
    if (outline !== value) return this.#ofValue(outline, depth)
    if (!this.#known.has(value)) this.#known.set(value, this.#known.size)
    return this.#known.get(value) as number
  }
}

/** Scalars are compared as a `Map` compares them. */
export class ContentMap<V> {
  readonly #scalars = new Map<Child, V>()
  readonly #byHash = new Map<number, Array<readonly [Child, V]>>()

  constructor(
    private readonly equality: Equality,
    private readonly hasher = new ContentHasher(equality.rules),
  ) {}

  get(key: Child): V | undefined {
    if (!isObject(key)) return this.#scalars.get(key)
    return this.#byHash
      .get(this.hasher.of(key))
      ?.find(([other]) => this.equality.same(other, key))?.[1]
  }

  /** For a key that it lacks. */
  add(key: Child, value: V): V {
    if (isObject(key)) pushTo(this.#byHash, this.hasher.of(key), [key, value])
    else this.#scalars.set(key, value)
    return value
  }
}

/** Gives for each content the next of its indexes among `items`, so that none serves twice. */
export function unusedIndexFinder(
  indexes: ReadonlyArray<number>,
  items: ReadonlyArray<Child>,
  indexesByContent: ContentMap<number[]>,
): (item: Child) => number | undefined {
  for (let at = indexes.length - 1; at >= 0; at--) {
    const item = items[indexes[at]]
    ;(indexesByContent.get(item) ?? indexesByContent.add(item, [])).push(indexes[at])
  }
  return (item) => indexesByContent.get(item)?.pop()
}
