// The option `lists`, where it matches items by id.
import type { Path } from '../../support/model.js'
import type { DeepReadonly, ItemsIn } from '../../support/path-types.js'

/**
 * Items are matched by one property, or by several that together are the id.
 *
 * @category Merging
 */
export interface ById {
  /** The name of the property, or their names. */
  readonly by: string | ReadonlyArray<string>
}

/**
 * One rule for all lists, or a function from a list's path to its rule, if it has one.
 *
 * @category Merging
 */
export type ListsById = ById | ((path: Path<string | number>) => ById | undefined)

/**
 * What makes an item of a list the same item in another version.
 *
 * @category Merging
 */
export interface IdRule<Item = unknown> {
  /**
   * The name of the id, several names, or a function from an item to its id. Where a document has
   * several types of item, annotate the function's parameter.
   */
  readonly by: string | ReadonlyArray<string> | ((item: Item) => unknown) | CallableFunction
  /** Lists with the same scope share their items, so that one can move between them. */
  readonly scope?: string | undefined
}

/**
 * The option `lists` for a `Doc<A>`: one rule for all lists, or a function from a list's path to its rule.
 * `undefined` is the default rule. So are `'replace'` and `'append'`, to all but {@link merge}.
 *
 * @category Merging
 */
export type Lists<A = unknown> =
  | IdRule<DeepReadonly<ItemsIn<A>>>
  | ((
      path: Path<string | number>,
    ) => IdRule<DeepReadonly<ItemsIn<A>>> | 'replace' | 'append' | undefined)
