// Synchronous, seeded sampling of an arbitrary, and helpers that generate long lists.
//
// `fc.sample` is not used, because it returns a promise from fast-check 5 on, and is slow to start.
import * as fc from 'fast-check'

/** The Mulberry32 random number generator, with the methods that fast-check 4 and 5 each require. */
class Mulberry32 {
  constructor(private state: number) {}

  next(): number {
    this.state = (this.state + 0x6d2b79f5) | 0
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1)
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61)
    return bits ^ (bits >>> 14)
  }

  unsafeNext(): number {
    return this.next()
  }

  clone(): Mulberry32 {
    return new Mulberry32(this.state)
  }
}

/** Returns a function that generates the next value at each call. A seed fixes the sequence. */
export function createSampler<A>(arbitrary: fc.Arbitrary<A>, seed = 1): () => A {
  const random = new fc.Random(new Mulberry32(seed) as never)
  return () => arbitrary.generate(random, undefined).value
}

export const sampleOf = <A>(arbitrary: fc.Arbitrary<A>, count: number, seed?: number): A[] =>
  Array.from({ length: count }, createSampler(arbitrary, seed))

/** A declared maximum length is only generated up to this length. */
const MAX_TARGET_LENGTH = 1000

/** The longest length to generate for declared bounds: `max` capped at 1,000, but at least `min`. */
export const targetLength = (min: number, max: number): number =>
  Math.max(min, Math.min(max, MAX_TARGET_LENGTH))

/**
 * A length that is almost always `max`. Unlike a constant, it shrinks to the smallest length that
 * fails.
 */
export const almostAlwaysMax = (min: number, max: number): fc.Arbitrary<number> =>
  fc.noBias(fc.integer({ min, max: 2 ** 31 - 1 })).map((n) => Math.min(n, max))

/**
 * Arrays that start with a generated head, and are padded from `filler` to a generated length.
 * A padded array has distinct items by `idOf`, unless `filler` has too few. A head that needs no
 * padding is returned as it is.
 *
 * Only the length and the head shrink, because shrinking a thousand items one by one takes minutes.
 * The padding comes from a generated seed, so it stays the same during shrinking.
 */
export function paddedArrays<A>(
  lengths: fc.Arbitrary<number>,
  heads: fc.Arbitrary<A[]>,
  filler: fc.Arbitrary<A>,
  idOf: (item: A) => unknown,
): fc.Arbitrary<A[]> {
  return fc.tuple(lengths, heads, fc.noShrink(fc.noBias(fc.nat()))).map(([length, head, seed]) => {
    if (head.length >= length) return head
    const [distinct, repeated] = [new Map(head.map((item) => [idOf(item), item])), new Array<A>()]
    const next = createSampler(filler, seed)
    // Stop looking for new items once the repeats outnumber the length about five to one.
    while (distinct.size < length && repeated.length < 5 * length + 40) {
      const item = next()
      const id = idOf(item)
      if (distinct.has(id)) repeated.push(item)
      else distinct.set(id, item)
    }
    return [...distinct.values(), ...repeated].slice(0, length)
  })
}
