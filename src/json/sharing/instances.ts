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
  const isOneClass = Object.getPrototypeOf(a) === Object.getPrototypeOf(b)
  if (isOneClass && typeof a.equals === 'function') return a.equals(b) === true
  const state = isOneClass || builtInEntries(a) ? stateOf(a) : undefined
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

/** What to hash, so that equal instances get one hash. It is the instance itself if that equals no other. */
export function outlineOf(instance: ValueObject): unknown {
  const state = stateOf(instance)
  if (state !== undefined) return state
  return typeof instance.equals === 'function' ? jsonOf(instance) : instance
}
