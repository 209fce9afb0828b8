/**
 * Generators and round-trip properties, for fast-check 4 and 5. The examples assume these imports:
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

// How the files fit together ("arbitrary" is fast-check's word for a generator that can shrink):
//
// - Arbitraries: arbitraries.ts (keys, paths and trees, with tree-arbitrary.ts), json.ts, and
//   from-schema.ts, whose work is done in inputs/. Start reading that folder at inputs/builder.ts.
// - Their shared helpers: avoid.ts, edge-case-strings.ts and sampling.ts.
// - Properties: round-trip.ts. It compares values with content.ts, and uses snapshot.ts to
//   detect mutation.
// - Assertions: equality.ts lets a test runner compare trees.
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
