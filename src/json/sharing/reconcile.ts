// Structural sharing for writes: where a new value equals the old one, keep the old objects.
//
// Suppose that a user replaces a list with a fresh copy from a server, in which one item differs.
// Stored as it is, every item would be a new reference, and a UI would render them all again.
// `reconcile` returns the new value, with the old child in place of each part that is equal.
//
// It walks the two values together from the top, and skips children that are the same reference.
// Properties are paired by key. Items may have shifted, so each new item is paired with an unused
// old item by the first of these rules that applies:
//
// 1. The old item is the same reference.
// 2. The old item is equal, and at the same position.
// 3. The old item is equal, at any position. A hash table finds it.
// 4. The old item follows the partner of the previous new item. The new item is probably an edit of
//    it, so the two are reconciled in turn.
//
// Each recursive call goes one container deeper, so the walk ends. The cost is about linear in the
// size of the parts that the two values do not share, plus the length of each list whose length
// changed.
//
// In the rest of this folder, `equality.ts` and `instances.ts` define when two children are equal,
// `content-map.ts` hashes children by their content, `free-indexes.ts` is the table for rule 3, and
// `sequences.ts` has algorithms on arrays.
import { kidsBySlot, widthOf } from '../../core/structure/level.js'
import { EMPTY, hasChildren, type Child, type Node } from '../../core/structure/node.js'
import { everyUnequalKid, unequalKids } from '../../core/walks/differences.js'
import { pushTo } from '../../support/groups.js'
import { isObject } from '../../support/objects.js'
import { recurse, type Recursion } from '../../support/recursion.js'
import { isList, withChanges, type ChildChange } from '../model/containers.js'
import { hasCachedPlain } from '../model/memo.js'
import { ContentHasher } from './content-map.js'
import { Equality, haveSameKeyOrder, type Rules } from './equality.js'
import { FreeIndexes } from './free-indexes.js'
import { commonPrefixAndSuffix } from './sequences.js'

/** Whether a child has an identity that is worth keeping. A primitive has none. */
const hasReference = (child: Child): boolean => isObject(child) && child !== EMPTY

/** The items of two lists, without those that the lists share in the same position. */
interface UnsharedItems {
  readonly oldItems: ReadonlyArray<Child>
  readonly newItems: ReadonlyArray<Child>
  /** Converts a position in `newItems` to an index in the whole new list. */
  readonly listIndexOf: (at: number) => number
}

function unsharedItems(old: Node, next: Node): UnsharedItems {
  if (widthOf(old) === widthOf(next)) {
    const [indexes, oldItems, newItems]: [number[], Child[], Child[]] = [[], [], []]
    everyUnequalKid(old, next, (index, before, after) => {
      indexes.push(index as number)
      oldItems.push(before)
      newItems.push(after)
      return true
    })
    return { oldItems, newItems, listIndexOf: (at) => indexes[at] }
  }
  const [oldItems, newItems] = [kidsBySlot(old), kidsBySlot(next)]
  const [start, end] = commonPrefixAndSuffix(oldItems, newItems, Object.is)
  return {
    oldItems: oldItems.slice(start, oldItems.length - end),
    newItems: newItems.slice(start, newItems.length - end),
    listIndexOf: (at) => start + at,
  }
}

/** Whether a child has a part that an old object could replace. A row of scalars has none. */
const hasInnerReference = (child: Child): boolean =>
  hasChildren(child) && kidsBySlot(child).some(hasReference)

class Reconciler {
  #hasher: ContentHasher | undefined

  constructor(
    private readonly equality: Equality,
    private readonly isKeptWhole: (node: Node) => boolean,
  ) {}

  *visit(old: Child, next: Child): Recursion<Child> {
    if (hasChildren(old) && hasChildren(next) && isList(old) === isList(next)) {
      if (!isList(next) && !this.isKeptWhole(next)) return yield* this.#reconcileObject(old, next)
      if (isList(next)) return yield* this.#reconcileList(old, next)
    }
    return this.equality.same(old, next) ? old : next
  }

  *#reconcileObject(old: Node, next: Node): Recursion<Child> {
    const changes: ChildChange[] = []
    let isAllOld = true
    for (const [key, before, kid] of unequalKids(old, next)) {
      const kept = hasReference(before) && hasReference(kid) ? yield this.visit(before, kid) : kid
      if (!Object.is(kept, kid)) changes.push([key, kept])
      isAllOld &&= Object.is(kept, before)
    }
    const isSame = isAllOld && (!this.equality.rules.countsOrder || haveSameKeyOrder(old, next))
    return isSame ? old : withChanges(next, changes)
  }

  *#reconcileList(old: Node, next: Node): Recursion<Child> {
    const { oldItems, newItems, listIndexOf } = unsharedItems(old, next)
    const isEqualAt = (item: Child, at: number): boolean =>
      this.equality.sameItem(item, newItems[at])
    if (oldItems.length === newItems.length && oldItems.every(isEqualAt)) return old
    // With one item on each side there is nothing to search for, and rule 4 compares the two.
    const isSearched = oldItems.length !== 1 || newItems.length !== 1
    const [matches, isTaken] = isSearched ? this.#matchEqualItems(oldItems, newItems) : [[], []]
    const changes: ChildChange[] = []
    // Rule 4: `from` follows the last match, so it points at the old item that an unmatched item is
    // most likely an edit of.
    for (let at = 0, from = 0; at < newItems.length; at++, from++) {
      const matched = matches[at]
      let kept = newItems[at]
      if (matched !== undefined) kept = oldItems[(from = matched)]
      else if (!isTaken[from] && hasReference(oldItems[from]) && hasReference(kept)) {
        isTaken[from] = true
        // The search has shown that the two differ, so only their parts can be equal.
        if (!isSearched || hasInnerReference(kept)) kept = yield this.visit(oldItems[from], kept)
      }
      if (!Object.is(kept, newItems[at])) changes.push([listIndexOf(at), kept])
    }
    return withChanges(next, changes)
  }

  /**
   * Rules 1 to 3. Returns the position of the equal old item for each new item that has one, and
   * which old items were used.
   */
  #matchEqualItems(
    oldItems: ReadonlyArray<Child>,
    newItems: ReadonlyArray<Child>,
  ): [matches: Array<number | undefined>, isTaken: boolean[]] {
    const matches = new Array<number | undefined>(newItems.length)
    const isTaken = new Array<boolean>(oldItems.length).fill(false)
    const isUnmatched = (item: Child, at: number): boolean =>
      matches[at] === undefined && hasReference(item)
    const matchBy = (find: (at: number) => number | undefined): void => {
      for (let at = 0; at < newItems.length; at++) {
        const matched = isUnmatched(newItems[at], at) ? find(at) : undefined
        if (matched === undefined) continue
        matches[at] = matched
        isTaken[matched] = true
      }
    }

    // Fresh data shares no item with the old list, and a `Set` shows that faster than the `Map` would.
    const oldSet = new Set(oldItems)
    if (newItems.some((item) => oldSet.has(item))) {
      const indexesByReference = new Map<Child, number[]>()
      for (let from = oldItems.length - 1; from >= 0; from--)
        pushTo(indexesByReference, oldItems[from], from)
      matchBy((at) => indexesByReference.get(newItems[at])?.pop())
    }
    if (!newItems.some(isUnmatched)) return [matches, isTaken]

    // Hashing an item is faster than comparing it, so only items with equal hashes are compared.
    const hasher = (this.#hasher ??= new ContentHasher(this.equality.rules))
    // A taken item is not hashed. Its index stands in, so that taken items do not fill one bucket.
    const oldHashes = oldItems.map((item, from) => (isTaken[from] ? from : hasher.of(item)))
    const newHashes = newItems.map((item, at) => (isUnmatched(item, at) ? hasher.of(item) : 0))
    const areEqual = (from: number, at: number): boolean =>
      oldHashes[from] === newHashes[at] && this.equality.same(oldItems[from], newItems[at])
    matchBy((at) => (isTaken[at] === false && areEqual(at, at) ? at : undefined))
    const byHash = new FreeIndexes(oldHashes, isTaken)
    matchBy((at) => byHash.find(newHashes[at], (from) => areEqual(from, at)))
    return [matches, isTaken]
  }
}

/** Idle instances. Without them, a full garbage collection discards the code compiled for these classes. */
const keepsWarm: object[] = []

/**
 * Returns `next`, with the child from `old` wherever the two are equal.
 *
 * An object for which `isKeptWhole` holds is either replaced whole by an equal old object, or left
 * as it is. By default those are the objects that have a plain value: the user may hold that value,
 * and expects to read the same reference back.
 */
export function reconcile(
  old: Child,
  next: Child,
  rules: Rules,
  isKeptWhole = hasCachedPlain,
): Child {
  if (old === next || !hasReference(old) || !hasReference(next)) return next
  if (keepsWarm.length === 0) {
    const idle = new Reconciler(new Equality(rules), hasCachedPlain)
    keepsWarm.push(idle, new ContentHasher(rules), new FreeIndexes([], []))
  }
  return recurse(new Reconciler(new Equality(rules), isKeptWhole).visit(old, next))
}
