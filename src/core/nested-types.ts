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

/** The members of `D` that are read further, where those of type `Whole` are not. */
type Read<D, Whole> = [Whole] extends [never] ? D : Exclude<D, Whole>

/** `D` and all inside it. Gathering until the union stops growing also ends on a recursive type. */
type Reached<D, Indexed, Whole, Rounds extends unknown[] = []> = unknown extends D
  ? unknown
  : Rounds['length'] extends 40
    ? unknown
    : Same<D | Read<Inside<D, Indexed>, Whole>, D> extends true
      ? D
      : Reached<D | Read<Inside<D, Indexed>, Whole>, Indexed, Whole, [...Rounds, 0]>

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

/** What `isValue` keeps whole. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only `any` matches every guard's parameter
type Guarded<IsValue> = IsValue extends (container: any, path: never) => container is infer Value
  ? Value
  : IsValue extends undefined
    ? never
    : unknown

/** What the members of `D` declare under a `valueKey`. */
type Under<D, ValueKey> = D extends object
  ? string extends keyof D
    ? never
    : ValueKey extends keyof D
      ? D[ValueKey]
      : never
  : never

/** The values that containers of the types `D` give, with what is not read further left out. */
type Beneath<D, Indexed, Dropped, ValueKey> =
  Own<D, Indexed, Kept<never[], Dropped>, Kept<EmptyObject, Dropped>> | Under<D, ValueKey>

/** The values down to `Depth`, where `D` stands `Above['length']` levels down. */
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
          : | Beneath<Read<D, Whole>, Indexed, Dropped, ValueKey>
            | DownTo<
                Depth,
                Inside<Read<D, Whole>, Indexed>,
                Indexed,
                Dropped,
                Whole,
                ValueKey,
                [...Above, 0]
              >

/** All that can be a value, where `Whole` is what `isValue` keeps. */
type Values<D, Indexed, Dropped, Depth, Whole, ValueKey> =
  | Whole
  | Own<D, Indexed, Kept<never[], Dropped>, never>
  | Under<D, ValueKey>
  | (Depth extends number
      ? DownTo<Depth, Inside<D, Indexed>, Indexed, Dropped, Whole, ValueKey>
      : Beneath<
          Reached<Read<Inside<D, Indexed>, Whole>, Indexed, Whole>,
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
