// The data that a source or an edit provides, before the schema has been applied to it.
//
// An `Input` is plain data with marker classes mixed in. The markers say what plain data cannot,
// such as "this string still needs converting" or "set only item 2 of the list". The merge
// interprets them (see resolving/layers.ts), so the schema never sees one.
import type * as T from '../../index.js'
import type { AnyTree } from '../../support/model.js'
import type { Origin } from './origin.js'
import type { REMOVE } from './remove.js'

/**
 * Plain data whose children may be any `Input`. A class instance, such as a date, is a single
 * value.
 */
type Data =
  | string
  | number
  | bigint
  | boolean
  | null
  | ReadonlyArray<Input>
  | { readonly [name: string]: Input }

/** Anything that a layer can have at a path. `undefined` means that it gives nothing there. */
export type Input =
  | undefined
  | Data
  | typeof REMOVE
  | RawText
  | UnconvertibleText
  | MissingVariables
  | PathWrites
  | EmptyReplacement
  | KeyOrder
  | WithOrigin

/** The input that one layer has at one path. The `LayerValue` at the root is the whole layer. */
export interface LayerValue {
  readonly value: Input
  readonly origin: Origin
  /** The paths, relative to this value, at which `reset` has told the merge to ignore it. */
  readonly resetPaths?: AnyTree | undefined
}

/**
 * A string that still has to be converted to the type of its setting, such as a variable's value.
 */
export class RawText {
  constructor(
    readonly text: string,
    /** Fields to add to the origin of the source, such as the name of the variable. */
    readonly originDetails?: Pick<Origin, 'key' | 'expansion' | 'isSecret' | 'isUndeclared'>,
    /**
     * The items, if the source gave an array (a repeated flag, say). `false` marks a string that is
     * itself an item of a list, and so must not be split at commas again.
     */
    readonly items?: ReadonlyArray<unknown> | false,
  ) {}
}

/**
 * A string that cannot be converted to the type of its setting. Setting a child later does not hide
 * the error: a malformed `DB` is still reported when `DB_HOST` is set too.
 */
export class UnconvertibleText {
  constructor(readonly raw: string) {}
}

/** Stands for a string whose `${NAME}` references name variables that are not set. */
export class MissingVariables {
  constructor(
    readonly names: ReadonlyArray<string>,
    /** The `why` of each `${NAME:?why}`. */
    readonly reasons: ReadonlyArray<string>,
  ) {}
}

/**
 * A trie of writes, each of which sets the value at one path. Unlike plain data, it can set a
 * single item of an array, or set a whole object and then one of its children.
 */
export class PathWrites {
  /** The value for this path itself. It is applied before `parts`. */
  whole: Input = undefined
  readonly parts = new Map<T.Key, Input>()

  constructor(entries: Iterable<T.Entry<T.Key, unknown>> = []) {
    for (const [path, value] of entries) this.set(path, value as Input)
  }

  /** Sets the value at `path`, and returns the previous value. */
  set(path: T.Path, value: Input): Input {
    const parent = path.length === 0 ? undefined : this.#parentOf(path)
    const old = parent ? parent.parts.get(path[path.length - 1]) : this
    if (!(old instanceof PathWrites)) {
      parent?.parts.set(path[path.length - 1], value)
      return old
    }
    const { whole } = old
    old.whole = value
    return whole
  }

  #parentOf(path: T.Path): PathWrites {
    return path.reduce(
      (writes: PathWrites, key, depth) =>
        depth < path.length - 1 ? writes.#childWrites(key) : writes,
      this,
    )
  }

  #childWrites(key: T.Key): PathWrites {
    const part = this.parts.get(key)
    if (part instanceof PathWrites) return part
    const writes = new PathWrites()
    writes.whole = part
    this.parts.set(key, writes)
    return writes
  }
}

/**
 * An empty object that replaces the value of the lower layers. A plain `{}` would merge with it.
 */
export class EmptyReplacement {
  readonly replaces = true
}

/**
 * An edit that applies `before`, and then puts the keys of the object in the order of `names`. Keys
 * that are not listed go last.
 */
export class KeyOrder {
  constructor(
    readonly names: ReadonlyArray<string>,
    readonly before: Input,
  ) {}
}

/**
 * A value whose origin differs from that of its layer. For example, when an edit replaces a whole
 * list, the unchanged items keep their origins.
 */
export class WithOrigin {
  constructor(
    readonly value: Input,
    readonly origin: Origin,
  ) {}
}
