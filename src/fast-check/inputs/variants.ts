// A variant is one family of values for a leaf, such as "small integers" or "the maximum length".
// Keeping the families separate lets leaves.ts test each one, and drop those that the schema
// rejects.
import type * as fc from 'fast-check'
import { once } from '../../schema/graph.js'
import { createSampler } from '../sampling.js'

export interface Variant<A = unknown> {
  readonly arbitrary: fc.Arbitrary<A>
  /** How often this variant is chosen, relative to the others. */
  readonly weight: number
  /**
   * Whether it has the declared maximum length. Such a variant is tested with more samples before
   * it is dropped, because no other variant reaches that length.
   */
  readonly isLongest?: boolean
}

/**
 * The samples drawn so far from an arbitrary. Most fields share their arbitraries, and so share
 * these.
 */
const samplesOf = /* @__PURE__ */ once((arbitrary: fc.Arbitrary<unknown>) => ({
  drawn: new Array<unknown>(),
  next: createSampler(arbitrary),
}))

/** Whether any of the first `tries` samples of the arbitrary passes. */
export function somePass<A>(
  arbitrary: fc.Arbitrary<A>,
  passes: (input: A) => boolean,
  tries = 200,
): boolean {
  const { drawn, next } = samplesOf(arbitrary)
  for (let at = 0; at < tries; at++) {
    if (at === drawn.length) drawn.push(next())
    if (passes(drawn[at] as A)) return true
  }
  return false
}

/** Memoizes `make` by the JSON of its arguments. fast-check is slow to construct some arbitraries. */
export function memoize<Arguments extends unknown[], A>(
  make: (...args: Arguments) => A,
): (...args: Arguments) => A {
  const cache = new Map<string, A>()
  return (...args) => {
    const cacheKey = JSON.stringify(args)
    if (!cache.has(cacheKey)) cache.set(cacheKey, make(...args))
    return cache.get(cacheKey) as A
  }
}
