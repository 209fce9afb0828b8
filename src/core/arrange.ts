// Sorting a tree, and cutting down its width and depth, as for a report.
import type { Ord } from 'fp-ts/lib/Ord.js'
import { ORD, checkInstance, readCount } from '../support/arguments.js'
import type { Tree, TreeNode } from '../support/model.js'
import { rootOf } from './inputs.js'
import { WALK } from './structure/kinds.js'
import { keysOf, widthOf } from './structure/level.js'
import { EMPTY, hasChildren, leaf, toTree, valueOf } from './structure/node.js'
import { toTreeNode, type NodeView } from './walks/node-view.js'
import { sortSiblings } from './walks/rewrite-nodes.js'
import { rewrite } from './walks/rewrite.js'

type Arrange = <K, V>(tree: Tree<unknown, unknown>) => Tree<K, V>

const sorting =
  (usage: string, compare: (a: NodeView, b: NodeView) => number): Arrange =>
  (tree) =>
    toTree(sortSiblings(rootOf(usage, tree), compare))

/**
 * Sorts the children of every node by key. Branches that are in order already are shared. O(n log
 * width), where the width is the most children of one node.
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ b: 1, a: 2 }), T.sortKeys(S.Ord), T.keys) // => ['a', 'b']
 * ```
 *
 * @category Arranging
 */
export function sortKeys<K>(ord: Ord<K>): <L extends K, V>(tree: Tree<L, V>) => Tree<L, V> {
  const usage = 'sortKeys(ord)(tree)'
  checkInstance(usage, ord, ORD)
  return sorting(usage, (a, b) => ord.compare(a.key as K, b.key as K))
}

/**
 * Sorts the children of every node by their own values. Ties keep their order, and children with no
 * value go last. To sort by totals, use {@link rollup} first. O(n log width).
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { x: 0 }, b: 2, c: 1 }), T.sortBy(N.Ord), T.keys) // => ['c', 'b', 'a']
 * ```
 *
 * @category Arranging
 */
export function sortBy<V>(ord: Ord<V>): <K, W extends V>(tree: Tree<K, W>) => Tree<K, W> {
  const usage = 'sortBy(ord)(tree)'
  checkInstance(usage, ord, ORD)
  return sorting(usage, (a, b) =>
    a.hasValue && b.hasValue
      ? ord.compare(a.value as V, b.value as V)
      : Number(b.hasValue) - Number(a.hasValue),
  )
}

/**
 * The same entries, with the children of each node sorted by an `Ord` of nodes. Ties keep their order, and
 * branches that are in order already are shared. `ord` sees the nodes of the tree that you pass, before any
 * sorting. O(n log width).
 *
 * @example
 * ```ts
 * const files = T.fromNested({ 'a.txt': 1, src: { 'b.ts': 2 } })
 * const foldersFirst = Ord.contramap((node: T.TreeNode<T.Key, number>) => Number(node.isLeaf))(N.Ord)
 * pipe(files, T.sortNodes(foldersFirst), T.keys) // => ['src', 'a.txt']
 * ```
 *
 * @category Arranging
 */
export function sortNodes<K, V>(
  ord: Ord<TreeNode<K, V>>,
): <L, W>(tree: Tree<L, W> & Tree<K, V>) => Tree<L, W> {
  const usage = 'sortNodes(ord)(tree)'
  checkInstance(usage, ord, ['ord', 'compare', 'fromCompare((a, b) => …) of fp-ts/Ord'])
  return sorting(usage, (a, b) => ord.compare(toTreeNode(a), toTreeNode(b)))
}

/**
 * Keeps the first `n` children of each node. It costs the number of children of the nodes that
 * stay.
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { x: 1, y: 2 }, b: 3 }), T.take(1), T.toFlatRecord) // => { 'a.x': 1 }
 * ```
 *
 * @category Arranging
 */
export function take(n: number): <K, V>(tree: Tree<K, V>) => Tree<K, V> {
  const usage = 'take(n)(tree)'
  const count = readCount(usage, 'n', n, 'children')
  return (tree) =>
    toTree(
      rewrite<undefined>(rootOf(usage, tree), undefined, {
        down: () => undefined,
        value: (value) => value,
        keys: (node) => (widthOf(node) > count ? keysOf(node).slice(0, count) : undefined),
        dropsOthers: true,
      }),
    )
}

/**
 * Keeps the values whose paths have at most `depth` keys. To keep the totals of the values that are
 * removed, use {@link rollup} first. O(nodes down to that depth).
 *
 * @example
 * ```ts
 * pipe(T.fromFlatRecord({ a: 3, 'a.x': 1, 'b.y': 2 }), T.truncate(1), T.toFlatRecord) // => { a: 3 }
 * ```
 *
 * @category Arranging
 */
export function truncate(depth: number): <K, V>(tree: Tree<K, V>) => Tree<K, V> {
  const usage = 'truncate(depth)(tree)'
  const levels = depth < 0 ? -1 : readCount(usage, 'depth', depth, 'levels')
  return (tree) =>
    toTree(
      rewrite<number>(rootOf(usage, tree), levels, {
        down: (left) => left - 1,
        shortcut: (child, left) =>
          left < 0 ? EMPTY : left === 0 && hasChildren(child) ? leaf(valueOf(child)) : WALK,
        value: (value) => value,
      }),
    )
}
