// When two decoded values are the same.
import { singleton } from '../core/root-value.js'
import * as T from '../index.js'
import { builtInEntries, type Entries } from '../support/built-ins.js'
import {
  isObject,
  isPlainContainer,
  isPlainObject,
  keysIn,
  propertyOf,
} from '../support/objects.js'
import { sameInOrder } from '../support/same-in-order.js'
import { contentOf, isBox } from './box.js'

/** The core's equality of values, to which an instance equals only itself. */
export const isEqual = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || (isObject(a) && isObject(b) && T.equals(singleton(a), singleton(b)))

const namesIn = (object: object): string[] =>
  Object.keys(object).filter((name) => propertyOf(object, name) !== undefined)

/** Whether an object has another order than writing its changes into `old` would give it. */
export function isReordered(old: unknown, next: unknown): boolean {
  if (!isPlainObject(old) || !isPlainObject(next)) return false
  const names = namesIn(next)
  const kept = namesIn(old).filter((name) => propertyOf(next, name) !== undefined)
  // Through an object, since names such as '404' go first whatever is done.
  const unmoved = Object.keys(Object.fromEntries([...kept, ...names].map((name) => [name, true])))
  return names.some((name, at) => name !== unmoved[at])
}

const hasSameOrder = (a: unknown, b: unknown): boolean =>
  a === b ||
  !isPlainContainer(a) ||
  (!isReordered(a, b) &&
    keysIn(a).every((key) => hasSameOrder(propertyOf(a, key), propertyOf(b, key))))

/** {@link isEqual}, to which the order of keys counts too. */
export const isEqualInOrder = (a: unknown, b: unknown): boolean =>
  isEqual(a, b) && hasSameOrder(a, b)

type Keys = Array<string | symbol>

/** All the state of an object, if it is of a kind that shows it all. */
function wholeState(value: object, arrange: (keys: Keys) => Keys): Entries | undefined {
  if (isBox(value)) return [['content', contentOf(value)]]
  if (!isPlainContainer(value)) return builtInEntries(value)
  return arrange(Reflect.ownKeys(value)).map((key) => [key, Reflect.get(value, key)])
}

/**
 * Whether two values have the same content, in the same order. An instance of any other class may keep state
 * where it cannot be read, so its properties settle it only if `trustsProperties` says so.
 */
export const hasSameContent = (
  a: unknown,
  b: unknown,
  trustsProperties: () => boolean,
  arrange = (keys: Keys): Keys => keys,
): boolean =>
  sameInOrder(
    a,
    b,
    (value) =>
      wholeState(value, arrange) ?? (trustsProperties() ? Object.entries(value) : undefined),
    Reflect.getPrototypeOf,
  )

const sorted = (keys: Keys): Keys => keys.sort((a, b) => (String(a) < String(b) ? -1 : 1))

/** Whether nothing that can be read tells two values apart, but for the order of their keys. */
export const looksEqual = (a: unknown, b: unknown): boolean =>
  hasSameContent(a, b, () => true, sorted)
