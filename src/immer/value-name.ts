import type { Slot } from './level.js'

/**
 * The property of a draft that is its own value, where its path also has children.
 *
 * @example
 * ```ts
 * const tree = T.fromFlatRecord({ log: 'on', 'log.level': 'warn' })
 * pipe(tree, produce((d) => { d.log[VALUE] = 'off' }), T.toFlatRecord)
 * // => { log: 'off', 'log.level': 'warn' }
 * ```
 */
export const VALUE: unique symbol = /* @__PURE__ */ Symbol.for('vivitree/VALUE')

/** One run of a recipe. */
export interface Session {
  readonly vivifies: boolean
  /** The depth at which everything is a value, or `Infinity`. */
  readonly depth: number
  readonly initial: (() => unknown) | undefined
  ended: boolean
  /** The recipe's own containers that the draft may have changed, each with what it held before. */
  loans: Map<object, unknown[]> | undefined
  /** For a slot whose draft was assigned elsewhere, the slot that was last given a copy. */
  heirs: Map<Slot, Slot> | undefined
  /** Whether new levels may be built from their entries: none was assigned, and none is deep. */
  allowsBulk: boolean
}
