// `merge3`: its options, overloads and argument checks. `merging/merge-versions.ts` explains the algorithm.
import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import { isNonEmpty } from '../support/objects.js'
import { FUNCTION, readOptions } from '../support/options.js'
import { left, right } from '../support/results.js'
import type { Lists } from './lists/by-id.js'
import { LISTS_BY_ID, ListRuleResolver } from './lists/list-rules.js'
import { ConflictResolver } from './merging/conflicts.js'
import { mergeVersions } from './merging/merge-versions.js'
import type { Conflict, ConflictById } from './model/conflict.js'
import { rootOfDoc, toDoc } from './model/root.js'
import type { Doc } from './model/types.js'

/**
 * How {@link merge3} matches items and resolves conflicts.
 *
 * @category Merging
 */
export type Merge3Options<A = unknown, C extends Conflict = ConflictById> = {
  /** How the items of lists are matched. */
  readonly lists?: Lists<A> | undefined
  /** Returns `some` of the value to store for a conflict, or `none` to remove the value. */
  readonly resolve?: ((conflict: C) => Option<unknown>) | undefined
}

const USAGE = 'merge3(base, theirs, options?)(ours)'

/**
 * {@link merge3} with the items of lists matched by id, and merged like the properties of an
 * object. The order of items is never a conflict.
 *
 * Lists with the same `scope` share their ids, so an item that one side moves to another list keeps
 * the other side's edits. Throws if a version has the same id twice in a scope. A list with
 * duplicate ids and no scope is treated as one value, like a list that has no rule.
 *
 * Matching by id adds O(n) for each list of n items that both sides changed. With a scope, a change on
 * one side is enough for that. To find duplicate ids in a scope, it walks the whole of a `base` that
 * it has not checked before, and of a side that adds an item. Each call of a `lists` function copies
 * the list's path, which costs its depth.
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
 * A three-way merge: combines the changes that `ours` and `theirs` each made to `base`. Objects are
 * merged property by property, and both sides' changes to the order of keys are kept. Any other
 * value, including a list, is a conflict if the two sides changed it in different ways.
 *
 * Conflicts are returned in a `Left`. With the option `resolve`, which chooses the value to store
 * for each conflict, the result is always a `Right`. If `resolve` returns `none`, the property is
 * removed, and at the root the result is `{}`.
 *
 * Costs the size of the parts that the versions do not share, plus the keys of each object in which
 * a key moved or was added anywhere but at the end.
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
    const roots = [baseRoot, ourRoot, theirRoot] as const
    const rules = new ListRuleResolver(USAGE, lists, roots)
    const conflicts = new ConflictResolver(rules, resolve)
    const merged = mergeVersions(roots, rules, conflicts)
    if (isNonEmpty(conflicts.unresolved)) return left(conflicts.unresolved)
    return right(Object.is(merged, ourRoot) ? ours : toDoc(merged))
  }
}
