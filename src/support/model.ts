// These types use iterators and maps, which a user's project lacks if it has an old default
// `target`.
/// <reference lib="es2020" preserve="true" />

/**
 * One step of a path. Keys compare as they do in a `Map`: `1`, `'1'` and `true` are three keys.
 *
 * @category Model
 */
export type Key = string | number | boolean

/**
 * The keys that lead from the root to a place in a tree. The empty path is the root itself.
 *
 * @category Model
 */
export type Path<K = Key> = ReadonlyArray<K>

/**
 * A path and the value stored there.
 *
 * @category Model
 */
export type Entry<K, V> = readonly [path: Path<K>, value: V]

// `Tree` has no brand, so that a tree from another copy of the package, of any version, has the
// same type.
/**
 * An immutable, finite map from paths to values. Iterating gives its entries, lazily and depth-first.
 *
 * @example
 * ```ts
 * const tree: T.Tree<string, number> = T.fromNested({ db: { port: 5432 } })
 * Array.from(tree) // => [[['db', 'port'], 5432]]
 * JSON.stringify(tree) // => '{"db":{"port":5432}}'
 * ```
 *
 * @category Model
 */
export interface Tree<out K, out V> {
  /** The entries, in tree order. */
  [Symbol.iterator](): IterableIterator<[path: Path<K>, value: V]>
  /** For logs: the nested form with `valueKey: '$value'`, or the entries where keys collide. */
  toJSON(): unknown
  /** The entries, written as a call of `fromFlat`. Past a million characters it ends in `…`. */
  toString(): string
}

/**
 * One node of a tree, as `nodes` gives it and as callbacks receive it. It is a read-only view, and you may
 * keep it. `path` and `tree` are getters, so `{ ...node }` does not copy them.
 *
 * @category Nodes
 */
export interface TreeNode<out K, out V> {
  /** The last key of the node's path. */
  readonly key: K
  /** The node's own value, or `undefined` if it has only children. */
  readonly value: V | undefined
  /** Whether the node has a value. This tells a stored `undefined` from no value. */
  readonly hasValue: boolean
  /** Whether the node has no children. */
  readonly isLeaf: boolean
  /** The length of the node's path: 1 for a child of the root. */
  readonly depth: number
  /** The node above, or `undefined` at depth 1. */
  readonly parent: TreeNode<K, V> | undefined
  /** The keys from the root to the node. Each read builds a new array, in O(depth). */
  readonly path: Path<K>
  /** The subtree at the node, as `subtree(path)` gives it. */
  readonly tree: Tree<K, V>
}

/**
 * The root of a tree, which only `foldTree` and `memoFoldTree` visit. It is a {@link TreeNode} with no key.
 *
 * @category Nodes
 */
export interface RootNode<out K, out V> extends Omit<TreeNode<K, V>, 'key' | 'depth' | 'parent'> {
  /** The root has no key. */
  readonly key: undefined
  /** The root's path is empty. */
  readonly depth: 0
  /** The root has no parent. */
  readonly parent: undefined
}

/** A tree with any keys and any values. */
export type AnyTree = Tree<Key, unknown>

/**
 * The type of the option `isValue`. It is declared as a method, so that TypeScript also accepts a
 * type guard with a narrower parameter, such as `Token | Group`.
 *
 * @category Nested data
 */
export type ValueTest = {
  /** Whether the container at this path is one value. */
  test(container: object, path: Path): boolean
}['test']
