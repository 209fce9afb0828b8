// Decides whether an item that one side removed can go without a conflict.
import type { Child } from '../../core/structure/node.js'
import { unequalKids } from '../../core/walks/differences.js'
import type { LinkedPath } from '../lists/linked-path.js'
import type { ListRuleResolver } from '../lists/list-rules.js'
import { hasIds, itemBySerial, matchItems } from '../lists/matching.js'
import { containerKind, containerNode, itemsOf } from '../model/containers.js'
import { normalizeUndefined, type Equality } from '../sharing/equality.js'

/**
 * Whether the only changes from `base` to `item.child` are that items of lists by id were reordered
 * or removed. Such an item holds nothing new, so to remove it loses nobody's work.
 */
export function onlyReordersOrRemoves(
  rules: ListRuleResolver,
  equality: Equality,
  base: Child,
  item: LinkedPath,
): boolean {
  const pending: Array<[before: Child, after: LinkedPath]> = [[base, item]]
  for (const [before, parent] of pending) {
    const after = parent.child
    if (equality.same(before, after)) continue
    const kind = containerKind(before)
    if (!kind || kind !== containerKind(after)) return false
    if (kind === 'object') {
      for (const [key, old, next] of unequalKids(containerNode(before), containerNode(after))) {
        const child = normalizeUndefined(key, next)
        pending.push([normalizeUndefined(key, old), { parent, key: key as string, child }])
      }
      continue
    }
    const rule = rules.idRuleAt(parent)
    if (!rule) return false
    const lists = [itemsOf(before), itemsOf(after)]
    const ids = lists.map((items) => rules.idsOf(rule, items, parent))
    const matching = ids.some(hasIds) && matchItems(lists, ids)
    if (!matching || !('versions' in matching)) return false
    const [oldList, newList] = matching.versions
    // An added item is paired with `EMPTY`, and so fails the `containerKind` check in a later iteration.
    newList.items.forEach((child, key) =>
      pending.push([itemBySerial(oldList, newList.serials[key]), { parent, key, child }]),
    )
  }
  return true
}
