// The types that check a path into plain data of type `A`, and give the type at that path.
//
// `vivitree/json` uses them for documents, whose paths may also hold a wildcard, or a "step by id"
// such as `{ id: 7 }`, which finds an item of an array. `vivitree/config` uses them for configs.
//
// They follow the one path `P` that the user wrote, a step at a time. They never list all paths of
// `A`, which would be too slow for a large type, and endless for a recursive one. `At` gives the
// type at a path, and `PathIn` checks a path and offers completions.
//
// The parameter `Extra` is what may stand for an array's index besides a number, such as `'-'` or
// `ANY`. It is `never` for a config, which takes only plain keys.
//
// The helper types are not exported. So the compiler writes them out in a user's declaration files,
// where it could not import them.
import type { Key, Path } from './model.js'

/** A type that a path cannot go into. */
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

/** A leaf, a map or a set. Each is one value, and has no keys for a path. */
type Atomic = Leaf | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>

/**
 * Whether `A` is an instance of a class, judging by private members or `toJSON`. A mapped copy of
 * such a type would not be assignable to it.
 */
type IsInstance<A> =
  A extends Record<'toJSON', () => unknown>
    ? true
    : { [K in keyof A]: A[K] } extends A
      ? false
      : true

/** `A`, read-only at every depth. An instance of a class stays as it is. */
export type DeepReadonly<A> = unknown extends A
  ? A
  : A extends Leaf
    ? A
    : A extends ReadonlyMap<infer K, infer V>
      ? ReadonlyMap<K, DeepReadonly<V>>
      : A extends ReadonlySet<infer V>
        ? ReadonlySet<DeepReadonly<V>>
        : A extends ReadonlyArray<infer Item>
          ? // The compiler evaluates this branch for plain arrays lazily, so a recursive type works.
            Item[] extends A
            ? ReadonlyArray<DeepReadonly<Item>>
            : { readonly [K in keyof A]: DeepReadonly<A[K]> }
          : IsInstance<A> extends true
            ? A
            : { readonly [K in keyof A]: DeepReadonly<A[K]> }

/** The number for a key such as `'0'`. */
type IndexOf<Name> = Name extends `${infer N extends number}` ? N : never

/** The keys by which a path can go into an `A`. */
type KeysOf<A, Extra> = unknown extends A
  ? Key
  : A extends Atomic
    ? never
    : A extends ReadonlyArray<unknown>
      ? number extends A['length']
        ? number | Extra
        : IndexOf<keyof A> | (keyof A & Extra) | Extract<Extra, object>
      : string extends keyof A
        ? string | number | Extract<Extra, object>
        : | (keyof A & (string | number))
          | ([Extra] extends [never] ? never : `${keyof A & number}` | Extract<Extra, object>)

/** The keys that `A` declares by name, without index signatures and branded keys. */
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

/**
 * The type of the rest of a path, once checking has stopped. Only a document's paths may hold
 * objects.
 */
type AnySteps<Extra> = [Extra] extends [never] ? Path : ReadonlyArray<Key | object>

/** The members of `Item` that are objects, and so can have an id. */
type ObjectItems<Item> = Item extends Atomic | ReadonlyArray<unknown> ? never : Item

/** An object with any of an item's properties. */
type SomeOf<Item> = { readonly [N in keyof Item]?: DeepReadonly<Item[N]> | undefined }

/**
 * A valid step by id for an item. It has at least one of the item's properties, and none of the
 * unknown properties that the given step `K` has.
 */
type IdOf<Item, K> = unknown extends Item
  ? object
  : Item extends unknown
    ? [keyof K] extends [never]
      ? SomeOf<Item> & { [N in keyof Item]-?: Record<N, unknown> }[keyof Item]
      : SomeOf<Item> & { readonly [N in Exclude<keyof K, keyof Item>]: never }
    : never

/** The valid steps into an `A`, of the same kind as the given step `K`. */
type StepsOf<A, K, Extra> =
  | KeysOf<A, K extends Wildcard ? Extra : Exclude<Extra, object>>
  | ([Extra] extends [never]
      ? never
      : K extends Key
        ? never
        : unknown extends A
          ? object
          : A extends ReadonlyArray<infer Item>
            ? IdOf<ObjectItems<Item>, K>
            : never)

/**
 * The type under the step `K` in each member of `A`, with `Absent` wherever there may be nothing.
 */
type Child<A, K, Absent> = unknown extends A
  ? unknown
  : A extends Atomic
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
            ? ObjectItems<A[number]> | Absent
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

/** Like `Child`, but `K` may also be `DEEP`, which leads to any array at or below an `A`. */
type Next<A, K, Rest, Absent> = K extends DeepStep ? DeepList<A, Rest> : Child<A, K, Absent>

/**
 * The array that `DEEP` leads to. `Rest` begins with a step by id, and the items are those that
 * have that step's keys. If none has, they are all the items.
 */
type DeepList<A, Rest, Item = ItemsIn<A>> = Rest extends readonly [infer Id, ...unknown[]]
  ? ReadonlyArray<[WithKeysOf<Item, Id>] extends [never] ? Item : WithKeysOf<Item, Id>>
  : ReadonlyArray<Item>

/** The members of `Item` that have all the keys of `Id`. */
type WithKeysOf<Item, Id> = Item extends unknown
  ? keyof Id extends keyof Item
    ? Item
    : never
  : never

/** The members of `Item` whose properties can have the values in the step `K`. */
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

/**
 * {@link At} for writing. `ANY` writes one value to all of an object's properties, so the value
 * must fit each of them.
 */
export type WriteAt<A, P> = P extends readonly [infer K, ...infer Rest]
  ? [K, NonNullable<A>] extends [AnyStep, { readonly [Symbol.iterator]?: never } & object]
    ? {
        [N in keyof NonNullable<A>]-?: (value: WriteAt<NonNullable<A>[N], Rest>) => void
      }[keyof NonNullable<A>] extends (value: infer Each) => void
      ? Each
      : never
    : WriteAt<Next<A, K, Rest, never>, Rest>
  : At<A, P, never>

/**
 * `P` up to its first wrong step, and then the steps that would be valid there. The editor offers
 * those.
 */
type Corrected<A, P, Extra> = P extends readonly [infer K, ...infer Rest]
  ? [K] extends [DeepStep]
    ? AfterDeep<A, Rest, Extra>
    : [K] extends [StepsOf<A, K, Extra>]
      ? readonly [K, ...Corrected<Child<A, K, never>, Rest, Extra>]
      : readonly [StepsOf<A, K, Extra>, ...AnySteps<Extra>]
  : P extends readonly []
    ? readonly []
    : AnySteps<Extra>

/** `DEEP` and the rest of a path, which has to begin with a step by id. */
type AfterDeep<A, Rest, Extra> = Rest extends readonly [Key | Wildcard, ...unknown[]] | readonly []
  ? readonly [DeepStep, IdOf<ObjectItems<ItemsIn<A>>, unknown>, ...AnySteps<Extra>]
  : readonly [DeepStep, ...Corrected<DeepList<A, Rest>, Rest, Extra>]

/**
 * For a valid path with steps by id, a type in which the editor still offers each item's other
 * properties.
 */
type Completions<A, P, HasId = false> = P extends readonly [infer K, ...infer Rest]
  ? Completions<
      Next<A, K, Rest, never>,
      Rest,
      K extends Key ? HasId : true
    > extends infer Further extends ReadonlyArray<unknown>
    ? readonly [K extends Wildcard | Key ? K : SomeOf<Child<A, K, never>>, ...Further]
    : never
  : HasId extends true
    ? readonly []
    : never

// This is one conditional type, because overloads would lose the editor's completions.
/** `P` if it is a valid path in an `A`. Otherwise, the valid paths that start like `P`. */
export type PathIn<A, P, Extra = never> = [P] extends [Corrected<A, P, Extra>]
  ? P | NoInfer<Completions<A, P>>
  : NoInfer<Corrected<A, P, Extra>>

/**
 * Checks a path, and a value `W` to write there, when the data is passed. Outside `pipe`, `A` is
 * not known before that.
 */
export type Accepts<A, P, W = never, Extra = never> =
  P extends Corrected<A, P, Extra>
    ? { value: W } extends { value: WriteAt<A, P> | DeepReadonly<WriteAt<A, P>> }
      ? unknown
      : { 'this path takes': WriteAt<A, P> }
    : { 'no such path': P }

/** Whether an `A` is still an `A` without the key `K`. */
type CanLoseKey<A, K> = unknown extends A
  ? true
  : A extends Atomic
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
 * Checks that `P` leads to something that may be removed: an optional property, a record's key or
 * an array's item.
 *
 * @category Types
 */
export type Removable<A, P> = P extends readonly [...infer Parent, infer K]
  ? false extends CanLoseKey<At<A, Parent, never>, K>
    ? { 'this may not be removed': P }
    : unknown
  : P extends readonly []
    ? { 'the root may not be removed': P }
    : unknown

/**
 * An `A` in which every property is optional, at any depth. The items of arrays must still be
 * complete, unless `PartialItems` is true.
 *
 * @category Types
 */
export type DeepPartial<A, PartialItems = false> = unknown extends A
  ? unknown
  : A extends Atomic
    ? DeepReadonly<A>
    : A extends ReadonlyArray<infer Item>
      ? PartialItems extends false
        ? DeepReadonly<A>
        : ReadonlyArray<DeepPartial<Item, PartialItems>>
      : IsInstance<A> extends true
        ? A
        : { readonly [K in keyof A]?: DeepPartial<A[K], PartialItems> | undefined }

/** The items of all the arrays in an `A`, down to a depth of eight. */
export type ItemsIn<A, Above extends unknown[] = []> = unknown extends A
  ? unknown
  : Above['length'] extends 8
    ? never
    : A extends ReadonlyArray<infer Item>
      ? Item | ItemsIn<Item, [...Above, 0]>
      : A extends Atomic
        ? never
        : { [K in keyof A]-?: ItemsIn<A[K], [...Above, 0]> }[keyof A]
