// The types of paths into a configuration. Only the one given path is checked: none lists them all.
import type { Key, Path } from '../index.js'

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

/** `A`, with nothing in it assignable. */
export type DeepReadonly<A> = unknown extends A
  ? A
  : A extends Leaf
    ? A
    : A extends ReadonlyMap<infer K, infer V>
      ? ReadonlyMap<K, DeepReadonly<V>>
      : A extends ReadonlySet<infer V>
        ? ReadonlySet<DeepReadonly<V>>
        : { readonly [K in keyof A]: DeepReadonly<A[K]> }

type IndexOf<Name> = Name extends `${infer N extends number}` ? N : never

type KeysOf<A> = unknown extends A
  ? Key
  : A extends Leaf | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
    ? never
    : A extends ReadonlyArray<unknown>
      ? number extends A['length']
        ? number
        : IndexOf<keyof A>
      : keyof A & (string | number)

/** What is beneath `K` in each member of `A`, with `Absent` wherever there may be nothing. */
type Child<A, K, Absent> = unknown extends A
  ? unknown
  : A extends unknown
    ? K extends KeysOf<A> & keyof A
      ? A[K] | (string extends KeysOf<A> ? Absent : number extends KeysOf<A> ? Absent : never)
      : Absent
    : never

/** The type at the path `P` in an `A`, with `Absent` wherever there may be nothing. */
export type At<A, P, Absent = undefined> = P extends readonly [infer K, ...infer Rest]
  ? At<Child<A, K, Absent>, Rest, Absent>
  : P extends readonly []
    ? A
    : unknown

/** `P` as far as it is right, then the keys that could stand in place of the wrong one. */
type Corrected<A, P> = P extends readonly [infer K, ...infer Rest]
  ? [K] extends [KeysOf<A>]
    ? readonly [K, ...Corrected<Child<A, K, never>, Rest>]
    : readonly [KeysOf<A>, ...Key[]]
  : P extends readonly []
    ? readonly []
    : Path

// One conditional type, because overloads would lose the editor's completions.
/** `P` if it is a path in an `A`, and otherwise the paths that it could be. */
export type PathIn<A, P> = [P] extends [Corrected<A, P>] ? P : NoInfer<Corrected<A, P>>

/** Outside `pipe` the schema is not known until the configuration is given, so it is checked then. */
export type Accepts<A, P, W = never> =
  P extends Corrected<A, P>
    ? [W] extends [DeepReadonly<At<A, P, never>>]
      ? unknown
      : { 'this setting takes': At<A, P, never> }
    : { 'no such setting': P }
