// The state of a draft: a level for each object that the recipe has seen, and in each a slot for
// every name that it has touched.
import * as T from '../../index.js'
import type { AnyTree } from '../../support/model.js'
import type { PlainObject } from '../../support/objects.js'
import type { VALUE } from './value-name.js'

/** A property of a level: the spelling of a key, or `VALUE`. */
export type Name = string | typeof VALUE

/** One run of a recipe. */
export interface Session {
  readonly vivifies: boolean
  /** The depth at which everything is a value, or `Infinity`. */
  readonly depth: number
  readonly initial: (() => unknown) | undefined
  /** The draft of a level. It is passed in, since a draft's traps are what read and write levels. */
  readonly proxyOf: (level: Level) => object
  ended: boolean
  hasWritten: boolean
  /** The plain objects, and drafts of them, that are one value in this draft. */
  records: Set<unknown> | undefined
  /** The recipe's own containers that the draft may have changed, each with what it held before. */
  loans: Map<object, unknown[]> | undefined
  /** For a slot whose draft was assigned elsewhere, the slot that was last given a copy. */
  copies: Map<Slot, Slot> | undefined
  /** Whether new levels may be built from their entries: none was assigned, and none is deep. */
  buildsAtOnce: boolean
}

export interface KeyCounts {
  /** How many keys are whole numbers from 0, and their sum. */
  indexes: number
  sum: number
  otherNumbers: number
  names: number
}

export class Level {
  first: Slot | undefined = undefined
  last: Slot | undefined = undefined
  slotCount = 0
  /** Its slots by name, once they are many. An object with no prototype finds a name sooner than a `Map`. */
  index: Record<Name, Slot | undefined> | undefined = undefined
  depth: number
  /** The keys of `base` that were deleted, and so have lost their places. */
  deleted: Set<T.Key | typeof VALUE> | undefined = undefined
  /** The kinds of its keys, from when they were first asked for. */
  keyCounts: KeyCounts | undefined = undefined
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
  /** What the tree had here before the recipe. Inside an assigned object, that is not its `base`. */
  former: AnyTree
  /** The level that an assigned object took the place of. */
  replaced: Level | undefined = undefined
  previous: Slot | undefined = undefined
  next: Slot | undefined = undefined

  constructor(
    readonly level: Level,
    readonly name: Name,
    /** Its key, or `undefined` while it only holds a placeholder or an unchanged `initial()`. */
    public key: T.Key | typeof VALUE | undefined,
    /** What the level's base has under that key. */
    readonly base: AnyTree = T.empty,
  ) {
    this.former = base
  }
}
