/**
 * A testing kit, for fast-check 4 and 5. The examples assume these imports:
 *
 * ```ts
 * import * as fc from 'fast-check'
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
export { roundTrip, treeEquality } from './assertions.js'
