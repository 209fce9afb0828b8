// A map whose keys are children, and are found by their content.
import { hashOf } from '../../core/structure/hash.js'
import { keysBySlot, kidsBySlot } from '../../core/structure/level.js'
import { EMPTY, hasChildren, valueOf, type Child, type Node } from '../../core/structure/node.js'
import { comparedEntries } from '../../support/built-ins.js'
import { pushTo } from '../../support/groups.js'
import { isArray, isObject, isPlainContainer } from '../../support/objects.js'
import { bottomUp, isList } from '../model/containers.js'
import type { Equality, Rules } from './equality.js'
import { outlineOf } from './instances.js'

const LIST = 1
const OBJECT = 2

const joined = (a: number, b: number): number => hashOf(Math.imul(a, 31) + b)

/** How far inside a value its hash looks. The limit also ends cycles. */
const VALUE_DEPTH = 8

/** Children that are equal by the rules have one hash. Each level is hashed once. */
export class Hashes {
  readonly #known = new Map<object, number>()
  /** For each depth, the hashes of the objects inside values. */
  readonly #inValues: Array<Map<object, number>> = []

  constructor(private readonly rules: Rules) {}

  of(child: Child): number {
    if (!hasChildren(child)) return this.#ofValue(valueOf(child), 0)
    if (!this.#known.has(child))
      bottomUp(
        child,
        (level) => this.#known.has(level),
        (level) => this.#known.set(level, this.#ofLevel(level)),
      )
    return this.#known.get(child) as number
  }

  #ofLevel(level: Node): number {
    const kids = kidsBySlot(level)
    if (isList(level)) return kids.reduce((hash, kid) => joined(hash, this.of(kid)), LIST)
    const names = keysBySlot(level)
    const add = (sum: number, kid: Child, slot: number): number =>
      kid === EMPTY || kid === undefined
        ? sum
        : (sum + joined(hashOf(names[slot]), this.of(kid))) | 0
    return kids.reduce(add, OBJECT)
  }

  #ofValue(value: unknown, depth: number): number {
    if (typeof value === 'string' || typeof value === 'number') return hashOf(value)
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- it is no object
    if (!isObject(value)) return hashOf(String(value ?? null))
    if (depth === VALUE_DEPTH) return OBJECT
    const known = (this.#inValues[depth] ??= new Map())
    if (!known.has(value)) known.set(value, this.#ofObject(value, depth + 1))
    return known.get(value) as number
  }

  #ofObject(value: object, depth: number): number {
    const entries = isPlainContainer(value) ? Object.entries(value) : comparedEntries(value)
    if (entries) {
      let sum = isArray(value) ? LIST : OBJECT
      for (const [key, part] of entries)
        sum = (sum + joined(this.#ofValue(key, depth), this.#ofValue(part, depth))) | 0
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
    private readonly hashes = new Hashes(equality.rules),
  ) {}

  get(key: Child): V | undefined {
    if (!isObject(key)) return this.#scalars.get(key)
    return this.#byHash
      .get(this.hashes.of(key))
      ?.find(([other]) => this.equality.same(other, key))?.[1]
  }

  /** For a key that it lacks. */
  add(key: Child, value: V): V {
    if (isObject(key)) pushTo(this.#byHash, this.hashes.of(key), [key, value])
    else this.#scalars.set(key, value)
    return value
  }
}

/** Gives for each content the next of its indexes among `items`, so that none serves twice. */
export function takingInTurn(
  indexes: ReadonlyArray<number>,
  items: ReadonlyArray<Child>,
  places: ContentMap<number[]>,
): (item: Child) => number | undefined {
  for (let at = indexes.length - 1; at >= 0; at--) {
    const item = items[indexes[at]]
    ;(places.get(item) ?? places.add(item, [])).push(indexes[at])
  }
  return (item) => places.get(item)?.pop()
}
