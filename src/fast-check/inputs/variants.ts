// The sorts of value that one alternative of a schema has, and the sizes at which they are drawn.
import * as fc from 'fast-check'

export interface Variant<A = unknown> {
  readonly inputs: fc.Arbitrary<A>
  /** Its share of the draws, against the other variants. */
  readonly weight: number
  /** What it stands for, if the schema may not refuse all of it in silence. */
  readonly goal?: string
}

/** A stated bound on length is reached up to this. */
const LONGEST = 1000

/** The length to reach for a stated bound. */
export const reachOf = (least: number, most: number): number =>
  Math.max(least, Math.min(most, LONGEST))

/** As good as always `most`, and yet it shrinks to the least length that fails. */
export const fullLength = (least: number, most: number): fc.Arbitrary<number> =>
  fc.noBias(fc.integer({ min: least, max: 2 ** 31 - 1 })).map((n) => Math.min(n, most))

export const drawsOf = <A>(inputs: fc.Arbitrary<A>, numRuns: number, seed = 1): A[] =>
  fc.sample(inputs, { numRuns, seed, unbiased: true, examples: [], path: '' })

/** Whether some draw passes. Most pass at once, so the trials grow by steps. */
export const somePass = <A>(inputs: fc.Arbitrary<A>, passes: (input: A) => boolean): boolean =>
  [1, 10, 200].some((count) => drawsOf(inputs, count, count).some(passes))

/**
 * Lists that are filled to a length with items that differ, where there are enough. Only the length and
 * the head shrink, since shrinking a thousand items one by one takes minutes.
 */
export function filledTo<A>(
  lengths: fc.Arbitrary<number>,
  heads: fc.Arbitrary<A[]>,
  filler: fc.Arbitrary<A>,
  idOf: (item: A) => unknown,
): fc.Arbitrary<A[]> {
  return fc.tuple(lengths, heads, fc.noShrink(fc.noBias(fc.nat()))).map(([length, head, seed]) => {
    if (head.length >= length) return head
    const distinct = new Map(head.map((item) => [idOf(item), item]))
    let drawn: A[] = []
    for (let round = 0; round < 5 && distinct.size < length; round++) {
      drawn = drawsOf(filler, length + 4 * round, seed + round)
      for (const item of drawn) distinct.set(idOf(item), item)
    }
    const items = new Set([...distinct.values(), ...drawn])
    return [...items].slice(0, length)
  })
}
