import type { Magma } from 'fp-ts/lib/Magma.js'
import type { Ord } from 'fp-ts/lib/Ord.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import type { Semigroup } from 'fp-ts/lib/Semigroup.js'
import {
  MAGMA,
  ORD,
  SEMIGROUP,
  checkFunction,
  checkInstance,
  checkIterable,
  readCount,
} from '../support/arguments.js'
import type { Key, Path, Tree } from '../support/model.js'
import { rootOf } from './inputs.js'
import { NONE, asValue, type OwnValue, type Value } from './structure/kinds.js'
import { kidsBySlot } from './structure/level.js'
import { toTree, valueOf, withValue } from './structure/node.js'
import { Builder, append } from './walks/builder.js'
import { forEachValue } from './walks/visit.js'
import { rewrite, rewriteBranches } from './walks/rewrite.js'

/**
 * Groups rows by the path that `toPath` gives for each. The value at a path is the array of its
 * rows. The rows may be any iterable. O(total length of the paths).
 *
 * @example
 * ```ts
 * pipe(['ant', 'ape', 'bee'], T.groupBy((word) => [word[0]]), T.toFlatRecord)
 * // => { a: ['ant', 'ape'], b: ['bee'] }
 * ```
 *
 * @category Aggregating
 */
export function groupBy<Row, K extends Key>(
  toPath: (row: Row) => Path<K>,
): (rows: Iterable<Row>) => Tree<K, ReadonlyNonEmptyArray<Row>> {
  const usage = 'groupBy(toPath)(rows)'
  checkFunction(usage, 'toPath', toPath)
  return (rows) => {
    // A string is allowed here, and its rows are its characters.
    if (typeof rows !== 'string')
      checkIterable(usage, 'rows', rows, 'For an object, use Object.values.')
    const builder = new Builder(usage)
    for (const row of rows) append(builder, toPath(row), row)
    return toTree(builder.finish())
  }
}

/**
 * Moves each value to `toPath(path)`. Values that land on one path are combined with `concat`, in
 * tree order. Use it to pivot, or to total by other keys. O(total length of the paths).
 *
 * @example
 * ```ts
 * const sales = T.fromNested({ oslo: { nuts: 1 }, rome: { nuts: 2 } })
 * pipe(sales, T.regroup(N.SemigroupSum)((path) => path.slice(1)), T.toFlatRecord) // => { nuts: 3 }
 * ```
 *
 * @category Aggregating
 */
export function regroup<V>(
  magma: Magma<V>,
): <K, L extends Key>(toPath: (path: Path<K>) => Path<L>) => (tree: Tree<K, V>) => Tree<L, V> {
  const usage = 'regroup(magma)(toPath)(tree)'
  checkInstance(usage, magma, MAGMA)
  const combine = (a: Value, b: Value): Value => asValue(magma.concat(a as V, b as V))
  return <K, L>(toPath: (path: Path<K>) => Path<L>) => {
    checkFunction(usage, 'toPath', toPath)
    return (tree: Tree<K, V>): Tree<L, V> => {
      const builder = new Builder(usage)
      forEachValue(rootOf(usage, tree), (value, path) =>
        builder.put(toPath(path.slice() as K[]), value, combine),
      )
      return toTree(builder.finish())
    }
  }
}

/**
 * Gives every node, including the root, the total of the values at and below it, combined in tree
 * order. The totals are ordinary values, so a later {@link regroup} or {@link top} counts them too.
 *
 * For n values, it calls `concat` fewer than n times. If the semigroup joins arrays, each call copies them,
 * which can take quadratic time. So use {@link foldTree} to collect items.
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { b: 1, c: 2 }, d: 4 }), T.rollup(N.SemigroupSum), T.toFlatRecord)
 * // => { '[]': 7, a: 3, 'a.b': 1, 'a.c': 2, d: 4 }
 * ```
 *
 * @category Aggregating
 */
export function rollup<V>(semigroup: Semigroup<V>): <K>(tree: Tree<K, V>) => Tree<K, V> {
  const usage = 'rollup(semigroup)(tree)'
  checkInstance(usage, semigroup, SEMIGROUP)
  const concat = concatPresent(semigroup)
  return (tree) =>
    toTree(
      rewriteBranches(rootOf(usage, tree), (node) =>
        withValue(node, kidsBySlot(node).map(valueOf).reduce(concat, node.value)),
      ),
    )
}

/**
 * Combines each value with the values of its ancestors, from the root down: each becomes
 * `concat(inherited, own)`. It is the opposite direction to {@link rollup}. A node with no value gets none,
 * and passes on what it inherited. O(n).
 *
 * @example
 * ```ts
 * const offsets = T.fromFlatRecord({ page: 10, 'page.body.title': 5 })
 * pipe(offsets, T.inherit(N.SemigroupSum), T.toFlatRecord) // => { page: 10, 'page.body.title': 15 }
 * ```
 *
 * @category Aggregating
 */
export function inherit<V>(semigroup: Semigroup<V>): <K>(tree: Tree<K, V>) => Tree<K, V> {
  const usage = 'inherit(semigroup)(tree)'
  checkInstance(usage, semigroup, SEMIGROUP)
  const concat = concatPresent(semigroup)
  return (tree) => {
    const root = rootOf(usage, tree)
    return toTree(
      rewrite<OwnValue>(root, root.value, {
        down: (inherited, _key, child) => concat(inherited, valueOf(child)),
        value: (own, combined) => (own === NONE ? NONE : combined),
      }),
    )
  }
}

/** The semigroup's `concat`, where either side may have no value. */
const concatPresent =
  <V>(semigroup: Semigroup<V>) =>
  (first: OwnValue, second: OwnValue): OwnValue =>
    first === NONE
      ? second
      : second === NONE
        ? first
        : asValue(semigroup.concat(first as V, second as V))

/**
 * The `n` entries with the greatest values, greatest first. Ties are in tree order. O(size × log
 * `n`), plus a copy of the path of each value that is among the greatest so far.
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: 1, b: 3, c: 2 }), T.top(N.Ord)(2)) // => [[['b'], 3], [['c'], 2]]
 * ```
 *
 * @category Aggregating
 */
export function top<V>(
  ord: Ord<V>,
): (n: number) => <K, W extends V>(tree: Tree<K, W>) => Array<[path: Path<K>, value: W]> {
  const usage = 'top(ord)(n)(tree)'
  checkInstance(usage, ord, ORD)
  return (n) => {
    const count = readCount(usage, 'n', n, 'entries')
    return <K, W extends V>(tree: Tree<K, W>) => {
      type Ranked = Array<[Path<K>, W]>
      // The sort is stable, so ties stay in tree order.
      const greatest = (ranked: Ranked): Ranked =>
        ranked.sort((a, b) => ord.compare(b[1], a[1])).slice(0, count)
      let best: Ranked = []
      let least: Ranked[number] | undefined
      forEachValue(rootOf(usage, tree), (value, path) => {
        // Most values are too small to be in the result, and then their paths need no copy.
        if (least && ord.compare(value as W, least[1]) <= 0) return
        if (best.push([path.slice() as K[], value as W]) > 2 * count + 32) {
          best = greatest(best)
          least = best.at(-1)
        }
      })
      return greatest(best)
    }
  }
}
