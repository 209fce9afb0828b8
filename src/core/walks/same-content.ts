// The default equality of values. It is written here because the libraries for it recurse, read
// `constructor` as a class, and look inside instances, and each of those breaks a rule of the model.
import { comparedEntries } from '../../support/built-ins.js'
import { isMarkedTree } from '../../support/copies.js'
import { isArray, isObject, isPlainObject, tagOf } from '../../support/objects.js'
import { recurse, type Recursion } from '../../support/recursion.js'
import { NONE } from '../structure/kinds.js'
import { everyDifference } from './differences.js'
import { nodeOf } from './other-copies.js'

type Pair = readonly [object, object]

/** Compares two objects that would otherwise equal only themselves. */
type InstanceTest = (a: object, b: object) => boolean

/** A comparison this short has met no cycle that matters, and most end sooner. */
const UNRECORDED = 64

/** The pairs whose comparison has begun. Meeting one again proves nothing new, which ends cycles. */
class Begun {
  readonly #others = new Map<object, Set<object>>()
  readonly #order: Pair[] = []

  constructor(readonly sameInstance: InstanceTest | undefined) {}

  get count(): number {
    return this.#order.length
  }

  /** Adds a pair, and says whether it is new. */
  add(pair: Pair): boolean {
    const others = this.#others.get(pair[0]) ?? new Set()
    if (others.has(pair[1])) return false
    this.#others.set(pair[0], others.add(pair[1]))
    this.#order.push(pair)
    return true
  }

  /** Takes back the pairs that a failed attempt had supposed equal. */
  keepFirst(count: number): void {
    for (const [a, b] of this.#order.splice(count)) this.#others.get(a)?.delete(b)
  }
}

export const sameContent = (a: unknown, b: unknown): boolean => sameContentWith(a, b)

export function sameContentWith(a: unknown, b: unknown, sameInstance?: InstanceTest): boolean {
  if (!isObject(a) || !isObject(b) || a === b) return Object.is(a, b)
  const pending: Pair[] = [[a, b]]
  for (let steps = 0; steps < UNRECORDED && pending.length > 0; steps++) {
    const pair = pending.pop() as Pair
    const same = sameOutside(pair, pending)
    if (same === false) return false
    if (same === undefined) return recurse(allSame([...pending, pair], new Begun(sameInstance)))
  }
  return pending.length === 0 || recurse(allSame(pending, new Begun(sameInstance)))
}

function* allSame(pending: Pair[], begun: Begun): Recursion<boolean> {
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    if (!begun.add(pair)) continue
    const same = sameOutside(pair, pending) ?? (yield sameEntries(pair, pending, begun))
    if (!same) return false
  }
  return true
}

/** Whether two things may be equal. Two objects are left in `pending`. */
const maybeSame = (a: unknown, b: unknown, pending: Pair[]): boolean =>
  Object.is(a, b) || (isObject(a) && isObject(b) && pending.push([a, b]) > 0)

/** Compares the outermost layer, and leaves what is inside in `pending`. `undefined` for an instance. */
function sameOutside([a, b]: Pair, pending: Pair[]): boolean | undefined {
  if (isArray(a) && isArray(b)) {
    if (a.length !== b.length) return false
    for (let at = 0; at < a.length; at++) if (!maybeSame(a[at], b[at], pending)) return false
    return true
  }
  if (isPlainObject(a) && isPlainObject(b)) {
    const names = Object.keys(a)
    if (names.length !== Object.keys(b).length) return false
    return names.every((name) => Object.hasOwn(b, name) && maybeSame(a[name], b[name], pending))
  }
  if (tagOf(a) !== tagOf(b)) return false
  if (!isMarkedTree(a)) return undefined
  const [left, right] = [nodeOf(a), nodeOf(b)]
  if (!left || left.size !== right?.size) return false
  return everyDifference(
    left,
    right,
    (x, y) => x !== NONE && y !== NONE && maybeSame(x, y, pending),
  )
}

function* sameEntries(pair: Pair, pending: Pair[], begun: Begun): Recursion<boolean> {
  const [left, right] = pair.map(comparedEntries).map((entries) => entries && [...entries])
  if (!left) return begun.sameInstance?.(...pair) ?? false
  if (left.length !== right?.length) return false
  const scalarKeyed = new Map(right.filter(([key]) => !isObject(key)))
  // An object used as a key or a member has no twin to look up, so one is searched for.
  const unpaired = new Set(right.filter(([key]) => isObject(key)))
  for (const entry of left) {
    const [key, part] = entry
    const same = isObject(key)
      ? yield takeTwin(entry, unpaired, begun)
      : scalarKeyed.has(key) && maybeSame(part, scalarKeyed.get(key), pending)
    if (!same) return false
  }
  return true
}

function* takeTwin(entry: object, unpaired: Set<object>, begun: Begun): Recursion<boolean> {
  const { count } = begun
  for (const other of unpaired) {
    if (yield allSame([[entry, other]], begun)) return unpaired.delete(other)
    begun.keepFirst(count)
  }
  return false
}
