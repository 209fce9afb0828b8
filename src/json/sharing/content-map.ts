// A map whose keys are children, and are found by their content.
import { hashOf } from '../../core/structure/hash.js'
import { keyRow, kidRow } from '../../core/structure/level.js'
import { EMPTY, hasChildren, valueOf, type Child, type Node } from '../../core/structure/node.js'
import { comparedEntries } from '../../support/built-ins.js'
import { pushTo } from '../../support/groups.js'
import { isArray, isObject, isPlainObject } from '../../support/objects.js'
import { bottomUp, isList } from '../model/containers.js'
import type { Equality } from './equality.js'

const LIST = 1
const OBJECT = 2

const joined = (a: number, b: number): number => hashOf(Math.imul(a, 31) + b)

/** Children that are equal by any rules have one hash. Each level is hashed once. */
export class Hashes {
  readonly #known = new Map<object, number>()

  of(child: Child): number {
    if (!hasChildren(child)) return this.#ofValue(valueOf(child))
    if (!this.#known.has(child))
      bottomUp(
        child,
        (level) => this.#known.has(level),
        (level) => this.#known.set(level, this.#ofLevel(level)),
      )
    return this.#known.get(child) as number
  }

  #ofLevel(level: Node): number {
    const kids = kidRow(level)
    if (isList(level)) return kids.reduce((hash, kid) => joined(hash, this.of(kid)), LIST)
    const names = keyRow(level)
    const add = (sum: number, kid: Child, slot: number): number =>
      kid === EMPTY || kid === undefined
        ? sum
        : (sum + joined(hashOf(names[slot]), this.of(kid))) | 0
    return kids.reduce(add, OBJECT)
  }

  #ofValue(value: unknown): number {
    if (typeof value === 'string' || typeof value === 'number') return hashOf(value)
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- it is no object
    if (!isObject(value)) return hashOf(String(value ?? null))
    if (isArray(value)) return LIST
    if (isPlainObject(value)) return OBJECT
    const entries = comparedEntries(value)
    if (entries) {
      const parts = [...entries].flat().filter((part) => !isObject(part))
      return parts.reduce((sum: number, part) => (sum + this.#ofValue(part)) | 0, 0)
    }
    // Any other instance equals only itself.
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
    private readonly hashes: Hashes,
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
