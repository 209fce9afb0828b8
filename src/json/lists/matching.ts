// Which items of several versions of a list are one item: by their ids, and unsaved rows by their content.
import { EMPTY, type Child } from '../../core/structure/node.js'
import { ContentMap } from '../sharing/content-map.js'
import { AS_LOOKED_UP, Equality } from '../sharing/equality.js'
import type { Id } from './rulebook.js'

/** One version of a list. Each item has a serial number from 0, which is the same in each version. */
export interface Version {
  readonly items: ReadonlyArray<Child>
  readonly serials: Int32Array
  /** The index of each serial number, or -1. */
  readonly indexes: Int32Array
}

export interface Matching {
  readonly versions: ReadonlyArray<Version>
  /** The serial numbers of the rows that have no id. */
  readonly unsaved: ReadonlySet<number>
}

/** An item with the id of an earlier one. */
export interface Repeat {
  readonly index: number
  readonly repeats: number
}

export const byContent = <V>(): ContentMap<V> => new ContentMap(new Equality(AS_LOOKED_UP))

/** Whether these are the ids of a list whose items have them, or are to get them. */
export const hasIds = (ids: ReadonlyArray<Id>): boolean => ids.some((id) => id !== undefined)

export function hasRepeats(ids: ReadonlyArray<Id>): boolean {
  const firsts = byContent<number>()
  return ids.some((id, at) => id != null && (firsts.get(id) ?? firsts.add(id, at)) !== at)
}

export function matchItems(
  lists: ReadonlyArray<ReadonlyArray<Child>>,
  idLists: ReadonlyArray<ReadonlyArray<Id>>,
): Matching | Repeat {
  const [saved, equalRows] = [
    byContent<number>(),
    byContent<{ serials: number[]; used: number[] }>(),
  ]
  const most = lists.reduce((sum, { length }) => sum + length, 0)
  const [versions, unsaved]: [Version[], Set<number>] = [[], new Set()]
  const idBySerial: Id[] = []

  /** Equal rows pair up in their order. */
  function serialOfUnsaved(row: Child): number {
    const { serials, used } =
      equalRows.get(row) ?? equalRows.add(row, { serials: [], used: lists.map(() => 0) })
    const serial = (serials[used[versions.length]++] ??= idBySerial.push(undefined) - 1)
    unsaved.add(serial)
    return serial
  }

  for (const [version, items] of lists.entries()) {
    const [serials, indexes] = [new Int32Array(items.length), new Int32Array(most).fill(-1)]
    for (let index = 0; index < items.length; index++) {
      const id = idLists[version][index]
      // Most items follow the one that they followed before, which spares a lookup.
      let serial = index > 0 ? serials[index - 1] + 1 : 0
      if (id == null) serial = serialOfUnsaved(items[index])
      else if (idBySerial[serial] !== id)
        serial = saved.get(id) ?? saved.add(id, idBySerial.push(id) - 1)
      if (indexes[serial] >= 0) return { index, repeats: indexes[serial] }
      serials[index] = serial
      indexes[serial] = index
    }
    versions.push({ items, serials, indexes })
  }
  return { versions, unsaved }
}

/** The item with a serial number: `EMPTY` where the version has none. */
export const itemWith = ({ items, indexes }: Version, serial: number): Child =>
  indexes[serial] < 0 ? EMPTY : items[indexes[serial]]

/** For each item of `version`, its index in `earlier`, or -1. */
export const sourcesOf = (earlier: Version, version: Version): Int32Array =>
  version.serials.map((serial) => earlier.indexes[serial])
