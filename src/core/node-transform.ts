// Making a tree from a tree, by callbacks that receive nodes.
import { checkFunction } from '../support/arguments.js'
import type { Key, Tree, TreeNode } from '../support/model.js'
import { FLAG, readOptions } from '../support/options.js'
import { rootOf } from './inputs.js'
import { toTree } from './structure/node.js'
import { toTreeNode } from './walks/node-view.js'
import { keepNodes, removeNodes, renameKeys } from './walks/rewrite-nodes.js'

/** @inline */
type FilterNodesOptions = {
  /** Whether everything below a match stays too. Default `false`. */
  readonly descendants?: boolean | undefined
}

/**
 * Keeps the nodes that pass `test`, with their ancestors and the ancestors' values, as the search box of a
 * tree view does. The root's value stays. O(n).
 *
 * A match that has no value always keeps everything below it, since a node with no value and no children
 * does not exist.
 *
 * @param options - An object of options. A number in its place is ignored, so you can pass this function
 * directly to `array.map`.
 *
 * @example
 * ```ts
 * const menu = T.fromFlatRecord({ food: 1, 'food.fruit': 2, 'food.fruit.fig': 3, toys: 4 })
 * pipe(menu, T.filterNodes((node) => node.key === 'fruit'), T.toFlatRecord)
 * // => { food: 1, 'food.fruit': 2 }
 * pipe(menu, T.filterNodes((node) => node.key === 'fruit', { descendants: true }), T.size) // => 3
 * ```
 *
 * @category Nodes
 */
export function filterNodes<K, V>(
  test: (node: TreeNode<K, V>) => boolean,
  options?: FilterNodesOptions | number,
): <L, W>(tree: Tree<L, W> & Tree<K, V>) => Tree<L, W> {
  const usage = 'filterNodes(test, options?)(tree)'
  checkFunction(usage, 'test', test)
  const { descendants = false } = readOptions(usage, options, { descendants: FLAG })
  return (tree) =>
    toTree(keepNodes(rootOf(usage, tree), (view) => test(toTreeNode(view)), descendants))
}

/**
 * Removes each node that passes `test`, with everything below it. The nodes below it are not tested. An
 * ancestor that is left with no value and no children goes too. O(nodes tested).
 *
 * @example
 * ```ts
 * const files = T.fromNested({ node_modules: { 'x.js': 1 }, src: { 'a.ts': 2 } })
 * pipe(files, T.prune((node) => node.key === 'node_modules'), T.keys) // => ['src']
 * ```
 *
 * @category Nodes
 */
export function prune<K, V>(
  test: (node: TreeNode<K, V>) => boolean,
): <L, W>(tree: Tree<L, W> & Tree<K, V>) => Tree<L, W> {
  const usage = 'prune(test)(tree)'
  checkFunction(usage, 'test', test)
  return (tree) => toTree(removeNodes(rootOf(usage, tree), (view) => test(toTreeNode(view))))
}

/**
 * Renames every key to `f(key, node)`, and keeps the values and their order. `node` has the old keys. O(n).
 *
 * @throws A {@link TreeError} with the code `key-collision` if two siblings get one key. To combine them
 * instead, use {@link regroup}.
 *
 * @example
 * ```ts
 * const settings = T.fromNested({ DB: { PORT: 1 } })
 * pipe(settings, T.mapKeys((key) => String(key).toLowerCase()), T.toFlatRecord) // => { 'db.port': 1 }
 * ```
 *
 * @category Nodes
 */
export function mapKeys<K, V, L extends Key>(
  f: (key: K, node: TreeNode<K, V>) => L,
): <W>(tree: Tree<K, W> & Tree<K, V>) => Tree<L, W> {
  const usage = 'mapKeys(f)(tree)'
  checkFunction(usage, 'f', f)
  return (tree) =>
    toTree(renameKeys(usage, rootOf(usage, tree), (view) => f(view.key as K, toTreeNode(view))))
}
