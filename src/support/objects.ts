export type PlainObject = Record<string, unknown>

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null

/** An object literal of any realm, or an object with no prototype. */
export function isPlainObject(value: unknown): value is PlainObject {
  if (!isObject(value)) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  if (prototype === Object.prototype || prototype === null) return true
  return !isArray(value) && Object.getPrototypeOf(prototype) === null
}

/** `Array.isArray`, without its `any`. */
export const isArray = Array.isArray as (value: unknown) => value is ReadonlyArray<unknown>

export const isEmptyObject = (value: unknown): boolean =>
  isPlainObject(value) && Object.keys(value).length === 0

export const isEmptyContainer = (value: unknown): boolean =>
  isArray(value) ? value.length === 0 : isEmptyObject(value)

export const isIterable = (value: unknown): value is Iterable<unknown> =>
  typeof (value as Partial<Iterable<unknown>> | undefined)?.[Symbol.iterator] === 'function'

/**
 * The engine turns an object with more keys than this into a hash table. It is faster to start it
 * as one.
 */
const TABLE_WIDTH = 128

/** An empty plain object, in the layout that is fastest for adding this many properties. */
export const objectFor = (width: number): PlainObject =>
  width > TABLE_WIDTH
    ? (Object.setPrototypeOf(Object.create(null), Object.prototype) as PlainObject)
    : {}

/** Assigns an own property. A plain `=` would set the prototype if the key is `__proto__`. */
export function setOwn(object: PlainObject, name: string, value: unknown): void {
  if (name !== '__proto__') object[name] = value
  else
    Object.defineProperty(object, name, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    })
}

/** "Map", "Date", "Array"…, for an object of any realm. */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1)

/**
 * Whether an object holds its data in its own properties, whatever its prototype. `process.env`
 * does.
 */
export const isRecordInstance = (value: unknown): value is object =>
  tagOf(value) === 'Object' && !isIterable(value)

export const isNonEmpty = <A>(items: ReadonlyArray<A>): items is readonly [A, ...A[]] =>
  items.length > 0

export const isPlainContainer = (value: unknown): value is object =>
  isArray(value) || isPlainObject(value)

/** The indexes of an array, or the keys of an object. */
export const keysIn = (container: object): Array<string | number> =>
  isArray(container) ? [...container.keys()] : Object.keys(container)

/**
 * A property of any value. For a plain object or array, inherited properties such as `constructor`
 * give `undefined`.
 */
export function propertyOf(value: unknown, key: string | number | boolean): unknown {
  if (!isObject(value)) return undefined
  const isThere = Object.hasOwn(value, key as string) || !isPlainContainer(value)
  return isThere ? Reflect.get(value, key as string) : undefined
}

/** A copy of an array or a plain object, with `f` applied to each item or property. */
export function mapProperties(
  model: object,
  f: (part: unknown, key: string | number) => unknown,
): object {
  if (isArray(model)) return model.map(f)
  const mapped: PlainObject = {}
  for (const name of Object.keys(model)) setOwn(mapped, name, f((model as PlainObject)[name], name))
  return mapped
}

export const valueAt = (root: unknown, path: ReadonlyArray<string | number | boolean>): unknown =>
  path.reduce(propertyOf, root)
