/**
 * Trees whose paths all have one length, with a key type for each position. Every function here, except
 * `fromNested` and `toRecord`, is the core's own function with more precise types. The examples assume this:
 *
 * ```ts
 * import { pipe } from 'fp-ts/lib/function.js'
 * import * as N from 'fp-ts/lib/number.js'
 * import * as O from 'fp-ts/lib/Option.js'
 * import * as T from 'vivitree'
 * import * as Tb from 'vivitree/table'
 *
 * const sales = Tb.fromFlat([[['oslo', 2030], 4], [['oslo', 2031], 6], [['rome', 2031], 5]])
 * ```
 *
 * @module vivitree/table
 */
export type * from './types.js'
export * from './convert.js'
export * from './nested.js'
export * from './paths.js'
export * from './transform.js'
export * from './traverse.js'
export * from './combine.js'
