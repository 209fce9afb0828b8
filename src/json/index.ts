/**
 * Typed JSON documents, with real lists, JSON Patch and merging. The examples assume these imports
 * and this document:
 *
 * ```ts
 * import * as E from 'fp-ts/lib/Either.js'
 * import { pipe } from 'fp-ts/lib/function.js'
 * import * as T from 'vivitree'
 * import * as J from 'vivitree/json'
 *
 * const state = J.fromValue({ db: { port: 5432 }, servers: [{ host: 'a' }, { host: 'b' }] })
 * ```
 *
 * @module vivitree/json
 */

// The files in this folder hold the public functions. The subfolders hold the machinery, from the
// bottom up: `model` (how documents are stored), `sharing` (equality, and keeping old references),
// `values` (to and from plain data), `paths`, `lists` (matching items), `scopes` (items that move
// between lists), and then `patching` and `merging`. `model/containers.ts` defines the common terms.
export type {
  Accepts,
  AnyStep,
  At,
  DeepPartial,
  DeepReadonly,
  DeepStep,
  PathIn,
  Removable,
  Steps,
} from '../support/path-types.js'
export { orThrow } from '../support/or-throw.js'
export type { ById, IdRule, Lists, ListsById } from './lists/by-id.js'
export { adopt, edit } from './adopt.js'
export { changes } from './changes.js'
export { fromTree, fromValue, toValue } from './convert.js'
export { diff, type DiffOptions } from './diff.js'
export type { Operation, OperationById } from './model/operations.js'
export { merge, type ListRule, type ListRules, type MergeOptions } from './merge.js'
export { patch, type PatchError } from './patch.js'
export { formatPointer, parsePointer } from './pointer.js'
export { produce } from './produce.js'
export { deleteMatching } from './delete-matching.js'
export { getIn, hasIn } from './read.js'
export { merge3, type Merge3Options } from './merge3.js'
export type { Conflict, ConflictById } from './model/conflict.js'
export type * from './model/types.js'
export {
  appendIn,
  deleteIn,
  editIn,
  insertIn,
  moveIn,
  setIn,
  updateIn,
  type Placement,
} from './write.js'
export { ANY, DEEP } from './wildcards.js'
