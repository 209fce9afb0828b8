const END = -1

/**
 * Different items share a hash if their state is private, and comparing each of them with all the
 * others would take quadratic time. So a search gives up after this many items.
 */
const MAX_CANDIDATES = 32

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
    private readonly hashes: ArrayLike<number>,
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

  /**
   * The first free index that has this hash and passes `test`. The search may give up, so the caller
   * must still be right if an item is not found.
   */
  find(hash: number, test: (index: number) => boolean): number | undefined {
    const bucket = hash & (this.#first.length - 1)
    let [previous, tested] = [END, 0]
    for (let index = this.#first[bucket]; index !== END; index = this.#next[index]) {
      if (this.isTaken[index]) {
        // Taken items are unlinked, or many equal items would take quadratic time.
        if (previous === END) this.#first[bucket] = this.#next[index]
        else this.#next[previous] = this.#next[index]
        continue
      }
      previous = index
      if (this.hashes[index] !== hash) continue
      if (test(index)) return index
      if (++tested === MAX_CANDIDATES) break
    }
    return undefined
  }
}
