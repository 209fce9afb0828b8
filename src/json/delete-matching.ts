// `deleteMatching`: walks a document with a pattern, and enters only the branches that can match.
import type { Pattern } from '../core/pattern.js'
import { childAt, keysOf } from '../core/structure/level.js'
import { EMPTY, hasChildren, type Child, type Node } from '../core/structure/node.js'
import { inTreeOrder } from '../core/walks/rewrite.js'
import { checkFunction } from '../support/arguments.js'
import { Matcher, type Positions } from '../support/matcher.js'
import type { Key, Path } from '../support/model.js'
import { recurse, type Recursion } from '../support/recursion.js'
import { parseIndex, isList, withChanges } from './model/containers.js'
import { editDoc } from './model/root.js'
import type { Doc } from './model/types.js'
import { plainOf } from './values/plain.js'

/**
 * Removes each property or item whose path matches the pattern and, if `when` is given, for which
 * it returns true. Paths refer to the document before any removal. The root is never removed. Costs
 * the number of paths that the pattern reaches.
 *
 * @example
 * ```ts
 * const rows = J.fromValue([{ x: null }, { x: 1 }])
 * pipe(rows, J.deleteMatching([T.DEEP], (value) => value === null), J.toValue) // => [{}, { x: 1 }]
 * ```
 *
 * @category Writing
 */
export function deleteMatching(
  pattern: Pattern<string | number>,
  when?: (value: unknown, path: Path<string | number>) => boolean,
): (doc: Doc<unknown>) => Doc<unknown> {
  const usage = 'deleteMatching(pattern, when?)(doc)'
  const matcher = new Matcher(usage, pattern, (step, key) => String(step) === String(key))
  if (when !== undefined) checkFunction(usage, 'when', when)

  function* prune(node: Node, above: Positions, path: Array<string | number>): Recursion<Child> {
    const changes: Array<[Key, Child]> = []
    // If the pattern allows only certain keys here, look those up instead of trying every key.
    const literal = matcher
      .nextKeys(above)
      ?.map((key) => (isList(node) ? parseIndex(key) : String(key)))
    for (const key of literal ? inTreeOrder(node, literal) : keysOf(node)) {
      const [kid, positions] = [childAt(node, key), matcher.advance(above, key)]
      path.push(key as string | number)
      if (matcher.matches(positions) && (!when || when(plainOf(kid), path.slice()))) {
        changes.push([key, EMPTY])
      } else if (hasChildren(kid) && positions.length > 0) {
        const pruned = yield prune(kid, positions, path)
        if (pruned !== kid) changes.push([key, pruned])
      }
      path.pop()
    }
    return withChanges(node, changes)
  }
  return (doc) =>
    editDoc(usage, doc, (root) =>
      hasChildren(root) ? recurse(prune(root, matcher.start, [])) : root,
    )
}
