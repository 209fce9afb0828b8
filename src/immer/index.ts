/**
 * Edits written as assignments. The examples assume these imports:
 *
 * ```ts
 * import { pipe } from 'fp-ts/lib/function.js'
 * import * as T from 'vivitree'
 * import { VALUE, produce, vivify } from 'vivitree/immer'
 * ```
 *
 * @module vivitree/immer
 */
export { produce, vivify, type Levels } from './recipes.js'
export { VALUE } from './draft/value-name.js'
