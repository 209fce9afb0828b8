// The state of a draft: a level for each object that the recipe has seen, and in each a slot for
// every name that it has touched.
import * as T from '../index.js'
import { invalidDraft } from '../support/drafting.js'
import type { AnyTree } from '../support/model.js'
import type { PlainObject } from '../support/objects.js'
import type { Census } from './census.js'
import { VALUE, type Session } from './session.js'
import { slotNamed, type Index, type SlotList } from './slots.js'

/** A property of a level: the spelling of a key, or `VALUE`. */
export type Name = string | typeof VALUE

export class Level implements SlotList {
  first: Slot | undefined = undefined
  last: Slot | undefined = undefined
  slotCount = 0
  index: Index | undefined = undefined
  depth: number
  /** The keys of `base` that were deleted, and so have lost their places. */
  deleted: Set<T.Key | typeof VALUE> | undefined = undefined
  /** The kinds of its keys, from when they were first asked for. */
  census: Census | undefined = undefined
  /** Whether it is, or lies inside, an indexed list under `produce`. */
  inList: boolean
  isBeingBuilt = false
  /** What the recipe was handed for it. */
  proxy: object | undefined = undefined

  constructor(
    readonly session: Session,
    /** The slot that holds it. The root has none. */
    public home: Slot | undefined,
    /** What it held at first, unless it stands for an object. */
    readonly base: AnyTree,
    /** The assigned object that it stands for. Both show the same, since the recipe may use either. */
    public object?: Record<Name, unknown> & PlainObject,
  ) {
    this.depth = home ? home.level.depth + 1 : 0
    this.inList = home?.level.inList ?? false
  }

  /** Node's `console.log` looks at what a proxy stands in front of, and calls this on the proxy. */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return Reflect.get(this, AS_SHOWN)
  }
}

/** Under this symbol the draft of a level gives what the console should show. */
export const AS_SHOWN = /* @__PURE__ */ Symbol('as shown')

export class Slot {
  /** Once no instance is left, the engine forgets these classes and the code compiled for them. */
  static readonly keepsWarm = new Slot(new Level({} as Session, undefined, T.empty), '', '')

  /** What a plain object would hold here: a value, a draft or an assigned object. */
  value: unknown = undefined
  /** The level beneath, if it reads as one. */
  inner: Level | undefined = undefined
  /** What the recipe was handed for a `value` that is an object, once it has been read. */
  shown: unknown = undefined
  isAssigned = false
  previous: Slot | undefined = undefined
  next: Slot | undefined = undefined

  constructor(
    readonly level: Level,
    readonly name: Name,
    /** Its key, or `undefined` while it only holds a placeholder or an unchanged `initial()`. */
    public key: T.Key | typeof VALUE | undefined,
    /** What the level's base has under that key. */
    readonly base: AnyTree = T.empty,
  ) {}
}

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
