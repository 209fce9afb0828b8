// Keeping the old children where a new value only repeats them.
import { kidsBySlot, widthOf } from '../../core/structure/level.js'
import { EMPTY, hasChildren, type Child, type Node } from '../../core/structure/node.js'
import { unequalKids } from '../../core/walks/differences.js'
import { pushTo } from '../../support/groups.js'
import { isObject } from '../../support/objects.js'
import { recurse, type Recursion } from '../../support/recursion.js'
import { isList, withChanges, type ChildChange } from '../model/containers.js'
import { hasCachedPlain } from '../model/memo.js'
import { ContentMap, ContentHasher, unusedIndexFinder } from './content-map.js'
import { Equality, haveOneOrder, type Rules } from './equality.js'
import { commonPrefixAndSuffix } from './sequences.js'

const hasReference = (child: Child): boolean => isObject(child) && child !== EMPTY

/** The items of two lists that are not the same references in the same places, and the new ones' indexes. */
interface UnsharedItems {
  readonly oldItems: ReadonlyArray<Child>
  readonly newItems: ReadonlyArray<Child>
  readonly listIndexOf: (at: number) => number
}

function unsharedItems(old: Node, next: Node): UnsharedItems {
  if (widthOf(old) === widthOf(next)) {
    const all = unequalKids(old, next)
    return {
      oldItems: all.map(([, item]) => item),
      newItems: all.map(([, , item]) => item),
      listIndexOf: (at) => all[at][0] as number,
    }
  }
  const [oldItems, newItems] = [kidsBySlot(old), kidsBySlot(next)]
  const [start, end] = commonPrefixAndSuffix(oldItems, newItems, Object.is)
  return {
    oldItems: oldItems.slice(start, oldItems.length - end),
    newItems: newItems.slice(start, newItems.length - end),
    listIndexOf: (at) => start + at,
  }
}

class Reconciler {
  #hasher: ContentHasher | undefined

  constructor(
    private readonly equality: Equality,
    private readonly isKeptWhole: (node: Node) => boolean,
  ) {}

  *visit(old: Child, next: Child): Recursion<Child> {
    if (hasChildren(old) && hasChildren(next) && isList(old) === isList(next)) {
      if (!isList(next) && !this.isKeptWhole(next)) return yield* this.#reconcileObject(old, next)
      if (isList(next))
        return this.equality.same(old, next) ? old : yield* this.#reconcileList(old, next)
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
    const isSame = isAllOld && (!this.equality.rules.countsOrder || haveOneOrder(old, next))
    return isSame ? old : withChanges(next, changes)
  }

  *#reconcileList(old: Node, next: Node): Recursion<Child> {
    const { oldItems, newItems, listIndexOf } = unsharedItems(old, next)
    const [matches, isTaken] =
      oldItems.length === 1 && newItems.length === 1
        ? [[], []]
        : this.#matchEqualItems(oldItems, newItems)
    const changes: ChildChange[] = []
    // An item with no twin is most likely an edit of the one that followed its neighbour's twin.
    for (let at = 0, from = 0; at < newItems.length; at++, from++) {
      const matched = matches[at]
      let kept = newItems[at]
      if (matched !== undefined) kept = oldItems[(from = matched)]
      else if (!isTaken[from] && hasReference(oldItems[from]) && hasReference(kept)) {
        isTaken[from] = true
        kept = yield this.visit(oldItems[from], kept)
      }
      if (!Object.is(kept, newItems[at])) changes.push([listIndexOf(at), kept])
    }
    return withChanges(next, changes)
  }

  /** For each new item, an old one that is equal: itself if it can be, or else the one in its place, or any. */
  #matchEqualItems(
    oldItems: ReadonlyArray<Child>,
    newItems: ReadonlyArray<Child>,
  ): [matches: Array<number | undefined>, isTaken: boolean[]] {
    const [matches, isTaken] = [
      new Array<number | undefined>(newItems.length),
      new Array<boolean>(oldItems.length).fill(false),
    ]
    let unmatched = [...newItems.keys()].filter((at) => hasReference(newItems[at]))
    const matchBy = (find: (at: number) => number | undefined): void => {
      unmatched = unmatched.filter((at) => {
        const matched = (matches[at] = find(at))
        if (matched !== undefined) isTaken[matched] = true
        return matched === undefined
      })
    }
    const freeOldIndexes = (): number[] =>
      [...oldItems.keys()].filter((from) => !isTaken[from] && hasReference(oldItems[from]))

    const indexesByReference = new Map<Child, number[]>()
    for (const from of freeOldIndexes().reverse()) pushTo(indexesByReference, oldItems[from], from)
    matchBy((at) => indexesByReference.get(newItems[at])?.pop())
    matchBy((at) =>
      isTaken[at] === false && this.equality.same(oldItems[at], newItems[at]) ? at : undefined,
    )
    const rest = freeOldIndexes()
    if (unmatched.length > 0 && rest.length > 0) {
      const takeIndex = unusedIndexFinder(
        rest,
        oldItems,
        new ContentMap(this.equality, (this.#hasher ??= new ContentHasher(this.equality.rules))),
      )
      matchBy((at) => takeIndex(newItems[at]))
    }
    return [matches, isTaken]
  }
}

/**
 * `next`, with `old`'s child wherever the two are equal. An object for which `isHeld` holds is not taken
 * apart: by default, one that the caller has as a plain value.
 */
export function reconcile(
  old: Child,
  next: Child,
  rules: Rules,
  isKeptWhole = hasCachedPlain,
): Child {
  if (old === next || !hasReference(old) || !hasReference(next)) return next
  return recurse(new Reconciler(new Equality(rules), isKeptWhole).visit(old, next))
}
