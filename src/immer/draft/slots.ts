// The slots of one level, by name and in order: a linked list, with an index once it is long.
import type { Level, Name, Slot } from './state.js'

/** Most levels of a draft have a slot or two, and scanning these few beats making an index. */
const FEW = 8

export function slotNamed({ first, index }: Level, name: Name): Slot | undefined {
  if (index) return index[name]
  let slot = first
  while (slot !== undefined && slot.name !== name) slot = slot.next
  return slot
}

export function touchedSlots({ first, slotCount }: Level): Slot[] {
  const slots = new Array<Slot>(slotCount)
  for (let slot = first, at = 0; slot; slot = slot.next) slots[at++] = slot
  return slots
}

function indexOf({ first }: Level): Level['index'] {
  const index = Object.create(null) as NonNullable<Level['index']>
  for (let slot = first; slot; slot = slot.next) index[slot.name] = slot
  return index
}

/** Adds a slot whose name no other has. */
export function appendSlot(level: Level, slot: Slot): void {
  join(level, level.last, slot)
  join(level, slot, undefined)
  level.slotCount++
  if (level.index) level.index[slot.name] = slot
  else if (level.slotCount > FEW) level.index = indexOf(level)
}

/** Puts a slot in the place of the one with its name, or else last. */
export function putSlot(level: Level, slot: Slot): void {
  const old = slotNamed(level, slot.name)
  if (!old) return appendSlot(level, slot)
  join(level, old.previous, slot)
  join(level, slot, old.next)
  if (level.index) level.index[slot.name] = slot
}

export function dropSlot(level: Level, name: Name): void {
  const old = slotNamed(level, name)
  if (!old) return
  join(level, old.previous, old.next)
  level.slotCount--
  if (level.index) level.index[name] = undefined
}

export function moveToEnd(level: Level, slot: Slot): void {
  if (level.last === slot) return
  dropSlot(level, slot.name)
  appendSlot(level, slot)
}

function join(level: Level, before: Slot | undefined, after: Slot | undefined): void {
  if (before) before.next = after
  else level.first = after
  if (after) after.previous = before
  else level.last = before
}
