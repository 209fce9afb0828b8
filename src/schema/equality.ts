// When two decoded values are the same.
import { singleton } from '../core/root-value.js'
import * as T from '../index.js'
import { builtInEntries, type Entries } from '../support/built-ins.js'
import { isObject, isPlainContainer } from '../support/objects.js'
import { sameInOrder } from '../support/same-in-order.js'
import { contentOf, isBox } from './box.js'

/** The core's equality of values, to which an instance equals only itself. */
export const isEqual = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || (isObject(a) && isObject(b) && T.equals(singleton(a), singleton(b)))

const propertiesOf = (value: object): Entries =>
  Reflect.ownKeys(value)
    .sort((a, b) => (String(a) < String(b) ? -1 : 1))
    .map((key) => [key, Reflect.get(value, key)])

/** All the state of an object, if it is of a kind that shows it all. */
function wholeState(value: object): Entries | undefined {
  if (isBox(value)) return [['content', contentOf(value)]]
  return isPlainContainer(value) ? propertiesOf(value) : builtInEntries(value)
}

/**
 * Whether two values have the same content. An instance of any other class may keep state where it
 * cannot be read, so its properties settle it only if `trustsProperties` says so.
 */
export const hasSameContent = (a: unknown, b: unknown, trustsProperties: () => boolean): boolean =>
  sameInOrder(
    a,
    b,
    (value) => wholeState(value) ?? (trustsProperties() ? Object.entries(value) : undefined),
    Reflect.getPrototypeOf,
  )

/** Whether nothing that can be read tells two values apart. */
export const looksEqual = (a: unknown, b: unknown): boolean => hasSameContent(a, b, () => true)
