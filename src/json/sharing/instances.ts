// Instances that are values. Each version of a document may have its own copy of one, and that is no change.
import { sameContentWith } from '../../core/walks/same-content.js'
import { builtInEntries } from '../../support/built-ins.js'

interface ValueObject {
  readonly equals?: (other: unknown) => unknown
  readonly toJSON?: () => unknown
}

const jsonOf = (instance: ValueObject): unknown =>
  typeof instance.toJSON === 'function' ? instance.toJSON() : undefined

/** What shows all of an instance's state, if anything does. Fields that `toJSON` may leave out count against it. */
function stateOf(instance: ValueObject): unknown {
  const entries = builtInEntries(instance)
  if (entries) return [...entries]
  return Object.keys(instance).length === 0 ? jsonOf(instance) : undefined
}

function sameInstance(a: ValueObject, b: ValueObject): boolean {
  const isOneClass = Object.getPrototypeOf(a) === Object.getPrototypeOf(b)
  if (isOneClass && typeof a.equals === 'function') return a.equals(b) === true
  const state = isOneClass || builtInEntries(a) ? stateOf(a) : undefined
  return state !== undefined && sameContentWith(state, stateOf(b))
}

export const sameAsValues = (a: unknown, b: unknown): boolean => sameContentWith(a, b, sameInstance)

/** What to hash for an instance: the instance itself where it equals no other. */
export function outlineOf(instance: ValueObject): unknown {
  const state = stateOf(instance)
  if (state !== undefined) return state
  return typeof instance.equals === 'function' ? jsonOf(instance) : instance
}
