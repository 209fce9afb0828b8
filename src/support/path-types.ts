// The types of paths into plain data. Only the one given path is checked: none lists them all.
// The helpers are not exported, so that the compiler writes them out in a user's declarations.
import type { Key, Path } from './model.js'

/** What a path cannot enter. */
type Leaf =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | null
  | undefined
  | Date
  | RegExp
  | ((...args: never) => unknown)

/** An object that is one value, and has no keys for a path. */
type Whole = Leaf | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>

/** An object with private members or `toJSON` is an instance, which a mapped copy could not stand for. */
type IsInstance<A> =
  A extends Record<'toJSON', () => unknown>
    ? true
    : { [K in keyof A]: A[K] } extends A
      ? false
      : true

/** `A`, with nothing in it assignable. An instance of a class stays as it is. */
export type DeepReadonly<A> = unknown extends A
  ? A
  : A extends Leaf
    ? A
    : A extends ReadonlyMap<infer K, infer V>
      ? ReadonlyMap<K, DeepReadonly<V>>
      : A extends ReadonlySet<infer V>
        ? ReadonlySet<DeepReadonly<V>>
        : A extends ReadonlyArray<infer Item>
          ? // A plain array has a branch of its own, which the compiler defers, so that `Json` ends.
            Item[] extends A
            ? ReadonlyArray<DeepReadonly<Item>>
            : { readonly [K in keyof A]: DeepReadonly<A[K]> }
          : IsInstance<A> extends true
            ? A
            : { readonly [K in keyof A]: DeepReadonly<A[K]> }

/** The number that a name spells. */
type IndexOf<Name> = Name extends `${infer N extends number}` ? N : never

/** `Spelt` is the text that may stand for an index of a list. */
type KeysOf<A, Spelt> = unknown extends A
  ? Key
  : A extends Whole
    ? never
    : A extends ReadonlyArray<unknown>
      ? number extends A['length']
        ? number | Spelt
        : IndexOf<keyof A>
      : string extends keyof A
        ? string | number
        : keyof A & (string | number)

/**
 * A document's path: keys, and objects such as `{ id: 7 }` that stand for an item of a list.
 *
 * @category Types
 */
export type Steps = ReadonlyArray<Key | object>

/** A document takes steps by id, as it takes an index that is `Spelt`. A config takes neither. */
type AnySteps<Spelt> = [Spelt] extends [never] ? Path : ReadonlyArray<Key | object>

/** The items of a list that can have an id. */
type WithNames<Item> = Item extends Whole | ReadonlyArray<unknown> ? never : Item

/** Any of an item's properties. */
type SomeOf<Item> = { readonly [N in keyof Item]?: DeepReadonly<Item[N]> | undefined }

/** Some properties of an item: at least one, and none of the others that the step `K` has. */
type IdOf<Item, K> = unknown extends Item
  ? object
  : Item extends unknown
    ? [keyof K] extends [never]
      ? SomeOf<Item> & { [N in keyof Item]-?: Record<N, unknown> }[keyof Item]
      : SomeOf<Item> & { readonly [N in Exclude<keyof K, keyof Item>]: never }
    : never

/** What may stand in the place of the step `K` in an `A`. */
type StepsOf<A, K, Spelt> =
  | KeysOf<A, Spelt>
  | ([Spelt] extends [never]
      ? never
      : K extends object
        ? unknown extends A
          ? object
          : A extends ReadonlyArray<infer Item>
            ? IdOf<WithNames<Item>, K>
            : never
        : never)

/** What is beneath `K` in each member of `A`, with `Absent` wherever there may be nothing. */
type Child<A, K, Absent> = unknown extends A
  ? unknown
  : A extends Whole
    ? Absent
    : A extends ReadonlyArray<unknown>
      ? K extends `${number}` | '-' | number
        ? `${K}` extends keyof A
          ? A[`${K}`]
          : number extends A['length']
            ? A[number] | Absent
            : Absent
        : K extends object
          ? WithNames<A[number]> | Absent
          : Absent
      : K extends keyof A
        ? A[K] | (string extends keyof A ? Absent : number extends keyof A ? Absent : never)
        : K extends number
          ? string extends keyof A
            ? A[string & keyof A] | Absent
            : Absent
          : Absent

/** The type at the path `P` in an `A`, with `Absent` wherever there may be nothing, and `Unmatched` where an id may match no item. */
export type At<A, P, Absent = undefined, Unmatched = Absent> = P extends readonly [
  infer K,
  ...infer Rest,
]
  ? At<Child<A, K, K extends object ? Unmatched : Absent>, Rest, Absent, Unmatched>
  : P extends readonly []
    ? A
    : unknown

/** `P` as far as it is right, then the keys that could stand in place of the wrong one. */
type Corrected<A, P, Spelt> = P extends readonly [infer K, ...infer Rest]
  ? [K] extends [StepsOf<A, K, Spelt>]
    ? readonly [K, ...Corrected<Child<A, K, never>, Rest, Spelt>]
    : readonly [StepsOf<A, K, Spelt>, ...AnySteps<Spelt>]
  : P extends readonly []
    ? readonly []
    : AnySteps<Spelt>

/** A right path with steps by id, in which an editor still offers each item's other properties. */
type Offered<A, P, HasId = false> = P extends readonly [infer K, ...infer Rest]
  ? Offered<Child<A, K, never>, Rest, K extends object ? true : HasId> extends infer Further extends
      ReadonlyArray<unknown>
    ? readonly [K extends object ? SomeOf<Child<A, K, never>> : K, ...Further]
    : never
  : HasId extends true
    ? readonly []
    : never

// One conditional type, because overloads would lose the editor's completions.
/** `P` if it is a path in an `A`, and otherwise the paths that it could be. */
export type PathIn<A, P, Spelt = never> = [P] extends [Corrected<A, P, Spelt>]
  ? P | NoInfer<Offered<A, P>>
  : NoInfer<Corrected<A, P, Spelt>>

/** Checks a path, and a value `W` for it, once the data is given: outside `pipe`, only then is `A` known. */
export type Accepts<A, P, W = never, Spelt = never> =
  P extends Corrected<A, P, Spelt>
    ? [W] extends [DeepReadonly<At<A, P, never>>]
      ? unknown
      : { 'this path takes': At<A, P, never> }
    : { 'no such path': P }

/** Whether an `A` is still an `A` without the key `K`. */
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

/**
 * An `A` in which every property is optional, at any depth. The items of its lists are whole, unless `PartialItems`.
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

/** The items of the lists in an `A`, down to eight levels. */
export type ItemsIn<A, Above extends unknown[] = []> = unknown extends A
  ? unknown
  : Above['length'] extends 8
    ? never
    : A extends ReadonlyArray<infer Item>
      ? Item | ItemsIn<Item, [...Above, 0]>
      : A extends Whole
        ? never
        : { [K in keyof A]-?: ItemsIn<A[K], [...Above, 0]> }[keyof A]
