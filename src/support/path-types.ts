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
        : IndexOf<keyof A> | (keyof A & Spelt) | Extract<Spelt, object>
      : string extends keyof A
        ? string | number | Extract<Spelt, object>
        : | (keyof A & (string | number))
          | ([Spelt] extends [never] ? never : `${keyof A & number}` | Extract<Spelt, object>)

/** The keys that an `A` declares one by one, and not by a pattern or a brand. */
type Declared<A> = keyof {
  [K in keyof A as Record<never, never> extends Record<K, 0> ? never : K]: 0
}

/**
 * The type of `ANY`.
 *
 * @category Types
 */
export interface AnyStep {
  /** How it is written in pattern text. */
  readonly wildcard: '*'
}

/**
 * The type of `DEEP`.
 *
 * @category Types
 */
export interface DeepStep {
  /** How it is written in pattern text. */
  readonly wildcard: '**'
}

/** The core's `ANY` has this wider type. */
type Wildcard = { readonly wildcard: '*' | '**' }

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
  | KeysOf<A, K extends Wildcard ? Spelt : Exclude<Spelt, object>>
  | ([Spelt] extends [never]
      ? never
      : K extends Key
        ? never
        : unknown extends A
          ? object
          : A extends ReadonlyArray<infer Item>
            ? IdOf<WithNames<Item>, K>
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
        : K extends Wildcard
          ? A[number] | Absent
          : K extends object
            ? WithNames<A[number]> | Absent
            : Absent
      : K extends keyof A
        ? A[K] | (K extends Declared<A> ? never : Absent)
        : K extends number
          ? string extends keyof A
            ? A[string & keyof A] | Absent
            : Absent
          : K extends Wildcard
            ? A[keyof A] | Absent
            : | A[IndexOf<K> & keyof A]
              | ([IndexOf<K>] extends [never]
                  ? Absent
                  : IndexOf<K> extends Declared<A>
                    ? never
                    : Absent)

/** The same, where `DEEP` leads to any list at or beneath an `A`. */
type Next<A, K, Rest, Absent> = K extends DeepStep ? DeepList<A, Rest> : Child<A, K, Absent>

/** A list of the items in an `A` that have the names of the id with which `Rest` begins, or of all if none has. */
type DeepList<A, Rest, Item = ItemsIn<A>> = Rest extends readonly [infer Id, ...unknown[]]
  ? ReadonlyArray<[Having<Item, Id>] extends [never] ? Item : Having<Item, Id>>
  : ReadonlyArray<Item>

/** The members of `Item` that have all the names of an `Id`. */
type Having<Item, Id> = Item extends unknown ? (keyof Id extends keyof Item ? Item : never) : never

/** The members of `Item` that may have the properties of the step `K`. */
type Matching<Item, K> = Item extends object
  ? false extends {
      [N in keyof K]-?: N extends keyof Item
        ? [K[N] & DeepReadonly<Item[N]>] extends [never]
          ? false
          : true
        : false
    }[keyof K]
    ? never
    : Item
  : Item

/** The type at the path `P` in an `A`, with `Absent` wherever there may be nothing, and `Unmatched` where an id may match no item. */
export type At<A, P, Absent = undefined, Unmatched = Absent> = P extends readonly [
  infer K,
  ...infer Rest,
]
  ? At<Next<A, K, Rest, K extends Key ? Absent : Unmatched>, Rest, Absent, Unmatched>
  : P extends readonly []
    ? A
    : unknown

/** {@link At} for reading, where a step by id rules out the members of a union that it cannot match. */
export type ReadAt<A, P, Unmatched = undefined> = P extends readonly [infer K, ...infer Rest]
  ? ReadAt<
      K extends Wildcard
        ? Next<A, K, Rest, Unmatched>
        : K extends Key
          ? Child<A, K, undefined>
          : Matching<Child<A, K, Unmatched>, K>,
      Rest,
      Unmatched
    >
  : At<A, P>

/** {@link At} for writing. One value for all of an object's properties has to fit each. */
export type WriteAt<A, P> = P extends readonly [infer K, ...infer Rest]
  ? [K, NonNullable<A>] extends [AnyStep, { readonly [Symbol.iterator]?: never } & object]
    ? {
        [N in keyof NonNullable<A>]-?: (value: WriteAt<NonNullable<A>[N], Rest>) => void
      }[keyof NonNullable<A>] extends (value: infer Each) => void
      ? Each
      : never
    : WriteAt<Next<A, K, Rest, never>, Rest>
  : At<A, P, never>

/** `P` as far as it is right, then the keys that could stand in place of the wrong one. */
type Corrected<A, P, Spelt> = P extends readonly [infer K, ...infer Rest]
  ? [K] extends [DeepStep]
    ? AfterDeep<A, Rest, Spelt>
    : [K] extends [StepsOf<A, K, Spelt>]
      ? readonly [K, ...Corrected<Child<A, K, never>, Rest, Spelt>]
      : readonly [StepsOf<A, K, Spelt>, ...AnySteps<Spelt>]
  : P extends readonly []
    ? readonly []
    : AnySteps<Spelt>

/** `DEEP` and the rest of a path, which has to begin with a step by id. */
type AfterDeep<A, Rest, Spelt> = Rest extends readonly [Key | Wildcard, ...unknown[]] | readonly []
  ? readonly [DeepStep, IdOf<WithNames<ItemsIn<A>>, unknown>, ...AnySteps<Spelt>]
  : readonly [DeepStep, ...Corrected<DeepList<A, Rest>, Rest, Spelt>]

/** A right path with steps by id, in which an editor still offers each item's other properties. */
type Offered<A, P, HasId = false> = P extends readonly [infer K, ...infer Rest]
  ? Offered<
      Next<A, K, Rest, never>,
      Rest,
      K extends Key ? HasId : true
    > extends infer Further extends ReadonlyArray<unknown>
    ? readonly [K extends Wildcard | Key ? K : SomeOf<Child<A, K, never>>, ...Further]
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
    ? { value: W } extends { value: WriteAt<A, P> | DeepReadonly<WriteAt<A, P>> }
      ? unknown
      : { 'this path takes': WriteAt<A, P> }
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
        : Record<never, never> extends Pick<
              A,
              (K extends Wildcard ? keyof A : K | IndexOf<K>) & Declared<A> & keyof A
            >
          ? true
          : false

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
