// `Doc`, and the types that check the values in its edits. The types that check paths are in
// `support/path-types.ts`.
import type { Tree } from '../../support/model.js'
import type { At, DeepPartial, DeepReadonly, DeepStep, Steps } from '../../support/path-types.js'

/**
 * A JSON document of type `A`. At run time it is the tree that `fromNested` makes from an `A` with
 * the option `indexArrays`, so every function of the core can read it.
 *
 * @category Model
 */
export interface Doc<out A> extends Tree<string | number, unknown> {
  /**
   * Carries the type `A`, and does not exist at run time. It is a function because immer's `Draft`
   * type leaves functions unchanged.
   *
   * @hidden
   */
  readonly '~value': () => A
}

/**
 * A function from a document to its edited version. {@link setIn} and the other edit functions
 * return one, and {@link edit} and {@link editIn} take them.
 *
 * @category Plain state
 */
export type Edit<A> = (doc: Doc<A>) => Doc<A>

/**
 * A string that can be used as a list index: the digits of the index, or `'-'` for the end of the
 * list.
 *
 * @category Types
 */
export type IndexText = `${number}` | '-'

/**
 * {@link IndexText} or `ANY`, for the edit functions that accept it. `ANY` may be imported from
 * `vivitree` or from `vivitree/json`, which give it different types.
 *
 * @category Types
 */
export type IndexTextOrAny = IndexText | { readonly wildcard: '*' | '**' }

/**
 * The type of a value that can be written where an `A` is expected. Outside `pipe`, `A` is not
 * known yet. The value's own type `W` is then kept, and is checked when the document is passed.
 *
 * @category Types
 */
export type ValueFor<A, W> =
  // `A` is a separate member of the union, so that an `A` is accepted even if it is a type
  // parameter.
  NoInfer<A | DeepReadonly<A>> | (unknown extends A ? W : never)

/**
 * Checks that a `W` can be written where an `A` is expected. It is `unknown` if so. Otherwise it is
 * a type that no document has, which causes a compile error that shows `A`.
 *
 * @category Types
 */
export type Fits<W, A> = { value: W } extends { value: A | DeepReadonly<A> }
  ? unknown
  : { 'this path takes': A }

/** The type of an item that can be added to a list. It is `never` for a tuple. */
type ItemOf<List> = unknown extends List
  ? unknown
  : List extends ReadonlyArray<infer Item>
    ? number extends List['length']
      ? Item
      : never
    : never

/**
 * The item type of the list at path `P` in an `A`, or `never` if the value there is not a list.
 *
 * @category Types
 */
export type ItemAt<A, P> = ItemOf<At<A, P, never>>

/**
 * The type of an item that can be inserted next to the item at path `P`.
 *
 * @category Types
 */
export type ItemBeside<A, P> = P extends readonly [...unknown[], DeepStep, unknown]
  ? At<A, P, never>
  : ItemAt<A, Parent<P>>

/**
 * The type of the value that moves from path `P` to path `Q`. A path with `DEEP` may match items of
 * several types. The move is then accepted if at least one of those types fits at `Q`.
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
