// What is exported here is a part of the entry point, so that a user's declarations can name it.
import type { Wildcard } from '../core/pattern.js'
import type { Tree } from '../support/model.js'

/** A key. A boolean is spelt by its method, since `boolean` here would keep an inferred `true` from widening. */
type WideningKey = string | number | Record<'valueOf', () => boolean>

/**
 * The type of a table's paths: a tuple of strings, numbers and booleans.
 *
 * @category Types
 */
export type Keys = ReadonlyArray<WideningKey>

/**
 * The same, in the form that makes the compiler infer a tuple.
 *
 * @category Types
 */
export type KeyTuple = readonly [WideningKey, ...WideningKey[]] | readonly []

/**
 * A tree whose paths are all of the tuple type `P`. The whole core reads it, and what the core makes of it is a `Tree`.
 *
 * @category Model
 */
export interface Table<P extends Keys, V> extends Tree<P[number], V> {
  /** The entries, in tree order. */
  [Symbol.iterator](): IterableIterator<[path: Readonly<P>, value: V]>
  /**
   * Only for the compiler. A function, because immer's `Draft` leaves those as they are.
   *
   * @hidden
   */
  readonly '~path': () => Readonly<P>
}

/**
 * `Empty` for the paths of `empty`, which has no type yet.
 *
 * @category Types
 */
export type IfEmpty<P, Empty, Else> = [P] extends [never] ? Empty : Else

/**
 * A whole path of a table, or any for `empty`.
 *
 * @category Types
 */
export type Whole<P extends Keys> = IfEmpty<P, KeyTuple, Readonly<P>>

/**
 * The first keys of a path of type `P`: none, some or all.
 *
 * @category Types
 */
export type Prefix<P extends Keys> = IfEmpty<P, Keys, PrefixesOf<P>>

/**
 * `P`, and each shorter tuple.
 *
 * @category Types
 */
export type PrefixesOf<P> = P extends readonly [...infer Above, unknown]
  ? Readonly<P> | PrefixesOf<Above>
  : Readonly<P>

/**
 * What is left of `P` beneath the prefix `Q`.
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

/** A step of a pattern for each position. */
type Steps<P> = { readonly [I in keyof P]: P[I] | Wildcard | ((key: P[I]) => boolean) }

/** `DEEP`, and not `ANY`. */
type Deep = Wildcard & { readonly '~oneKey'?: never }

/**
 * The patterns that stop short, and end in `DEEP`.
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
 * Checks what was given, once the table is: outside `pipe`, only then is its type `P` known.
 *
 * @category Types
 */
export type Takes<P, Given, Wanted> = IfEmpty<
  P,
  unknown,
  { given: Given } extends { given: Wanted } ? unknown : { 'this table takes': Wanted }
>

/**
 * `unknown` if all paths of type `P` have one length.
 *
 * @category Types
 */
export type OneLength<P extends Keys, Length = P['length']> = number extends Length
  ? { 'the paths of a table have one length': P }
  : false extends (Length extends unknown ? (P['length'] extends Length ? true : false) : never)
    ? { 'the paths of a table have one length': P }
    : unknown

/** One tuple for a union of them. */
type Columns<P extends Keys, All = P> = {
  -readonly [I in keyof P]: All[I & keyof All]
} extends infer Merged extends Keys
  ? Merged
  : never

/**
 * A table of the paths `Found`. It has the tuple `P` if one was declared, and they fit that.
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

/** A lone literal becomes a string, a number or a boolean. A union or a brand was declared, and stays. */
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
 * The paths of a table after a write at `Q`. The first write to `empty` fixes them.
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
 * The one of two types of path that takes in the other, or `never`.
 *
 * @category Types
 */
export type Wider<P extends Keys, Q extends Keys> = [Q] extends [Readonly<P>]
  ? P
  : [P] extends [Readonly<Q>]
    ? Q
    : never

/**
 * `unknown` if one of two types of path takes in the other.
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
