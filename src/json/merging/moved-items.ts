// Phase 1 of a three-way merge: finds the items that a side has put in another list.
import type { IdRule } from '../lists/by-id.js'
import type { ListRuleResolver } from '../lists/list-rules.js'
import { itemsOf } from '../model/containers.js'
import { inSameList, parentList, type IdIndex, type Occurrence } from '../scopes/id-index.js'
import { ScopedIds } from '../scopes/unique-ids.js'
import { AS_STRINGIFIED, Equality } from '../sharing/equality.js'
import { BASE, OURS, SIDES, THEIRS, type Version, type Versions } from './versions.js'

/** Where one item or container is in each version. It is `undefined` in a version that lacks it. */
export type Occurrences = Versions<Occurrence | undefined>

export interface MovedItem {
  readonly occurrences: Occurrences
  /** Whether both sides have it, and in the same list. */
  readonly sidesAgree: boolean
}

/** The items that either side moved to another list, and those that the sides added to different lists. */
export function findMovedItems(idIndex: IdIndex): MovedItem[] {
  const equality = new Equality(AS_STRINGIFIED)
  const isEqualInTheirs = new Map<Occurrence, boolean>()

  // A parent with no id is known only by its position. Ours and theirs may each have a different
  // parent at that position, and the merge then keeps both. So two lists in such parents are the same
  // list only if the parents are equal.
  function haveSameList(ours: Occurrence, theirs: Occurrence): boolean {
    if (!inSameList(ours, theirs)) return false
    const [ourParent, theirParent] = [ours, theirs].map(
      (item) => parentList(item).ancestorWithoutId,
    )
    if (!ourParent || !theirParent) return true
    if (!isEqualInTheirs.has(ourParent))
      isEqualInTheirs.set(ourParent, equality.same(ourParent.child, theirParent.child))
    return isEqualInTheirs.get(ourParent) as boolean
  }

  const withId = idIndex.items.map(({ occurrences: [base, ours, theirs] }): Occurrences => [
    base,
    ours,
    theirs,
  ])
  return withId.concat(matchByContent(idIndex)).flatMap((occurrences) => {
    const [base, ours, theirs] = occurrences
    const sidesAgree = !!ours && !!theirs && haveSameList(ours, theirs)
    const hasMoved = base
      ? [ours, theirs].some((side) => side && !inSameList(base, side))
      : ours && theirs && !sidesAgree
    return hasMoved ? [{ occurrences, sidesAgree }] : []
  })
}

/** An item with no id can be followed only if the base has its content once, and no side has it twice. */
function matchByContent({ withoutId }: IdIndex): Occurrences[] {
  const byContent = new ScopedIds<Versions<Occurrence[]>>()
  const groups = new Set<Versions<Occurrence[]>>()
  for (const [scope, item] of withoutId) {
    const group = byContent.getOrAdd(scope, item.child, () => [[], [], []])
    group[item.version].push(item)
    groups.add(group)
  }
  return [...groups]
    .filter((group) => group[BASE].length === 1 && group.every(({ length }) => length < 2))
    .map((group) => [group[BASE][0], group[OURS].at(0), group[THEIRS].at(0)])
}

/**
 * Throws for a misspelt id key, if both sides changed lists whose items seem to have no id. An item
 * that one side moved and the other edited could then be doubled, with no conflict to show it.
 */
export function checkIdKeysInScopes(rules: ListRuleResolver, { withoutId }: IdIndex): void {
  const equality = new Equality(AS_STRINGIFIED)
  const lists = [...new Set(withoutId.map(([, item]) => parentList(item)))]
  const hasChanged = (side: Version): boolean =>
    lists.some(({ identity: { occurrences } }) => {
      const [before, after] = [occurrences[BASE], occurrences[side]]
      return before && after ? !equality.same(before.child, after.child) : before !== after
    })
  if (!SIDES.every(hasChanged)) return
  for (const list of lists)
    rules.checkIdKeys(rules.idRuleAt(list) as IdRule, itemsOf(list.child), list)
}
