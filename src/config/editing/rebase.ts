// Carrying a change over to an input that is written otherwise than the one which the change was made to.
import { isEqualInOrder, isReordered } from '../../schema/equality.js'
import { isArray, isPlainContainer, mapProperties, propertyOf } from '../../support/objects.js'

export const sameKind = (a: unknown, b: unknown): boolean =>
  isPlainContainer(a) && isPlainContainer(b) && isArray(a) === isArray(b)

/** `next`, with the old input wherever it only repeats `before`, so that what is not changed is not rewritten. */
export function rebase(old: unknown, before: unknown, next: unknown): unknown {
  if (isEqualInOrder(before, next)) return old
  if (!sameKind(old, next) || !sameKind(before, next)) return next
  if (
    isArray(next) &&
    (next.length !== (old as unknown[]).length || next.length !== (before as unknown[]).length)
  )
    return next
  const rebased = mapProperties(next as object, (part, key) =>
    rebase(propertyOf(old, key), propertyOf(before, key), part),
  )
  return isReordered(before, next) ? rebased : inOrderOf(old, rebased)
}

/** `next`, in the order of `old`. A schema may give its value another order than its input has. */
export function inOrderOf(old: unknown, next: object): object {
  if (!isReordered(old, next)) return next
  const names = [
    ...Object.keys(old as object).filter((name) => Object.hasOwn(next, name)),
    ...Object.keys(next),
  ]
  return Object.fromEntries(names.map((name) => [name, propertyOf(next, name)]))
}
