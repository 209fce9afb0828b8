// Which names a level has, and the slot for each.
import { rootValue } from '../../core/root-value.js'
import * as T from '../../index.js'
import { keyFromText } from '../../support/keys.js'
import type { AnyTree } from '../../support/model.js'
import { isObject, isPlainObject } from '../../support/objects.js'
import { levelOf, mayHoldLevel } from './places.js'
import { noteRecord, staysWhole } from './records.js'
import { dropSlot, putSlot, slotNamed, touchedSlots } from './slots.js'
import { Level, Slot, type Name } from './state.js'
import { isStandIn } from './trees.js'
import { VALUE } from './value-name.js'

/** A slot, not yet filled, for the key of the base that a name stands for, if there is one. */
export function slotInBase(level: Level, name: Name): Slot | undefined {
  const { base, deleted } = level
  if (base === T.empty) return undefined
  if (name === VALUE) {
    const isThere = rootValue(base)._tag === 'Some' && !deleted?.has(VALUE)
    return isThere ? new Slot(level, name, VALUE, base) : undefined
  }
  return slotUnder(level, name, name) ?? slotUnder(level, name, keyFromText(name))
}

function slotUnder(level: Level, name: string, key: T.Key | undefined): Slot | undefined {
  if (key === undefined || level.deleted?.has(key)) return undefined
  const tree = T.subtree([key])(level.base)
  return tree === T.empty ? undefined : new Slot(level, name, key, tree)
}

/** What the tree had under a name, where an assigned object now stands. */
function formerUnder({ home }: Level, name: Name): AnyTree {
  if (!home || name === VALUE) return T.empty
  const under = (key: T.Key | undefined): AnyTree => T.subtree([key ?? name])(home.former)
  return under(name) === T.empty ? under(keyFromText(name)) : under(name)
}

/** Fills a slot with what the recipe gave in the place of `old`. A plain object becomes a level, unless it is a record. */
export function fillWithAssigned(slot: Slot, value: unknown, old?: Slot): void {
  const { level } = slot
  slot.isAssigned = true
  slot.value = value
  slot.inner = slot.shown = undefined
  if (level.object) slot.former = formerUnder(level, slot.name)
  old ??= level.home?.replaced && slotNamed(level.home.replaced, slot.name)
  slot.replaced = old?.inner
  if (!isObject(value) || !mayHoldLevel(slot)) return
  slot.inner = levelOf(value)
  if (slot.inner) slot.inner.depth = level.depth + 1
  else if (!isPlainObject(value)) return
  else if (staysWhole(value, slot, old)) return noteRecord(value, level.session)
  else slot.inner = new Level(level.session, slot, T.empty, value as Level['object'])
  level.session.buildsAtOnce = false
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
  fillWithAssigned(slot, object[name], known)
  putSlot(level, slot)
  return slot
}

/** The slot of a name, if the recipe has touched it or an assigned object has it. */
export const knownSlot = (level: Level, name: Name): Slot | undefined =>
  level.object ? slotInObject(level, level.object, name) : slotNamed(level, name)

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
  for (const { name, key } of object ? [] : touchedSlots(level)) {
    if (key !== undefined && name !== VALUE) names.add(name)
  }
  return has(level, VALUE) ? [...names, VALUE] : [...names]
}
