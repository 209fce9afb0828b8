// The state that the builder passes down as it walks a schema, and the size limits that follow from
// it.
import type * as T from '../../index.js'
import type { Shape } from '../../schema/shape.js'
import type { ListLimits } from './containers.js'
import type { PatternPositions } from './overrides.js'

/** The position in the schema that is being built. */
export interface BuildContext {
  /** An array item has the key 0 (after any tuple items), and a value of a record or map has `*`. */
  readonly path: T.Path
  /** The shapes above this one, back to the root or to the last re-entry of a recursive type. */
  readonly ancestors: ReadonlyArray<Shape>
  /** How many times a recursive type has been re-entered on the way here. */
  readonly recursions: number
  /** Whether this is inside a filler: an item that only pads a long list, and is kept small. */
  readonly isFiller: boolean
  readonly patternPositions: PatternPositions
}

/** The size above which an alternative is chosen less often. See `oneOf`. */
export const sizeBudgetAt = ({ isFiller }: BuildContext): number => (isFiller ? 3 : 40)

/**
 * Whether to skip long strings and lists. A maximum length is generated where a type first occurs,
 * and not again in fillers or in each recursion.
 */
export const staysShort = ({ isFiller, recursions }: BuildContext): boolean =>
  isFiller || recursions > 0

export const listLimitsAt = (context: BuildContext, min = 0, max = Infinity): ListLimits => ({
  min: Math.max(0, min),
  max,
  staysShort: staysShort(context),
  sizeBudget: sizeBudgetAt(context),
})
