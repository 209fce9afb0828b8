// Comparing value objects: instances such as a `URL` or a decimal number, which stand for a value.
// Two versions of a document may each have their own copy of one, and that is not a change.
//
// To call two different instances equal would lose a change, and no single test is safe. A class's
// `equals` may compare only ids, and its `toJSON` may hide a secret. So two instances are equal only
// if they are value objects, and every test that they offer agrees.
import { BY_CONTENT, sameContent } from '../../core/equality.js'
import { builtInEntries, isComparedBuiltIn } from '../../support/built-ins.js'
import type { Policy } from '../../support/comparator.js'
import { isPlainContainer, tagOf } from '../../support/objects.js'

/** Effect 4 keeps an instance's equality method under the string, and Effect 3 under the symbol. */
const EFFECT_EQUAL_KEYS = ['~effect/Equal', /* @__PURE__ */ Symbol.for('effect/Equal')]

type Method = (...args: unknown[]) => unknown

function methodOf(instance: object, key: PropertyKey): Method | undefined {
  const method: unknown = Reflect.get(instance, key)
  return typeof method === 'function' ? (method.bind(instance) as Method) : undefined
}

/** Like `BY_CONTENT`, but two value objects of one class can be equal too. */
export const AS_VALUE_OBJECTS: Policy = (a, b, parts) => {
  if ((isPlainContainer(a) && isPlainContainer(b)) || isComparedBuiltIn(a))
    return BY_CONTENT(a, b, parts)
  return tagOf(a) === tagOf(b) && areEqualValueObjects(a, b) && parts.same(a, b, BY_JSON_FORM)
}

/** The same, except that an instance of a class equals only itself, unless it is a built-in object. */
export const WITH_THE_SAME_INSTANCES: Policy = (a, b, parts) =>
  (isPlainContainer(a) || isComparedBuiltIn(a) || !!builtInEntries(a)) &&
  AS_VALUE_OBJECTS(a, b, parts)

function areEqualValueObjects(a: object, b: object): boolean {
  const isSameClass = Object.getPrototypeOf(a) === Object.getPrototypeOf(b)
  const equals = isSameClass && methodOf(a, 'equals')
  if (equals) return equals(b) === true
  // `BY_JSON_FORM` compares all of a built-in object, also one that is from another realm.
  if (builtInEntries(a)) return true
  const json = isSameClass ? wholeJsonOf(a) : undefined
  return json !== undefined && sameContent(json, wholeJsonOf(b))
}

/** What `toJSON` gives, but only if the instance has no enumerable fields that it could leave out. */
const wholeJsonOf = (instance: object): unknown =>
  Object.keys(instance).length === 0 ? methodOf(instance, 'toJSON')?.() : undefined

/** Whether an instance can equal another one. Any other instance equals only itself. */
export const isValueObject = (instance: object): boolean =>
  !!builtInEntries(instance) ||
  !!methodOf(instance, 'equals') ||
  wholeJsonOf(instance) !== undefined

/** Looks for a visible difference inside any instances, whether or not they are value objects. */
const BY_JSON_FORM: Policy = (a, b, parts) => {
  if (EFFECT_EQUAL_KEYS.some((key) => methodOf(a, key)?.(b) === false)) return false
  const [left, right] = [jsonFormOf(a), jsonFormOf(b)]
  return left === a && right === b ? BY_CONTENT(a, b, parts) : parts.same(left, right)
}

/**
 * What an instance shows of its state: the result of `toJSON`, or else its enumerable fields without
 * its methods. An object that `BY_CONTENT` can compare is returned unchanged.
 */
export function jsonFormOf(value: object): unknown {
  if (isPlainContainer(value) || isComparedBuiltIn(value)) return value
  const entries = builtInEntries(value)
  if (entries) return [...entries]
  const toJSON = methodOf(value, 'toJSON')
  const json = toJSON ? toJSON() : value
  if (json !== value) return json
  const fields = Object.entries(value).filter(([, field]) => typeof field !== 'function')
  return Object.fromEntries(fields)
}
