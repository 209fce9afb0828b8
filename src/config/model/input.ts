// What a source gives, before the schema has been applied to it.
import type * as T from '../../index.js'
import type { AnyTree } from '../../support/model.js'
import type { Origin } from './origin.js'
import type { REMOVE } from './remove.js'

/** Plain data, in which any part may be a further input. An instance, such as a date, is one value. */
type Data =
  | string
  | number
  | bigint
  | boolean
  | null
  | ReadonlyArray<Input>
  | { readonly [name: string]: Input }

/** `undefined` is "not given". */
export type Input =
  | undefined
  | Data
  | typeof REMOVE
  | Text
  | UnreadableText
  | MissingVariables
  | PathWrites
  | Emptied
  | Reordered
  | WithOrigin

/** What one source gives at one path. At the root, that is a layer. */
export interface Given {
  readonly value: Input
  readonly origin: Origin
  /** The paths from here down at which `reset` has set it aside. */
  readonly forgotten?: AnyTree | undefined
}

/** Text that awaits its type. */
export class Text {
  constructor(
    readonly text: string,
    /** What it adds to the origin of its source. */
    readonly cited?: Pick<Origin, 'key' | 'expansion' | 'isSecret' | 'isUndeclared'>,
    /** Its items, where it was given as a list; or `false` for an item, which is not split again. */
    readonly items?: ReadonlyArray<unknown> | false,
  ) {}
}

/** Text that has no reading as its type. No later part of it hides that. */
export class UnreadableText {
  constructor(readonly typed: string) {}
}

/** A string that could not be expanded. */
export class MissingVariables {
  constructor(
    readonly names: ReadonlyArray<string>,
    /** What `${NAME:?why}` says. */
    readonly reasons: ReadonlyArray<string>,
  ) {}
}

/** Values at paths. Unlike plain data, it can set one item of an array, or a whole and then a part. */
export class PathWrites {
  /** What it gives for the place itself, before its parts. */
  whole: Input = undefined
  readonly parts = new Map<T.Key, Input>()

  constructor(entries: Iterable<T.Entry<T.Key, unknown>> = []) {
    for (const [path, value] of entries) this.set(path, value as Input)
  }

  /** Gives what was there before. */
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
      (writes: PathWrites, key, depth) => (depth < path.length - 1 ? writes.#within(key) : writes),
      this,
    )
  }

  #within(key: T.Key): PathWrites {
    const part = this.parts.get(key)
    if (part instanceof PathWrites) return part
    const writes = new PathWrites()
    writes.whole = part
    this.parts.set(key, writes)
    return writes
  }
}

/** An empty object that replaces what was there, where any other would merge with it. */
export class Emptied {
  readonly replaces = true
}

/** An edit that puts the keys of an object in this order, after doing what `before` does. Other keys go last. */
export class Reordered {
  constructor(
    readonly names: ReadonlyArray<string>,
    readonly before: Input,
  ) {}
}

/** In a list that an edit wrote whole, a value that keeps its own origin. */
export class WithOrigin {
  constructor(
    readonly value: Input,
    readonly origin: Origin,
  ) {}
}
