// Applies a change that was made to one form of the input to another form of it.
//
// The sources' input can differ from the data that the user edited. For example, encoding a decoded
// value may normalize it or add defaults. Using the edited data as the new input would make all
// those differences look like edits. So, as in a three-way merge, only the real changes are
// applied.
import { isEqualInOrder, isReordered } from '../../schema/equality.js'
import { isArray, isPlainContainer, mapProperties, propertyOf } from '../../support/objects.js'

export const sameKind = (a: unknown, b: unknown): boolean =>
  isPlainContainer(a) && isPlainContainer(b) && isArray(a) === isArray(b)

/**
 * Applies the change from `before` to `next` onto `old`. Wherever `next` equals `before`, the
 * result has the part of `old`. Arrays of different lengths are not merged: `next` is used whole.
 */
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

/**
 * `next`, with its keys in the order of `old`. A schema may order the keys of a value differently
 * from its input.
 */
export function inOrderOf(old: unknown, next: object): object {
  if (!isReordered(old, next)) return next
  const names = [
    ...Object.keys(old as object).filter((name) => Object.hasOwn(next, name)),
    ...Object.keys(next),
  ]
  return Object.fromEntries(names.map((name) => [name, propertyOf(next, name)]))
}
