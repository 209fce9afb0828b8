// Detecting an immer recipe, such as `(draft) => { draft.title = 'x' }`, that was passed as an edit.
//
// It gets a document instead of a draft. So it either fails on a property that is `undefined`, or
// assigns to the document's root node, which other versions share. Handing every edit a guarded
// copy would slow down all edits. Instead these checks run only after an edit has thrown, or has not
// returned a new document.
import type { Node } from '../core/structure/node.js'
import { invalidArgument } from '../support/arguments.js'
import type { TreeError } from '../support/error.js'
import { isArray } from '../support/objects.js'

export const USE_PRODUCE =
  'If the function changes a draft, wrap it in J.produce. If it returns the new value, wrap it in J.updateIn([], …).'

export const recipeError = (usage: string): TreeError =>
  invalidArgument(
    usage,
    'an edit used its argument as a draft, but an edit gets a document. Wrap the recipe in J.produce, as in edit(state, J.produce((draft) => { … })).',
  )

/** The fields of a node before an edit ran. Its arrays are not copied, so only their lengths are kept. */
interface Fields extends Pick<Node, 'value' | 'size' | 'keys' | 'kids'> {
  readonly keyCount: number
  readonly kidCount: number
}

export const fieldsOf = ({ value, size, keys, kids }: Node): Fields => ({
  value,
  size,
  keys,
  kids,
  keyCount: isArray(keys) ? keys.length : 0,
  kidCount: kids.length,
})

const FIELD_NAMES = ['value', 'size', 'keys', 'kids'] as const

/** Undoes what a recipe has assigned to a node or pushed onto its arrays, and says whether there was any. */
export function undoChanges(node: Node, before: Fields): boolean {
  const { value, size, keys, kids, keyCount, kidCount } = before
  const isUnchanged =
    Object.keys(node).length === FIELD_NAMES.length &&
    FIELD_NAMES.every((name) => Object.is(node[name], before[name])) &&
    kids.length === kidCount &&
    (!isArray(keys) || keys.length === keyCount)
  if (isUnchanged) return false
  for (const name of Object.keys(node)) Reflect.deleteProperty(node, name)
  Object.assign(node, { value, size, keys, kids })
  Reflect.set(kids, 'length', kidCount)
  if (isArray(keys)) Reflect.set(keys, 'length', keyCount)
  return true
}

/**
 * Whether a function starts by reading a property of its argument, as a recipe does. A real edit starts
 * by checking that the argument is a document. It is run again on a proxy, which stops it at either.
 */
export function readsProperties(edit: (doc: never) => unknown): boolean {
  let isRead = false
  const stop = (): never => {
    throw new Error('The function has shown how it uses its argument.')
  }
  const get = (): never => {
    isRead = true
    return stop()
  }
  try {
    edit(new Proxy({}, { get, getPrototypeOf: stop }) as never)
  } catch {
    // The proxy stopped it, or it failed as before.
  }
  return isRead
}
