// Names of ids that are nearly right. Taken as they are, they would match nothing, in silence.
import { childAt, keysOf, kidsBySlot } from '../../core/structure/level.js'
import { EMPTY, hasChildren, type Child, type Node } from '../../core/structure/node.js'
import { showKey } from '../../support/text.js'
import { containerKind, isList, containerNode } from '../model/containers.js'
import { findIn } from '../paths/locate.js'

const formatAccess = (key: string): string =>
  /^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${showKey(key)}]`

/** What to write for a name that none of the items has, if that can be told. */
export function suggestCorrection(idKey: string, items: ReadonlyArray<Child>): string | undefined {
  const [lowerCase, path] = [idKey.toLowerCase(), idKey.split(/[./[\]]/).filter(Boolean)]
  for (const item of items) {
    if (containerKind(item) !== 'object') continue
    const other = keysOf(containerNode(item)).find((key) => String(key).toLowerCase() === lowerCase)
    if (other !== undefined) return `Write ${showKey(other)}, since case counts.`
    if (path.length > 0 && findIn(item, path) !== EMPTY)
      return `A name is no path, so write by: (item) => item${path.map(formatAccess).join('')}.`
  }
  return undefined
}

/** Whether an item of any list, at any depth, has a property. */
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
