// Writing a change of the input into the layer of edits, as the least that makes it so.
import * as T from '../../index.js'
import type { AnyTree } from '../../support/model.js'
import {
  isArray,
  isObject,
  isPlainContainer,
  isPlainObject,
  keysIn,
  mapParts,
  partOf,
} from '../../support/objects.js'
import { isEqual } from '../../schema/equality.js'
import { forEachLeaf, type Resolved } from '../model/resolved.js'
import { Credited, EDIT, EMPTIED, REMOVE, holding, type Origin } from '../model/input.js'

/** Whether an item is only changed where it stands. If items come, go or move, the list is written whole. */
function keepsItsItems(
  old: ReadonlyArray<unknown>,
  next: ReadonlyArray<unknown>,
  concealed: Concealed,
): boolean {
  if (old.length !== next.length) return false
  let items: Set<unknown> | undefined
  return Array.from(next).every((item, at) => {
    if (Object.is(item, old[at])) return true
    return (
      item !== undefined &&
      !concealed.has(item) &&
      !(isObject(item) && (items ??= new Set(old)).has(item))
    )
  })
}

/** By value, the origins that hide how a value of a list is shown. They go with it when it moves. */
type Concealed = ReadonlyMap<unknown, Origin>

function concealedIn(list: Resolved): Concealed {
  const concealed = new Map<unknown, Origin>()
  forEachLeaf(list, ({ data, origin }) => {
    if (origin && (origin.isSecret || origin.written !== undefined)) concealed.set(data, origin)
  })
  return concealed
}

export const asEdit = ({ written, isSecret }: Origin): Origin => ({ ...EDIT, written, isSecret })

/** A whole list, in which each value that is as it was keeps its origin. */
export function credit(next: unknown, old: Resolved | undefined, concealed: Concealed): unknown {
  if (isPlainContainer(next) && keysIn(next).length > 0)
    return mapParts(next, (part, key) => credit(part, old?.part(key), concealed))
  if (old?.origin && isEqual(old.data, next)) return new Credited(next, old.origin)
  const origin = concealed.get(next)
  return origin ? new Credited(next, asEdit(origin)) : next
}

/**
 * The edits at one path, once its input is `next` in place of `old`. `unedited` is what the sources
 * alone give there: only that needs a mark to take it out.
 */
export function record(
  edits: AnyTree,
  old: Resolved | undefined,
  next: unknown,
  unedited: () => unknown,
): AnyTree {
  const data = old?.data
  if (next === undefined && data !== undefined)
    return unedited() === undefined ? T.empty : holding(REMOVE)
  if (Object.is(data, next)) return edits
  const underKeys = (
    start: AnyTree,
    keys: Iterable<T.Key>,
    from: Resolved | undefined,
    beneath: () => unknown,
  ): AnyTree => {
    let tree = start
    for (const key of new Set(keys)) {
      const below = record(T.subtree([key])(tree), from?.part(key), partOf(next, key), () =>
        partOf(beneath(), key),
      )
      tree = T.setSubtree([key], below)(tree)
    }
    return tree
  }

  if (isPlainObject(next)) {
    if (!isPlainObject(data))
      return underKeys(holding(EMPTIED), Object.keys(next), undefined, () => undefined)
    return underKeys(edits, [...Object.keys(next), ...Object.keys(data)], old, unedited)
  }
  if (isEqual(data, next)) return edits
  if (!isArray(next)) return holding(next)
  const concealed = old && isArray(data) ? concealedIn(old) : new Map<unknown, Origin>()
  // Beneath an item, a key may come from the list that an earlier edit wrote.
  if (isArray(data) && keepsItsItems(data, next, concealed))
    return underKeys(edits, next.keys(), old, () => data)
  return holding(credit(next, old, concealed))
}
