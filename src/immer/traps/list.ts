// Under `produce`, a level with the keys `0…n-1` is an indexed list. Its draft is an array that can
// be read, edited item by item and appended to. A tree does not shift keys, so the rest is refused.
import { invalidDraft } from '../../support/drafting.js'
import { keyFromText } from '../../support/keys.js'
import { listLength } from '../draft/key-counts.js'
import { pathOf } from '../draft/places.js'
import type { Level } from '../draft/state.js'
import { refuse, traps } from './object.js'

const SHIFTING = ['pop', 'shift', 'unshift', 'splice', 'sort', 'reverse', 'copyWithin', 'fill']

const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom')

export function listProxy(level: Level): object {
  function refuseAsList(what: string): never {
    throw invalidDraft(
      pathOf(level.home),
      `it is an indexed list, and ${what}. To edit lists, use produce from vivitree/json. ` +
        'If its numbers are only keys, use vivify.',
    )
  }
  const length = (): number =>
    listLength(level) ?? refuseAsList('it has no length once it has a name')

  const isMethod = (name: string | symbol): boolean =>
    name !== 'constructor' && Object.hasOwn(Array.prototype, name) && !traps.has(level, name)

  return new Proxy(Object.assign([], { [INSPECT]: Reflect.get(level, INSPECT) as unknown }), {
    get(_, name): unknown {
      if (name === Symbol.toPrimitive) return undefined
      if (!isMethod(name)) return traps.get(level, name)
      if (SHIFTING.includes(name as string)) refuseAsList(`${String(name)} would move its items`)
      return name === 'length' ? length() : Reflect.get(Array.prototype, name)
    },
    set(_, name, value): boolean {
      if (name === 'length') return value === length() || refuseAsList('its length cannot be set')
      const index = typeof name === 'string' ? keyFromText(name) : undefined
      const isNew = typeof index === 'number' && !traps.has(level, name)
      if (isNew && index !== (listLength(level) ?? index))
        refuseAsList(`item ${index} would leave a gap`)
      return traps.set(level, name, value)
    },
    deleteProperty(_, name): boolean {
      const isItem =
        typeof name === 'string' && typeof keyFromText(name) === 'number' && traps.has(level, name)
      if (isItem && listLength(level)) refuseAsList(`deleting item ${name} would leave a gap`)
      return traps.deleteProperty(level, name)
    },
    has: (_, name) => isMethod(name) || traps.has(level, name),
    ownKeys: () => [...traps.ownKeys(level), 'length'],
    getOwnPropertyDescriptor: (_, name) =>
      name === 'length'
        ? { value: listLength(level) ?? 0, writable: true }
        : traps.getOwnPropertyDescriptor(level, name),
    defineProperty: () => refuse(level),
    setPrototypeOf: () => refuse(level),
    preventExtensions: () => refuse(level),
  })
}
