// The option `lists`, where it matches items by id.
import type { Path } from '../../support/model.js'

/**
 * Items are matched by one property, or by several that together are the id.
 *
 * @category Merging
 */
export interface ById {
  /** The name of the property, or their names. */
  readonly by: string | ReadonlyArray<string>
}

/**
 * One rule for all lists, or a function from a list's path to its rule, if it has one.
 *
 * @category Merging
 */
export type ListsById = ById | ((path: Path<string | number>) => ById | undefined)
