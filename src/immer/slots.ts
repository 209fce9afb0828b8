// The slots of one level, by name and in order: a linked list, with an index once it is long.
import type { Name, Slot } from './level.js'

/** Most levels of a draft have a slot or two, and scanning these few beats making a `Map`. */
const FEW = 8

export class SlotList {
  first: Slot | undefined = undefined
  slotCount = 0
  #last: Slot | undefined = undefined
  #index: Map<Name, Slot> | undefined = undefined

  slotNamed(name: Name): Slot | undefined {
    if (this.#index) return this.#index.get(name)
    let slot = this.first
    while (slot && slot.name !== name) slot = slot.next
    return slot
  }

  slots(): Slot[] {
    const slots = new Array<Slot>(this.slotCount)
    for (let slot = this.first, at = 0; slot; slot = slot.next) slots[at++] = slot
    return slots
  }

  /** Adds a slot whose name no other has. */
  append(slot: Slot): void {
    this.#join(this.#last, slot)
    this.#join(slot, undefined)
    this.slotCount++
    if (this.#index) this.#index.set(slot.name, slot)
    else if (this.slotCount > FEW) this.#index = new Map(this.slots().map((one) => [one.name, one]))
  }

  /** Puts a slot in the place of the one with its name, or else last. */
  put(slot: Slot): void {
    const old = this.slotNamed(slot.name)
    if (!old) return this.append(slot)
    this.#join(old.previous, slot)
    this.#join(slot, old.next)
    this.#index?.set(slot.name, slot)
  }

  drop(name: Name): void {
    const old = this.slotNamed(name)
    if (!old) return
    this.#join(old.previous, old.next)
    this.slotCount--
    this.#index?.delete(name)
  }

  moveToEnd(slot: Slot): void {
    if (this.#last === slot) return
    this.drop(slot.name)
    this.append(slot)
  }

  #join(before: Slot | undefined, after: Slot | undefined): void {
    if (before) before.next = after
    else this.first = after
    if (after) after.previous = before
    else this.#last = before
  }
}
