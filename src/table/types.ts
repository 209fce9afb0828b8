// The types of tables. At run time a table is an ordinary tree. In the types, `P` is the tuple type
// of its paths, such as `[city: string, year: number]`.
//
// The entry point exports every type that is exported here, even the helpers, so that the compiler
// can name them in a user's declaration files.
import type { Wildcard } from '../core/pattern.js'
import type { Tree } from '../support/model.js'

/**
 * A key. `{ valueOf(): boolean }` stands in for `boolean`, so that a literal `true` is widened to
 * `boolean` when a key's type is inferred.
 */
type WideningKey = string | number | Record<'valueOf', () => boolean>

/**
 * The type of a table's paths: a tuple of strings, numbers and booleans.
 *
 * @category Types
 */
export type Keys = ReadonlyArray<WideningKey>

/**
 * Like {@link Keys}, but written so that the compiler infers a tuple and not an array.
 *
 * @category Types
 */
export type KeyTuple = readonly [WideningKey, ...WideningKey[]] | readonly []

/**
 * A tree whose paths all have the tuple type `P`. Every function of the core accepts a table, but
 * returns a plain `Tree`. The functions of this module keep the table's type.
 *
 * @category Model
 */
export interface Table<P extends Keys, V> extends Tree<P[number], V> {
  /** The entries, in tree order. */
  [Symbol.iterator](): IterableIterator<[path: Readonly<P>, value: V]>
  /**
   * Exists only as a type, to carry `P`. It is a function, because immer's `Draft` type leaves
   * functions alone.
   *
   * @hidden
   */
  readonly '~path': () => Readonly<P>
}

/**
 * `Empty` if `P` is the path type of the table `empty`, which is not decided yet. Otherwise `Else`.
 *
 * @category Types
 */
export type IfEmpty<P, Empty, Else> = [P] extends [never] ? Empty : Else

/**
 * A full path of a table. For the table `empty`, it is any path.
 *
 * @category Types
 */
export type Whole<P extends Keys> = IfEmpty<P, KeyTuple, Readonly<P>>

/**
 * A prefix of a path of type `P`: none of its keys, the first few, or all.
 *
 * @category Types
 */
export type Prefix<P extends Keys> = IfEmpty<P, Keys, PrefixesOf<P>>

/**
 * The union of `P` and all its prefixes.
 *
 * @category Types
 */
export type PrefixesOf<P> = P extends readonly [...infer Above, unknown]
  ? Readonly<P> | PrefixesOf<Above>
  : Readonly<P>

/**
 * The rest of the path type `P` after the prefix `Q`.
 *
 * @category Types
 */
export type Beneath<P extends Keys, Q> = Q extends readonly [unknown, ...infer More]
  ? P extends readonly [unknown, ...infer Rest extends Keys]
    ? Beneath<Rest, More>
    : never
  : P

/**
 * The type of the first key.
 *
 * @category Types
 */
export type First<P> = P extends readonly [infer K, ...unknown[]] ? K : never

/** A pattern with a key, a wildcard or a test for each position of `P`. */
type Steps<P> = { readonly [I in keyof P]: P[I] | Wildcard | ((key: P[I]) => boolean) }

/** The type of `DEEP`, which `ANY` does not fit. */
type Deep = Wildcard & { readonly '~oneKey'?: never }

/**
 * The patterns that are shorter than `P` and end in `DEEP`.
 *
 * @category Types
 */
export type OpenEnded<P> = P extends readonly [...infer Above, unknown]
  ? readonly [...Steps<Above>, Deep] | OpenEnded<Above>
  : never

/**
 * A pattern for paths of type `P`: a step for each position, or fewer and then `DEEP`.
 *
 * @category Types
 */
export type PatternOf<P extends Keys> = number extends P['length']
  ? ReadonlyArray<WideningKey | Wildcard | ((key: never) => boolean)>
  : Steps<P> | OpenEnded<P>

/**
 * A compile error unless an earlier argument, `Given`, is a `Wanted`. It delays that check until the
 * table is passed, because outside `pipe` the table's path type `P` is not known before then.
 *
 * @category Types
 */
export type Takes<P, Given, Wanted> = IfEmpty<
  P,
  unknown,
  { given: Given } extends { given: Wanted } ? unknown : { 'this table takes': Wanted }
>

/**
 * Checks that all paths of type `P` have the same length. It is `unknown` if so, and otherwise an
 * error message.
 *
 * @category Types
 */
export type OneLength<P extends Keys, Length = P['length']> = number extends Length
  ? { 'the paths of a table have one length': P }
  : false extends (Length extends unknown ? (P['length'] extends Length ? true : false) : never)
    ? { 'the paths of a table have one length': P }
    : unknown

/** Merges a union of tuples into one tuple of unions. */
type Columns<P extends Keys, All = P> = {
  -readonly [I in keyof P]: All[I & keyof All]
} extends infer Merged extends Keys
  ? Merged
  : never

/**
 * The table that is built from paths of type `Found`. If the caller declared a path type `P` and
 * they fit it, the table has that type.
 *
 * @category Types
 */
export type Built<P extends Keys, Found extends Keys, V> =
  unknown extends OneLength<Found>
    ? Table<
        number extends P['length']
          ? Columns<Found>
          : [Found] extends [Readonly<P>]
            ? P
            : Columns<Found>,
        V
      >
    : OneLength<Found>

/**
 * Widens a single literal to `string`, `number` or `boolean`. A union or a branded type stays,
 * since the user must have declared it.
 */
type WidenedKey<K, All = K> = K extends boolean
  ? boolean
  : [All] extends [K]
    ? Record<never, never> extends Record<K & PropertyKey, 0>
      ? K
      : K extends string
        ? string
        : number
    : K

/**
 * The path type of a table after a write at `Q`. It changes only with the first write to `empty`.
 *
 * @category Types
 */
export type Written<P extends Keys, Q extends Keys> = IfEmpty<
  P,
  { -readonly [I in keyof Q]: WidenedKey<Q[I]> } extends infer Widened extends Keys
    ? Widened
    : never,
  P
>

/**
 * Whichever of two path types includes the other, or `never` if neither does.
 *
 * @category Types
 */
export type Wider<P extends Keys, Q extends Keys> = [Q] extends [Readonly<P>]
  ? P
  : [P] extends [Readonly<Q>]
    ? Q
    : never

/**
 * Checks that one of two path types includes the other. It is `unknown` if so, and otherwise an
 * error message.
 *
 * @category Types
 */
export type Joins<P extends Keys, Q extends Keys> = [Q] extends [Readonly<P>]
  ? unknown
  : Takes<Q, P, Readonly<Q>>

/**
 * Objects nested as deep as a path of type `P` is long, with optional keys.
 *
 * @category Types
 */
export type RecordOf<P, V> = P extends readonly [infer K, ...infer Rest]
  ? { [Name in K extends boolean ? `${K}` : K & PropertyKey]?: RecordOf<Rest, V> }
  : V
