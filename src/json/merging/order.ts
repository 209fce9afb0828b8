// Phase 5 of a three-way merge: the order of a list that both sides have changed. The keys of an
// object are ordered in the same way (see `key-order.ts`).
//
// In this file, "moved" means repositioned within one list. A side has moved the items that are outside
// a longest increasing subsequence of their old indexes. That is the fewest moves that explain its order.
//
// Order is never a conflict. These are the rules, from the strongest to the weakest:
//
// 1. If both sides have one item before another, so has the result.
// 2. An item that both sides moved stays where ours put it: after its predecessor in ours. Rule 1 can
//    override this: if theirs also moved another item, this item may have to shift to stay before or after it.
// 3. Each other pair of items takes its order from the side that changed it. So from `abcd`, ours
//    `bcda` and theirs `adbc` give `dbca`, which has both moves. Sometimes no order satisfies all
//    pairs. Then an item that only theirs moved follows its predecessor in theirs, where it can.
// 4. An item that only they have follows its predecessor in theirs. Any other new item follows its
//    predecessor in ours, skipping the items that only they moved. If both sides added items after
//    the same one, ours come first.
//
// Items are serial numbers here (see `lists/matching.ts`). Each step costs O(n log n) or less.
import { stayingItems } from '../lists/index-tracker.js'
import { oldIndexesOf, type ListVersion } from '../lists/matching.js'
import { UnplacedItems } from './unplaced-items.js'

type Order = ReadonlyArray<number>
type ItemTest = (serial: number) => boolean

/** The merged order of the items for which `isKept` holds. */
export function mergedOrder(
  base: ListVersion,
  ours: ListVersion,
  theirs: ListVersion,
  isKept: ItemTest,
): Order {
  const [ourOrder, theirOrder] = [ours, theirs].map(({ serials }) => [...serials].filter(isKept))
  const [weMoved, theyMoved] = [movedIn(base, ours), movedIn(base, theirs)]
  const bothHave: ItemTest = (serial) => ours.indexes[serial] >= 0 && theirs.indexes[serial] >= 0
  const onlyOneHas: ItemTest = (serial) => !bothHave(serial)
  const isNew: ItemTest = (serial) => base.indexes[serial] < 0
  const onlyTheyMoved: ItemTest = (serial) => theyMoved(serial) && !weMoved(serial)
  const isSortedByPairs: ItemTest = (serial) =>
    !isNew(serial) && !(weMoved(serial) && theyMoved(serial))

  // The items that only they moved are left out, so that our additions are not dragged along.
  const placedByUs = ourOrder.filter((serial) => !onlyTheyMoved(serial))
  const commonByUs = placedByUs.filter(bothHave)

  // First the items that both sides have. Begin with our order and their moves, and then apply
  // rules 3, 2 and 1.
  let order = insertAfterPredecessors(commonByUs, theirOrder.filter(bothHave), onlyTheyMoved)
  const unsorted = order.filter(isSortedByPairs)
  const sorted = mergeSort(unsorted, (a, b) => {
    const precedesIn = ({ indexes }: ListVersion): boolean => indexes[a] < indexes[b]
    return precedesIn(ours) === precedesIn(base) ? precedesIn(theirs) : precedesIn(ours)
  })
  if (sorted.some((serial, at) => serial !== unsorted[at])) {
    // If no order satisfies all pairs, the sort may have broken rule 1.
    const repaired = keepAgreedPairs(sorted, ours, theirs, isNew)
    order = insertAfterPredecessors(repaired, commonByUs, (serial) => !isSortedByPairs(serial))
  }
  order = keepAgreedPairs(order, ours, theirs, isNew)

  // Rule 4. Our items are inserted last, so they end up closest to the predecessor.
  order = insertAfterPredecessors(order, theirOrder, onlyOneHas)
  return insertAfterPredecessors(order, placedByUs, onlyOneHas)
}

function movedIn(base: ListVersion, side: ListVersion): ItemTest {
  const stays = stayingItems(oldIndexesOf(base, side))
  return (serial) => base.indexes[serial] >= 0 && stays[side.indexes[serial]] === 0
}

/** Stands for the start of the list, as the predecessor of its first item. */
const START = -1

/**
 * Inserts into `order` each item of `source` for which `isInserted` holds, directly after the item
 * that precedes it in `source`. The other items of `source` must be in `order` already.
 */
function insertAfterPredecessors(order: Order, source: Order, isInserted: ItemTest): Order {
  const successors = new Map<number, number>()
  source.forEach((serial, at) => {
    if (isInserted(serial)) successors.set(at === 0 ? START : source[at - 1], serial)
  })
  if (successors.size === 0) return order
  const result: number[] = []
  for (const first of [START, ...order]) {
    for (let serial: number | undefined = first; serial !== undefined;) {
      if (serial !== START) result.push(serial)
      serial = successors.get(serial)
    }
  }
  return result
}

/**
 * `Array.prototype.sort` cannot be used, because `precedes` may have cycles, and the result would
 * then depend on the engine. Here, items stay as they are if each already precedes the next.
 */
function mergeSort(items: Order, precedes: (a: number, b: number) => boolean): Order {
  if (items.every((item, at) => at === 0 || precedes(items[at - 1], item))) return items
  const middle = items.length >> 1
  const [left, right] = [items.slice(0, middle), items.slice(middle)].map((half) =>
    mergeSort(half, precedes),
  )
  const merged: number[] = []
  let [fromLeft, fromRight] = [0, 0]
  while (fromLeft < left.length && fromRight < right.length)
    merged.push(precedes(left[fromLeft], right[fromRight]) ? left[fromLeft++] : right[fromRight++])
  return merged.concat(left.slice(fromLeft), right.slice(fromRight))
}

/**
 * Rule 1, as a topological sort that stays close to `order`. Before an item is placed, so is every
 * item that both sides have before it. An item for which `canWait` holds is postponed instead,
 * because to bring the others forward could undo a move.
 */
function keepAgreedPairs(
  order: Order,
  ours: ListVersion,
  theirs: ListVersion,
  canWait: ItemTest,
): Order {
  const unplaced = new UnplacedItems(order, ours, theirs)
  const result: number[] = []
  const placeUpTo = (serial: number): void => {
    for (let next; (next = unplaced.firstUpTo(serial)) !== undefined;) {
      unplaced.delete(next)
      result.push(next)
    }
  }
  for (const serial of order) {
    if (!canWait(serial) || unplaced.firstUpTo(serial) === serial) placeUpTo(serial)
  }
  order.filter(canWait).forEach(placeUpTo)
  return result
}
