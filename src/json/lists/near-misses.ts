// Names of ids that are nearly right. Taken as they are, they would match nothing, in silence.
import { childAt, keysOf, kidsBySlot } from '../../core/structure/level.js'
import { EMPTY, hasChildren, type Child, type Node } from '../../core/structure/node.js'
import { showKey } from '../../support/text.js'
import { containerKind, isList, levelIn } from '../model/containers.js'
import { findIn } from '../paths/locate.js'

const asAccess = (key: string): string =>
  /^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${showKey(key)}]`

/** What to write for a name that none of the items has, if that can be told. */
export function correctionOf(name: string, items: ReadonlyArray<Child>): string | undefined {
  const [folded, path] = [name.toLowerCase(), name.split(/[./[\]]/).filter(Boolean)]
  for (const item of items) {
    if (containerKind(item) !== 'object') continue
    const other = keysOf(levelIn(item)).find((key) => String(key).toLowerCase() === folded)
    if (other !== undefined) return `Write ${showKey(other)}, since case counts.`
    if (path.length > 0 && findIn(item, path) !== EMPTY)
      return `A name is no path, so write by: (item) => item${path.map(asAccess).join('')}.`
  }
  return undefined
}

/** Whether an item of any list, at any depth, has a property. */
export function anyItemHas(documents: ReadonlyArray<Child>, name: string): boolean {
  const levels = new Set<Node>(documents.filter(hasChildren))
  for (const level of levels) {
    for (const kid of kidsBySlot(level)) {
      if (!hasChildren(kid)) continue
      if (isList(level) && childAt(kid, name) !== EMPTY) return true
      levels.add(kid)
    }
  }
  return false
}
