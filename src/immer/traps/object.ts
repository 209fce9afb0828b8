// The proxy traps that let a recipe use a draft node as a plain object.
import { invalidDraft } from '../../support/drafting.js'
import { isObject } from '../../support/objects.js'
import { DRAFT_NODE, checkRunning, initialFor, isPlaceholder, pathOf } from '../draft/locations.js'
import { has, namesOf } from '../draft/lookup.js'
import { CONSOLE_VIEW, type DraftNode, type PropertyName } from '../draft/state.js'
import { VALUE } from '../draft/value-symbol.js'
import { treeOfNode } from '../finish/build.js'
import { read } from './reads.js'
import { assign, remove } from './writes.js'

/** Returns the node, or throws if its recipe has ended. */
function active(node: DraftNode): DraftNode {
  checkRunning(node.session, node.parent)
  return node
}

const isName = (name: string | symbol): name is PropertyName =>
  typeof name === 'string' || name === VALUE

/** Converts a draft that is used as a primitive, as in `d.count += 1` or a template string. */
function toPrimitive(node: DraftNode, hint: string): unknown {
  if (isPlaceholder(node)) {
    const value = initialFor(node)
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- as the operator itself would
    return isObject(value) ? String(value) : value
  }
  if (hint === 'string') return String(treeOfNode(node, true))
  throw invalidDraft(
    pathOf(node.parent),
    'it is a node of the tree, but it was used as a value. Its own value is under [VALUE].',
  )
}

export function throwUnsupported({ parent }: DraftNode): never {
  throw invalidDraft(
    pathOf(parent),
    'a node of the tree supports only assignment and delete, with string keys or [VALUE].',
  )
}

export const traps = {
  deleteProperty(node, name): boolean {
    if (isName(name)) remove(active(node), name)
    return true
  },
  has: (node, name): boolean => isName(name) && has(active(node), name),
  ownKeys: (node): PropertyName[] => namesOf(active(node)),
  getOwnPropertyDescriptor(node, name): PropertyDescriptor | undefined {
    if (!isName(name) || !has(active(node), name)) return undefined
    // Return a getter, so that listing the keys does not create a draft of every value.
    return { get: () => read(active(node), name), enumerable: true, configurable: true }
  },
  getPrototypeOf: (): object => Object.prototype,
  defineProperty: throwUnsupported,
  setPrototypeOf: throwUnsupported,
  preventExtensions: throwUnsupported,
  // The most used traps come last, because the engine searches for a trap from the end.
  set(node, name, value): boolean {
    if (!isName(name)) throwUnsupported(node)
    assign(active(node), name, value)
    return true
  },
  get(node, name): unknown {
    if (isName(name)) return read(active(node), name)
    if (name === DRAFT_NODE) return node
    if (name === Symbol.toPrimitive) return (hint: string) => toPrimitive(active(node), hint)
    if (name === CONSOLE_VIEW) return node.session.ended ? '[ended draft]' : treeOfNode(node, true)
    return undefined
  },
} satisfies ProxyHandler<DraftNode>
