import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import { isNonEmpty } from '../support/objects.js'
import { FUNCTION, readOptions } from '../support/options.js'
import { recurse } from '../support/recursion.js'
import { left, right } from '../support/results.js'
import type { Lists } from './lists/by-id.js'
import { LISTS_BY_ID, ListRuleResolver } from './lists/list-rules.js'
import { ROOT } from './lists/linked-path.js'
import { Conflicts } from './merging/conflicts.js'
import { ThreeWayMerge } from './merging/three-way.js'
import { mergeWithMoves } from './merging/with-moves.js'
import type { Conflict, ConflictById } from './model/conflict.js'
import { rootOfDoc, toDoc } from './model/root.js'
import type { Doc } from './model/types.js'
import { buildIdIndex } from './scopes/id-index.js'

/**
 * How {@link merge3} matches items and settles conflicts.
 *
 * @category Merging
 */
export type Merge3Options<A = unknown, C extends Conflict = ConflictById> = {
  /** How the items of lists are matched. */
  readonly lists?: Lists<A> | undefined
  /** Gives what to store for a conflict, or `none` to remove it. */
  readonly resolve?: ((conflict: C) => Option<unknown>) | undefined
}

const USAGE = 'merge3(base, theirs, options?)(ours)'

/**
 * {@link merge3}, where the items of lists are matched by id and merged as an object's properties are. Order is
 * never a conflict. Lists with one `scope` share their items, so an item that one side moves to another list
 * keeps the other side's edits. Throws if a version has an id twice in a scope; any other such list is merged whole.
 *
 * Also costs the length of each list that both sides changed, or with a scope that either did. To find an id that is
 * there twice, it passes once over a `base` that is new to it, and over a side that adds an item. A `lists` function
 * gets a copy of each list's path, which costs its depth.
 *
 * @example
 * ```ts
 * const theirs = pipe(state, J.appendIn(['servers'], { host: 'c' }))
 * const ours = pipe(state, J.deleteIn(['servers', { host: 'a' }]))
 * pipe(ours, J.merge3(state, theirs, { lists: { by: 'host' } }), E.map(J.getIn(['servers'])))
 * // => E.right([{ host: 'b' }, { host: 'c' }])
 * ```
 *
 * @category Merging
 */
export function merge3<A>(
  base: Doc<A>,
  theirs: Doc<A>,
  options: NoInfer<Merge3Options<A> & { readonly lists: Lists<A> }>,
): (ours: Doc<A>) => Either<ReadonlyNonEmptyArray<ConflictById>, Doc<A>>
/**
 * Both sides' changes since `base`. Objects merge property by property, in our order and then theirs; anything else that both
 * changed differently, a list too, is a conflict. `resolve` gives what to store for one, and with it
 * the result is always a `Right`. Its `none` removes the property, and at the root gives `{}`.
 * Costs what the versions do not share.
 *
 * @example
 * ```ts
 * const theirs = pipe(state, J.setIn(['db', 'port'], 1))
 * const ours = pipe(state, J.deleteIn(['servers', 1]))
 * pipe(ours, J.merge3(state, theirs), E.map(J.toValue))
 * // => E.right({ db: { port: 1 }, servers: [{ host: 'a' }] })
 * ```
 *
 * @category Merging
 */
export function merge3<A>(
  base: Doc<A>,
  theirs: Doc<A>,
  options?: NoInfer<Merge3Options<A, Conflict>>,
): (ours: Doc<A>) => Either<ReadonlyNonEmptyArray<Conflict>, Doc<A>>
export function merge3<A>(
  base: Doc<A>,
  theirs: Doc<A>,
  options?: Merge3Options<A>,
): (ours: Doc<A>) => Either<ReadonlyNonEmptyArray<Conflict>, Doc<A>> {
  const [baseRoot, theirRoot] = [rootOfDoc(USAGE, base, 'base'), rootOfDoc(USAGE, theirs, 'theirs')]
  const { resolve, lists } = readOptions(USAGE, options as Merge3Options, {
    resolve: FUNCTION,
    lists: LISTS_BY_ID,
  })
  return (ours) => {
    const ourRoot = rootOfDoc(USAGE, ours, 'ours')
    const rules = new ListRuleResolver(USAGE, lists, [baseRoot, ourRoot, theirRoot])
    const conflicts = new Conflicts(rules, resolve)
    const idIndex =
      lists && buildIdIndex(rules, { base: baseRoot, ours: ourRoot, theirs: theirRoot })
    const merged = idIndex
      ? mergeWithMoves(rules, idIndex, conflicts)
      : recurse(new ThreeWayMerge(rules, conflicts).visit(baseRoot, ourRoot, theirRoot, ROOT))
    if (isNonEmpty(conflicts.unresolved)) return left(conflicts.unresolved)
    return right(Object.is(merged, ourRoot) ? ours : toDoc(merged))
  }
}
