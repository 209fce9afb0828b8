// Which items of several versions of a list are one item: by their ids, and unsaved rows by their content.
import { EMPTY, type Child } from '../../core/structure/node.js'
import { ContentMap } from '../sharing/content-map.js'
import { AS_LOOKED_UP, Equality } from '../sharing/equality.js'
import type { ItemId } from './list-rules.js'

/** One version of a list. Each item has a serial number from 0, which is the same in each version. */
export interface ListVersion {
  readonly items: ReadonlyArray<Child>
  readonly serials: Int32Array
  /** The index of each serial number, or -1. */
  readonly indexes: Int32Array
}

export interface Matching {
  readonly versions: ReadonlyArray<ListVersion>
  /** The serial numbers of the rows that have no id. */
  readonly withoutId: ReadonlySet<number>
}

/** An item with the id of an earlier one. */
export interface DuplicateId {
  readonly index: number
  readonly firstIndex: number
}

export const newIdMap = <V>(): ContentMap<V> => new ContentMap(new Equality(AS_LOOKED_UP))

/** Whether these are the ids of a list whose items have them, or are to get them. */
export const hasIds = (ids: ReadonlyArray<ItemId>): boolean => ids.some((id) => id !== undefined)

export function hasDuplicateIds(ids: ReadonlyArray<ItemId>): boolean {
  const firstIndexes = newIdMap<number>()
  return ids.some(
    (id, at) => id != null && (firstIndexes.get(id) ?? firstIndexes.add(id, at)) !== at,
  )
}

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

  /** Equal rows pair up in their order. */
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
      // Most items follow the one that they followed before, which spares a lookup.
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

/** The item with a serial number: `EMPTY` where the version has none. */
export const itemBySerial = ({ items, indexes }: ListVersion, serial: number): Child =>
  indexes[serial] < 0 ? EMPTY : items[indexes[serial]]

/** For each item of `version`, its index in `earlier`, or -1. */
export const oldIndexesOf = (earlier: ListVersion, version: ListVersion): Int32Array =>
  version.serials.map((serial) => earlier.indexes[serial])
