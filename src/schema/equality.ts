// The policies by which inputs and parsed values are compared.
import { BY_CONTENT, sameContent } from '../core/equality.js'
import { builtInEntries, type Entries } from '../support/built-ins.js'
import { areEqual, type Policy } from '../support/comparator.js'
import { isPlainContainer, isPlainObject, propertyOf } from '../support/objects.js'
import { contentOf, isBox } from './box.js'

/** The core's equality: the order of keys does not count, and an instance equals only itself. */
export const isEqual = sameContent

const definedKeys = (object: object): string[] =>
  Object.keys(object).filter((key) => propertyOf(object, key) !== undefined)

/**
 * Whether the keys of `next` were reordered. They were not if the keys that `old` also has are in
 * their old order, and the new keys follow them.
 */
export function isReordered(old: unknown, next: unknown): boolean {
  if (!isPlainObject(old) || !isPlainObject(next)) return false
  const keys = definedKeys(next)
  const kept = definedKeys(old).filter((key) => propertyOf(next, key) !== undefined)
  // Built as an object, because JavaScript always lists integer keys such as '404' first.
  const unmoved = Object.keys(Object.fromEntries([...kept, ...keys].map((key) => [key, true])))
  return keys.some((key, at) => key !== unmoved[at])
}

/** Like `BY_CONTENT`, but the order of a plain object's keys counts, unless it is inside a collection. */
const BY_CONTENT_IN_ORDER: Policy = (a, b, parts) =>
  isPlainContainer(a) ? BY_CONTENT(a, b, parts) && !isReordered(a, b) : sameContent(a, b)

export const isEqualInOrder = (a: unknown, b: unknown): boolean =>
  areEqual(a, b, BY_CONTENT_IN_ORDER)

type OwnKeys = Array<string | symbol>

/**
 * A policy that compares all the state that can be read: symbol keys, any built-in object, and the
 * secret inside a box. Objects with different prototypes differ. An instance of another class may
 * have private state, so it is compared by its properties only if `trustsProperties` allows that.
 */
function byReadableState(
  trustsProperties: () => boolean,
  orderKeys: (keys: OwnKeys) => OwnKeys,
): Policy {
  function stateOf(value: object): Entries | undefined {
    if (isBox(value)) return [['content', contentOf(value)]]
    if (isPlainContainer(value)) {
      return orderKeys(Reflect.ownKeys(value)).map((key) => [key, Reflect.get(value, key)])
    }
    return builtInEntries(value) ?? (trustsProperties() ? Object.entries(value) : undefined)
  }
  return (a, b, parts) =>
    Reflect.getPrototypeOf(a) === Reflect.getPrototypeOf(b) &&
    parts.sameInOrder(stateOf(a), stateOf(b))
}

/** Whether `a` can stand in for `b`: all their readable state is equal, and in the same order. */
export const hasSameStateInOrder = (
  a: unknown,
  b: unknown,
  trustsProperties: () => boolean,
): boolean =>
  areEqual(
    a,
    b,
    byReadableState(trustsProperties, (keys) => keys),
  )

const BY_APPEARANCE = /* @__PURE__ */ byReadableState(
  () => true,
  (keys) => keys.sort((a, b) => (String(a) < String(b) ? -1 : 1)),
)

/** Whether no readable state tells two values apart, other than the order of a plain object's keys. */
export const looksEqual = (a: unknown, b: unknown): boolean => areEqual(a, b, BY_APPEARANCE)
