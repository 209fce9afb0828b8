// Computing the key and value types of `fromNested`'s result from the type of its data, `D`.
//
// The other type parameters stand for its options: `Indexed` for `indexArrays`, `Dropped` for
// `dropEmpty`, `Depth`, `ValueKey`, and `Whole` for the type that `isValue` accepts.
import type { Key, Tree } from '../support/model.js'

/**
 * Objects that are known not to be plain. The compiler cannot tell any other class from an
 * interface.
 */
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

/** The types of the properties or items of the containers in the union `D`. */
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

/** Whether two types are identical, which is stricter than being assignable to each other. */
type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false

/** The members of `D` that are opened, which are those that `isValue` does not accept. */
type Opened<D, Whole> = [Whole] extends [never] ? D : Exclude<D, Whole>

/**
 * The union of `D` and of every type inside it. It repeats until the union stops growing, so it
 * also ends for a recursive type.
 */
type Closure<D, Indexed, Whole, Rounds extends unknown[] = []> = unknown extends D
  ? unknown
  : Rounds['length'] extends 40
    ? unknown
    : Same<D | Opened<Inside<D, Indexed>, Whole>, D> extends true
      ? D
      : Closure<D | Opened<Inside<D, Indexed>, Whole>, Indexed, Whole, [...Rounds, 0]>

/** The members of `D` that are stored as values: scalars, opaque objects and empty containers. */
type Direct<D, Indexed, KeepsArray, KeepsObject> = unknown extends D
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

/** The type that `isValue` accepts, if it is a type guard. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only `any` matches every guard's parameter
type Guarded<IsValue> = IsValue extends (container: any, path: never) => container is infer Value
  ? Value
  : IsValue extends undefined
    ? never
    : unknown

/** The type of the property `valueKey` in the members of `D`. */
type AtValueKey<D, ValueKey> = D extends object
  ? string extends keyof D
    ? never
    : ValueKey extends keyof D
      ? D[ValueKey]
      : never
  : never

/** The values that the members of `D` give directly, without those deeper inside them. */
type DirectValues<D, Indexed, Dropped, ValueKey> =
  Direct<D, Indexed, Kept<never[], Dropped>, Kept<EmptyObject, Dropped>> | AtValueKey<D, ValueKey>

/** The values down to `Depth`. The length of the tuple `Above` counts how deep `D` is. */
type DownTo<
  Depth,
  D,
  Indexed,
  Dropped,
  Whole,
  ValueKey,
  Above extends unknown[] = [0],
> = number extends Depth
  ? unknown
  : Depth extends Above['length']
    ? D
    : unknown extends D
      ? unknown
      : [D] extends [never]
        ? never
        : Above['length'] extends 40
          ? unknown
          : | DirectValues<Opened<D, Whole>, Indexed, Dropped, ValueKey>
            | DownTo<
                Depth,
                Inside<Opened<D, Whole>, Indexed>,
                Indexed,
                Dropped,
                Whole,
                ValueKey,
                [...Above, 0]
              >

/** The union of all the values. */
type Values<D, Indexed, Dropped, Depth, Whole, ValueKey> =
  | Whole
  | Direct<D, Indexed, Kept<never[], Dropped>, never>
  | AtValueKey<D, ValueKey>
  | (Depth extends number
      ? DownTo<Depth, Inside<D, Indexed>, Indexed, Dropped, Whole, ValueKey>
      : DirectValues<
          Closure<Opened<Inside<D, Indexed>, Whole>, Indexed, Whole>,
          Indexed,
          Dropped,
          ValueKey
        >)

/** `dropEmpty`, or its default where it is not given. */
type Dropping<Dropped, Depth, Whole> = [Dropped] extends [never]
  ? [Whole] extends [never]
    ? Depth extends undefined
      ? false
      : true
    : true
  : Dropped

/**
 * The type of the values in the tree that {@link fromNested} makes of a `D`.
 *
 * @category Nested data
 */
export type DocumentValue<
  D,
  Indexed,
  Dropped,
  Depth = undefined,
  IsValue = undefined,
  ValueKey = undefined,
> = Values<
  D,
  Indexed,
  Dropping<Dropped, Depth, Guarded<IsValue>>,
  Depth,
  Guarded<IsValue>,
  ValueKey
>

/**
 * The type of the keys in the tree that {@link fromNested} makes with these options.
 *
 * @category Nested data
 */
export type DocumentKey<Indexed, Separator, Notation = 'exact'> = [Separator] extends [undefined]
  ? true extends Indexed
    ? string | number
    : 'dotted' extends Notation
      ? string | number
      : string
  : Key
