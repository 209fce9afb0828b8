const END = -1

/**
 * A hash table that finds the items of a list that have a given hash and are not taken yet, in order.
 * Each bucket is a linked list inside one typed array. Filling a `Map` would take longer than all the
 * rest of a search.
 */
export class FreeIndexes {
  readonly #first: Int32Array
  readonly #next: Int32Array

  /** `hashes` has a hash for each item. The caller goes on marking items in `isTaken`. */
  constructor(
    hashes: ArrayLike<number>,
    private readonly isTaken: ReadonlyArray<boolean>,
  ) {
    this.#first = new Int32Array(2 ** (33 - Math.clz32(hashes.length))).fill(END)
    this.#next = new Int32Array(hashes.length)
    for (let index = hashes.length - 1; index >= 0; index--) {
      const bucket = hashes[index] & (this.#first.length - 1)
      this.#next[index] = this.#first[bucket]
      this.#first[bucket] = index
    }
  }

  /** The first free index that passes `test`, among those that may have this hash. */
  find(hash: number, test: (index: number) => boolean): number | undefined {
    const bucket = hash & (this.#first.length - 1)
    // Taken items are dropped from the front, or many equal items would take quadratic time.
    while (this.#first[bucket] !== END && this.isTaken[this.#first[bucket]]) {
      this.#first[bucket] = this.#next[this.#first[bucket]]
    }
    for (let index = this.#first[bucket]; index !== END; index = this.#next[index]) {
      if (!this.isTaken[index] && test(index)) return index
    }
    return undefined
  }
}
