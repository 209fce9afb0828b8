// The slots of one level, by name and in order: a linked list, with an index once it is long.
import type { Name, Slot } from './level.js'

/** Most levels of a draft have a slot or two, and scanning these few beats making an index. */
const FEW = 8

/** Names reach a draft as property names, which an object with no prototype finds sooner than a `Map`. */
export type Index = Record<Name, Slot | undefined>

export interface SlotList {
  first: Slot | undefined
  last: Slot | undefined
  slotCount: number
  index: Index | undefined
}

export function slotNamed({ first, index }: SlotList, name: Name): Slot | undefined {
  if (index) return index[name]
  let slot = first
  while (slot !== undefined && slot.name !== name) slot = slot.next
  return slot
}

export function slotsOf({ first, slotCount }: SlotList): Slot[] {
  const slots = new Array<Slot>(slotCount)
  for (let slot = first, at = 0; slot; slot = slot.next) slots[at++] = slot
  return slots
}

function indexOf({ first }: SlotList): Index {
  const index = Object.create(null) as Index
  for (let slot = first; slot; slot = slot.next) index[slot.name] = slot
  return index
}

/** Adds a slot whose name no other has. */
export function appendSlot(list: SlotList, slot: Slot): void {
  join(list, list.last, slot)
  join(list, slot, undefined)
  list.slotCount++
  if (list.index) list.index[slot.name] = slot
  else if (list.slotCount > FEW) list.index = indexOf(list)
}

/** Puts a slot in the place of the one with its name, or else last. */
export function putSlot(list: SlotList, slot: Slot): void {
  const old = slotNamed(list, slot.name)
  if (!old) return appendSlot(list, slot)
  join(list, old.previous, slot)
  join(list, slot, old.next)
  if (list.index) list.index[slot.name] = slot
}

export function dropSlot(list: SlotList, name: Name): void {
  const old = slotNamed(list, name)
  if (!old) return
  join(list, old.previous, old.next)
  list.slotCount--
  if (list.index) list.index[name] = undefined
}

export function moveToEnd(list: SlotList, slot: Slot): void {
  if (list.last === slot) return
  dropSlot(list, slot.name)
  appendSlot(list, slot)
}

function join(list: SlotList, before: Slot | undefined, after: Slot | undefined): void {
  if (before) before.next = after
  else list.first = after
  if (after) after.previous = before
  else list.last = before
}
