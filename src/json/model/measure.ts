// How much a child stands for, with all that it shares expanded. Only limits ask, so it is found on demand.
import { keysBySlot, kidsBySlot } from '../../core/structure/level.js'
import { EMPTY, hasChildren, type Child, type Node } from '../../core/structure/node.js'
import { bottomUp } from './containers.js'

export interface Measure {
  /** The length of its longest path. */
  readonly height: number
  /** One for each container, value and character, those of names too. */
  readonly weight: number
}

const measures = /* @__PURE__ */ new WeakMap<Node, Measure>()

const lengthOf = (text: unknown): number => (typeof text === 'string' ? text.length : 0)

function measureLevel(level: Node): void {
  const keys = keysBySlot(level)
  let [height, weight] = [0, 1]
  kidsBySlot(level).forEach((kid, slot) => {
    if (kid === EMPTY) return
    const inner = measureOf(kid)
    height = Math.max(height, inner.height + 1)
    weight += inner.weight + lengthOf(keys[slot])
  })
  measures.set(level, { height, weight })
}

export function measureOf(child: Child): Measure {
  if (!hasChildren(child)) return { height: 0, weight: 1 + lengthOf(child) }
  if (!measures.has(child)) bottomUp(child, (level) => measures.has(level), measureLevel)
  return measures.get(child) as Measure
}
