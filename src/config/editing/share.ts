import {
  isArray,
  isObject,
  isPlainContainer,
  keysIn,
  mapParts,
  partOf,
} from '../../support/objects.js'
import { isEqual } from '../../schema/equality.js'

/** `next`, with the old reference for each part that is as it was. An instance is, if its input is. */
export function share(old: unknown, next: unknown, oldInput: unknown, nextInput: unknown): unknown {
  if (!isObject(old) || !isObject(next)) return next
  if (!isPlainContainer(old) || !isPlainContainer(next) || isArray(old) !== isArray(next)) {
    const isMadeAlike =
      Object.getPrototypeOf(old) === Object.getPrototypeOf(next) &&
      nextInput !== undefined &&
      isEqual(oldInput, nextInput)
    return isMadeAlike || isEqual(old, next) ? old : next
  }
  // Inside a wrapper such as an `Option`, the value's keys are not the input's.
  const under = (input: unknown, key: string | number): unknown => partOf(input, key) ?? input
  const shared = mapParts(next, (part, key) =>
    share(partOf(old, key), part, under(oldInput, key), under(nextInput, key)),
  )
  const keys = keysIn(shared)
  const isSameAs = (other: object): boolean =>
    keysIn(other).length === keys.length &&
    keys.every(
      (key) => Object.hasOwn(other, key) && Object.is(partOf(other, key), partOf(shared, key)),
    )
  return isSameAs(old) ? old : isSameAs(next) ? next : shared
}
