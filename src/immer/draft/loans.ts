// A recipe may change what it assigned both through the draft and through its own variable, so the
// two must be one object. But that object may be a constant, or a value of an older tree. So the
// draft only borrows it: the result gets a copy, and the object is put back as it was.
import { partsOf, refill, sameParts } from './containers.js'
import type { Session } from './state.js'

export function borrow(container: object, session: Session): void {
  const loans = (session.loans ??= new Map<object, unknown[]>())
  if (!loans.has(container)) loans.set(container, partsOf(container))
}

export function returnLoans({ loans }: Session): void {
  loans?.forEach((parts, container) => {
    if (!sameParts(parts, partsOf(container))) refill(container, parts)
  })
}
