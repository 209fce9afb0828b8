// The core's wildcards, with the types that the paths of a document need.
import { ANY as ANY_KEY, DEEP as ANY_KEYS } from '../core/pattern.js'
import type { AnyStep, DeepStep } from '../support/path-types.js'

/**
 * A path step that stands for every item or property of a list or object. It works in
 * {@link setIn}, {@link updateIn}, {@link editIn}, {@link deleteIn} and {@link appendIn}. If there are no items or
 * properties, nothing changes. A branch in which a later id matches nothing is skipped. It is the
 * same value as the core's `ANY`.
 *
 * @example
 * ```ts
 * pipe(state, J.setIn(['servers', J.ANY, 'host'], 'c'), J.getIn(['servers'])) // => [{ host: 'c' }, { host: 'c' }]
 * ```
 *
 * @category Steps
 */
export const ANY = ANY_KEY as AnyStep

/**
 * Put this before a step such as `{ id: 7 }` to search every list at or beneath that point. It
 * finds the first matching item in depth-first order, and costs a scan of everything before that
 * item. It is the same value as the core's `DEEP`.
 *
 * @example
 * ```ts
 * pipe(state, J.getIn([J.DEEP, { host: 'b' }])) // => { host: 'b' }
 * ```
 *
 * @category Steps
 */
export const DEEP = ANY_KEYS as DeepStep
