// What the compiler checks of a document's edits, beyond their paths.
import type { Tree } from '../../support/model.js'
import type { At, DeepPartial, DeepReadonly, DeepStep, Steps } from '../../support/path-types.js'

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
 * The same for a writer that also takes `ANY`, under either of its types.
 *
 * @category Types
 */
export type IndexTextOrAny = IndexText | { readonly wildcard: '*' | '**' }

/**
 * The type of a value for a place of type `A`. Outside `pipe` that is not known yet, and the value's
 * own type `W` is kept, to be checked when the document is given.
 *
 * @category Types
 */
export type ValueFor<A, W> =
  // As a member of its own, an `A` fits even where it is a type parameter.
  NoInfer<A | DeepReadonly<A>> | (unknown extends A ? W : never)

/**
 * `unknown` if a `W` fits an `A`, and otherwise a type that no document has.
 *
 * @category Types
 */
export type Fits<W, A> = { value: W } extends { value: A | DeepReadonly<A> }
  ? unknown
  : { 'this path takes': A }

/** The type of an item that may be added to a list. A tuple takes none. */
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
 * The type of an item that may stand beside the one at `P`.
 *
 * @category Types
 */
export type ItemBeside<A, P> = P extends readonly [...unknown[], DeepStep, unknown]
  ? At<A, P, never>
  : ItemAt<A, Parent<P>>

/**
 * The type of what moves from `P` to `Q`. `DEEP` may find items of several types, and it is enough that one fits.
 *
 * @category Types
 */
export type Moved<
  A,
  P extends Steps,
  Q,
  Found = Exclude<At<A, P, never>, undefined>,
> = number extends P['length']
  ? never
  : [Extract<P[number], DeepStep>] extends [never]
    ? Found
    : [Extract<Found, DeepReadonly<At<A, Q, never>>>] extends [never]
      ? Found
      : never

/**
 * A path without its last key.
 *
 * @category Types
 */
export type Parent<P> = P extends readonly [...infer Above, unknown] ? Above : P

/**
 * A JSON Merge Patch (RFC 7396) for an `A`: a partial value in which `null` removes a property.
 *
 * @category Types
 */
export type MergePatch<A, PartialItems = false> = unknown extends A
  ? unknown
  : A extends ReadonlyArray<infer Item>
    ? PartialItems extends false
      ? DeepReadonly<A>
      : ReadonlyArray<MergePatch<Item, PartialItems>>
    : Record<never, never> extends DeepPartial<A>
      ? {
          readonly [K in keyof A]?:
            | MergePatch<A[K], PartialItems>
            | (string extends K
                ? null
                : number extends K
                  ? null
                  : undefined extends A[K]
                    ? null
                    : never)
            | undefined
        }
      : DeepPartial<A>
