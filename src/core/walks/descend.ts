// Reading and editing along one path.
import type { Key, Path } from '../../support/model.js'
import { childAt, kidAt, slotOf, withSlot } from '../structure/level.js'
import { EMPTY, sizeOf, toNode, type Child, type Node } from '../structure/node.js'

/** The child at `path`, or `EMPTY` if there is none. */
export function find(root: Node, path: ReadonlyArray<unknown>): Child {
  let child: Child = root
  for (let at = 0; at < path.length; at++) child = childAt(child, path[at] as Key)
  return child
}

/**
 * The nodes on the way down, as a linked list. That is cheaper than a new array for each edit. One
 * shared array would not be safe, because `change` may edit trees too.
 */
interface Ancestor {
  readonly node: Node
  readonly slot: number
  readonly key: Key
  readonly parent: Ancestor | undefined
}

/**
 * Replaces the child at `path` with `change(child, argument)`, and copies only the nodes above it.
 * Passing `argument` saves the caller from making a closure for each edit.
 */
export function editAt<A>(
  root: Node,
  path: Path,
  change: (child: Child, argument: A) => Child,
  argument: A,
): Child {
  let ancestor: Ancestor | undefined
  let old: Child = root
  for (let at = 0; at < path.length; at++) {
    const node = toNode(old)
    const key = path[at]
    const slot = slotOf(node, key)
    ancestor = { node, slot, key, parent: ancestor }
    old = slot < 0 ? EMPTY : kidAt(node, slot)
  }
  let child = change(old, argument)
  if (Object.is(child, old)) return root
  const growth = sizeOf(child) - sizeOf(old)
  for (; ancestor; ancestor = ancestor.parent) {
    child = withSlot(ancestor.node, ancestor.slot, ancestor.key, child, ancestor.node.size + growth)
  }
  return child
}

/** A `change` for `editAt` that replaces the child with the argument. */
export const replace = (_old: Child, child: Child): Child => child
