// What `merge3` says of a conflict.
import type { Option } from 'fp-ts/lib/Option.js'
import type { Path } from '../../support/model.js'

/** A key, or the id of an item. */
export type KeyOrId = string | number | Readonly<Record<string, unknown>>

/**
 * A path that both sides changed, each in its own way. A side that has nothing there is `none`.
 *
 * @category Merging
 */
export interface Conflict {
  /** The highest path at which the sides cannot be merged. */
  readonly path: Path<string | number>
  /** What both started from. */
  readonly base: Option<unknown>
  /** What the document that came last has. */
  readonly ours: Option<unknown>
  /** What the other side has. */
  readonly theirs: Option<unknown>
}

/**
 * A {@link Conflict} under the option `lists`. In its `path`, an item has its index in ours, or else in theirs.
 *
 * @category Merging
 */
export interface ConflictById extends Conflict {
  /**
   * The path with a step such as `{ id: 7 }` for each item that is matched by names. `getIn` reads it in any
   * version in which no item on the way has moved to another list.
   */
  readonly at: ReadonlyArray<KeyOrId>
  /** With `'place'`, the sides disagree on which list holds an item, and each side is the steps of its list. */
  readonly kind?: 'place'
}
