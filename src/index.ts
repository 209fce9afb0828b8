/**
 * The tree and its combinators. The examples assume these imports:
 *
 * ```ts
 * import * as E from 'fp-ts/lib/Either.js'
 * import { pipe } from 'fp-ts/lib/function.js'
 * import * as N from 'fp-ts/lib/number.js'
 * import * as O from 'fp-ts/lib/Option.js'
 * import * as Ord from 'fp-ts/lib/Ord.js'
 * import * as S from 'fp-ts/lib/string.js'
 * import * as T from 'vivitree'
 * ```
 *
 * @module vivitree
 */

// Each file that is exported here has the public functions of one theme. A function checks its
// arguments, gets the root `Node` with `rootOf`, and calls a walk from `core/walks`. The nodes
// themselves are in `core/structure`: start with `node.ts` there.
export type { Entry, Key, Path, RootNode, Tree, TreeNode, ValueTest } from './support/model.js'
export type { DocumentKey, DocumentValue } from './core/nested-types.js'
export * from './support/error.js'
export * from './core/read.js'
export * from './core/write.js'
export * from './core/flat.js'
export * from './core/nested.js'
export * from './core/hierarchy.js'
export * from './core/unfold.js'
export * from './core/path-text.js'
export * from './core/nodes.js'
export * from './core/node-transform.js'
export * from './core/transform.js'
export * from './core/partition.js'
export * from './core/arrange.js'
export * from './core/fold.js'
export * from './core/traverse.js'
export * from './core/aggregate.js'
export * from './core/pattern.js'
export * from './core/merge.js'
export * from './core/compare.js'
export * from './core/draw.js'
export * from './core/instances.js'
export { orThrow } from './support/or-throw.js'
