// Decides whether an assigned plain object becomes a node, or stays one value.
//
// Normally `d.a = { b: 1 }` puts the value 1 at the path `a.b`. But in a `Tree<string, Person>`,
// `d.ann = { age: 31 }` should replace one person with another. The option `depth` says which is
// meant. Without it, an object stays one value if it replaces an object value, or if it was itself
// read from the tree as a value.
import { rootValue } from '../../core/root-value.js'
import * as T from '../../index.js'
import type { AnyTree } from '../../support/model.js'
import { isEmptyObject, isPlainObject } from '../../support/objects.js'
import type { DraftProperty, Session } from './state.js'
import { VALUE } from './value-symbol.js'

export const isNonEmptyPlainObject = (value: unknown): boolean =>
  isPlainObject(value) && !isEmptyObject(value)

/**
 * Remembers that an object is one value, so that it stays one wherever it is assigned next. This is
 * not needed with `depth`, where the position alone decides.
 */
export function markAsObjectValue(value: unknown, session: Session): void {
  if (session.depth === Infinity) (session.objectValues ??= new Set()).add(value)
}

/** Whether the tree is a single value, which is a plain object with properties. */
function isSingleObjectValue(tree: AnyTree): boolean {
  const own = rootValue(tree)
  return own._tag === 'Some' && T.size(tree) === 1 && isNonEmptyPlainObject(own.value)
}

/** Whether a plain object that is assigned to `property`, in place of `old`, stays one value. */
export function staysOneValue(
  object: object,
  property: DraftProperty,
  old: DraftProperty | undefined,
): boolean {
  if (property.node.session.objectValues?.has(object)) return true
  if (Object.hasOwn(object, VALUE)) return false
  return old?.isAssigned
    ? !old.childNode && isPlainObject(old.value)
    : isSingleObjectValue(property.treeBefore)
}
