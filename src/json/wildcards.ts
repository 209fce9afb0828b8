import { ANY as ANY_KEY, DEEP as ANY_KEYS } from '../core/pattern.js'
import type { AnyStep, DeepStep } from '../support/path-types.js'

/**
 * In the path of {@link setIn}, {@link updateIn}, {@link deleteIn} or {@link appendIn}, every item or property there.
 * With none, nothing changes. A branch in which a later id matches nothing is skipped. It is the core's `ANY`.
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
 * Just before a step by id: the first such item, depth first, of any list here or beneath. It costs all that
 * comes before that item. It is the core's `DEEP`.
 *
 * @example
 * ```ts
 * pipe(state, J.getIn([J.DEEP, { host: 'b' }])) // => { host: 'b' }
 * ```
 *
 * @category Steps
 */
export const DEEP = ANY_KEYS as DeepStep
