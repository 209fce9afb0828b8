// The public types of the option `lists`, for matching items by id.
import type { Path } from '../../support/model.js'
import type { DeepReadonly, ItemsIn } from '../../support/path-types.js'

/**
 * Items are matched by one property, or by several that together are the id. This is the simplest
 * form of an {@link IdRule}.
 *
 * @category Merging
 */
export interface ById {
  /** The key of the property, or the keys of the properties. */
  readonly by: string | ReadonlyArray<string>
}

/**
 * One rule for all lists, or a function that takes a list's path and returns its rule or
 * `undefined`. The option `lists` accepts more than this: see {@link Lists}.
 *
 * @category Merging
 */
export type ListsById = ById | ((path: Path<string | number>) => ById | undefined)

/**
 * How to recognise the same item in different versions of a list.
 *
 * @category Merging
 */
export interface IdRule<Item = unknown> {
  /**
   * The key of the id property, several keys that together make the id, or a function that returns
   * an item's id. If the document has several types of item, annotate the function's parameter.
   */
  readonly by: string | ReadonlyArray<string> | ((item: Item) => unknown) | CallableFunction
  /**
   * Lists with the same scope share one set of ids, so an item can move from one list to another.
   */
  readonly scope?: string | undefined
}

/**
 * The option `lists` for a `Doc<A>`: one rule for all lists, or a function that takes a list's path
 * and returns its rule. Return `undefined` for the default behaviour. Only {@link merge} uses
 * `'replace'` and `'append'`: the other functions treat them as `undefined`.
 *
 * @category Merging
 */
export type Lists<A = unknown> =
  | IdRule<DeepReadonly<ItemsIn<A>>>
  | ((
      path: Path<string | number>,
    ) => IdRule<DeepReadonly<ItemsIn<A>>> | 'replace' | 'append' | undefined)
