// Reading a tree node by node, including the nodes that have no value.
import type { Option } from 'fp-ts/lib/Option.js'
import { checkFunction } from '../support/arguments.js'
import type { RootNode, Tree, TreeNode } from '../support/model.js'
import { FUNCTION, readOptions } from '../support/options.js'
import { none, some } from '../support/results.js'
import { rootOf } from './inputs.js'
import { foldWithMemo, type Memo } from './walks/memo-fold.js'
import { toTreeNode, type NodeView } from './walks/node-view.js'
import { foldNodes, visitNodes, type Fold } from './walks/visit-nodes.js'

/** @inline */
type NodesOptions<K, V> = {
  /** Whether to go below a node. It is asked only about nodes that have children. Default: always. */
  readonly expand?: ((node: TreeNode<K, V>) => boolean) | undefined
}

/**
 * A lazy iterator over every node below the root, including nodes with no value. Each node comes before its
 * children, in tree order. With `expand`, it gives the visible rows of a tree view, and costs only those rows.
 * O(1) for each node.
 *
 * @param options - An object of options. A number in its place is ignored, so you can pass this function
 * directly to `array.map`.
 *
 * @example
 * ```ts
 * const files = T.fromNested({ src: { 'a.ts': 1 }, test: { 'b.ts': 2 } })
 * const rows = T.nodes(files, { expand: (node) => node.key === 'src' })
 * Array.from(rows, (node) => [node.depth, node.key]) // => [[1, 'src'], [2, 'a.ts'], [1, 'test']]
 * ```
 *
 * @category Nodes
 */
export function nodes<K, V>(
  tree: Tree<K, V>,
  options?: NodesOptions<K, V> | number,
): IterableIterator<TreeNode<K, V>> {
  const usage = 'nodes(tree, options?)'
  const root = rootOf(usage, tree)
  const { expand } = readOptions(usage, options, { expand: FUNCTION })
  const views = visitNodes(root, expand && ((view: NodeView) => expand(toTreeNode(view))))
  return views as IterableIterator<unknown> as IterableIterator<TreeNode<K, V>>
}

/**
 * The first node that passes `test`, in the order of {@link nodes}. It stops there. O(nodes tested).
 *
 * @example
 * ```ts
 * const files = T.fromNested({ src: { core: { 'a.ts': 1 } } })
 * pipe(files, T.findNode((node) => node.key === 'core'), O.map((node) => node.path))
 * // => O.some(['src', 'core'])
 * ```
 *
 * @category Nodes
 */
export function findNode<K, V>(
  test: (node: TreeNode<K, V>) => boolean,
): <L, W>(tree: Tree<L, W> & Tree<K, V>) => Option<TreeNode<L, W>> {
  const usage = 'findNode(test)(tree)'
  checkFunction(usage, 'test', test)
  return (tree) => {
    for (const view of visitNodes(rootOf(usage, tree))) {
      if (test(toTreeNode(view))) return some(toTreeNode(view))
    }
    return none
  }
}

/**
 * Folds a tree from the leaves up. `f` gets each node and a new array of its children's results, and last the
 * root, whose `key` is `undefined`. O(n).
 *
 * TypeScript cannot infer the type of `children` from `f`'s result, so annotate it.
 *
 * @example
 * ```ts
 * const files = T.fromNested({ src: { 'a.ts': 1, 'b.ts': 2 }, 'c.md': 4 })
 * pipe(files, T.foldTree((node, children: string[]) => `${node.key ?? ''}(${children.join(' ')})`))
 * // => '(src(a.ts() b.ts()) c.md())'
 * ```
 *
 * @category Nodes
 */
export function foldTree<K, V, B>(
  f: (node: TreeNode<K, V> | RootNode<K, V>, children: B[]) => B,
): (tree: Tree<K, V>) => B {
  const usage = 'foldTree(f)(tree)'
  checkFunction(usage, 'f', f)
  return (tree) => foldNodes(rootOf(usage, tree), f as unknown as Fold<B>)
}

/**
 * A function that gives what {@link foldTree} gives, but runs `f` only where a subtree has changed since its
 * last call. All other results are the same objects as before, so `React.memo` can skip them. Create the
 * function once, and call it with each new version of the tree.
 *
 * `f` must depend only on the node's path and subtree. So it may read the keys of ancestors, but not their
 * values, and no outside state. It must not mutate its children's results, because those are reused.
 *
 * The function remembers its last tree and that tree's results, and nothing older. The first call is O(n).
 * After an edit, a call costs the number of children of the nodes on the edited path, plus the size of any
 * subtree that was added or moved.
 *
 * @example
 * ```ts
 * type Total = { bytes: number; children: Total[] }
 * const totals = T.memoFoldTree<T.Key, number, Total>((node, children) => ({
 *   bytes: children.reduce((sum, child) => sum + child.bytes, node.value ?? 0),
 *   children,
 * }))
 * const files = T.fromNested({ src: { 'a.ts': 1 }, test: { 'b.ts': 2 } })
 * const before = totals(files)
 * const after = totals(pipe(files, T.setIn(['src', 'a.ts'], 5)))
 * after.bytes // => 7
 * after.children[1] === before.children[1] // => true
 * ```
 *
 * @category Nodes
 */
export function memoFoldTree<K, V, B>(
  f: (node: TreeNode<K, V> | RootNode<K, V>, children: B[]) => B,
): (tree: Tree<K, V>) => B {
  const usage = 'memoFoldTree(f)(tree)'
  checkFunction(usage, 'f', f)
  let last: Memo<B> | undefined
  return (tree) => {
    last = foldWithMemo(rootOf(usage, tree), f as unknown as Fold<B>, last)
    return last.result
  }
}
