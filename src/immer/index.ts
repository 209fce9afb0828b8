/**
 * Edit a tree by assigning to a draft of it, as in immer. The examples assume these imports:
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
export { VALUE } from './draft/value-symbol.js'
