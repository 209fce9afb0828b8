// Walks over a whole tree. Their stacks are explicit, so no depth overflows the engine's.
import type { Key, Path } from '../../support/model.js'
import { NONE, type Value } from '../structure/kinds.js'
import { keyAt, kidAt, slotCount } from '../structure/level.js'
import { hasChildren, valueOf, type Child, type Node } from '../structure/node.js'

/** A level that a walk is inside. `slot` is one past the child that it has reached. */
export interface Visit {
  readonly node: Node
  readonly up: Visit | undefined
  slot: number
}

/** The path of the child that a visit has reached. */
export function pathThrough(visit: Visit | undefined): Key[] {
  const path: Key[] = []
  for (; visit; visit = visit.up) path.push(keyAt(visit.node, visit.slot - 1))
  return path.reverse()
}

/** Steps through a tree's values in order. */
export class Cursor {
  value!: Value
  /** The path of `value`. The array is reused: copy it before it leaves the package. */
  readonly path: Key[] = []
  readonly #nodes: Node[]
  /** The next slot of each open node. The root starts at -1, for its own value. */
  readonly #slots: number[] = [-1]

  constructor(root: Node) {
    this.#nodes = [root]
  }

  next(): boolean {
    const nodes = this.#nodes
    const slots = this.#slots
    const { path } = this

    while (nodes.length > 0) {
      const depth = nodes.length - 1
      const node = nodes[depth]
      const slot = slots[depth]++
      if (slot >= slotCount(node)) {
        nodes.pop()
        slots.pop()
        continue
      }
      let child: Child = node
      if (slot >= 0) {
        child = kidAt(node, slot)
        while (path.length > depth) path.pop()
        path.push(keyAt(node, slot))

        if (hasChildren(child)) {
          nodes.push(child)
          slots.push(0)
        }
      }
      const value = valueOf(child)
      if (value === NONE) continue
      this.value = value
      return true
    }
    return false
  }
}

export function* entries(root: Node): IterableIterator<[Path, unknown]> {
  for (const cursor = new Cursor(root); cursor.next();) yield [cursor.path.slice(), cursor.value]
}

/** `f` of each value, in order. The path is the cursor's own. */
export function collect<B>(root: Node, f: (value: Value, path: Path) => B): B[] {
  const results: B[] = []
  for (const cursor = new Cursor(root); cursor.next();) results.push(f(cursor.value, cursor.path))
  return results
}
