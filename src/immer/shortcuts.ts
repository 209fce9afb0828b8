// Two common cases in which a draft need not be finished level by level.
import * as T from '../index.js'
import { isObject } from '../support/objects.js'
import { treeOfValue } from './finish.js'
import type { Level, Slot } from './level.js'
import { VALUE } from './session.js'
import { ownValue } from './trees.js'

/** From this width on, a new level and all beneath it are quicker to build at once than key by key. */
const BULK = 8

export const isNewAndWide = ({ base, slotCount, session }: Level): boolean =>
  base === T.empty && slotCount >= BULK && session.allowsBulk

/** The entries of a level that the recipe made by writing through placeholders. The path is reused. */
export function* newEntries(level: Level, copying: boolean): Generator<T.Entry<T.Key, unknown>> {
  const pending = [level.first]
  const path: T.Key[] = []
  while (pending.length > 0) {
    const slot = pending.pop()
    if (!slot) continue
    pending.push(slot.next)
    if (slot.key === undefined) continue
    while (path.length > slot.level.depth - level.depth) path.pop()
    if (slot.key !== VALUE) path.push(slot.key)
    if (slot.inner) pending.push(slot.inner.first)
    else if (slot.isAssigned && !isObject(slot.value)) yield [path, slot.value]
    else {
      const own = ownValue(treeOfValue(slot, copying))
      if (own._tag === 'Some') yield [path, own.value]
    }
  }
}

/** Whether the recipe only passed through a level, which keeps other values whatever happens beneath. */
const isCorridor = ({ base, first, slotCount, deleted, census }: Level): boolean =>
  slotCount === 1 &&
  !deleted &&
  !census &&
  typeof first?.key === 'string' &&
  first.base !== T.empty &&
  T.size(base) > T.size(first.base)

/** The slot at the end of a line of corridors. One write along the whole line does for them all. */
export function pastCorridors(start: Slot): Slot {
  let slot = start
  while (!slot.isAssigned && slot.inner && isCorridor(slot.inner)) slot = slot.inner.first as Slot
  return slot
}
