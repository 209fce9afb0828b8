import type { Monoid } from 'fp-ts/lib/Monoid.js'
import { MONOID, checkFunction, checkInstance } from '../support/arguments.js'
import type { Path, Tree } from '../support/model.js'
import { rootOf } from './inputs.js'
import { NONE, type Value } from './structure/kinds.js'
import { kidAt, slotCount } from './structure/level.js'
import { hasChildren, valueOf, type Node } from './structure/node.js'
import { collect, forEachValue, type Visit } from './walks/visit.js'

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
 * The values in tree order, as a new array. O(n).
 *
 * @example
 * ```ts
 * T.values(T.fromNested({ a: { b: 1, c: 2 }, d: 3 })) // => [1, 2, 3]
 * ```
 *
 * @category Folding
 */
export function values<V>(tree: Tree<unknown, V>): V[] {
  return collect(rootOf('values(tree)', tree), (value) => value as V)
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
 * {@link reduceRight}, with the path. O(total length of the paths).
 *
 * @example
 * ```ts
 * pipe(
 *   T.fromNested({ a: { b: 1 }, c: 2 }),
 *   T.reduceRightWithIndex('>', (path, n, text) => `${text} ${path.join('/')}=${n}`),
 * ) // => '> c=2 a/b=1'
 * ```
 *
 * @category Folding
 */
export function reduceRightWithIndex<K, A, B>(
  initial: B,
  f: (path: Path<K>, value: A, total: B) => B,
): (tree: Tree<K, A>) => B {
  const usage = 'reduceRightWithIndex(initial, f)(tree)'
  checkFunction(usage, 'f', f)
  return (tree) =>
    collect(
      rootOf(usage, tree),
      (value, path) => [path.slice() as K[], value as A] as const,
    ).reduceRight((total, [path, value]) => f(path, value, total), initial)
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

/**
 * Whether all values pass the predicate. It is `true` for the empty tree. Values are tested in tree
 * order, and testing stops at the first value that fails. A type guard narrows the tree's type. O(n).
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { b: 1 }, c: 2 }), T.every((n) => n > 1)) // => false
 *
 * const tree: T.Tree<string, number | string> = T.fromNested({ a: 1, b: 2 })
 * T.every(N.isNumber)(tree) && Math.max(...T.values(tree)) // => 2
 * ```
 *
 * @category Folding
 */
export function every<A, B extends A>(
  refinement: (value: A) => value is B,
): <K>(tree: Tree<K, A>) => tree is Tree<K, B>
/** The same, for a predicate that narrows no type. */
export function every<A>(predicate: (value: A) => boolean): (tree: Tree<unknown, A>) => boolean
export function every<A>(predicate: (value: A) => boolean): (tree: Tree<unknown, A>) => boolean {
  const usage = 'every(f)(tree)'
  checkFunction(usage, 'f', predicate)
  return (tree) => !someValue(rootOf(usage, tree), (value) => !predicate(value as A))
}

/**
 * Whether at least one value passes the predicate. It is `false` for the empty tree. Values are tested
 * in tree order, and testing stops at the first value that passes. O(n).
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { b: 1 }, c: 2 }), T.some((n) => n > 1)) // => true
 * ```
 *
 * @category Folding
 */
export function some<A>(predicate: (value: A) => boolean): (tree: Tree<unknown, A>) => boolean {
  const usage = 'some(f)(tree)'
  checkFunction(usage, 'f', predicate)
  return (tree) => someValue(rootOf(usage, tree), (value) => predicate(value as A))
}

/**
 * A depth-first search with an explicit stack, which ends at the first value that passes.
 * `forEachValue` cannot stop early, and the tree's iterator copies the path of every value.
 */
function someValue(root: Node, passes: (value: Value) => boolean): boolean {
  if (root.value !== NONE && passes(root.value)) return true
  let visit: Visit | undefined = { node: root, parent: undefined, slot: 0 }
  while (visit) {
    if (visit.slot === slotCount(visit.node)) {
      visit = visit.parent
      continue
    }
    const child = kidAt(visit.node, visit.slot++)
    const value = valueOf(child)
    if (value !== NONE && passes(value)) return true
    if (hasChildren(child)) visit = { node: child, parent: visit, slot: 0 }
  }
  return false
}
