import { EMPTY } from '../core/structure/node.js'
import { checkPath } from '../support/arguments.js'
import type { Path } from '../support/model.js'
import type { Accepts, At, DeepReadonly, PathIn } from '../support/path-types.js'
import { findIn } from './locate.js'
import { plainOf } from './plain.js'
import { rootOfDoc } from './root.js'
import type { Doc, IndexText } from './types.js'

/**
 * The plain value at a path, an object or a list too, or `undefined`. A wrong path does not compile.
 * O(length of the path), and what {@link toValue} costs for an object or a list.
 *
 * @example
 * ```ts
 * pipe(state, J.getIn(['db', 'port'])) // => 5432
 * pipe(state, J.getIn(['servers', 1])) // => { host: 'b' }
 * ```
 *
 * @category Reading
 */
export function getIn<A, const P extends Path>(
  path: PathIn<A, P, IndexText>,
): <B = A>(
  doc: Doc<B> & Doc<A> & Accepts<B, P, never, IndexText>,
) => NoInfer<DeepReadonly<At<B, P>>> {
  const usage = 'getIn(path)(doc)'
  checkPath(usage, path)
  return (doc) => plainOf(findIn(rootOfDoc(usage, doc), path)) as never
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
export function hasIn<A, const P extends Path>(
  path: PathIn<A, P, IndexText>,
): <B = A>(doc: Doc<B> & Doc<A> & Accepts<B, P, never, IndexText>) => boolean {
  const usage = 'hasIn(path)(doc)'
  checkPath(usage, path)
  return (doc) => findIn(rootOfDoc(usage, doc), path) !== EMPTY
}
