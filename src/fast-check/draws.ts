// Drawing from an arbitrary at once. `fc.sample` gives a promise from fast-check 5 on, and is slow to start.
import * as fc from 'fast-check'

/** Mulberry32, with the methods that each version of fast-check asks of a generator. */
class Generator {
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

  clone(): Generator {
    return new Generator(this.state)
  }
}

/** Gives the next draw at each call. One seed always gives the same draws. */
export function drawing<A>(inputs: fc.Arbitrary<A>, seed = 1): () => A {
  const random = new fc.Random(new Generator(seed) as never)
  return () => inputs.generate(random, undefined).value
}

export const drawsOf = <A>(inputs: fc.Arbitrary<A>, count: number, seed?: number): A[] =>
  Array.from({ length: count }, drawing(inputs, seed))

/** A stated bound on length is reached up to this. */
const LONGEST = 1000

/** The length to reach for a stated bound. */
export const reachOf = (least: number, most: number): number =>
  Math.max(least, Math.min(most, LONGEST))

/** As good as always `most`, and yet it shrinks to the least length that fails. */
export const fullLength = (least: number, most: number): fc.Arbitrary<number> =>
  fc.noBias(fc.integer({ min: least, max: 2 ** 31 - 1 })).map((n) => Math.min(n, most))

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
    const [distinct, repeated] = [new Map(head.map((item) => [idOf(item), item])), new Array<A>()]
    const next = drawing(filler, seed)
    // It gives up on new items once as many have repeated as five lists would hold.
    while (distinct.size < length && repeated.length < 5 * length + 40) {
      const item = next()
      const id = idOf(item)
      if (distinct.has(id)) repeated.push(item)
      else distinct.set(id, item)
    }
    return [...distinct.values(), ...repeated].slice(0, length)
  })
}
