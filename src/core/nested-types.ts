// The key and value types of the tree that `fromNested` makes of a document.
import type { Key, Tree } from '../support/model.js'

/** Objects that are known not to be plain. Any other class looks like an interface to the compiler. */
type Opaque =
  | Date
  | RegExp
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | WeakMap<object, unknown>
  | WeakSet<object>
  | PromiseLike<unknown>
  | ArrayBuffer
  | ArrayBufferView
  | Tree<unknown, unknown>
  | ((...args: never) => unknown)

/** The value `{}`. */
type EmptyObject = Record<string, never>

/** What sits one level down in each container of `D`. */
type Inside<D, Indexed> =
  D extends ReadonlyArray<infer Item>
    ? true extends Indexed
      ? Item
      : never
    : D extends Opaque
      ? never
      : D extends object
        ? D[keyof D]
        : never

/** Whether two types are the very same. */
type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false

/** `D` and all inside it. Gathering until the union stops growing also ends on a recursive type. */
type Reached<D, Indexed, Rounds extends unknown[] = []> = unknown extends D
  ? unknown
  : Rounds['length'] extends 40
    ? unknown
    : Same<D | Inside<D, Indexed>, D> extends true
      ? D
      : Reached<D | Inside<D, Indexed>, Indexed, [...Rounds, 0]>

/** The values that the members of `D` themselves become. */
type Own<D, Indexed, KeepsArray, KeepsObject> = unknown extends D
  ? unknown
  : D extends ReadonlyArray<unknown>
    ? false extends Indexed
      ? D
      : [] extends D
        ? KeepsArray
        : never
    : D extends Opaque
      ? D
      : D extends object
        ? Same<D, object> extends true
          ? unknown
          : Record<never, never> extends D
            ? KeepsObject
            : never
        : D

/** The type of an empty container, unless those are dropped. */
type Kept<Empty, Dropped> = false extends Dropped ? Empty : never

/**
 * The type of the values in the tree that {@link fromNested} makes of a `D`.
 *
 * @category Nested data
 */
export type DocumentValue<D, Indexed, Dropped> =
  | Own<D, Indexed, Kept<never[], Dropped>, never>
  | Own<
      Reached<Inside<D, Indexed>, Indexed>,
      Indexed,
      Kept<never[], Dropped>,
      Kept<EmptyObject, Dropped>
    >

/**
 * The type of the keys in the tree that {@link fromNested} makes with these options.
 *
 * @category Nested data
 */
export type DocumentKey<Indexed, Separator> = [Separator] extends [undefined]
  ? true extends Indexed
    ? string | number
    : string
  : Key
