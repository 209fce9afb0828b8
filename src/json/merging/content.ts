// Phase 4 of a three-way merge: merges the content of three versions of a value.
//
// The versions are walked together from the top. A side that did not change a value yields to the
// other side, so a subtree that all three versions share is never opened. If both sides changed it:
//
// - Two objects are merged key by key.
// - Two lists with an id rule are merged item by item, unless their items cannot be matched safely,
//   as with a duplicate id.
// - Anything else is one value. It is a conflict, unless the two sides agree, or one side removed an
//   item in which the other side only reordered or removed nested items (see `removals.ts`).
//
// This walk knows nothing about items that move between lists: `relocation.ts` hides those moves
// from it. Each call goes one container deeper, so the walk ends. It costs the parts that the
// versions do not share, plus O(n log n) for each list of n items that both sides changed.
import { childAt } from '../../core/structure/level.js'
import { EMPTY, type Child } from '../../core/structure/node.js'
import { unequalKids } from '../../core/walks/differences.js'
import { areEqual } from '../../support/comparator.js'
import type { Recursion } from '../../support/recursion.js'
import type { IdRule } from '../lists/by-id.js'
import type { LinkedPath } from '../lists/linked-path.js'
import { idKeysOf, type ListRuleResolver } from '../lists/list-rules.js'
import { hasIds, itemBySerial, matchItems, type Matching } from '../lists/matching.js'
import {
  containerKind,
  containerNode,
  itemsOf,
  listOf,
  type ChildChange,
} from '../model/containers.js'
import {
  AS_STRINGIFIED,
  Equality,
  IN_ANY_ORDER,
  normalizeUndefined,
  type Rules,
} from '../sharing/equality.js'
import { WITH_THE_SAME_INSTANCES } from '../sharing/instances.js'
import { reconcile } from '../sharing/reconcile.js'
import { buildObject } from './key-order.js'
import { mergedOrder } from './order.js'
import { onlyReordersOrRemoves } from './removals.js'
import { OURS, mapVersions, type Versions } from './versions.js'

/** What the walk needs from its caller. */
export interface ContentHooks {
  /** The child to store for a conflict. */
  onConflict(values: Versions<Child>, at: LinkedPath): Child
  /** Whether this removal was a conflict in an earlier walk. If so, it is not treated as harmless. */
  wasAnswered?(values: Versions<Child>, at: LinkedPath): boolean
  /** The index that the user knows an item by, if the caller has changed the item's list. */
  originalIndex?(list: Child, index: number): number
  /** Whether the caller has no interest in this pair of values. The walk then keeps ours. */
  skips?(ours: Child, theirs: Child): boolean
}

// Some differences are never a conflict, and yet are kept where possible: another order of keys,
// and another instance that looks equal but may differ in private state. `AS_STRINGIFIED` ignores
// both. These two stricter rules see them.
const WITH_KEY_ORDER: Rules = {
  sameValue: AS_STRINGIFIED.sameValue,
  countsOrder: true,
  comparesAsJson: true,
}
const EXACTLY: Rules = {
  sameValue: (a, b) => areEqual(a, b, WITH_THE_SAME_INSTANCES),
  countsOrder: true,
  comparesAsJson: true,
}

/** Their value, made of our objects wherever the two are equal, so that a UI can skip those parts. */
const takeTheirs = (ours: Child, theirs: Child, rules: Rules): Child =>
  reconcile(ours, theirs, rules, () => false)

/** The merged value if `equality` finds that one side did not change it. */
function oneSidedChange(
  [base, ours, theirs]: Versions<Child>,
  equality: Equality,
): { readonly merged: Child } | undefined {
  if (equality.same(base, theirs)) return { merged: ours }
  return equality.same(base, ours)
    ? { merged: takeTheirs(ours, theirs, equality.rules) }
    : undefined
}

/**
 * An item with no id is known by its content, so an edit looks like a removal and an addition. If
 * such an item is gone from both sides and one side has a new item, that may be an edit which
 * conflicts with the other side's edit or removal.
 */
function mayHideConflict({ versions: [base, ours, theirs], withoutId }: Matching): boolean {
  const isGone = (serial: number): boolean => ours.indexes[serial] < 0 && theirs.indexes[serial] < 0
  const isAddedByOneSide = (serial: number): boolean =>
    base.indexes[serial] < 0 && (ours.indexes[serial] < 0 || theirs.indexes[serial] < 0)
  return (
    [...withoutId].some(isGone) &&
    [ours, theirs].some(({ serials }) => serials.some(isAddedByOneSide))
  )
}

export class ContentMerge {
  readonly #exactly = new Equality(EXACTLY)
  readonly #withKeyOrder = new Equality(WITH_KEY_ORDER)
  readonly #asJson = new Equality(AS_STRINGIFIED)

  constructor(
    private readonly rules: ListRuleResolver,
    private readonly hooks: ContentHooks,
  ) {}

  /** A version that has no value at this path gives `EMPTY`, and so may the result. */
  *merge(values: Versions<Child>, at: LinkedPath): Recursion<Child> {
    const [base, ours, theirs] = values
    if (Object.is(base, theirs) || this.hooks.skips?.(ours, theirs)) return ours
    if (Object.is(base, ours)) return takeTheirs(ours, theirs, EXACTLY)
    const kind = containerKind(ours) === containerKind(theirs) ? containerKind(ours) : undefined
    if (kind === 'object') return yield* this.#mergeObjects(values, at)

    if (this.#exactly.same(ours, theirs)) return ours
    const exact = oneSidedChange(values, this.#exactly)
    if (exact) return exact.merged

    const rule = kind === 'list' ? this.rules.idRuleAt(at) : undefined
    const matching = rule && this.#matchById(rule, values, at)
    if (matching) return yield* this.#mergeLists(values, matching, idKeysOf(rule), at)

    const loose = oneSidedChange(values, this.#withKeyOrder) ?? oneSidedChange(values, this.#asJson)
    if (loose) return loose.merged
    if (this.#asJson.same(ours, theirs)) return ours

    const isRemovedItem = typeof at.key === 'number' && (ours === EMPTY || theirs === EMPTY)
    const isHarmless = isRemovedItem && onlyReordersOrRemoves(this.rules, this.#asJson, base, at)
    if (isHarmless && !this.hooks.wasAnswered?.(values, at)) return EMPTY

    // A misspelt id key may be the real cause of the conflict.
    if (rule) for (const items of listsOf(values)) this.rules.checkIdKeys(rule, items, at)
    return reconcile(ours, this.hooks.onConflict(values, at), IN_ANY_ORDER)
  }

  *#mergeObjects(values: Versions<Child>, parent: LinkedPath): Recursion<Child> {
    const nodes = mapVersions(values, (value) =>
      containerKind(value) === 'object' ? containerNode(value) : EMPTY,
    )
    const [baseNode, ourNode, theirNode] = nodes
    const changes: ChildChange[] = []
    for (const [key, ourKid, theirKid] of unequalKids(ourNode, theirNode)) {
      const kids = mapVersions([childAt(baseNode, key), ourKid, theirKid], (kid) =>
        normalizeUndefined(key, kid),
      )
      const [, ours, theirs] = kids
      if (Object.is(ours, theirs)) continue
      const merged = yield this.merge(kids, { parent, key: key as string, child: ours })
      // If they cleared the property by setting it to `undefined`, so does the result.
      if (!Object.is(merged, ours))
        changes.push([key, Object.is(merged, theirs) ? theirKid : merged])
    }
    return buildObject(values[OURS], nodes, changes)
  }

  /** `undefined` if the lists have no ids or a duplicate id, or cannot be matched safely. */
  #matchById(rule: IdRule, values: Versions<Child>, at: LinkedPath): Matching | undefined {
    const lists = listsOf(values)
    const ids = lists.map((items) => this.rules.idsOf(rule, items, at))
    const matching = ids.some(hasIds) && matchItems(lists, ids)
    return matching && 'versions' in matching && !mayHideConflict(matching) ? matching : undefined
  }

  *#mergeLists(
    [, ourList, theirList]: Versions<Child>,
    { versions: [base, ours, theirs], withoutId }: Matching,
    idKeys: ReadonlyArray<string> | undefined,
    parent: LinkedPath,
  ): Recursion<Child> {
    const mergedBySerial = new Array<Child>(base.indexes.length).fill(EMPTY)
    for (const side of [ours, theirs]) {
      for (let index = 0; index < side.items.length; index++) {
        const serial = side.serials[index]
        if (side === theirs && ours.indexes[serial] >= 0) continue
        const items = mapVersions([base, ours, theirs], (list) => itemBySerial(list, serial))
        const [, ourItem, theirItem] = items
        mergedBySerial[serial] = ourItem
        if (this.#exactly.same(ourItem, theirItem)) continue
        const at: LinkedPath = {
          parent,
          key: this.hooks.originalIndex?.(side === ours ? ourList : theirList, index) ?? index,
          child: side.items[index],
          idKeys: withoutId.has(serial) ? undefined : idKeys,
        }
        mergedBySerial[serial] = yield this.merge(items, at)
      }
    }
    const order = mergedOrder(base, ours, theirs, (serial) => mergedBySerial[serial] !== EMPTY)
    const merged = order.map((serial) => mergedBySerial[serial])
    const isOurs =
      merged.length === ours.items.length &&
      merged.every((item, index) => Object.is(item, ours.items[index]))
    return isOurs ? ourList : listOf(merged, ourList)
  }
}

/** The items of each version. A base that is absent, or is not a list, counts as an empty list. */
const listsOf = (values: Versions<Child>): Versions<Child[]> =>
  mapVersions(values, (value) => (containerKind(value) === 'list' ? itemsOf(value) : []))
