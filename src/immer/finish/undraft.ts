// Converts a value that may contain drafts to plain data.
//
// It is a depth-first, copy-on-write walk: a container is rebuilt only if its contents changed.
// Each container is visited once, so the walk ends on cyclic data. The cost is linear in the
// containers visited, and the parts of an immer draft that were never read are skipped.
//
// immer's `finishDraft` is not enough. It would leave in place our node proxies, and the drafts of
// other values, if the recipe put them inside this value.
import { isDraft, isDraftable, original } from 'immer'
import { invalidDraft } from '../../support/drafting.js'
import { isObject } from '../../support/objects.js'
import { recurse, type Recursion } from '../../support/recursion.js'
import { containerLike, contentsOf, sameContents } from '../draft/containers.js'
import { nodeOf, pathOf } from '../draft/locations.js'
import type { DraftNode, DraftProperty } from '../draft/state.js'

/**
 * Returns `value` with every draft in it replaced by its current contents. Unchanged parts keep
 * their identity. With `mustCopy`, the user's unfrozen containers are always copied, so that the
 * recipe can go on changing them without changing the result.
 */
export function undraft(
  value: unknown,
  property: DraftProperty,
  mustCopy: boolean,
  dataOfNode: (node: DraftNode) => unknown,
): unknown {
  if (!isObject(value)) return value
  const results = new Map<unknown, unknown>()
  const { snapshots } = property.node.session

  function* visit(item: object): Recursion<unknown> {
    if (results.has(item)) {
      if (!isDraft(results.get(item))) return results.get(item)
      throw invalidDraft(pathOf(property), 'the value was put inside itself. Put a copy there.')
    }
    const node = nodeOf(item)
    if (node) return dataOfNode(node)
    if (!isDraftable(item)) return item
    // Mark the item as in progress. Meeting a draft in that state means a cycle.
    results.set(item, item)

    const isUserObject = !isDraft(item)
    const base = isUserObject ? item : original(item)
    // If the draft changed a user's object, the snapshot has the contents that it will be restored
    // to.
    const before = snapshots?.get(base) ?? contentsOf(base)
    const after = contentsOf(item)
    for (const [at, child] of after.entries()) {
      if (isObject(child) && (isUserObject || child !== before[at])) after[at] = yield visit(child)
    }
    const canReuseBase =
      sameContents(before, after) && !(isUserObject && mustCopy && !Object.isFrozen(item))
    results.set(item, canReuseBase ? base : containerLike(base, after))
    return results.get(item)
  }
  return recurse(visit(value))
}
