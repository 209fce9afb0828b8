// Assignment and `delete` on a level.
import { isObject } from '../../support/objects.js'
import { tally } from '../draft/key-counts.js'
import { fillWithAssigned, knownSlot, slotInBase } from '../draft/names.js'
import { levelOf } from '../draft/places.js'
import { dropSlot, putSlot } from '../draft/slots.js'
import { Slot, type Level, type Name } from '../draft/state.js'
import { store, writableObject, writeThrough } from '../draft/store.js'
import { guardOf } from '../draft/value-drafts.js'
import { VALUE } from '../draft/value-name.js'
import { followMove, takeAll } from './moves.js'

export function assign(level: Level, name: Name, value: unknown): void {
  level.session.hasWritten = true
  const known = knownSlot(level, name)
  // No draft can refer to the slot of a scalar, so it need not make way for a new one.
  if (known && !isObject(known.value) && !isObject(value)) {
    known.value = value
    known.isAssigned = true
    return known.key === undefined ? store(known) : writeThrough(known)
  }
  const old = known ?? slotInBase(level, name)
  if (old?.key !== undefined && isObject(value) && value === (old.shown ?? old.value)) return
  const slot = new Slot(level, name, old?.key, old?.base)
  fillWithAssigned(slot, isObject(value) ? takeAll(value, slot, old) : value, old)
  const source = isObject(value) ? (levelOf(value)?.home ?? guardOf(value)?.home) : undefined
  putSlot(level, slot)
  if (slot.key === undefined) store(slot)
  else writeThrough(slot)
  if (source instanceof Slot && source !== slot && source.shown === value) {
    const copies = (source.level.session.copies ??= new Map<Slot, Slot>())
    copies.set(source, slot)
  }
  if (old) followMove(old)
}

export function remove(level: Level, name: Name): void {
  level.session.hasWritten = true
  const old = knownSlot(level, name) ?? slotInBase(level, name)
  if (old?.key === undefined) return
  dropSlot(level, name)
  if (level.object) delete writableObject(level)[name]
  else {
    ;(level.deleted ??= new Set()).add(old.key)
    if (level.keyCounts && old.key !== VALUE) tally(level.keyCounts, old.key, -1)
  }
  followMove(old)
}
