// What a source gives, before the schema has been applied to it: plain data, in which any part may
// also be `undefined` for "not given", `REMOVE`, or one of the classes below.
import * as T from '../../index.js'
import type { AnyTree } from '../../support/model.js'

/**
 * In a document, takes a key out of what the earlier sources gave.
 *
 * @example
 * ```ts
 * const Proxy = t.partial({ host: t.string })
 * const sources = [C.fromObject('site', { host: 'a.io' }), C.fromObject('test', { host: C.REMOVE })]
 * pipe(C.load(Proxy)(sources), E.map((config) => config.value)) // => E.right({})
 * ```
 *
 * @category Sources
 */
export const REMOVE: unique symbol = /* @__PURE__ */ Symbol.for('vivitree/REMOVE')

/** Where a value came from, and what that means for showing it. */
export interface Origin {
  readonly source: string
  /** The position of the source, since two may share a name. */
  readonly rank: number
  /** The variable or flag, as it was written. */
  readonly key?: string | undefined
  /** The string that was expanded to give it, which is shown in its place. */
  readonly written?: string | undefined
  /** Whether it was read from a file of secrets. */
  readonly isSecret?: boolean | undefined
  readonly isDocument?: boolean | undefined
  readonly nullRemoves?: boolean | undefined
}

/** A default that the schema declares. */
export const DEFAULT: Origin = { source: 'default', rank: -1 }

/** A value that the codec supplied. */
export const SUPPLIED: Origin = { source: 'default', rank: -1 }

export const EDIT: Origin = { source: 'edit', rank: Infinity }

/** What one source gives at one path. At the root, that is a layer. */
export interface Given {
  readonly value: unknown
  readonly origin: Origin
  /** The paths from here down at which `reset` has set it aside. */
  readonly forgotten?: AnyTree | undefined
  /** The text that it was read from. */
  readonly text?: Text | undefined
}

/** Text that awaits its type. */
export class Text {
  constructor(
    readonly text: string,
    /** What it adds to the origin of its source. */
    readonly cited?: Pick<Origin, 'key' | 'written' | 'isSecret'>,
    /** Its items, where it was given as a list; or `false` for an item, which is not split again. */
    readonly items?: ReadonlyArray<unknown> | false,
  ) {}
}

/** Values at paths. Unlike plain data, it can set one item of an array, or a whole and then a part. */
export class Patch {
  constructor(readonly tree: AnyTree) {}
}

/** A value that is known not to fit. No later part of it hides that. */
export class Unfit {
  constructor(readonly value: unknown) {}
}

/** A string that could not be expanded. */
export class Unset {
  constructor(readonly names: ReadonlyArray<string>) {}
}

/** In a list that an edit wrote whole, a value that keeps its own origin. */
export class Credited {
  constructor(
    readonly value: unknown,
    readonly origin: Origin,
  ) {}
}

export const holding = (value: unknown): AnyTree => T.setInW([], value)(T.empty)

export const ownValue = /* @__PURE__ */ T.getIn([])

/** An empty object that replaces what was there, where any other would merge with it. */
export const EMPTIED = /* @__PURE__ */ Object.freeze({})
