// A recipe may change what it assigned both through the draft and through its own variable, so the
// two must be one object. But that object may be a constant, or a value of an older tree. So the
// draft only borrows it: the result gets a copy, and the object is put back as it was.
import { isDraft, isDraftable } from 'immer'
import { partsOf, refill, replaceParts, sameParts } from './containers.js'
import type { Slot } from './level.js'
import type { Session } from './session.js'
import { levelOf } from './traps.js'
import { draftOf } from './value-drafts.js'

export function borrow(container: object, session: Session): void {
  const loans = (session.loans ??= new Map<object, unknown[]>())
  if (!loans.has(container)) loans.set(container, partsOf(container))
}

/** An assigned value as the recipe is handed it: itself, with drafts for what is frozen. */
export function borrowAll(value: object, slot: Slot): unknown {
  const containers = new Set<object>()
  const lend = (part: unknown): unknown => {
    if (levelOf(part) || isDraft(part) || !isDraftable(part)) return part
    if (!Object.isExtensible(part)) return draftOf(part, slot)
    containers.add(part as object)
    return part
  }
  const lent = lend(value)
  for (const container of containers) {
    borrow(container, slot.level.session)
    replaceParts(container, lend)
  }
  return lent
}

export function returnLoans({ loans }: Session): void {
  loans?.forEach((parts, container) => {
    if (!sameParts(parts, partsOf(container))) refill(container, parts)
  })
}
