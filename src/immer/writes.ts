// Assignment and `delete` on a level.
import { isDraft, isDraftable } from 'immer'
import * as T from '../index.js'
import { keySpelt } from '../support/keys.js'
import { isObject, setOwn } from '../support/objects.js'
import { hasOnlyNumbers, tally } from './census.js'
import { replaceParts } from './containers.js'
import { treeOfLevel, treeOfSlot } from './finish.js'
import {
  Level,
  Slot,
  checkRunning,
  initialFor,
  isCurrent,
  isPlaceholder,
  isReachable,
  type Name,
} from './level.js'
import { borrow } from './loans.js'
import { fillWithAssigned, knownSlot, slotInBase } from './reads.js'
import { VALUE } from './session.js'
import { dropSlot, moveToEnd, putSlot, slotsOf } from './slots.js'
import { levelOf, proxyOf } from './traps.js'
import { draftOf, guardOf, undraft } from './value-drafts.js'

export function assign(level: Level, name: Name, value: unknown): void {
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
  fillWithAssigned(slot, isObject(value) ? takeAll(value, slot, old) : value)
  const source = isObject(value) ? (levelOf(value)?.home ?? guardOf(value)?.home) : undefined
  putSlot(level, slot)
  if (slot.key === undefined) store(slot)
  else writeThrough(slot)
  if (source instanceof Slot && source !== slot && source.shown === value) {
    const heirs = (source.level.session.heirs ??= new Map<Slot, Slot>())
    heirs.set(source, slot)
  }
  if (old) bequeath(old)
}

export function remove(level: Level, name: Name): void {
  const old = knownSlot(level, name) ?? slotInBase(level, name)
  if (old?.key === undefined) return
  dropSlot(level, name)
  if (level.object) delete writableObject(level)[name]
  else {
    ;(level.deleted ??= new Set()).add(old.key)
    if (level.census && old.key !== VALUE) tally(level.census, old.key, -1)
  }
  bequeath(old)
}

/** Makes a slot exist, and the placeholders above it too. Each new key goes last in its level. */
export function store(start: Slot): void {
  let slot: Slot | undefined = start
  for (; slot && slot.key === undefined; slot = slot.level.home) {
    const { level, name } = slot
    slot.key = name === VALUE ? name : newKey(level, name)
    if (!isCurrent(slot)) return
    moveToEnd(level, slot)
    if (level.census && slot.key !== VALUE) tally(level.census, slot.key, 1)
    writeThrough(slot)
  }
}

function newKey(level: Level, name: string): T.Key {
  // A new level's first key is a name, and so then is each later one.
  if (level.base === T.empty) return name
  const spelt = keySpelt(name)
  return Number.isFinite(spelt) && hasOnlyNumbers(level) ? (spelt as number) : name
}

function writableObject(level: Level): NonNullable<Level['object']> {
  const object = level.object as NonNullable<Level['object']>
  if (!Object.isExtensible(object)) return (level.object = { ...object })
  if (!isDraft(object)) borrow(object, level.session)
  return object
}

function writeThrough({ level, name, value }: Slot): void {
  if (!level.object) return
  if (name === VALUE) writableObject(level)[name] = value
  else setOwn(writableObject(level), name, value)
}

const isAnyDraft = (value: unknown): value is object =>
  levelOf(value) !== undefined || isDraft(value)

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
  return level
    ? proxyOf(new Level(session, slot, treeOfLevel(level, true)))
    : draftOf(undraft(draft, slot, true), slot)
}

/** The container in which a draft was taken. If that is assigned again, the draft travels with it. */
const carriers = /* @__PURE__ */ new WeakMap<object, object>()

/** Takes each draft in an assigned value. Its containers stay the recipe's own, to go on using. */
function takeAll(value: object, slot: Slot, replaced: Slot | undefined): unknown {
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
function bequeath(gone: Slot): void {
  const { heirs } = gone.level.session
  if (!heirs) return
  const slots = new Set([gone])
  for (const slot of slots) {
    const { inner, value } = slot
    const heir = heirs.get(slot)
    const draft = inner ?? (isObject(value) ? guardOf(value) : undefined)
    if (draft && draft.home !== slot) continue
    if (
      heir &&
      heir.shown === undefined &&
      isReachable(heir) &&
      T.equals(treeOfSlot(slot), treeOfSlot(heir))
    ) {
      fillWithAssigned(heir, inner ? proxyOf(inner) : value)
      if (draft) draft.home = heir
      writeThrough(heir)
    } else for (const below of inner ? slotsOf(inner) : []) slots.add(below)
  }
}
