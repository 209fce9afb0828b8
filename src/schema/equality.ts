// When two decoded values are the same.
import { singleton } from '../core/root-value.js'
import * as T from '../index.js'
import { isObject, isPlainContainer, tagOf } from '../support/objects.js'
import { contentOf, isBox } from './box.js'

/** The core's equality of values, to which an instance equals only itself. */
export const isEqual = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || (isObject(a) && isObject(b) && T.equals(singleton(a), singleton(b)))

const propertiesOf = (value: object): unknown[] =>
  Reflect.ownKeys(value)
    .sort((a, b) => (String(a) < String(b) ? -1 : 1))
    .flatMap((key): unknown[] => [key, Reflect.get(value, key)])

/** All the state of an object, if it is of a kind that shows it all. */
function wholeState(value: object): unknown[] | undefined {
  if (isBox(value)) return [contentOf(value)]
  const tag = tagOf(value)
  if (tag === 'URL' || tag === 'RegExp') return [(value as { toString(): string }).toString()]
  if (tag === 'Date') return [Number(value)]
  if (ArrayBuffer.isView(value))
    return [...new Uint8Array(value.buffer, value.byteOffset, value.byteLength)]
  if (tag === 'Map' || tag === 'Set' || tag === 'Tree') return [...(value as Iterable<unknown>)]
  return isPlainContainer(value) ? propertiesOf(value) : undefined
}

/**
 * Whether two values have the same content. An instance of any other class may keep state where it
 * cannot be read, so its properties settle it only if `trustsProperties` says so.
 */
export function hasSameContent(a: unknown, b: unknown, trustsProperties: () => boolean): boolean {
  const begun = new Map<object, object>()

  function same(x: unknown, y: unknown): boolean {
    if (!isObject(x) || !isObject(y) || x === y) return Object.is(x, y)
    if (begun.get(x) === y) return true
    if (Object.getPrototypeOf(x) !== Object.getPrototypeOf(y)) return false
    begun.set(x, y)
    const [left, right] = [x, y].map(
      (value) =>
        wholeState(value) ?? (trustsProperties() ? Object.entries(value).flat() : undefined),
    )
    return (
      left !== undefined &&
      left.length === right?.length &&
      left.every((part, at) => same(part, right[at]))
    )
  }
  return same(a, b)
}

/** Whether nothing that can be read tells two values apart. */
export const looksEqual = (a: unknown, b: unknown): boolean => hasSameContent(a, b, () => true)
