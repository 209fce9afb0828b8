// Where a level or a slot stands in its draft.
import { isDraft } from 'immer'
import type * as T from '../../index.js'
import { invalidDraft } from '../../support/drafting.js'
import { isObject } from '../../support/objects.js'
import { slotNamed } from './slots.js'
import type { Level, Session, Slot } from './state.js'
import { VALUE } from './value-name.js'

/** Under this symbol the draft of a level gives the level. */
export const LEVEL = /* @__PURE__ */ Symbol('level')

/** The level that a value is the draft of, if it is one. */
export const levelOf = (value: unknown): Level | undefined =>
  isObject(value) ? (Reflect.get(value, LEVEL) as Level | undefined) : undefined

export const isAnyDraft = (value: unknown): value is object =>
  levelOf(value) !== undefined || isDraft(value)

/** Whether the slot is still its level's, and not one that was overwritten or deleted. */
export const isCurrent = (slot: Slot): boolean => slotNamed(slot.level, slot.name) === slot

/** Whether the way from the root to a slot is whole, and does not lead through `avoided`. */
export function isReachable(start: Slot | undefined, avoided?: Slot): boolean {
  for (let slot = start; slot; slot = slot.level.home) {
    if (slot === avoided || !isCurrent(slot)) return false
  }
  return true
}

export const isPlaceholder = ({ home }: Level): boolean =>
  home !== undefined && home.key === undefined

/** Whether a slot is above the depth at which everything is a value. */
export const mayHoldLevel = ({ level, name }: Slot): boolean =>
  name !== VALUE && level.depth + 1 < level.session.depth

export function pathOf(start: Slot | undefined): T.Key[] {
  const path: T.Key[] = []
  for (let slot = start; slot; slot = slot.level.home) {
    const key = slot.key ?? slot.name
    if (key !== VALUE) path.push(key)
  }
  return path.reverse()
}

export function checkRunning(session: Session, at: Slot | undefined): void {
  if (!session.ended) return
  throw invalidDraft(
    pathOf(at),
    'its recipe has ended. Read the tree that the recipe gave instead.',
  )
}

/** What a placeholder stands for where a value is needed. */
export function initialFor({ session, home }: Level): unknown {
  if (session.initial) return session.initial()
  throw invalidDraft(
    pathOf(home),
    'nothing is there, but it was used as a value. Pass { initial } to vivify, or test with `in`.',
  )
}
