// Values as plain data, so that the core's equality can compare instances too.
import * as T from '../index.js'
import { isEqual } from '../schema/equality.js'
import { builtInEntries, isCollection } from '../support/built-ins.js'
import { isIterable, isObject, isPlainContainer, setOwn, tagOf } from '../support/objects.js'

/** Getters are followed this deep, since one may make a new object each time. */
const GETTERS_DEEP = 2

/** Under this key, the copy of a built-in has its class. */
const CLASS = /* @__PURE__ */ Symbol('class')

function attempt(read: () => unknown): unknown[] {
  try {
    return [read()]
  } catch {
    return []
  }
}

function* prototypesOf(value: object): Iterable<object> {
  let prototype = Object.getPrototypeOf(value) as object | null
  for (
    ;
    prototype && Object.getPrototypeOf(prototype);
    prototype = Object.getPrototypeOf(prototype) as object
  )
    yield prototype
}

/** What its class shows of an instance, which may keep its state private. */
function shownBy(value: object): unknown[] {
  return [...prototypesOf(value)].flatMap((prototype) =>
    Object.entries(Object.getOwnPropertyDescriptors(prototype)).flatMap(([name, property]) => {
      if (property.get) return attempt(() => Reflect.get(value, name))
      const isReading = ['toJSON', 'toString', 'valueOf'].includes(name)
      return isReading ? attempt(() => (property.value as () => unknown).call(value)) : []
    }),
  )
}

/** What an instance holds itself. */
function stateOf(value: object): unknown[] {
  const names = Reflect.ownKeys(value).filter(
    (name) => tagOf(value) !== 'Error' || name !== 'stack',
  )
  const own = new Map(names.map((name) => [name, Reflect.get(value, name)]))
  // Reading an iterator would use it up.
  const items = isIterable(value) && !('next' in value) ? [[...value]] : []
  return [...(own.size > 0 ? [own] : []), ...items]
}

/** A built-in class may be another realm's. */
const classOf = (value: object): unknown =>
  tagOf(value) === 'Object' ? value.constructor : Symbol.for(value.constructor?.name)

/** A copy in which each instance is its class and its content. One that shows nothing stays. */
function contentOf(root: unknown): unknown {
  const copies = new Map<object, unknown>()
  const pending: Array<() => void> = []

  function copy(value: unknown, getters: number): unknown {
    if (!isObject(value)) return value
    if (copies.has(value)) return copies.get(value)
    const later = <C>(target: C, fill: (target: C) => void): C => {
      copies.set(value, target)
      pending.push(() => fill(target))
      return target
    }
    const inner = (part: unknown): unknown => copy(part, getters)
    if (T.isTree(value)) return T.map(inner)(value)
    const entries = builtInEntries(value)
    if (entries)
      return later(new Map(), (map) => {
        map.set(CLASS, isCollection(value) ? tagOf(value) : classOf(value))
        for (const [key, part] of entries) map.set(inner(key), inner(part))
      })
    if (isPlainContainer(value))
      return later(Array.isArray(value) ? Array<unknown>(value.length) : {}, (target) => {
        for (const [name, part] of Object.entries(value)) setOwn(target, name, inner(part))
      })

    const state = stateOf(value)
    const shown = getters >= GETTERS_DEEP ? [] : shownBy(value)
    if (state.length + shown.length === 0 && getters < GETTERS_DEEP) return value
    return later<unknown[]>([], (list) =>
      list.push(
        classOf(value),
        state.map(inner),
        shown.map((part) => copy(part, getters + 1)),
      ),
    )
  }

  const content = copy(root, 0)
  for (const fill of pending) fill()
  return content
}

/** The core's equality, but instances of one class are equal if all that can be read of them is. */
export const isSameContent = (a: unknown, b: unknown): boolean =>
  isEqual(a, b) || isEqual(contentOf(a), contentOf(b))
