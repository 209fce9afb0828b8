// A mutable list that is stored in blocks, like an unrolled linked list. An insertion or a removal
// shifts the items of one block, instead of all later items. Finding an index scans the block
// lengths. A block is split when it grows past twice `BLOCK_SIZE`.
import { joined } from '../../core/structure/vector.js'

const BLOCK_SIZE = 1024

export class BlockList<A> {
  readonly #blocks: A[][] = []

  /** The list may keep and change `items`, so the caller must not use that array afterwards. */
  constructor(items: A[]) {
    if (items.length <= BLOCK_SIZE) this.#blocks.push(items)
    else
      for (let at = 0; at < items.length; at += BLOCK_SIZE)
        this.#blocks.push(items.slice(at, at + BLOCK_SIZE))
  }

  /**
   * The block that holds an index, and the offset in it. The end of the list is in the last block.
   */
  #find(index: number): [block: number, at: number] {
    const blocks = this.#blocks
    let block = 0
    while (block < blocks.length - 1 && index >= blocks[block].length)
      index -= blocks[block++].length
    return [block, index]
  }

  get(index: number): A {
    const [block, at] = this.#find(index)
    return this.#blocks[block][at]
  }

  splice(index: number, count: 0 | 1, ...added: A[]): A[] {
    const [block, at] = this.#find(index)
    const items = this.#blocks[block]
    const removed = items.splice(at, count, ...added)
    if (items.length > 2 * BLOCK_SIZE) this.#blocks.splice(block + 1, 0, items.splice(BLOCK_SIZE))
    return removed
  }

  toArray(): A[] {
    return joined(this.#blocks)
  }
}
