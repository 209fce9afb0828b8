import type { HKT, Kind, Kind2, Kind3, Kind4, URIS, URIS2, URIS3, URIS4 } from 'fp-ts/HKT'
import type {
  Applicative,
  Applicative1,
  Applicative2,
  Applicative2C,
  Applicative3,
  Applicative3C,
  Applicative4,
} from 'fp-ts/lib/Applicative.js'
import type { Option } from 'fp-ts/lib/Option.js'
import { APPLICATIVE, checkFunction, checkInstance } from '../support/arguments.js'
import { sequenceArray, type Effect } from '../support/effects.js'
import type { Path, Tree } from '../support/model.js'
import { fromOption, rootOf } from './inputs.js'
import { asValue, type OwnValue } from './structure/kinds.js'
import { toTree, type Node } from './structure/node.js'
import { rewriteValues } from './walks/rewrite.js'
import { collect } from './walks/visit.js'

// TypeScript has no higher kinds, so each signature is repeated for each arity of applicative.
/** @inline */
// prettier-ignore
type Traverse = {
  <F extends URIS4>(F: Applicative4<F>): <A, S, R, E, B>(f: (value: A) => Kind4<F, S, R, E, B>) => <K>(tree: Tree<K, A>) => Kind4<F, S, R, E, Tree<K, B>>
  <F extends URIS3>(F: Applicative3<F>): <A, R, E, B>(f: (value: A) => Kind3<F, R, E, B>) => <K>(tree: Tree<K, A>) => Kind3<F, R, E, Tree<K, B>>
  <F extends URIS3, E>(F: Applicative3C<F, E>): <A, R, B>(f: (value: A) => Kind3<F, R, E, B>) => <K>(tree: Tree<K, A>) => Kind3<F, R, E, Tree<K, B>>
  <F extends URIS2>(F: Applicative2<F>): <A, E, B>(f: (value: A) => Kind2<F, E, B>) => <K>(tree: Tree<K, A>) => Kind2<F, E, Tree<K, B>>
  <F extends URIS2, E>(F: Applicative2C<F, E>): <A, B>(f: (value: A) => Kind2<F, E, B>) => <K>(tree: Tree<K, A>) => Kind2<F, E, Tree<K, B>>
  <F extends URIS>(F: Applicative1<F>): <A, B>(f: (value: A) => Kind<F, B>) => <K>(tree: Tree<K, A>) => Kind<F, Tree<K, B>>
  <F>(F: Applicative<F>): <A, B>(f: (value: A) => HKT<F, B>) => <K>(tree: Tree<K, A>) => HKT<F, Tree<K, B>>
}

/** @inline */
// prettier-ignore
type TraverseWithIndex = {
  <F extends URIS4>(F: Applicative4<F>): <K, A, S, R, E, B>(f: (path: Path<K>, value: A) => Kind4<F, S, R, E, B>) => (tree: Tree<K, A>) => Kind4<F, S, R, E, Tree<K, B>>
  <F extends URIS3>(F: Applicative3<F>): <K, A, R, E, B>(f: (path: Path<K>, value: A) => Kind3<F, R, E, B>) => (tree: Tree<K, A>) => Kind3<F, R, E, Tree<K, B>>
  <F extends URIS3, E>(F: Applicative3C<F, E>): <K, A, R, B>(f: (path: Path<K>, value: A) => Kind3<F, R, E, B>) => (tree: Tree<K, A>) => Kind3<F, R, E, Tree<K, B>>
  <F extends URIS2>(F: Applicative2<F>): <K, A, E, B>(f: (path: Path<K>, value: A) => Kind2<F, E, B>) => (tree: Tree<K, A>) => Kind2<F, E, Tree<K, B>>
  <F extends URIS2, E>(F: Applicative2C<F, E>): <K, A, B>(f: (path: Path<K>, value: A) => Kind2<F, E, B>) => (tree: Tree<K, A>) => Kind2<F, E, Tree<K, B>>
  <F extends URIS>(F: Applicative1<F>): <K, A, B>(f: (path: Path<K>, value: A) => Kind<F, B>) => (tree: Tree<K, A>) => Kind<F, Tree<K, B>>
  <F>(F: Applicative<F>): <K, A, B>(f: (path: Path<K>, value: A) => HKT<F, B>) => (tree: Tree<K, A>) => HKT<F, Tree<K, B>>
}

/** @inline */
// prettier-ignore
type Sequence = {
  <F extends URIS4>(F: Applicative4<F>): <K, S, R, E, A>(tree: Tree<K, Kind4<F, S, R, E, A>>) => Kind4<F, S, R, E, Tree<K, A>>
  <F extends URIS3>(F: Applicative3<F>): <K, R, E, A>(tree: Tree<K, Kind3<F, R, E, A>>) => Kind3<F, R, E, Tree<K, A>>
  <F extends URIS3, E>(F: Applicative3C<F, E>): <K, R, A>(tree: Tree<K, Kind3<F, R, E, A>>) => Kind3<F, R, E, Tree<K, A>>
  <F extends URIS2>(F: Applicative2<F>): <K, E, A>(tree: Tree<K, Kind2<F, E, A>>) => Kind2<F, E, Tree<K, A>>
  <F extends URIS2, E>(F: Applicative2C<F, E>): <K, A>(tree: Tree<K, Kind2<F, E, A>>) => Kind2<F, E, Tree<K, A>>
  <F extends URIS>(F: Applicative1<F>): <K, A>(tree: Tree<K, Kind<F, A>>) => Kind<F, Tree<K, A>>
  <F>(F: Applicative<F>): <K, A>(tree: Tree<K, HKT<F, A>>) => HKT<F, Tree<K, A>>
}

/** @inline */
// prettier-ignore
type Wither = {
  <F extends URIS4>(F: Applicative4<F>): <A, S, R, E, B>(f: (value: A) => Kind4<F, S, R, E, Option<B>>) => <K>(tree: Tree<K, A>) => Kind4<F, S, R, E, Tree<K, B>>
  <F extends URIS3>(F: Applicative3<F>): <A, R, E, B>(f: (value: A) => Kind3<F, R, E, Option<B>>) => <K>(tree: Tree<K, A>) => Kind3<F, R, E, Tree<K, B>>
  <F extends URIS3, E>(F: Applicative3C<F, E>): <A, R, B>(f: (value: A) => Kind3<F, R, E, Option<B>>) => <K>(tree: Tree<K, A>) => Kind3<F, R, E, Tree<K, B>>
  <F extends URIS2>(F: Applicative2<F>): <A, E, B>(f: (value: A) => Kind2<F, E, Option<B>>) => <K>(tree: Tree<K, A>) => Kind2<F, E, Tree<K, B>>
  <F extends URIS2, E>(F: Applicative2C<F, E>): <A, B>(f: (value: A) => Kind2<F, E, Option<B>>) => <K>(tree: Tree<K, A>) => Kind2<F, E, Tree<K, B>>
  <F extends URIS>(F: Applicative1<F>): <A, B>(f: (value: A) => Kind<F, Option<B>>) => <K>(tree: Tree<K, A>) => Kind<F, Tree<K, B>>
  <F>(F: Applicative<F>): <A, B>(f: (value: A) => HKT<F, Option<B>>) => <K>(tree: Tree<K, A>) => HKT<F, Tree<K, B>>
}

/** Converts the result of an effect to the value to store at `path`, or to `NONE` to remove the value. */
type Store = (result: unknown, path: Path) => OwnValue

/** Runs the effects, one for each value of `root`, and puts their results in those values' places. */
const run = (F: Applicative<unknown>, root: Node, effects: Effect[], store: Store): Effect =>
  F.map(sequenceArray(F, effects), (results) => {
    let at = 0
    return toTree(rewriteValues(root, (_, path) => store(results[at++], path)))
  })

type EffectOf = (first: unknown, second?: unknown) => Effect

const traversal =
  (
    usage: string,
    call: (f: EffectOf, value: unknown, path: Path) => Effect,
    store: Store = asValue,
  ) =>
  (F: Applicative<unknown>) => {
    checkInstance(usage, F, APPLICATIVE)
    return (f: EffectOf) => {
      checkFunction(usage, 'f', f)
      return (tree: unknown): Effect => {
        const root = rootOf(usage, tree)
        return run(
          F,
          root,
          collect(root, (value, path) => call(f, value, path)),
          store,
        )
      }
    }
  }

/**
 * Runs an effect for each value, in tree order, and gathers the results in a tree of the same
 * shape. Safe for any number of values. O(n).
 *
 * @example
 * ```ts
 * const positive = (n: number) => (n > 0 ? O.some(n) : O.none)
 * pipe(T.fromNested({ a: 1, b: 0 }), T.traverse(O.Applicative)(positive)) // => O.none
 * ```
 *
 * @category Traversing
 */
export const traverse = /* @__PURE__ */ traversal('traverse(applicative)(f)(tree)', (f, value) =>
  f(value),
) as Traverse

/**
 * {@link traverse}, with the path. O(total length of the paths).
 *
 * @example
 * ```ts
 * pipe(
 *   T.fromNested({ a: { b: 0 } }),
 *   T.traverseWithIndex(E.Applicative)((path, n) => (n > 0 ? E.right(n) : E.left(path))),
 * ) // => E.left(['a', 'b'])
 * ```
 *
 * @category Traversing
 */
export const traverseWithIndex = /* @__PURE__ */ traversal(
  'traverseWithIndex(applicative)(f)(tree)',
  (f, value, path) => f(path.slice(), value),
) as TraverseWithIndex

/**
 * Turns a tree of effects into an effect that gives a tree. O(n).
 *
 * @example
 * ```ts
 * pipe(T.fromFlatRecord({ a: O.some(1) }), T.sequence(O.Applicative), O.map(T.toFlatRecord))
 * // => O.some({ a: 1 })
 * ```
 *
 * @category Traversing
 */
export const sequence = ((F: Applicative<unknown>) =>
  traversal('sequence(applicative)(tree)', (f, value) => f(value))(F)(
    (effect) => effect as Effect,
  )) as Sequence

const WITHER_USAGE = 'wither(applicative)(f)(tree)'

/**
 * {@link filterMap} with an effect. Runs an effect for each value, in tree order. A result of `some`
 * replaces the value, and `none` removes it. Branches in which nothing changes are shared. O(n).
 *
 * @example
 * ```ts
 * const parse = (text: string): E.Either<string, O.Option<number>> =>
 *   /^\d*$/.test(text) ? E.right(text === '' ? O.none : O.some(Number(text))) : E.left(text)
 * pipe(T.fromNested({ a: '1', b: '' }), T.wither(E.Applicative)(parse), E.map(T.toFlatRecord))
 * // => E.right({ a: 1 })
 * pipe(T.fromNested({ a: '1', b: 'x' }), T.wither(E.Applicative)(parse)) // => E.left('x')
 * ```
 *
 * @category Traversing
 */
export const wither = /* @__PURE__ */ traversal(
  WITHER_USAGE,
  (f, value) => f(value),
  (result, path) => fromOption(WITHER_USAGE, result, path),
) as Wither
