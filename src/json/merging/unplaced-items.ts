import type { ListVersion } from '../lists/matching.js'

const ABSENT = 2 ** 31 - 1

/**
 * A set of items that both sides have. It finds a member that comes before a given item in both
 * sides, in O(log n).
 *
 * It is a segment tree in an array: node 1 is the root, and the children of node n are 2n and
 * 2n + 1. There is a leaf for each index in ours, which holds that item's index in theirs. Each
 * other node holds the minimum of its children.
 */
export class UnplacedItems {
  readonly #leafCount: number
  readonly #minimum: Int32Array

  constructor(
    serials: ReadonlyArray<number>,
    private readonly ours: ListVersion,
    private readonly theirs: ListVersion,
  ) {
    this.#leafCount = 2 ** Math.ceil(Math.log2(ours.serials.length + 1))
    this.#minimum = new Int32Array(2 * this.#leafCount).fill(ABSENT)
    for (const serial of serials) this.#minimum[this.#leafOf(serial)] = theirs.indexes[serial]
    for (let node = this.#leafCount - 1; node > 0; node--) this.#update(node)
  }

  /** The first member, in our order, that is `serial` itself or comes before it in both sides. */
  firstUpTo(serial: number): number | undefined {
    const limit = this.theirs.indexes[serial]
    if (this.#minimum[1] > limit) return undefined
    let node = 1
    while (node < this.#leafCount) node = this.#minimum[2 * node] <= limit ? 2 * node : 2 * node + 1
    return node <= this.#leafOf(serial) ? this.ours.serials[node - this.#leafCount] : undefined
  }

  delete(serial: number): void {
    let node = this.#leafOf(serial)
    this.#minimum[node] = ABSENT
    while ((node >>= 1) > 0) this.#update(node)
  }

  #leafOf(serial: number): number {
    return this.#leafCount + this.ours.indexes[serial]
  }

  #update(node: number): void {
    this.#minimum[node] = Math.min(this.#minimum[2 * node], this.#minimum[2 * node + 1])
  }
}
