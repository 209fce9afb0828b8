// The equality of `roundTrip`. A decoder makes new instances, so they have to be compared by what can
// be observed of them: their class, their own properties, their items, and what their getters give.
import { BY_CONTENT, sameContent } from '../core/equality.js'
import { builtInEntries, isCollection } from '../support/built-ins.js'
import { areEqual, type Policy } from '../support/comparator.js'
import { isMarkedTree } from '../support/copies.js'
import { isIterable, isPlainContainer, tagOf } from '../support/objects.js'

/** A getter may make a new object on each read, so a chain of getters is followed only this far. */
const MAX_GETTER_DEPTH = 2

/** The policy for values from which `gettersLeft` more getters may be followed. */
function byObservation(gettersLeft: number): Policy {
  const resultPolicy = gettersLeft > 0 ? byObservation(gettersLeft - 1) : undefined
  return (a, b, parts) => {
    if (isPlainContainer(a) || isPlainContainer(b) || isMarkedTree(a) || isMarkedTree(b)) {
      return BY_CONTENT(a, b, parts)
    }
    if (classOf(a) !== classOf(b)) return false
    const entries = builtInEntries(a)
    if (entries) return parts.sameInAnyOrder(entries, builtInEntries(b))
    const state = ownStateOf(a)
    if (!resultPolicy) return parts.same(state, ownStateOf(b))
    const results = getterResultsOf(a)
    // An instance with no observable state, such as a promise, equals only itself.
    if (state.length + results.length === 0) return false
    return parts.same(state, ownStateOf(b)) && parts.same(results, getterResultsOf(b), resultPolicy)
  }
}

const BY_OBSERVATION = /* @__PURE__ */ byObservation(MAX_GETTER_DEPTH)

/** The core's equality, but two instances of one class are also equal if they look the same from outside. */
export const isSameContent = (a: unknown, b: unknown): boolean =>
  sameContent(a, b) || areEqual(a, b, BY_OBSERVATION)

/** A built-in class is known by its name, since the object may come from another realm. */
function classOf(value: object): unknown {
  if (isCollection(value)) return tagOf(value)
  return tagOf(value) === 'Object' ? value.constructor : Symbol.for(value.constructor?.name)
}

/** An instance's own properties, and its items if it is iterable. */
function ownStateOf(value: object): unknown[] {
  const keys = Reflect.ownKeys(value).filter((key) => tagOf(value) !== 'Error' || key !== 'stack')
  const properties = new Map(keys.map((key) => [key, Reflect.get(value, key)]))
  // Reading an iterator would use it up.
  const items = isIterable(value) && !('next' in value) ? [[...value]] : []
  return [...(properties.size > 0 ? [properties] : []), ...items]
}

const READING_METHODS = ['toJSON', 'toString', 'valueOf']

/** What the getters and reading methods of an instance's class give. They may show private state. */
function getterResultsOf(value: object): unknown[] {
  return prototypesOf(value).flatMap((prototype) =>
    Object.entries(Object.getOwnPropertyDescriptors(prototype)).flatMap(([key, property]) => {
      if (property.get) return unlessItThrows(() => Reflect.get(value, key))
      if (!READING_METHODS.includes(key)) return []
      return unlessItThrows(() => (property.value as () => unknown).call(value))
    }),
  )
}

/** The prototype chain, without `Object.prototype`. */
function prototypesOf(value: object): object[] {
  const chain: object[] = []
  for (let next = Reflect.getPrototypeOf(value); next; next = Reflect.getPrototypeOf(next)) {
    chain.push(next)
  }
  return chain.slice(0, -1)
}

function unlessItThrows(read: () => unknown): unknown[] {
  try {
    return [read()]
  } catch {
    return []
  }
}
