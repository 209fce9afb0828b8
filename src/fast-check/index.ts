/**
 * A testing kit, for fast-check 4 and 5. The examples assume these imports:
 *
 * ```ts
 * import * as fc from 'fast-check'
 * import * as t from 'io-ts'
 * import { expect } from 'vitest'
 * import * as T from 'vivitree'
 * import * as A from 'vivitree/fast-check'
 * ```
 *
 * @module vivitree/fast-check
 */
export {
  key,
  path,
  tree,
  treeAndPath,
  type PathConstraints,
  type TreeConstraints,
} from './arbitraries.js'
export type { StandardSchema } from '../schema/standard.js'
export type { Avoidable } from './avoid.js'
export { treeEquality } from './equality.js'
export { fromSchema, type SchemaConstraints } from './from-schema.js'
export { json, type JsonConstraints } from './json.js'
export { asyncRoundTrip, roundTrip } from './round-trip.js'
