import type { Path } from '../index.js'
import { invalidDraft } from '../support/drafting.js'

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
}

export function checkRunning(session: Session, path: () => Path): void {
  if (!session.ended) return
  throw invalidDraft(path(), 'its recipe has ended. Read the tree that the recipe gave instead.')
}
