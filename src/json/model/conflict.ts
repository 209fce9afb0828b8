// The public types of the conflicts that `merge3` reports.
import type { Option } from 'fp-ts/lib/Option.js'
import type { Path } from '../../support/model.js'

/** A path segment: a key, an index, or an object such as `{ id: 7 }` that identifies an item. */
export type KeyOrId = string | number | Readonly<Record<string, unknown>>

/**
 * A path that both sides changed in different ways. A version with no value there is `none`.
 *
 * @category Merging
 */
export interface Conflict {
  /** The highest path at which the sides cannot be merged. */
  readonly path: Path<string | number>
  /** The value in the version that both sides started from. */
  readonly base: Option<unknown>
  /** The value in `ours`, the last argument of `merge3(base, theirs)(ours)`. */
  readonly ours: Option<unknown>
  /** The value in `theirs`. */
  readonly theirs: Option<unknown>
}

/**
 * A {@link Conflict} from a merge with the option `lists`. In its `path`, the index of an item is
 * its index in `ours`, or in `theirs` if `ours` does not have the item.
 *
 * @category Merging
 */
export interface ConflictById extends Conflict {
  /**
   * The same path, with a step such as `{ id: 7 }` instead of the index of each item that is
   * matched by its properties. It works with `getIn` in any version, unless an item along the path
   * has moved to another list.
   */
  readonly at: ReadonlyArray<KeyOrId>
  /**
   * `'place'` means that the sides disagree on which list holds an item. `base`, `ours` and
   * `theirs` are then the paths of the lists that hold the item in each version, in the same form
   * as `at`.
   */
  readonly kind?: 'place'
}
