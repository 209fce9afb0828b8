// A draft that is assigned elsewhere is copied, or moved if it leaves its old place.
import { isDraftable } from 'immer'
import * as T from '../../index.js'
import { isObject } from '../../support/objects.js'
import { replaceParts } from '../draft/containers.js'
import { fillWithAssigned } from '../draft/names.js'
import {
  checkRunning,
  initialFor,
  isAnyDraft,
  isPlaceholder,
  isReachable,
  levelOf,
} from '../draft/places.js'
import { noteRecord } from '../draft/records.js'
import { touchedSlots } from '../draft/slots.js'
import { Level, type Slot } from '../draft/state.js'
import { writeThrough } from '../draft/store.js'
import { draftOf, guardOf } from '../draft/value-drafts.js'
import { plainValue, treeOfLevel, treeOfSlot } from '../finish/build.js'

/** What `slot` gets for a draft: the draft itself if it has left the tree, and otherwise a copy. */
function take(draft: object, slot: Slot, replaced: Slot | undefined): unknown {
  const { session, home } = slot.level
  const level = levelOf(draft)
  if (level) checkRunning(level.session, level.home)
  if (level && isPlaceholder(level)) return initialFor(level)
  const guard = guardOf(draft)
  const [source, from] = level ? [level, level.home] : [guard, guard?.slot()]
  if (
    source &&
    from?.level.session === session &&
    !isReachable(from, replaced) &&
    isReachable(home)
  ) {
    source.home = slot
    return draft
  }
  if (level) return session.proxyOf(new Level(session, slot, treeOfLevel(level, true)))
  const copy = draftOf(plainValue(draft, slot, true), slot)
  if (from?.level.session.records?.has(draft)) noteRecord(copy, session)
  return copy
}

/** The container in which a draft was taken. If that is assigned again, the draft travels with it. */
const carriers = /* @__PURE__ */ new WeakMap<object, object>()

/** Takes each draft in an assigned value. Its containers stay the recipe's own, to go on using. */
export function takeAll(value: object, slot: Slot, replaced: Slot | undefined): unknown {
  if (isAnyDraft(value)) return take(value, slot, replaced)
  const containers = new Set<object>(isDraftable(value) ? [value] : [])
  for (const container of containers) {
    replaceParts(container, (part) => {
      if (isAnyDraft(part)) {
        if (carriers.get(part) === container) return part
        const taken = take(part, slot, replaced)
        if (isObject(taken)) carriers.set(taken, container)
        return taken
      }
      if (isDraftable(part)) containers.add(part as object)
      return part
    })
  }
  return value
}

/**
 * A copy and then a removal are a move. So a draft that leaves the tree takes the place of its copy,
 * if the two are still alike, and the variables that hold it go on working.
 */
export function followMove(gone: Slot): void {
  const { copies } = gone.level.session
  if (!copies) return
  const slots = new Set([gone])
  for (const slot of slots) {
    const { inner, value } = slot
    const copy = copies.get(slot)
    const draft = inner ?? (isObject(value) ? guardOf(value) : undefined)
    if (draft && draft.home !== slot) continue
    if (
      copy &&
      copy.shown === undefined &&
      isReachable(copy) &&
      T.equals(treeOfSlot(slot), treeOfSlot(copy))
    ) {
      fillWithAssigned(copy, inner ? inner.session.proxyOf(inner) : value)
      if (draft) draft.home = copy
      writeThrough(copy)
    } else for (const below of inner ? touchedSlots(inner) : []) slots.add(below)
  }
}
