// The walk of `merge3`, for versions in which no item has moved to another list.
import { childAt } from '../../core/structure/level.js'
import { EMPTY, type Child } from '../../core/structure/node.js'
import { unequalKids } from '../../core/walks/differences.js'
import type { Recursion } from '../../support/recursion.js'
import { hasIds, itemBySerial, matchItems, type Matching } from '../lists/matching.js'
import { idKeysOf, type ListRuleResolver } from '../lists/list-rules.js'
import type { LinkedPath } from '../lists/linked-path.js'
import {
  containerKind,
  itemsOf,
  containerNode,
  listOf,
  withChanges,
  type ChildChange,
} from '../model/containers.js'
import { AS_STRINGIFIED, Equality, IN_ANY_ORDER, normalizeUndefined } from '../sharing/equality.js'
import { reconcile } from '../sharing/reconcile.js'
import type { Sides } from './conflicts.js'
import { mergedOrder } from './merged-order.js'

/** What the walk asks of its caller. */
export interface Referee {
  /** The child for a conflict. */
  settle(sides: Sides<Child>, trail: LinkedPath): Child
  /** The index that the user knows an item by, where the caller has rearranged its list. */
  indexIn?(list: Child, index: number): number
}

const keepingOurs = (ours: Child, theirs: Child): Child =>
  reconcile(ours, theirs, AS_STRINGIFIED, () => false)

/** Whether an unsaved row is gone from both sides, and one of them has a new row that it may have become. */
function mayHaveEditedOneRow({ versions: [base, ours, theirs], withoutId }: Matching): boolean {
  const isGone = (serial: number): boolean => ours.indexes[serial] < 0 && theirs.indexes[serial] < 0
  const isOnOneSide = (serial: number): boolean =>
    base.indexes[serial] < 0 && (ours.indexes[serial] < 0 || theirs.indexes[serial] < 0)
  return (
    [...withoutId].some(isGone) && [ours, theirs].some(({ serials }) => serials.some(isOnOneSide))
  )
}

export class ThreeWayMerge {
  readonly #equality = new Equality(AS_STRINGIFIED)

  constructor(
    private readonly rules: ListRuleResolver,
    private readonly referee: Referee,
  ) {}

  *visit(base: Child, ours: Child, theirs: Child, trail: LinkedPath): Recursion<Child> {
    if (Object.is(base, theirs)) return ours
    if (Object.is(base, ours)) return keepingOurs(ours, theirs)
    const kind = containerKind(ours) === containerKind(theirs) ? containerKind(ours) : undefined
    if (kind === 'object') return yield* this.#objects(base, ours, theirs, trail)
    if (this.#equality.same(ours, theirs) || this.#equality.same(base, theirs)) return ours
    if (this.#equality.same(base, ours)) return keepingOurs(ours, theirs)
    const rule = kind && this.rules.idRuleAt(trail)
    if (rule) {
      const lists = [containerKind(base) === 'list' ? base : EMPTY, ours, theirs].map(itemsOf)
      const ids = lists.map((items) => this.rules.idsOf(rule, items, trail))
      const matching = ids.some(hasIds) && matchItems(lists, ids)
      if (matching && 'versions' in matching && !mayHaveEditedOneRow(matching))
        return yield* this.#lists(ours, theirs, matching, idKeysOf(rule), trail)
    }
    return reconcile(ours, this.referee.settle([base, ours, theirs], trail), IN_ANY_ORDER)
  }

  *#objects(base: Child, ours: Child, theirs: Child, parent: LinkedPath): Recursion<Child> {
    const changes: ChildChange[] = []
    for (const [name, mine, other] of unequalKids(containerNode(ours), containerNode(theirs))) {
      const [was, a, b] = [childAt(base, name), mine, other].map((kid) =>
        normalizeUndefined(name, kid),
      )
      if (Object.is(a, b)) continue
      const merged = yield this.visit(was, a, b, { parent, key: name as string, child: a })
      // A side's own way to be absent is kept, be it `undefined`.
      if (!Object.is(merged, a)) changes.push([name, Object.is(merged, b) ? other : merged])
    }
    return withChanges(ours, changes)
  }

  *#lists(
    ourList: Child,
    theirList: Child,
    { versions: [base, ours, theirs], withoutId }: Matching,
    names: ReadonlyArray<string> | undefined,
    parent: LinkedPath,
  ): Recursion<Child> {
    const merged = new Array<Child>(base.indexes.length).fill(EMPTY)
    for (const [version, list] of [
      [ours, ourList],
      [theirs, theirList],
    ] as const) {
      for (let index = 0; index < version.items.length; index++) {
        const serial = version.serials[index]
        if (version === theirs && ours.indexes[serial] >= 0) continue
        const [mine, other] = [itemBySerial(ours, serial), itemBySerial(theirs, serial)]
        merged[serial] = mine
        if (this.#equality.same(mine, other)) continue
        merged[serial] = yield this.visit(itemBySerial(base, serial), mine, other, {
          parent,
          key: this.referee.indexIn?.(list, index) ?? index,
          child: version.items[index],
          idKeys: withoutId.has(serial) ? undefined : names,
        })
      }
    }
    const order = mergedOrder(base, ours, theirs, (serial) => merged[serial] !== EMPTY)
    const items = order.map((serial) => merged[serial])
    const isOurs =
      items.length === ours.items.length &&
      items.every((item, at) => Object.is(item, ours.items[at]))
    return isOurs ? ourList : listOf(items, ourList)
  }
}
