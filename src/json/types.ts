// What the compiler checks of a document's edits, beyond their paths.
import type { Key, Tree } from '../support/model.js'
import type { At, DeepReadonly, IsInstance, Whole } from '../support/path-types.js'

/**
 * A JSON document of type `A`. At run time it is the tree that `fromNested` makes of an `A` with
 * `indexArrays`, so every function of the core reads it.
 *
 * @category Model
 */
export interface Doc<out A> extends Tree<string | number, unknown> {
  /**
   * Only for the compiler. A function, because immer's `Draft` leaves those as they are.
   *
   * @hidden
   */
  readonly '~value': () => A
}

/**
 * The text that may stand for an index in a list: its digits, or `'-'` for the end.
 *
 * @category Types
 */
export type IndexText = `${number}` | '-'

/**
 * The type of a value for a place of type `A`. Outside `pipe` that is not known yet, and the value's
 * own type `W` is kept, to be checked when the document is given.
 *
 * @category Types
 */
export type ValueFor<A, W> = unknown extends A ? W : NoInfer<DeepReadonly<A>>

/**
 * `unknown` if a `W` fits an `A`, and otherwise a type that no document has.
 *
 * @category Types
 */
export type Fits<W, A> = [W] extends [DeepReadonly<A>] ? unknown : { 'this path takes': A }

type LosesKey<A, K> = unknown extends A
  ? true
  : A extends Whole
    ? never
    : A extends ReadonlyArray<unknown>
      ? number extends A['length']
        ? true
        : false
      : string extends keyof A
        ? true
        : K extends keyof A
          ? Record<never, never> extends Pick<A, K>
            ? true
            : false
          : never

/**
 * `unknown` if `P` leads to an optional property, a record's key or a list's item in an `A`.
 *
 * @category Types
 */
export type Removable<A, P> = P extends readonly [...infer Parent, infer K]
  ? false extends LosesKey<At<A, Parent, never>, K>
    ? { 'this may not be removed': P }
    : unknown
  : P extends readonly []
    ? { 'the root may not be removed': P }
    : unknown

type ItemOf<List> = unknown extends List
  ? unknown
  : List extends ReadonlyArray<infer Item>
    ? number extends List['length']
      ? Item
      : never
    : never

/**
 * The type of an item of the list at `P` in an `A`: `never` where that is no list.
 *
 * @category Types
 */
export type ItemAt<A, P> = ItemOf<At<A, P, never>>

/**
 * A path without its last key.
 *
 * @category Types
 */
export type Parent<P> = P extends readonly [...infer Above, Key] ? Above : P

/**
 * What {@link merge} takes for an `A`. The items of its lists are whole, unless `PartialItems`.
 *
 * @category Types
 */
export type DeepPartial<A, PartialItems = false> = unknown extends A
  ? unknown
  : A extends Whole
    ? DeepReadonly<A>
    : A extends ReadonlyArray<infer Item>
      ? PartialItems extends false
        ? DeepReadonly<A>
        : ReadonlyArray<DeepPartial<Item, PartialItems>>
      : IsInstance<A> extends true
        ? A
        : { readonly [K in keyof A]?: DeepPartial<A[K], PartialItems> | undefined }
