// Under `produce`, a node with the keys `0…n-1` is an indexed list. Its draft is an array that the
// recipe can read, edit item by item, and append to. A tree never renumbers its keys, so anything
// that would move an item or leave a gap throws.
import { invalidDraft } from '../../support/drafting.js'
import { keyFromText } from '../../support/keys.js'
import { listLength } from '../draft/key-counts.js'
import { pathOf } from '../draft/locations.js'
import type { DraftNode } from '../draft/state.js'
import { throwUnsupported, traps } from './object.js'

const UNSUPPORTED_METHODS = [
  'pop',
  'shift',
  'unshift',
  'splice',
  'sort',
  'reverse',
  'copyWithin',
  'fill',
]

const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom')

export function listProxy(node: DraftNode): object {
  function throwListError(reason: string): never {
    throw invalidDraft(
      pathOf(node.parent),
      `it is an indexed list, and ${reason}. To edit lists, use produce from vivitree/json. ` +
        'If its numbers are only keys, use vivify.',
    )
  }
  const length = (): number =>
    listLength(node) ?? throwListError('it has no length once it has a key that is not an index')

  /** Whether the name is an array method or `length`, and is not hidden by a key of the node. */
  const isArrayMember = (name: string | symbol): boolean =>
    name !== 'constructor' && Object.hasOwn(Array.prototype, name) && !traps.has(node, name)

  // The target must be an array, so that `Array.isArray` is true for the draft.
  return new Proxy(Object.assign([], { [INSPECT]: Reflect.get(node, INSPECT) as unknown }), {
    get(_, name): unknown {
      if (name === Symbol.toPrimitive) return undefined
      if (!isArrayMember(name)) return traps.get(node, name)
      if (UNSUPPORTED_METHODS.includes(name as string))
        throwListError(`${String(name)} would move, overwrite or remove its items`)
      return name === 'length' ? length() : Reflect.get(Array.prototype, name)
    },
    set(_, name, value): boolean {
      if (name === 'length') return value === length() || throwListError('its length cannot be set')
      const index = typeof name === 'string' ? keyFromText(name) : undefined
      const isNew = typeof index === 'number' && !traps.has(node, name)
      if (isNew && index !== (listLength(node) ?? index))
        throwListError(`item ${index} would leave a gap`)
      return traps.set(node, name, value)
    },
    deleteProperty(_, name): boolean {
      const isItem =
        typeof name === 'string' && typeof keyFromText(name) === 'number' && traps.has(node, name)
      if (isItem && listLength(node)) throwListError(`deleting item ${name} would leave a gap`)
      return traps.deleteProperty(node, name)
    },
    has: (_, name) => isArrayMember(name) || traps.has(node, name),
    ownKeys: () => [...traps.ownKeys(node), 'length'],
    getOwnPropertyDescriptor: (_, name) =>
      name === 'length'
        ? { value: listLength(node) ?? 0, writable: true }
        : traps.getOwnPropertyDescriptor(node, name),
    defineProperty: () => throwUnsupported(node),
    setPrototypeOf: () => throwUnsupported(node),
    preventExtensions: () => throwUnsupported(node),
  })
}
