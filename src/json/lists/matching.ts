// Which items of several versions of a list are one item, by their ids. `merge`, `merge3` and `diff` all ask here.
import { childAt } from '../../core/structure/level.js'
import { EMPTY, type Child } from '../../core/structure/node.js'
import { refusal } from '../../support/arguments.js'
import type { TreeError } from '../../support/error.js'
import type { Path } from '../../support/model.js'
import { isArray, isPlainObject } from '../../support/objects.js'
import type { OptionRule } from '../../support/options.js'
import { showValue } from '../../support/show-value.js'
import { showPath } from '../../support/text.js'
import { listOf } from '../model/containers.js'
import { ContentMap, Hashes } from '../sharing/content-map.js'
import { AS_LOOKED_UP, Equality } from '../sharing/equality.js'
import type { ById, ListsById } from './by-id.js'

export const BY_ID = '{ by: name } or { by: [names] }'

export function isById(rule: unknown): rule is ById {
  const by = isPlainObject(rule) ? rule.by : undefined
  return (
    typeof by === 'string' ||
    (isArray(by) && by.length > 0 && [...by].every((name) => typeof name === 'string'))
  )
}

export const namesOf = ({ by }: ById): ReadonlyArray<string> => (typeof by === 'string' ? [by] : by)

export const LISTS_BY_ID: OptionRule = [
  (lists) => typeof lists === 'function' || isById(lists),
  `${BY_ID}, or a function that gives one`,
]

export const badList = (usage: string, path: Path, message: string): TreeError =>
  refusal('invalid-argument', usage, path, `in the list at ${showPath(path)}, ${message}`)

/** The names of the id in the list at a path, if it has any. */
export function idNamesAt(
  usage: string,
  lists: ListsById,
  pathOf: () => Path<string | number>,
): ReadonlyArray<string> | undefined {
  const rule = typeof lists === 'function' ? lists(pathOf()) : lists
  if (rule === undefined) return undefined
  if (isById(rule)) return namesOf(rule)
  throw badList(
    usage,
    pathOf(),
    `the function lists gave ${showValue(rule, 40)}. Give ${BY_ID}, or undefined.`,
  )
}

export const lacks = (item: Child, name: string): boolean =>
  childAt(item, name) === EMPTY || childAt(item, name) === undefined

/** One version of a list. An id is a number from 0, which is the same in each version. */
export interface Version {
  readonly items: ReadonlyArray<Child>
  /** The id of each item. */
  readonly ids: Int32Array
  /** The index of each id, or -1. */
  readonly indexes: Int32Array
}

/** An item that lacks a part of the id, or has the id of an earlier one. */
export type Mismatch = { readonly index: number } & (
  { readonly lacks: string } | { readonly repeats: number }
)

function idOf(item: Child, names: ReadonlyArray<string>): Child | undefined {
  if (names.length > 1)
    return names.some((name) => lacks(item, name))
      ? undefined
      : listOf(names.map((name) => childAt(item, name)))
  const id = childAt(item, names[0])
  return id === EMPTY ? undefined : id
}

export function matchItems(
  names: ReadonlyArray<string>,
  lists: ReadonlyArray<ReadonlyArray<Child>>,
): Version[] | Mismatch {
  const known = new ContentMap<number>(new Equality(AS_LOOKED_UP), new Hashes())
  const most = lists.reduce((sum, { length }) => sum + length, 0)
  const versions: Version[] = []
  const keys: Child[] = []
  for (const items of lists) {
    const [ids, indexes] = [new Int32Array(items.length), new Int32Array(most).fill(-1)]
    for (let index = 0; index < items.length; index++) {
      const key = idOf(items[index], names)
      if (key === undefined)
        return { index, lacks: names.find((name) => lacks(items[index], name)) as string }
      // Most items follow the one that they followed before, which spares a lookup.
      const likeliest = index > 0 ? ids[index - 1] + 1 : 0
      const id = (ids[index] =
        keys[likeliest] === key
          ? likeliest
          : (known.get(key) ?? known.add(key, keys.push(key) - 1)))
      if (indexes[id] >= 0) return { index, repeats: indexes[id] }
      indexes[id] = index
    }
    versions.push({ items, ids, indexes })
  }
  return versions
}

/** The item with an id: `EMPTY` where the version has none. */
export const itemWith = ({ items, indexes }: Version, id: number): Child =>
  indexes[id] < 0 ? EMPTY : items[indexes[id]]
