// Comparing two parts of documents. `Equality` walks their objects and arrays together, and skips
// every node that they share. Their leaves go to the comparator in `support/comparator.ts`.
import { sameContent } from '../../core/equality.js'
import { keysOf, slotOf, widthOf } from '../../core/structure/level.js'
import {
  EMPTY,
  hasChildren,
  sizeOf,
  valueOf,
  type Child,
  type Node,
} from '../../core/structure/node.js'
import { everyUnequalKid } from '../../core/walks/differences.js'
import { comparedEntries, type Entries } from '../../support/built-ins.js'
import { areEqual, type Policy } from '../../support/comparator.js'
import { pushTo } from '../../support/groups.js'
import type { Key } from '../../support/model.js'
import { isArray, isPlainObject, tagOf } from '../../support/objects.js'
import { containerKind, containerNode, startsWithDigit } from '../model/containers.js'
import { cachedPlain } from '../model/memo.js'
import { isReactChild } from '../model/react-objects.js'
import { AS_VALUE_OBJECTS } from './instances.js'

/** What "equal" means for one operation on documents. */
export interface Rules {
  /** Compares two leaves: scalars, empty containers, and objects that a document does not open. */
  readonly sameValue: (a: unknown, b: unknown) => boolean
  /** Whether the order of an object's keys counts. */
  readonly countsOrder: boolean
  /** Whether `undefined` is treated as `JSON.stringify` treats it, and instances as value objects. */
  readonly comparesAsJson: boolean
}

function orderedEntries(value: object): Entries | undefined {
  if (isArray(value)) return value.entries()
  return isPlainObject(value) ? Object.entries(value) : comparedEntries(value)
}

/** Like `BY_CONTENT`, but every order counts, also that of a map, a set or a tree. */
const IN_EXACT_ORDER: Policy = (a, b, parts) =>
  tagOf(a) === tagOf(b) && parts.sameInOrder(orderedEntries(a), orderedEntries(b))

/** For `setIn`, `updateIn` and `produce`. What you write must read back the same, key order included. */
export const AS_WRITTEN: Rules = {
  sameValue: (a, b) => areEqual(a, b, IN_EXACT_ORDER),
  countsOrder: true,
  comparesAsJson: false,
}

/** For the values that `merge` and `patch` write. A different key order alone keeps the old object. */
export const IN_ANY_ORDER: Rules = {
  sameValue: sameContent,
  countsOrder: false,
  comparesAsJson: false,
}

/**
 * For `diff`, `changes` and `merge3`. They ignore key order, and follow JSON in how they treat
 * `undefined`.
 */
export const AS_STRINGIFIED: Rules = {
  sameValue: (a, b) => areEqual(a, b, AS_VALUE_OBJECTS),
  countsOrder: false,
  comparesAsJson: true,
}

/** For ids, and for a patch's `test`. It also treats 0 and -0 as equal, as JSON does. */
export const FOR_IDS_AND_TESTS: Rules = {
  sameValue: (a, b) => a === b || areEqual(a, b, AS_VALUE_OBJECTS),
  countsOrder: false,
  comparesAsJson: true,
}

/** A child as `JSON.stringify` sees it: an `undefined` property is absent, and an `undefined` item is `null`. */
export const normalizeUndefined = (key: Key, child: Child): Child =>
  child !== undefined ? child : typeof key === 'number' ? (null as never) : EMPTY

/** An object's keys in the order of its plain value, in which JavaScript lists integer keys first. */
export function keysInJsOrder(node: Node): Key[] {
  const keys = keysOf(node)
  return keys.some(startsWithDigit)
    ? Object.keys(Object.fromEntries(keys.map((name) => [name as string, 0])))
    : keys
}

/** Whether the keys that two objects both have are in the same order. */
export function haveSameKeyOrder(a: Node, b: Node): boolean {
  const [left, right] = [a.keys, b.keys]
  if (left === right) return true
  if (isArray(left) && isArray(right) && left.every((key, at) => key === right[at])) return true
  const commonKeys = (node: Node, other: Node): Key[] =>
    keysInJsOrder(node).filter((key) => slotOf(other, key) >= 0)
  const others = commonKeys(b, a)
  return commonKeys(a, b).every((key, at) => key === others[at])
}

interface Pair {
  readonly a: Child
  readonly b: Child
  readonly parent: Pair | undefined
}

/** Compares parts of documents by one set of rules. Make one for each operation, since it keeps a cache. */
export class Equality {
  /**
   * The pairs that are known to contain a difference. A diff asks again at each step on its way down
   * to that difference, which without this cache would be quadratic in the depth.
   */
  #unequal: Map<Child, Child[]> | undefined

  constructor(readonly rules: Rules) {}

  same(a: Child, b: Child): boolean {
    if (Object.is(a, b)) return true
    if (!hasChildren(a) && !hasChildren(b)) return this.#sameValue(a, b)
    if (this.#unequal?.get(a)?.includes(b)) return false
    const pending: Pair[] = [{ a, b, parent: undefined }]
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      if (this.#shallowEqual(pair, pending)) continue
      for (let above = pair.parent?.parent; above; above = above.parent)
        pushTo((this.#unequal ??= new Map<Child, Child[]>()), above.a, above.b)
      return false
    }
    return true
  }

  /** The same for two items of lists, where `undefined` may count as `null`. */
  sameItem(a: Child, b: Child): boolean {
    return this.rules.comparesAsJson
      ? this.same(normalizeUndefined(0, a), normalizeUndefined(0, b))
      : this.same(a, b)
  }

  #sameValue(a: Child, b: Child): boolean {
    if (Object.is(a, b)) return true
    if (a === EMPTY || b === EMPTY || !this.rules.sameValue(valueOf(a), valueOf(b))) return false
    return this.rules.comparesAsJson || !isReactChild(a)
  }

  /** Compares two containers and their leaves. The containers inside them are added to `pending`. */
  #shallowEqual(parent: Pair, pending: Pair[]): boolean {
    const { countsOrder, comparesAsJson } = this.rules
    const [kind, left, right] = [
      containerKind(parent.a),
      containerNode(parent.a),
      containerNode(parent.b),
    ]
    if (kind !== containerKind(parent.b)) return false
    if (!comparesAsJson && sizeOf(parent.a) !== sizeOf(parent.b)) return false
    if (kind === 'list' && widthOf(left) !== widthOf(right)) return false
    const areKidsSame = everyUnequalKid(left, right, (key, a, b) => {
      if (hasChildren(a) || hasChildren(b)) return pending.push({ a, b, parent }) > 0
      return comparesAsJson
        ? this.#sameValue(normalizeUndefined(key, a), normalizeUndefined(key, b))
        : this.#sameValue(a, b)
    })
    if (!areKidsSame || kind === 'list') return areKidsSame
    if (countsOrder && !haveSameKeyOrder(left, right)) return false
    // Two elements may look equal and hold different refs, so a write never keeps one for the other.
    return comparesAsJson || !isReactChild(left) || cachedPlain(left) === cachedPlain(right)
  }
}
