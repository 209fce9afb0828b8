// Comparing value objects: instances such as a `URL` or a decimal number, which stand for a value.
// Two versions of a document may each have their own copy of one, and that is not a change.
import { BY_CONTENT, sameContent } from '../../core/equality.js'
import { builtInEntries, isComparedBuiltIn } from '../../support/built-ins.js'
import type { Policy } from '../../support/comparator.js'
import { isPlainContainer, tagOf } from '../../support/objects.js'

interface ValueObject {
  readonly equals?: (other: unknown) => unknown
  readonly toJSON?: () => unknown
}

/** Like `BY_CONTENT`, but two instances are equal if their `equals` method or their whole state says so. */
export const AS_VALUE_OBJECTS: Policy = (a, b, parts) =>
  (isPlainContainer(a) && isPlainContainer(b)) || isComparedBuiltIn(a)
    ? BY_CONTENT(a, b, parts)
    : tagOf(a) === tagOf(b) && sameInstance(a, b)

function sameInstance(a: ValueObject, b: ValueObject): boolean {
  const isSameClass = Object.getPrototypeOf(a) === Object.getPrototypeOf(b)
  if (isSameClass && typeof a.equals === 'function') return a.equals(b) === true
  const state = isSameClass || builtInEntries(a) ? stateOf(a) : undefined
  return state !== undefined && sameContent(state, stateOf(b))
}

const jsonOf = (instance: ValueObject): unknown =>
  typeof instance.toJSON === 'function' ? instance.toJSON() : undefined

/**
 * All of an instance's state as plain data, or `undefined` if that cannot be read. `toJSON` is trusted
 * only if the instance has no enumerable fields, because it may leave some of those out.
 */
function stateOf(instance: ValueObject): unknown {
  const entries = builtInEntries(instance)
  if (entries) return [...entries]
  return Object.keys(instance).length === 0 ? jsonOf(instance) : undefined
}

/**
 * What to hash for an instance: its state, or else its JSON. An instance that is compared by
 * identity is returned unchanged. Two instances whose `equals` holds but whose JSON differs get
 * different hashes, so a search by content does not find one for the other.
 */
export function hashInputOf(instance: ValueObject): unknown {
  const state = stateOf(instance)
  if (state !== undefined) return state
  return typeof instance.equals === 'function' ? jsonOf(instance) : instance
}
