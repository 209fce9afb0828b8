// Reading and editing along one path.
import type { Key, Path } from '../../support/model.js'
import { childAt, kidAt, slotOf, withSlot } from '../structure/level.js'
import { EMPTY, sizeOf, toNode, type Child, type Node } from '../structure/node.js'

/** What is at `path`: `EMPTY` where there is nothing. */
export function find(root: Node, path: ReadonlyArray<unknown>): Child {
  let child: Child = root
  for (let at = 0; at < path.length; at++) child = childAt(child, path[at] as Key)
  return child
}

/** The way back up. A linked list is cheaper than an array, and safe if `change` edits trees too. */
interface Ancestor {
  readonly node: Node
  readonly slot: number
  readonly key: Key
  readonly up: Ancestor | undefined
}

/** Puts `change(child, argument)` at `path`, and copies only the levels above it. */
export function editAt<A>(
  root: Node,
  path: Path,
  change: (child: Child, argument: A) => Child,
  argument: A,
): Child {
  let trail: Ancestor | undefined
  let old: Child = root
  for (let at = 0; at < path.length; at++) {
    const node = toNode(old)
    const key = path[at]
    const slot = slotOf(node, key)
    trail = { node, slot, key, up: trail }
    old = slot < 0 ? EMPTY : kidAt(node, slot)
  }
  let child = change(old, argument)
  if (Object.is(child, old)) return root
  const growth = sizeOf(child) - sizeOf(old)
  for (; trail; trail = trail.up) {
    child = withSlot(trail.node, trail.slot, trail.key, child, trail.node.size + growth)
  }
  return child
}

/** The change that puts its argument in the child's place. */
export const replace = (_old: Child, child: Child): Child => child
