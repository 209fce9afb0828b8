// What a recipe is handed when it reads a name.
import { isDraftable } from 'immer'
import { rootValue } from '../../core/root-value.js'
import * as T from '../../index.js'
import type { AnyTree } from '../../support/model.js'
import { isObject } from '../../support/objects.js'
import { replaceParts } from '../draft/containers.js'
import { borrow } from '../draft/loans.js'
import { knownSlot, slotInBase } from '../draft/names.js'
import { isAnyDraft, mayHoldLevel } from '../draft/places.js'
import { isRecord, noteRecord } from '../draft/records.js'
import { appendSlot } from '../draft/slots.js'
import { Level, Slot, type Name } from '../draft/state.js'
import { hasChildren, isStandIn } from '../draft/trees.js'
import { draftOf } from '../draft/value-drafts.js'
import { DEEPEST_BUILT_AT_ONCE } from '../finish/new-levels.js'

/** Any tree reads as a level except a lone value, and an empty object does too. */
const readsAsLevel = (tree: AnyTree): boolean =>
  T.size(tree) !== 1 || hasChildren(tree) || isStandIn(tree)

/** Fills a slot with what the tree has there, or with what stands in for nothing. */
function fillFromBase(slot: Slot): void {
  const { base, level } = slot
  if (mayHoldLevel(slot) && readsAsLevel(base)) {
    slot.inner = new Level(level.session, slot, base)
    slot.value = level.session.proxyOf(slot.inner)
    if (level.depth > DEEPEST_BUILT_AT_ONCE) level.session.buildsAtOnce = false
  } else {
    const own = rootValue(base)
    slot.value = draftOf(own._tag === 'Some' ? own.value : level.session.initial?.(), slot)
    if (own._tag === 'Some' && isRecord(own.value)) noteRecord(slot.value, level.session)
  }
}

export function read(level: Level, name: Name): unknown {
  let slot = knownSlot(level, name)
  if (slot === undefined) {
    slot = slotInBase(level, name)
    if (slot === undefined && !level.session.vivifies) return undefined
    // Kept even for nothing, so that the same placeholder or initial value is found again.
    appendSlot(level, (slot ??= new Slot(level, name, undefined)))
    fillFromBase(slot)
  }
  return isObject(slot.value) ? (slot.shown ??= show(slot)) : slot.value
}

function show(slot: Slot): unknown {
  if (slot.inner) return slot.level.session.proxyOf(slot.inner)
  if (!slot.isAssigned || !isDraftable(slot.value)) return slot.value
  return borrowAll(slot.value as object, slot)
}

/** An assigned value as the recipe is handed it: itself, with drafts for what is frozen. */
function borrowAll(value: object, slot: Slot): unknown {
  const containers = new Set<object>()
  const lend = (part: unknown): unknown => {
    if (isAnyDraft(part) || !isDraftable(part)) return part
    if (!Object.isExtensible(part)) return draftOf(part, slot)
    containers.add(part as object)
    return part
  }
  const lent = lend(value)
  for (const container of containers) {
    borrow(container, slot.level.session)
    replaceParts(container, lend)
  }
  return lent
}
