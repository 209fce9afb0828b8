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
import type { Either } from 'fp-ts/lib/Either.js'
import type { Separated } from 'fp-ts/lib/Separated.js'
import { APPLICATIVE, checkFunction, checkInstance, unexpected } from '../support/arguments.js'
import { sequenceArray, type Effect } from '../support/effects.js'
import type { Path, Tree } from '../support/model.js'
import { isEither, left, right } from '../support/results.js'
import { showPath } from '../support/text.js'
import { rootOf } from './inputs.js'
import { NONE, asValue, type OwnValue } from './structure/kinds.js'
import { toTree } from './structure/node.js'
import { rewriteValues } from './walks/rewrite.js'
import { collect } from './walks/visit.js'

type Partition = <K, L, R>(tree: Tree<K, unknown>) => Separated<Tree<K, L>, Tree<K, R>>

// TypeScript has no higher kinds, so the signature is repeated for each arity of applicative.
/** @inline */
// prettier-ignore
type Wilt = {
  <F extends URIS4>(F: Applicative4<F>): <A, S, R, E, B, C>(f: (value: A) => Kind4<F, S, R, E, Either<B, C>>) => <K>(tree: Tree<K, A>) => Kind4<F, S, R, E, Separated<Tree<K, B>, Tree<K, C>>>
  <F extends URIS3>(F: Applicative3<F>): <A, R, E, B, C>(f: (value: A) => Kind3<F, R, E, Either<B, C>>) => <K>(tree: Tree<K, A>) => Kind3<F, R, E, Separated<Tree<K, B>, Tree<K, C>>>
  <F extends URIS3, E>(F: Applicative3C<F, E>): <A, R, B, C>(f: (value: A) => Kind3<F, R, E, Either<B, C>>) => <K>(tree: Tree<K, A>) => Kind3<F, R, E, Separated<Tree<K, B>, Tree<K, C>>>
  <F extends URIS2>(F: Applicative2<F>): <A, E, B, C>(f: (value: A) => Kind2<F, E, Either<B, C>>) => <K>(tree: Tree<K, A>) => Kind2<F, E, Separated<Tree<K, B>, Tree<K, C>>>
  <F extends URIS2, E>(F: Applicative2C<F, E>): <A, B, C>(f: (value: A) => Kind2<F, E, Either<B, C>>) => <K>(tree: Tree<K, A>) => Kind2<F, E, Separated<Tree<K, B>, Tree<K, C>>>
  <F extends URIS>(F: Applicative1<F>): <A, B, C>(f: (value: A) => Kind<F, Either<B, C>>) => <K>(tree: Tree<K, A>) => Kind<F, Separated<Tree<K, B>, Tree<K, C>>>
  <F>(F: Applicative<F>): <A, B, C>(f: (value: A) => HKT<F, Either<B, C>>) => <K>(tree: Tree<K, A>) => HKT<F, Separated<Tree<K, B>, Tree<K, C>>>
}

type Side = Either<unknown, unknown>

const onSide = (passes: boolean, value: unknown): Side => (passes ? right(value) : left(value))

function split<K, A>(
  usage: string,
  f: unknown,
  sideOf: (value: A, path: Path<K>) => Side,
): Partition {
  checkFunction(usage, 'f', f)
  return (tree) => {
    const root = rootOf(usage, tree)
    const sides = collect(root, (value, path) => {
      const side = sideOf(value as A, path as Path<K>)
      if (isEither(side)) return side
      const expected = `an Either at ${showPath(path)}`
      throw unexpected(
        usage,
        expected,
        side,
        'Use left or right.',
        'invalid-argument',
        path.slice(),
      )
    })
    const keep = (own: (side: Side) => OwnValue): Tree<never, never> => {
      let at = 0
      return toTree(rewriteValues(root, () => own(sides[at++])))
    }
    return {
      left: keep((side) => (side._tag === 'Left' ? asValue(side.left) : NONE)),
      right: keep((side) => (side._tag === 'Right' ? asValue(side.right) : NONE)),
    }
  }
}

/**
 * The values that fail, on the `left`, and those that pass, on the `right`. Each is tested once. O(n).
 *
 * @example
 * ```ts
 * const { left, right } = pipe(T.fromNested({ a: 1, b: 2 }), T.partition((n) => n > 1))
 * Array.of(T.keys(left), T.keys(right)) // => [['a'], ['b']]
 * ```
 *
 * @category Transforming
 */
export function partition<A, B extends A>(
  refinement: (value: A) => value is B,
): <K>(tree: Tree<K, A>) => Separated<Tree<K, A>, Tree<K, B>>
/** The same, for a predicate that narrows no type. */
export function partition<A>(
  predicate: (value: A) => boolean,
): <K, B extends A>(tree: Tree<K, B>) => Separated<Tree<K, B>, Tree<K, B>>
export function partition<A>(predicate: (value: A) => boolean): Partition {
  return split('partition(f)(tree)', predicate, (value: A) => onSide(predicate(value), value))
}

/**
 * {@link partition}, with the path. O(total length of the paths).
 *
 * @example
 * ```ts
 * const parts = pipe(T.fromNested({ a: 1, b: 2 }), T.partitionWithIndex(([key]) => key === 'a'))
 * T.keys(parts.right) // => ['a']
 * ```
 *
 * @category Transforming
 */
export function partitionWithIndex<K, A, B extends A>(
  refinement: (path: Path<K>, value: A) => value is B,
): (tree: Tree<K, A>) => Separated<Tree<K, A>, Tree<K, B>>
/** The same, for a predicate that narrows no type. */
export function partitionWithIndex<K, A>(
  predicate: (path: Path<K>, value: A) => boolean,
): <B extends A>(tree: Tree<K, B>) => Separated<Tree<K, B>, Tree<K, B>>
export function partitionWithIndex<K, A>(
  predicate: (path: Path<K>, value: A) => boolean,
): Partition {
  return split<K, A>('partitionWithIndex(f)(tree)', predicate, (value, path) =>
    onSide(predicate(path.slice(), value), value),
  )
}

/**
 * Maps each value to an `Either`, and sends what that holds to the `left` or the `right`. O(n).
 *
 * @example
 * ```ts
 * const parse = (text: string) => (/^\d+$/.test(text) ? E.right(Number(text)) : E.left(text))
 * const { left, right } = pipe(T.fromNested({ a: '1', b: 'x' }), T.partitionMap(parse))
 * Array.of<object>(T.toFlatRecord(left), T.toFlatRecord(right)) // => [{ b: 'x' }, { a: 1 }]
 * ```
 *
 * @category Transforming
 */
export function partitionMap<A, L, R>(
  f: (value: A) => Either<L, R>,
): <K>(tree: Tree<K, A>) => Separated<Tree<K, L>, Tree<K, R>> {
  return split('partitionMap(f)(tree)', f, (value: A) => f(value))
}

/**
 * {@link partitionMap}, with the path. O(total length of the paths).
 *
 * @example
 * ```ts
 * const { left, right } = pipe(
 *   T.fromNested({ a: { b: -1 }, c: 2 }),
 *   T.partitionMapWithIndex((path, n) => (n < 0 ? E.left(`${path.join('/')} is negative`) : E.right(n))),
 * )
 * T.values(left) // => ['a/b is negative']
 * T.toFlatRecord(right) // => { c: 2 }
 * ```
 *
 * @category Transforming
 */
export function partitionMapWithIndex<K, A, L, R>(
  f: (path: Path<K>, value: A) => Either<L, R>,
): (tree: Tree<K, A>) => Separated<Tree<K, L>, Tree<K, R>> {
  return split<K, A>('partitionMapWithIndex(f)(tree)', f, (value, path) => f(path.slice(), value))
}

/**
 * Unwraps a tree of `Either`s into a tree for each side. O(n).
 *
 * @example
 * ```ts
 * T.toFlatRecord(T.separate(T.fromFlatRecord({ a: E.left(1), b: E.right(2) })).left) // => { a: 1 }
 * ```
 *
 * @category Transforming
 */
export function separate<K, L, R>(tree: Tree<K, Either<L, R>>): Separated<Tree<K, L>, Tree<K, R>> {
  const itself = (side: Side): Side => side
  return split('separate(tree)', itself, itself)(tree)
}

/**
 * {@link partitionMap} with an effect. Runs an effect for each value, in tree order. Each result is an
 * `Either`, whose content goes to the `left` or the `right` tree. Branches in which nothing changes
 * are shared. O(n).
 *
 * @example
 * ```ts
 * const stock = new Map([['nails', 40], ['glue', 0]])
 * const check = (item: string) =>
 *   pipe(O.fromNullable(stock.get(item)), O.map((n) => (n > 0 ? E.right(n) : E.left(item))))
 * pipe(
 *   T.fromNested({ ann: 'nails', bob: 'glue' }),
 *   T.wilt(O.Applicative)(check),
 *   O.map(({ left, right }) => [T.toFlatRecord(left), T.toFlatRecord(right)]),
 * ) // => O.some([{ bob: 'glue' }, { ann: 40 }])
 * ```
 *
 * @category Traversing
 */
export const wilt = ((F: Applicative<unknown>) => {
  const usage = 'wilt(applicative)(f)(tree)'
  checkInstance(usage, F, APPLICATIVE)
  return (f: (value: unknown) => Effect<Side>) => {
    checkFunction(usage, 'f', f)
    return (tree: unknown): Effect => {
      const root = rootOf(usage, tree)
      const effects = collect(root, (value) => f(value))
      return F.map(sequenceArray(F, effects), (sides) => {
        let at = 0
        return split(usage, f, () => sides[at++])(toTree(root))
      })
    }
  }
}) as Wilt
