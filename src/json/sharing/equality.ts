// When two children are equal. What counts depends on who asks.
import { keysOf, widthOf } from '../../core/structure/level.js'
import {
  EMPTY,
  hasChildren,
  sizeOf,
  valueOf,
  type Child,
  type Node,
} from '../../core/structure/node.js'
import { everyUnequalKid } from '../../core/walks/differences.js'
import { sameContent } from '../../core/walks/same-content.js'
import { comparedEntries, type Entries } from '../../support/built-ins.js'
import { pushTo } from '../../support/groups.js'
import type { Key } from '../../support/model.js'
import { isArray, isPlainObject } from '../../support/objects.js'
import { sameInOrder } from '../../support/same-in-order.js'
import { containerKind, levelIn, startsWithDigit } from '../model/containers.js'
import { sameAsValues } from './instances.js'

export interface Rules {
  readonly sameValue: (a: unknown, b: unknown) => boolean
  /** Whether the order of an object's keys counts. */
  readonly countsOrder: boolean
  /** Whether `undefined` is what `JSON.stringify` makes of it, and instances are compared as values. */
  readonly isStringified: boolean
}

const entriesAsWritten = (value: object): Entries | undefined =>
  isArray(value)
    ? value.entries()
    : isPlainObject(value)
      ? Object.entries(value)
      : comparedEntries(value)

/** For `setIn`, `updateIn` and `produce`: what you write is what you read. */
export const AS_WRITTEN: Rules = {
  sameValue: (a, b) => sameInOrder(a, b, entriesAsWritten),
  countsOrder: true,
  isStringified: false,
}

/** For what `merge` and `patch` write. */
export const IN_ANY_ORDER: Rules = {
  sameValue: sameContent,
  countsOrder: false,
  isStringified: false,
}

/** For `diff`, `changes` and `merge3`. */
export const AS_STRINGIFIED: Rules = {
  sameValue: sameAsValues,
  countsOrder: false,
  isStringified: true,
}

/** For ids and a patch's `test`. In JSON, 0 and -0 are one number. */
export const AS_LOOKED_UP: Rules = {
  sameValue: (a, b) => a === b || sameAsValues(a, b),
  countsOrder: false,
  isStringified: true,
}

/** A property that is `undefined` is absent, and an item that is `undefined` is `null`. */
export const stringified = (key: Key, child: Child): Child =>
  child !== undefined ? child : typeof key === 'number' ? (null as never) : EMPTY

/** The names of an object as `toValue` lists them. */
export function namesInOrder(level: Node): Key[] {
  const names = keysOf(level)
  return names.some(startsWithDigit)
    ? Object.keys(Object.fromEntries(names.map((name) => [name as string, 0])))
    : names
}

/** For two objects of the same names. */
export function haveOneOrder(a: Node, b: Node): boolean {
  if (a.keys === b.keys) return true
  const others = namesInOrder(b)
  return namesInOrder(a).every((name, at) => name === others[at])
}

interface Pair {
  readonly a: Child
  readonly b: Child
  readonly up: Pair | undefined
}

/** Compares children for one operation. It skips what they share. */
export class Equality {
  /** The pairs above a difference that lay deep. A walk that goes down to it would find it again at each level. */
  #unequal: Map<Child, Child[]> | undefined

  constructor(readonly rules: Rules) {}

  same(a: Child, b: Child): boolean {
    if (Object.is(a, b)) return true
    if (!hasChildren(a) && !hasChildren(b)) return this.#sameValue(a, b)
    if (this.#unequal?.get(a)?.includes(b)) return false
    const pending: Pair[] = [{ a, b, up: undefined }]
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      if (this.#sameOutside(pair, pending)) continue
      for (let above = pair.up?.up; above; above = above.up)
        pushTo((this.#unequal ??= new Map<Child, Child[]>()), above.a, above.b)
      return false
    }
    return true
  }

  #sameValue(a: Child, b: Child): boolean {
    if (Object.is(a, b)) return true
    return a !== EMPTY && b !== EMPTY && this.rules.sameValue(valueOf(a), valueOf(b))
  }

  /** Compares all but the containers inside, which it leaves in `pending`. */
  #sameOutside(up: Pair, pending: Pair[]): boolean {
    const { countsOrder, isStringified } = this.rules
    const [kind, left, right] = [containerKind(up.a), levelIn(up.a), levelIn(up.b)]
    if (kind !== containerKind(up.b)) return false
    if (!isStringified && sizeOf(up.a) !== sizeOf(up.b)) return false
    if (kind === 'list' && widthOf(left) !== widthOf(right)) return false
    const areKidsSame = everyUnequalKid(left, right, (key, a, b) => {
      if (hasChildren(a) || hasChildren(b)) return pending.push({ a, b, up }) > 0
      return isStringified
        ? this.#sameValue(stringified(key, a), stringified(key, b))
        : this.#sameValue(a, b)
    })
    return areKidsSame && (!countsOrder || kind === 'list' || haveOneOrder(left, right))
  }
}
