// Making what a recipe wrote exist: the keys of new slots, and the objects that levels stand for.
import { isDraft } from 'immer'
import * as T from '../../index.js'
import { keyFromText } from '../../support/keys.js'
import { setOwn } from '../../support/objects.js'
import { hasOnlyNumbers, tally } from './key-counts.js'
import { borrow } from './loans.js'
import { isCurrent } from './places.js'
import { moveToEnd } from './slots.js'
import type { Level, Slot } from './state.js'
import { VALUE } from './value-name.js'

/** Makes a slot exist, and the placeholders above it too. Each new key goes last in its level. */
export function store(start: Slot): void {
  start.level.session.hasWritten = true
  let slot: Slot | undefined = start
  for (; slot && slot.key === undefined; slot = slot.level.home) {
    const { level, name } = slot
    slot.key = name === VALUE ? name : newKey(level, name)
    if (!isCurrent(slot)) return
    moveToEnd(level, slot)
    if (level.keyCounts && slot.key !== VALUE) tally(level.keyCounts, slot.key, 1)
    writeThrough(slot)
  }
}

function newKey(level: Level, name: string): T.Key {
  // A new level's first key is a name, and so then is each later one.
  if (level.base === T.empty) return name
  const spelt = keyFromText(name)
  return Number.isFinite(spelt) && hasOnlyNumbers(level) ? (spelt as number) : name
}

export function writableObject(level: Level): NonNullable<Level['object']> {
  const object = level.object as NonNullable<Level['object']>
  if (!Object.isExtensible(object)) return (level.object = { ...object })
  if (!isDraft(object)) borrow(object, level.session)
  return object
}

export function writeThrough({ level, name, value }: Slot): void {
  if (!level.object) return
  if (name === VALUE) writableObject(level)[name] = value
  else setOwn(writableObject(level), name, value)
}
