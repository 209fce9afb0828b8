// `merge`: its options, overloads and argument checks. The algorithm is in `merging`.
import type { Child } from '../core/structure/node.js'
import { invalidArgument } from '../support/arguments.js'
import { isMarkedTree } from '../support/copies.js'
import type { Path } from '../support/model.js'
import { isObject, isPlainContainer } from '../support/objects.js'
import { FLAG, readOptions } from '../support/options.js'
import type { DeepPartial } from '../support/path-types.js'
import { recurse } from '../support/recursion.js'
import type { Lists } from './lists/by-id.js'
import { LISTS_TO_MERGE, ListRuleResolver } from './lists/list-rules.js'
import { PartialMerge, withoutUndefined } from './merging/partial.js'
import { containerKind } from './model/containers.js'
import { editDoc } from './model/root.js'
import type { Doc, Fits, MergePatch } from './model/types.js'
import { readValue } from './values/read-value.js'

/**
 * How {@link merge} joins two lists: by replacing, by appending, or by matching items on a property.
 * The option `lists` accepts more than this: see {@link Lists}.
 *
 * @category Merging
 */
export type ListRule = 'replace' | 'append' | { readonly by: string }

/**
 * One rule for all lists, or a function from a list's path to its rule. The option `lists` accepts more
 * than this: see {@link Lists}.
 *
 * @category Merging
 */
export type ListRules = ListRule | ((path: Path<string | number>) => ListRule)

/**
 * The options of {@link merge}.
 *
 * @category Merging
 */
export type MergeOptions<A = unknown> = {
  /** How lists are joined. Default: `'replace'`. */
  readonly lists?: Lists<A> | 'replace' | 'append' | undefined
  /** Whether a property that is `null` is removed. */
  readonly nullRemoves?: boolean | undefined
}

const USAGE = 'merge(value, options?)(doc)'

/**
 * Throws for a class instance at the root. An instance is a leaf value, so it would replace the
 * whole document instead of being merged into it.
 */
function checkMergeable(root: Child, value: unknown): void {
  const kind = containerKind(root)
  if (kind && isMarkedTree(value))
    throw invalidArgument(
      USAGE,
      'the value is a document or a tree, and would replace this one. Merge toValue(other).',
    )
  if (kind === 'object' && isObject(value) && !isPlainContainer(value))
    throw invalidArgument(
      USAGE,
      'the value is an instance of a class, and would replace the whole document. Merge { ...value }, or use setIn([], value).',
    )
}

/**
 * Deep-merges a partial value into a document. Objects are merged property by property, an
 * `undefined` property is ignored, and any other value replaces the old one. A list replaces the
 * old list too, unless the option `lists` says otherwise.
 *
 * With `lists: { by }`, items with the same id are merged, and new items are appended. A list in
 * which no item has an id is replaced. It throws if only some items have an id, or if two have the
 * same id. An item whose id is `null` is matched by its content.
 *
 * O(size of the value), plus the length of each list that is replaced or matched.
 *
 * @example
 * ```ts
 * const users = J.fromValue({ users: [{ id: 1, name: 'a', on: true }] })
 * pipe(users, J.merge({ users: [{ id: 1, on: false }] }, { lists: { by: 'id' } }), J.toValue)
 * // => { users: [{ id: 1, name: 'a', on: false }] }
 * ```
 *
 * @category Merging
 */
export function merge<A, const W = never>(
  value: unknown extends A ? W : NoInfer<DeepPartial<A>>,
  options?: {
    readonly lists?: 'replace' | 'append' | undefined
    readonly nullRemoves?: false | undefined
  },
): <B = A>(doc: Doc<B> & Doc<A> & Fits<W, DeepPartial<B>>) => Doc<B>
/**
 * With `nullRemoves`, applies a JSON Merge Patch (RFC 7396), such as {@link changes} returns. A
 * property that is `null` is removed. That also holds inside items that are matched by id.
 *
 * @example
 * ```ts
 * const user = J.fromValue<{ name: string; nick?: string }>({ name: 'Ann', nick: 'a' })
 * pipe(user, J.merge({ nick: null }, { nullRemoves: true }), J.toValue) // => { name: 'Ann' }
 * ```
 */
export function merge<A, const W = never>(
  value: unknown extends A ? W : NoInfer<MergePatch<A, true>>,
  options: NoInfer<MergeOptions<A>> & { readonly nullRemoves: boolean },
): <B = A>(doc: Doc<B> & Doc<A> & Fits<W, MergePatch<B, true>>) => Doc<B>
/** {@link merge} with a rule that can match items by id, so the items may be partial too. */
export function merge<A, const W = never>(
  value: unknown extends A ? W : NoInfer<DeepPartial<A, true>>,
  options: NoInfer<MergeOptions<A>> & { readonly nullRemoves?: false | undefined },
): <B = A>(doc: Doc<B> & Doc<A> & Fits<W, DeepPartial<B, true>>) => Doc<B>
export function merge(value: unknown, options?: MergeOptions): (doc: Doc<unknown>) => Doc<unknown> {
  const { lists, nullRemoves = false } = readOptions(USAGE, options, {
    lists: LISTS_TO_MERGE,
    nullRemoves: FLAG,
  })
  const given = recurse(withoutUndefined(readValue(USAGE, value), new Map()))
  return (doc) =>
    editDoc(USAGE, doc, (root) => {
      checkMergeable(root, value)
      return value === undefined
        ? root
        : new PartialMerge(new ListRuleResolver(USAGE, lists, [root, given]), nullRemoves).of(
            root,
            given,
          )
    })
}
