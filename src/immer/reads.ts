// What a recipe finds under a name.
import { isDraftable } from 'immer'
import * as T from '../index.js'
import { keySpelt } from '../support/keys.js'
import type { AnyTree } from '../support/model.js'
import { isEmptyObject, isObject, isPlainObject } from '../support/objects.js'
import { Level, Slot, mayHoldLevel, type Name } from './level.js'
import { borrowAll } from './loans.js'
import { VALUE } from './session.js'
import { appendSlot, dropSlot, putSlot, slotNamed, slotsOf } from './slots.js'
import { levelOf, proxyOf } from './traps.js'
import { hasChildren, ownValue } from './trees.js'
import { draftOf } from './value-drafts.js'

/** Building in bulk lists every path, which beneath this depth would cost more than it saves. */
const BULK_DEPTH = 32

/** A slot, not yet filled, for the key of the base that a name stands for, if there is one. */
export function slotInBase(level: Level, name: Name): Slot | undefined {
  const { base, deleted } = level
  if (base === T.empty) return undefined
  if (name === VALUE) {
    const isThere = ownValue(base)._tag === 'Some' && !deleted?.has(VALUE)
    return isThere ? new Slot(level, name, VALUE, base) : undefined
  }
  return slotUnder(level, name, name) ?? slotUnder(level, name, keySpelt(name))
}

function slotUnder(level: Level, name: string, key: T.Key | undefined): Slot | undefined {
  if (key === undefined || level.deleted?.has(key)) return undefined
  const tree = T.subtree([key])(level.base)
  return tree === T.empty ? undefined : new Slot(level, name, key, tree)
}

/** All does but a lone value, unless that is an empty object. */
const readsAsLevel = (tree: AnyTree): boolean =>
  T.size(tree) !== 1 || hasChildren(tree) || isStandIn(tree)

/** Fills a slot with what the tree has there, or with what stands in for nothing. */
function fillFromBase(slot: Slot): void {
  const { base, level } = slot
  if (mayHoldLevel(slot) && readsAsLevel(base)) {
    slot.inner = new Level(level.session, slot, base)
    slot.value = proxyOf(slot.inner)
    if (level.depth > BULK_DEPTH) level.session.allowsBulk = false
  } else {
    const own = ownValue(base)
    slot.value = draftOf(own._tag === 'Some' ? own.value : level.session.initial?.(), slot)
  }
}

/** Fills a slot with what the recipe gave. A plain object becomes a level. */
export function fillWithAssigned(slot: Slot, value: unknown): void {
  slot.isAssigned = true
  slot.value = value
  slot.inner = slot.shown = undefined
  if (!isObject(value) || !mayHoldLevel(slot)) return
  slot.inner = levelOf(value)
  if (slot.inner) slot.inner.depth = slot.level.depth + 1
  else if (isPlainObject(value))
    slot.inner = new Level(slot.level.session, slot, T.empty, value as Level['object'])
  if (slot.inner) slot.level.session.allowsBulk = false
}

/** The slot of a name in an assigned object, which the recipe may have changed since the last look. */
function slotInObject(level: Level, object: Record<Name, unknown>, name: Name): Slot | undefined {
  const known = slotNamed(level, name)
  if (!Object.hasOwn(object, name)) {
    if (known?.key === undefined) return known
    dropSlot(level, name)
    return undefined
  }
  if (known?.key !== undefined && Object.is(known.value, object[name])) return known
  const slot = new Slot(level, name, name)
  fillWithAssigned(slot, object[name])
  putSlot(level, slot)
  return slot
}

/** The slot of a name, if the recipe has touched it or an assigned object has it. */
export const knownSlot = (level: Level, name: Name): Slot | undefined =>
  level.object ? slotInObject(level, level.object, name) : slotNamed(level, name)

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
  if (slot.inner) return proxyOf(slot.inner)
  if (!slot.isAssigned || !isDraftable(slot.value)) return slot.value
  return borrowAll(slot.value as object, slot)
}

/** An empty object stands for the level itself, so it does not count as the level's value. */
export function isStandIn(base: AnyTree): boolean {
  const own = ownValue(base)
  return own._tag === 'Some' && isEmptyObject(own.value)
}

export function has(level: Level, name: Name): boolean {
  const slot = knownSlot(level, name) ?? slotInBase(level, name)
  if (slot?.key === undefined) return false
  return name !== VALUE || slot.isAssigned || !isStandIn(slot.base)
}

/** The names that exist, in order. */
export function namesOf(level: Level): Name[] {
  const { base, deleted, object } = level
  const names = new Set<Name>(
    object
      ? Object.keys(object)
      : T.keys(base)
          .filter((key) => !deleted?.has(key))
          .map(String),
  )
  for (const { name, key } of object ? [] : slotsOf(level)) {
    if (key !== undefined && name !== VALUE) names.add(name)
  }
  return has(level, VALUE) ? [...names, VALUE] : [...names]
}
