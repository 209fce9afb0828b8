// The functions that read a document at a path.
import { EMPTY, type Child } from '../core/structure/node.js'
import { checkPath } from '../support/arguments.js'
import { isKey } from '../support/keys.js'
import type { Accepts, DeepReadonly, PathIn, ReadAt, Steps } from '../support/path-types.js'
import { rootOfDoc } from './model/root.js'
import type { Doc, IndexText } from './model/types.js'
import { findIn } from './paths/locate.js'
import { DynamicPath } from './paths/dynamic-path.js'
import { plainOf } from './values/plain.js'

/** The child at a path, or `EMPTY`. An invalid step, such as `undefined`, finds nothing. */
function follow(usage: string, doc: unknown, path: ReadonlyArray<unknown>): Child {
  const root = rootOfDoc(usage, doc)
  // `every` skips the holes of a sparse array, and `includes` finds them.
  if (!path.includes(undefined) && path.every(isKey)) return findIn(root, path)
  return new DynamicPath(usage, path, 'read').findIn(root)
}

/**
 * Returns the plain value at a path, or `undefined` if there is none. The value may be a whole
 * object or list. A path that the document's type does not have is a compile error.
 *
 * A step such as `{ id: 7 }` stands for the first item that has those properties, and costs a scan
 * up to that item. O(length of the path), plus the cost of {@link toValue} for an object or a list.
 *
 * @example
 * ```ts
 * pipe(state, J.getIn(['db', 'port'])) // => 5432
 * pipe(state, J.getIn(['servers', 1])) // => { host: 'b' }
 * pipe(state, J.getIn(['servers', { host: 'z' }])) // => undefined
 * ```
 *
 * @category Reading
 */
export function getIn<A, const P extends Steps>(
  path: PathIn<A, P, IndexText>,
): <B = A>(
  doc: Doc<B> & Doc<A> & Accepts<B, P, never, IndexText>,
) => NoInfer<DeepReadonly<ReadAt<B, P>>> {
  const usage = 'getIn(path)(doc)'
  checkPath(usage, path)
  return (doc) => plainOf(follow(usage, doc, path)) as never
}

/**
 * Whether a value exists at a path, even if that value is `undefined`. O(length of the path).
 *
 * @example
 * ```ts
 * pipe(state, J.hasIn(['servers', 2])) // => false
 * ```
 *
 * @category Reading
 */
export function hasIn<A, const P extends Steps>(
  path: PathIn<A, P, IndexText>,
): <B = A>(doc: Doc<B> & Doc<A> & Accepts<B, P, never, IndexText>) => boolean {
  const usage = 'hasIn(path)(doc)'
  checkPath(usage, path)
  return (doc) => follow(usage, doc, path) !== EMPTY
}
