// The height and weight of a child, for checking the limits `maxDepth` and `maxValues`.
//
// A node that appears in several places counts each time, as it would in JSON output. Only the
// limits need these numbers, so they are computed on demand and cached for each node.
import { keysBySlot, kidsBySlot } from '../../core/structure/level.js'
import { EMPTY, hasChildren, type Child, type Node } from '../../core/structure/node.js'
import { visitBottomUp } from './containers.js'

export interface Measure {
  /** The length of the longest path beneath the child: 0 for a leaf. */
  readonly height: number
  /** One for each container and each leaf, plus one for each character of its strings and keys. */
  readonly weight: number
}

const measures = /* @__PURE__ */ new WeakMap<Node, Measure>()

const stringLength = (value: unknown): number => (typeof value === 'string' ? value.length : 0)

function measureNode(node: Node): void {
  const keys = keysBySlot(node)
  let [height, weight] = [0, 1]
  kidsBySlot(node).forEach((kid, slot) => {
    if (kid === EMPTY) return
    const inner = measureOf(kid)
    height = Math.max(height, inner.height + 1)
    weight += inner.weight + stringLength(keys[slot])
  })
  measures.set(node, { height, weight })
}

export function measureOf(child: Child): Measure {
  if (!hasChildren(child)) return { height: 0, weight: 1 + stringLength(child) }
  if (!measures.has(child)) visitBottomUp(child, (node) => measures.has(node), measureNode)
  return measures.get(child) as Measure
}
