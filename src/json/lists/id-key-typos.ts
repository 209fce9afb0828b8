// Detects likely mistakes in the `by` of an id rule, such as `'ID'` for `'id'`, or the path
// `'meta.id'` where a key is expected. Without this check, such a rule would silently match
// nothing.
import { childAt, keysOf, kidsBySlot } from '../../core/structure/level.js'
import { EMPTY, hasChildren, type Child, type Node } from '../../core/structure/node.js'
import { showKey } from '../../support/text.js'
import { containerKind, isList, containerNode } from '../model/containers.js'
import { findIn } from '../paths/locate.js'

const formatAccess = (key: string): string =>
  /^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${showKey(key)}]`

/**
 * Advice for an id key that none of `items` has, or `undefined` if it does not look like a mistake.
 */
export function suggestCorrection(idKey: string, items: ReadonlyArray<Child>): string | undefined {
  const [lowerCase, path] = [idKey.toLowerCase(), idKey.split(/[./[\]]/).filter(Boolean)]
  for (const item of items) {
    if (containerKind(item) !== 'object') continue
    const other = keysOf(containerNode(item)).find((key) => String(key).toLowerCase() === lowerCase)
    if (other !== undefined) return `Write ${showKey(other)}, since case counts.`
    if (path.length > 0 && findIn(item, path) !== EMPTY)
      return `A key is not read as a path, so write by: (item) => item${path.map(formatAccess).join('')}.`
  }
  return undefined
}

/** Whether an item of any list in the documents, at any depth, has the property `idKey`. */
export function anyItemHas(documents: ReadonlyArray<Child>, idKey: string): boolean {
  const nodes = new Set<Node>(documents.filter(hasChildren))
  for (const node of nodes) {
    for (const kid of kidsBySlot(node)) {
      if (!hasChildren(kid)) continue
      if (isList(node) && childAt(kid, idKey) !== EMPTY) return true
      nodes.add(kid)
    }
  }
  return false
}
