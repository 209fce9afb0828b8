// An assigned plain object becomes levels, unless it is a record: one value, as in a `Tree<string, Person>`.
import { rootValue } from '../../core/root-value.js'
import * as T from '../../index.js'
import type { AnyTree } from '../../support/model.js'
import { isEmptyObject, isPlainObject } from '../../support/objects.js'
import type { Session, Slot } from './state.js'
import { VALUE } from './value-name.js'

export const isRecord = (value: unknown): boolean => isPlainObject(value) && !isEmptyObject(value)

/** A record stays one wherever it is assigned next. With `depth`, its place alone decides. */
export function noteRecord(value: unknown, session: Session): void {
  if (session.depth === Infinity) (session.records ??= new Set()).add(value)
}

function isLoneRecord(tree: AnyTree): boolean {
  const own = rootValue(tree)
  return own._tag === 'Some' && T.size(tree) === 1 && isRecord(own.value)
}

/** Whether a plain object that is assigned to `slot`, in the place of `old`, stays one value. */
export function staysWhole(object: object, slot: Slot, old: Slot | undefined): boolean {
  if (slot.level.session.records?.has(object)) return true
  if (Object.hasOwn(object, VALUE)) return false
  return old?.isAssigned ? !old.inner && isPlainObject(old.value) : isLoneRecord(slot.former)
}
