// The package's one deep comparison of values.
//
// Callers disagree about what "equal" means: whether the order of keys counts, or whether two
// instances of a class can be equal. Each meaning is a named `Policy`, and docs/architecture.md
// lists them. A policy compares only the outermost layer of two objects, and hands the parts
// inside back to the comparator, which does everything that is hard:
//
// - Depth. Parts wait on a stack of the comparator's own, so no depth overflows the engine's.
// - Cycles. A pair of objects that is met a second time is assumed to be equal (a bisimulation
//   check). If it is not, its first comparison finds that out. So each pair is compared once, and
//   the comparison ends.
// - Objects as keys. An object in a `Set`, or one that is a key of a `Map`, cannot be looked up
//   by content. So each candidate in the other collection is tried in turn.
//
// The cost is linear in the size of the values, but quadratic in the number of such keys.
//
// No library is used, because those for deep equality recurse, take a key named `constructor` for
// a class, or always look inside instances.
import type { Entries } from './built-ins.js'
import { isObject } from './objects.js'
import { recurse, type Recursion } from './recursion.js'

/** Whether two objects can be equal, judging by their outermost layer. Their parts go to `parts`. */
export type Policy = (a: object, b: object, parts: Parts) => boolean

/**
 * What a policy calls to say which parts must be equal too. Objects are compared later, so `true`
 * means only that no difference has been found yet.
 */
export interface Parts {
  /** Two values, by the same policy unless another is given. */
  same(a: unknown, b: unknown, policy?: Policy): boolean
  /** Two lists of entries, position by position. An object with no entries to show equals no other. */
  sameInOrder(a: Entries | undefined, b: Entries | undefined): boolean
  /** Two lists of entries with distinct keys, key by key. */
  sameInAnyOrder(a: Entries | undefined, b: Entries | undefined): boolean
}

/** Most comparisons end within this many pairs, and so need no record of the pairs that they met. */
const UNRECORDED_PAIRS = 64

/** Whether two values are equal. Values that are not objects are compared by `Object.is`. */
export function areEqual(a: unknown, b: unknown, policy: Policy): boolean {
  if (!isObject(a) || !isObject(b) || a === b) return Object.is(a, b)
  const comparison = new Comparison(policy)
  if (!policy(a, b, comparison)) return false
  for (let count = 0; count < UNRECORDED_PAIRS && comparison.searches.length === 0; count++) {
    const pair = comparison.pairs.pop()
    if (!pair) return true
    if (!comparison.compareLayer(pair)) return false
  }
  return recurse(finish(comparison, new VisitedPairs()))
}

type Entry = readonly [key: unknown, value: unknown]

interface Pair {
  readonly a: object
  readonly b: object
  readonly policy: Policy
}

/** The entries of two collections whose keys are objects. Each needs an equal one on the other side. */
interface Search {
  readonly wanted: ReadonlyArray<Entry>
  readonly candidates: Set<Entry>
  readonly policy: Policy
}

/** The work that is left in one comparison. */
class Comparison implements Parts {
  readonly pairs: Pair[] = []
  readonly searches: Search[] = []

  /** `policy` is always that of the pair being compared. */
  constructor(private policy: Policy) {}

  compareLayer({ a, b, policy }: Pair): boolean {
    this.policy = policy
    return policy(a, b, this)
  }

  same(a: unknown, b: unknown, policy = this.policy): boolean {
    if (Object.is(a, b)) return true
    if (!isObject(a) || !isObject(b)) return false
    this.pairs.push({ a, b, policy })
    return true
  }

  sameInOrder(a: Entries | undefined, b: Entries | undefined): boolean {
    if (!a || !b) return false
    const [left, right] = [[...a], [...b]]
    return (
      left.length === right.length &&
      left.every(
        ([key, value], at) => this.same(key, right[at][0]) && this.same(value, right[at][1]),
      )
    )
  }

  sameInAnyOrder(a: Entries | undefined, b: Entries | undefined): boolean {
    if (!a || !b) return false
    const [left, right] = [[...a], [...b]]
    if (left.length !== right.length) return false
    const hasObjectKey = ([key]: Entry): boolean => isObject(key)
    const wanted = left.filter(hasObjectKey)
    if (wanted.length > 0) {
      const candidates = new Set(right.filter(hasObjectKey))
      this.searches.push({ wanted, candidates, policy: this.policy })
    }
    const others = new Map(right)
    return left.every(
      ([key, value]) => isObject(key) || (others.has(key) && this.same(value, others.get(key))),
    )
  }
}

/** The pairs whose comparison has begun, which are assumed to be equal. */
class VisitedPairs {
  readonly #byPolicy = new Map<Policy, Map<object, Set<object>>>()
  /** In the order in which they were added. */
  readonly #log: Pair[] = []

  get count(): number {
    return this.#log.length
  }

  /** Adds a pair, and says whether it is new. */
  add(pair: Pair): boolean {
    const partners = this.#partnersOf(pair)
    if (partners.has(pair.b)) return false
    partners.add(pair.b)
    this.#log.push(pair)
    return true
  }

  /** Forgets all but the first `count` pairs. */
  truncate(count: number): void {
    for (const pair of this.#log.splice(count)) this.#partnersOf(pair).delete(pair.b)
  }

  #partnersOf({ a, policy }: Pair): Set<object> {
    const byObject = this.#byPolicy.get(policy) ?? new Map<object, Set<object>>()
    const partners = byObject.get(a) ?? new Set()
    this.#byPolicy.set(policy, byObject.set(a, partners))
    return partners
  }
}

function* finish(comparison: Comparison, visited: VisitedPairs): Recursion<boolean> {
  for (let pair; (pair = comparison.pairs.pop());) {
    if (visited.add(pair) && !comparison.compareLayer(pair)) return false
  }
  for (const search of comparison.searches) {
    for (const entry of search.wanted) if (!(yield takeEqual(entry, search, visited))) return false
  }
  return true
}

/** Removes a candidate that equals the entry, and says whether there was one. */
function* takeEqual(
  [key, value]: Entry,
  { candidates, policy }: Search,
  visited: VisitedPairs,
): Recursion<boolean> {
  const { count } = visited
  for (const candidate of candidates) {
    const trial = new Comparison(policy)
    const mayBeEqual = trial.same(key, candidate[0]) && trial.same(value, candidate[1])
    if (mayBeEqual && (yield finish(trial, visited))) return candidates.delete(candidate)
    // The pairs of a failed trial were assumed to be equal, but some are not.
    visited.truncate(count)
  }
  return false
}
