// Comparing children, and keeping the old ones where a new value only repeats them.
import { NONE } from '../core/structure/kinds.js'
import { childAt, keyAt, kidRow, widthOf, withKids } from '../core/structure/level.js'
import {
  EMPTY,
  hasChildren,
  sizeOf,
  valueOf,
  type Child,
  type Node,
} from '../core/structure/node.js'
import { everyDifference } from '../core/walks/differences.js'
import { sameContent } from '../core/walks/same-content.js'
import { recurse, type Recursion } from '../support/recursion.js'
import { containerKind, itemsOf } from './containers.js'
import { hasPlain } from './plain.js'

/** Whether two children are equal, in any key order. */
export function sameChild(a: Child, b: Child, sameValue = sameContent): boolean {
  if (Object.is(a, b)) return true
  if (!hasChildren(a) || !hasChildren(b)) {
    return (
      !hasChildren(a) &&
      !hasChildren(b) &&
      a !== EMPTY &&
      b !== EMPTY &&
      sameValue(valueOf(a), valueOf(b))
    )
  }
  return (
    sizeOf(a) === sizeOf(b) &&
    everyDifference(a, b, (x, y) => x !== NONE && y !== NONE && sameValue(x, y))
  )
}

export const unlessEqual = (old: Child, next: Child): Child => (sameChild(old, next) ? old : next)

/**
 * `next`, with `old`'s child wherever the two are equal. A level for which `isWhole` holds is not
 * taken apart: by default, one that the caller holds as a plain value.
 */
export function reconcile(old: Child, next: Child, isWhole = hasPlain): Child {
  if (!hasChildren(old) || !hasChildren(next)) return unlessEqual(old, next)
  return recurse(reconcileLevels(old, next, isWhole))
}

function* reconcileLevels(
  old: Node,
  next: Node,
  isWhole: (level: Node) => boolean,
): Recursion<Child> {
  if (old === next || isWhole(next) || containerKind(old) !== containerKind(next))
    return unlessEqual(old, next)
  const kids = kidRow(next).slice()
  let oldItems: Set<Child> | undefined
  const hasMoved = (item: Child): boolean =>
    containerKind(old) === 'list' && (oldItems ??= new Set(itemsOf(old))).has(item)

  let isAllOld = widthOf(old) === widthOf(next)
  for (const [slot, kid] of kids.entries()) {
    if (kid === EMPTY) continue
    const before = childAt(old, keyAt(next, slot))
    const goesDeeper = hasChildren(before) && hasChildren(kid) && before !== kid && !hasMoved(kid)
    kids[slot] = goesDeeper ? yield reconcileLevels(before, kid, isWhole) : unlessEqual(before, kid)
    isAllOld &&= Object.is(kids[slot], before)
  }
  return isAllOld ? old : withKids(next, NONE, kids)
}
