import type { Monoid } from 'fp-ts/lib/Monoid.js'
import { MONOID, checkFunction, checkInstance } from '../support/arguments.js'
import type { Path, Tree } from '../support/model.js'
import { rootOf } from './inputs.js'
import { collect, forEachValue } from './walks/visit.js'

function fold<K, A, B>(
  usage: string,
  f: unknown,
  initial: B,
  step: (total: B, value: A, path: Path<K>) => B,
): (tree: Tree<K, A>) => B {
  checkFunction(usage, 'f', f)
  return (tree) => {
    let total = initial
    forEachValue(
      rootOf(usage, tree),
      (value, path) => (total = step(total, value as A, path as K[])),
    )
    return total
  }
}

/**
 * Folds the values from first to last. O(n).
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { b: 'x' }, c: 'y' }), T.reduce('>', (text, s) => text + s)) // => '>xy'
 * ```
 *
 * @category Folding
 */
export function reduce<A, B>(
  initial: B,
  f: (total: B, value: A) => B,
): (tree: Tree<unknown, A>) => B {
  return fold('reduce(initial, f)(tree)', f, initial, (total, value: A) => f(total, value))
}

/**
 * {@link reduce}, with the path. O(total length of the paths).
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { b: 1 } }), T.reduceWithIndex(0, (path, max) => Math.max(max, path.length)))
 * // => 2
 * ```
 *
 * @category Folding
 */
export function reduceWithIndex<K, A, B>(
  initial: B,
  f: (path: Path<K>, total: B, value: A) => B,
): (tree: Tree<K, A>) => B {
  return fold<K, A, B>('reduceWithIndex(initial, f)(tree)', f, initial, (total, value, path) =>
    f(path.slice(), total, value),
  )
}

/**
 * Folds the values from last to first. O(n).
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: 'x', b: 'y' }), T.reduceRight('>', (s, text) => text + s)) // => '>yx'
 * ```
 *
 * @category Folding
 */
export function reduceRight<A, B>(
  initial: B,
  f: (value: A, total: B) => B,
): (tree: Tree<unknown, A>) => B {
  const usage = 'reduceRight(initial, f)(tree)'
  checkFunction(usage, 'f', f)
  return (tree) =>
    collect(rootOf(usage, tree), (value) => value as A).reduceRight(
      (total, value) => f(value, total),
      initial,
    )
}

/**
 * Maps each value into a monoid and combines the results in tree order. O(n).
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { b: 'xy' }, c: 'z' }), T.foldMap(N.MonoidSum)((s) => s.length)) // => 3
 * ```
 *
 * @category Folding
 */
export function foldMap<M>(
  monoid: Monoid<M>,
): <A>(f: (value: A) => M) => (tree: Tree<unknown, A>) => M {
  const usage = 'foldMap(monoid)(f)(tree)'
  checkInstance(usage, monoid, MONOID)
  return (f) => fold(usage, f, monoid.empty, (total, value) => monoid.concat(total, f(value)))
}

/**
 * {@link foldMap}, with the path. O(total length of the paths).
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { b: 1 } }), T.foldMapWithIndex(S.Monoid)((path, n) => `${path.join('/')}=${n}`))
 * // => 'a/b=1'
 * ```
 *
 * @category Folding
 */
export function foldMapWithIndex<M>(
  monoid: Monoid<M>,
): <K, A>(f: (path: Path<K>, value: A) => M) => (tree: Tree<K, A>) => M {
  const usage = 'foldMapWithIndex(monoid)(f)(tree)'
  checkInstance(usage, monoid, MONOID)
  return (f) =>
    fold(usage, f, monoid.empty, (total, value, path) =>
      monoid.concat(total, f(path.slice(), value)),
    )
}
