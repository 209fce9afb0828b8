import { EMPTY, type Child } from '../core/structure/node.js'
import { checkPath } from '../support/arguments.js'
import { isKey } from '../support/keys.js'
import type { Accepts, DeepReadonly, PathIn, ReadAt, Steps } from '../support/path-types.js'
import { rootOfDoc } from './model/root.js'
import type { Doc, IndexText } from './model/types.js'
import { findIn } from './paths/locate.js'
import { DynamicPath } from './paths/dynamic-path.js'
import { plainOf } from './values/plain.js'

/** What is at a path, in which anything that is no step finds nothing. */
function follow(usage: string, doc: unknown, path: ReadonlyArray<unknown>): Child {
  const root = rootOfDoc(usage, doc)
  if (!path.includes(undefined) && path.every(isKey)) return findIn(root, path)
  return new DynamicPath(usage, path, 'read').findIn(root)
}

/**
 * The plain value at a path, an object or a list too, or `undefined`. A wrong path does not compile.
 * A step such as `{ id: 7 }` stands for the first item that has those properties, and costs a scan up to it.
 * O(length of the path), and what {@link toValue} costs for an object or a list.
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
 * Whether something is at a path, be it `undefined`. O(length of the path).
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
