// Checks the numbered invariants in src/core/structure/node.ts, and says which broke and where.
import { keyAt, kidAt, slotCount, slotOf } from '../../src/core/structure/level.js'
import { NONE } from '../../src/core/structure/kinds.js'
import { EMPTY, NARROW, Node, sizeOf } from '../../src/core/structure/node.js'

export function checkInvariants(tree) {
  const pending = [{ node: tree }]
  for (const place of pending) {
    const { node, up } = place
    const check = (number, holds) => {
      if (holds) return
      const path = []
      for (let step = place; step.up; step = step.up) path.unshift(step.key)
      throw new Error(`invariant ${number} is broken at ${JSON.stringify(path)}`)
    }
    const slots = Array.from({ length: slotCount(node) }, (_, slot) => slot)
    const live = slots.filter((slot) => kidAt(node, slot) !== EMPTY)
    const holes = slots.length - live.length
    const indexed = live.every((slot) => slotOf(node, keyAt(node, slot)) === slot)
    const beneath = live.reduce((sum, slot) => sum + sizeOf(kidAt(node, slot)), 0)

    check(1, node.size === beneath + (node.value === NONE ? 0 : 1))
    check(2, node.size > 0 || node === EMPTY)
    check(3, !up || live.length > 0 || node.value instanceof Node)
    if (Array.isArray(node.keys)) {
      check(2, holes === 0)
      check(4, slots.length <= NARROW && node.kids.length === slots.length && indexed)
    } else {
      check(5, slots.length > NARROW && holes === node.keys.holes && holes <= live.length)
      check(6, indexed)
    }
    for (const slot of live) {
      const kid = kidAt(node, slot)
      if (kid instanceof Node) pending.push({ node: kid, key: keyAt(node, slot), up: place })
    }
  }
}
