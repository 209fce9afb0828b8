// Matches the items of two or three versions of a list by id.
//
// Each distinct item gets a serial number, counted from 0, which is the same in every version.
// Callers can then compare the versions as arrays of integers. For example, the ids `[a, b, c]` and
// `[c, d, a]` get the serials `[0, 1, 2]` and `[2, 3, 0]`.
//
// An item with no id is identified by its content, so an edit makes it a different item. The cost
// is at most one hash lookup for each item, plus hashing the items that have no id.
import { EMPTY, type Child } from '../../core/structure/node.js'
import { ContentMap } from '../sharing/content-map.js'
import { FOR_IDS_AND_TESTS, Equality } from '../sharing/equality.js'
import type { ItemId } from './list-rules.js'

/** One version of a list, after matching. */
export interface ListVersion {
  readonly items: ReadonlyArray<Child>
  /** The serial number of the item at each index. */
  readonly serials: Int32Array
  /** The index of the item with each serial number, or -1 if this version does not have it. */
  readonly indexes: Int32Array
}

export interface Matching {
  readonly versions: ReadonlyArray<ListVersion>
  /** The serial numbers of the items that have no id. */
  readonly withoutId: ReadonlySet<number>
}

/** Two items of one list that have the same id. */
export interface DuplicateId {
  readonly index: number
  readonly firstIndex: number
}

/**
 * An empty map whose keys are ids. An id may be an object or a list, so it is compared by content.
 */
export const newIdMap = <V>(): ContentMap<V> => new ContentMap(new Equality(FOR_IDS_AND_TESTS))

/** Whether a list uses ids. An id of `null` counts: it marks an item that will get its id later. */
export const hasIds = (ids: ReadonlyArray<ItemId>): boolean => ids.some((id) => id !== undefined)

export function hasDuplicateIds(ids: ReadonlyArray<ItemId>): boolean {
  const firstIndexes = newIdMap<number>()
  return ids.some(
    (id, at) => id != null && (firstIndexes.get(id) ?? firstIndexes.add(id, at)) !== at,
  )
}

/** Matches `lists`, given the ids of their items. Stops at the first id that one list has twice. */
export function matchItems(
  lists: ReadonlyArray<ReadonlyArray<Child>>,
  idLists: ReadonlyArray<ReadonlyArray<ItemId>>,
): Matching | DuplicateId {
  const [serialById, equalItems] = [
    newIdMap<number>(),
    newIdMap<{ serials: number[]; used: number[] }>(),
  ]
  const maxSerials = lists.reduce((sum, { length }) => sum + length, 0)
  const [versions, withoutId]: [ListVersion[], Set<number>] = [[], new Set()]
  const idBySerial: ItemId[] = []

  /**
   * Among equal items with no id, the nth in one version matches the nth in the others. `used`
   * counts how many of them each version has had so far.
   */
  function serialByContent(item: Child): number {
    const { serials, used } =
      equalItems.get(item) ?? equalItems.add(item, { serials: [], used: lists.map(() => 0) })
    const serial = (serials[used[versions.length]++] ??= idBySerial.push(undefined) - 1)
    withoutId.add(serial)
    return serial
  }

  for (const [version, items] of lists.entries()) {
    const [serials, indexes] = [new Int32Array(items.length), new Int32Array(maxSerials).fill(-1)]
    for (let index = 0; index < items.length; index++) {
      const id = idLists[version][index]
      // Most items keep their order, so try the next serial number before a lookup.
      let serial = index > 0 ? serials[index - 1] + 1 : 0
      if (id == null) serial = serialByContent(items[index])
      else if (idBySerial[serial] !== id)
        serial = serialById.get(id) ?? serialById.add(id, idBySerial.push(id) - 1)
      if (indexes[serial] >= 0) return { index, firstIndex: indexes[serial] }
      serials[index] = serial
      indexes[serial] = index
    }
    versions.push({ items, serials, indexes })
  }
  return { versions, withoutId }
}

/** The item with a serial number, or `EMPTY` if the version does not have it. */
export const itemBySerial = ({ items, indexes }: ListVersion, serial: number): Child =>
  indexes[serial] < 0 ? EMPTY : items[indexes[serial]]

/** For each item of `version`, its index in `earlier`, or -1. */
export const oldIndexesOf = (earlier: ListVersion, version: ListVersion): Int32Array =>
  version.serials.map((serial) => earlier.indexes[serial])
