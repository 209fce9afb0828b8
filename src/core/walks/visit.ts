// Visiting the values of a tree in order. Deeper than `SAFE_DEPTH` the stack is explicit, so no depth
// overflows the engine's.
import type { Key, Path } from '../../support/model.js'
import { SAFE_DEPTH } from '../../support/recursion.js'
import { NONE, asValue, type Value } from '../structure/kinds.js'
import { keyAt, keysBySlot, kidAt, kidsBySlot, slotCount } from '../structure/level.js'
import { Node, hasChildren, valueOf } from '../structure/node.js'

/**
 * A frame of a walk's stack. `slot` is the next slot of `node` to read, so the current child is in
 * `slot - 1`.
 */
export interface Visit {
  readonly node: Node
  readonly parent: Visit | undefined
  slot: number
}

/** The path of the current child. */
export function pathThrough(visit: Visit | undefined): Key[] {
  const path: Key[] = []
  for (; visit; visit = visit.parent) path.push(keyAt(visit.node, visit.slot - 1))
  return path.reverse()
}

/** Yields `f` of each value in order. `path` is where `root` is, and the array is reused. */
function* iterateValues<B>(
  root: Node,
  f: (value: Value, path: Path) => B,
  path: Key[],
): IterableIterator<B> {
  if (root.value !== NONE) yield f(root.value, path)
  let visit: Visit | undefined = { node: root, parent: undefined, slot: 0 }
  while (visit) {
    const { node, slot }: Visit = visit
    if (slot > 0) path.pop()
    if (slot === slotCount(node)) {
      visit = visit.parent
      continue
    }
    const kid = kidAt(node, visit.slot++)
    const value = valueOf(kid)
    path.push(keyAt(node, slot))
    if (value !== NONE) yield f(value, path)
    if (hasChildren(kid)) visit = { node: kid, parent: visit, slot: 0 }
  }
}

export const entries = (root: Node): IterableIterator<[Path, unknown]> =>
  iterateValues(root, (value, path) => [path.slice(), value], [])

/** Calls `f` with each value in order. The path array is reused. */
export function forEachValue(
  node: Node,
  f: (value: Value, path: Path) => void,
  path: Key[] = [],
): void {
  if (path.length > SAFE_DEPTH) return void [...iterateValues(node, f, path)]
  if (node.value !== NONE) f(node.value, path)
  const keys = keysBySlot(node)
  const kids = kidsBySlot(node)
  const depth = path.push('') - 1
  for (let slot = 0; slot < kids.length; slot++) {
    const kid = kids[slot]
    path[depth] = keys[slot]
    if (kid instanceof Node) forEachValue(kid, f, path)
    else f(asValue(kid), path)
  }
  path.pop()
}

/** `f` of each value, in order. The path array is reused. */
export function collect<B>(root: Node, f: (value: Value, path: Path) => B): B[] {
  const results: B[] = []
  forEachValue(root, (value, path) => results.push(f(value, path)))
  return results
}
