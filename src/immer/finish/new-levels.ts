// A level that the recipe made, with all beneath it, built at once from its entries. Counting with
// `vivify` makes thousands of such levels, and takes 40% longer if they are built key by key.
// A property in the tests holds the result to the core's own writes.
import { rootValue } from '../../core/root-value.js'
import * as T from '../../index.js'
import type { AnyTree } from '../../support/model.js'
import { isObject } from '../../support/objects.js'
import type { Level, Slot } from '../draft/state.js'
import { VALUE } from '../draft/value-name.js'

/** Narrower levels gain nothing. */
const WIDE = 8

/** Each entry lists its whole path, which beneath this depth costs more than it saves. */
export const DEEPEST_BUILT_AT_ONCE = 32

export const isNewAndWide = ({ base, slotCount, session }: Level): boolean =>
  base === T.empty && slotCount >= WIDE && session.buildsAtOnce

/** The entries of a level that the recipe made by writing through placeholders. The path is reused. */
export function* newEntries(
  level: Level,
  treeOfValue: (slot: Slot) => AnyTree,
): Generator<T.Entry<T.Key, unknown>> {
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
      const own = rootValue(treeOfValue(slot))
      if (own._tag === 'Some') yield [path, own.value]
    }
  }
}
