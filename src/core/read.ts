import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import { checkPath, ownPath } from '../support/arguments.js'
import { isMarkedTree } from '../support/copies.js'
import { TreeError } from '../support/error.js'
import { isKey } from '../support/keys.js'
import type { Key, Path, Tree } from '../support/model.js'
import { nearest } from '../support/nearest.js'
import { isArray } from '../support/objects.js'
import { left, none, right, some } from '../support/results.js'
import { kindOf, showKey, showPath } from '../support/text.js'
import { rootOf } from './inputs.js'
import { NONE } from './structure/kinds.js'
import { childAt, contentsOf, keysOf, scan, wideChildAt } from './structure/level.js'
import { EMPTY, Node, toNode, toTree, valueOf, type Child } from './structure/node.js'
import { find } from './walks/descend.js'

/**
 * The tree with no values. In a `pipe`, the first write to it fixes the value type.
 *
 * @example
 * ```ts
 * pipe(T.empty, T.setIn(['a', 'b'], 1), T.toFlat) // => [[['a', 'b'], 1]]
 * ```
 *
 * @category Model
 */
export const empty: Tree<never, never> = /* @__PURE__ */ toTree(EMPTY)

/**
 * Whether a value is a tree, of this or any other installed copy of the package. O(1).
 *
 * @example
 * ```ts
 * [T.empty, {}].map(T.isTree) // => [true, false]
 * ```
 *
 * @category Reading
 */
export function isTree(value: unknown): value is Tree<Key, unknown> {
  return value instanceof Node || isMarkedTree(value)
}

/**
 * Whether a tree has no values. O(1).
 *
 * @example
 * ```ts
 * T.isEmpty(T.fromNested({})) // => true
 * ```
 *
 * @category Reading
 */
export function isEmpty(tree: Tree<unknown, unknown>): boolean {
  return rootOf('isEmpty(tree)', tree).size === 0
}

/**
 * The number of values, at all depths. O(1).
 *
 * @example
 * ```ts
 * T.size(T.fromNested({ a: { b: 1, c: 2 } })) // => 2
 * ```
 *
 * @category Reading
 */
export function size(tree: Tree<unknown, unknown>): number {
  return rootOf('size(tree)', tree).size
}

/**
 * The value at exactly this path, as an `Option`. To read what is below a path, use
 * {@link subtree}. O(length of the path).
 *
 * @example
 * ```ts
 * const tree = T.fromNested({ a: { b: 1 } })
 * pipe(tree, T.getIn(['a', 'b'])) // => O.some(1)
 * pipe(tree, T.getIn(['a'])) // => O.none
 * ```
 *
 * @category Reading
 */
export function getIn(path: Path): <V>(tree: Tree<unknown, V>) => Option<V> {
  checkPath('getIn(path)(tree)', path)
  // This uses `bind`, because the engine can avoid allocating a bound function that is called at
  // once. An arrow function would always be allocated.
  return optionAt.bind(undefined, path) as <V>(tree: Tree<unknown, V>) => Option<V>
}

/** This repeats `find` inline. Reads are the most common call, and this is a tenth faster. */
function optionAt(path: Path, tree: unknown): Option<unknown> {
  let child: Child = tree instanceof Node ? tree : rootOf('getIn(path)(tree)', tree)
  for (let at = 0; at < path.length; at++) {
    if (!(child instanceof Node)) return none
    const { keys, kids }: Node = child
    if (isArray(keys)) {
      const slot = scan(keys, path[at])
      if (slot < 0) return none
      child = kids[slot] as Child
    } else child = wideChildAt(keys, kids, path[at])
  }
  if (!(child instanceof Node)) return some(child)
  return child.value === NONE ? none : some(child.value)
}

/**
 * Whether {@link getIn} finds a value. O(length of the path).
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: undefined }), T.hasIn(['a'])) // => true
 * ```
 *
 * @category Reading
 */
export function hasIn(path: Path): (tree: Tree<unknown, unknown>) => boolean {
  const usage = 'hasIn(path)(tree)'
  checkPath(usage, path)
  return (tree) => valueOf(find(rootOf(usage, tree), path)) !== NONE
}

/**
 * The entry at this path or, if there is no value there, at its nearest ancestor that has one. Use
 * it for an inherited setting or a logger's level. O(length of the path).
 *
 * @example
 * ```ts
 * const levels = T.fromFlat([[[], 'warn'], [['app', 'db'], 'debug']])
 * pipe(levels, T.closestIn(['app', 'db', 'pool'])) // => O.some([['app', 'db'], 'debug'])
 * pipe(levels, T.closestIn(['app', 'http'])) // => O.some([[], 'warn'])
 * ```
 *
 * @category Reading
 */
export function closestIn(
  path: Path,
): <K, V>(tree: Tree<K, V>) => Option<[path: Path<K>, value: V]> {
  const usage = 'closestIn(path)(tree)'
  checkPath(usage, path)
  return <K, V>(tree: Tree<K, V>) => {
    let child: Child = rootOf(usage, tree)
    let closest = valueOf(child)
    let length = 0
    for (let at = 0; at < path.length && child !== EMPTY; at++) {
      child = childAt(child, path[at])
      if (valueOf(child) === NONE) continue
      closest = valueOf(child)
      length = at + 1
    }
    if (closest === NONE) return none
    return some<[Path<K>, V]>([ownPath(usage, path.slice(0, length)) as Path<K>, closest as V])
  }
}

/**
 * The entries at this path and at its ancestors, from the root down. Use it for breadcrumbs, or for
 * all the settings that a path inherits. O(total length of the paths in the result).
 *
 * @example
 * ```ts
 * const levels = T.fromFlat([[[], 'warn'], [['app', 'db'], 'debug']])
 * pipe(levels, T.entriesAlong(['app', 'db', 'pool'])) // => [[[], 'warn'], [['app', 'db'], 'debug']]
 * ```
 *
 * @category Reading
 */
export function entriesAlong(
  path: Path,
): <K, V>(tree: Tree<K, V>) => Array<[path: Path<K>, value: V]> {
  const usage = 'entriesAlong(path)(tree)'
  checkPath(usage, path)
  return <K, V>(tree: Tree<K, V>) => {
    const entries: Array<[Path<K>, V]> = []
    let child: Child = rootOf(usage, tree)
    for (let at = 0; child !== EMPTY; at++) {
      const value = valueOf(child)
      if (value !== NONE) entries.push([ownPath(usage, path.slice(0, at)) as Path<K>, value as V])
      child = at < path.length ? childAt(child, path[at]) : EMPTY
    }
    return entries
  }
}

/**
 * The value at this path in a `Right`, or a `Left` with a `missing` error that suggests the nearest
 * key. O(length of the path). To make a suggestion, it also reads the keys of the last node that it
 * found.
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ db: { port: 1 } }), T.requireIn(['db', 'prot']), E.mapLeft((e) => e.message))
 * // => E.left('No value at db.prot: db has no key "prot". Did you mean "port"?')
 * ```
 *
 * @category Reading
 */
export function requireIn(path: Path): <V>(tree: Tree<unknown, V>) => Either<TreeError, V> {
  const usage = 'requireIn(path)(tree)'
  checkPath(usage, path)
  return <V>(tree: Tree<unknown, V>): Either<TreeError, V> => {
    const root = rootOf(usage, tree)
    const value = valueOf(find(root, path))
    if (value !== NONE) return right(value as V)
    const named = path.map((key) => (isKey(key) ? key : `(${kindOf(key)})`))
    return left(
      new TreeError(
        'missing',
        path,
        `No value at ${showPath(named)}: ${explainMissing(root, named)}`,
      ),
    )
  }
}

function explainMissing(root: Node, path: Path): string {
  if (root === EMPTY) return 'the tree is empty. Store a value with setIn first.'
  let node = root
  for (const [at, key] of path.entries()) {
    const child = childAt(node, key)
    if (child === EMPTY) {
      const parent = showPath(path.slice(0, at))
      const near = nearest(key, keysOf(node))
      return near === undefined
        ? `${parent} is one value, with no keys. Read that path itself.`
        : `${parent} has no key ${showKey(key)}. Did you mean ${showKey(near)}?`
    }
    node = toNode(child)
  }
  return 'it has only children. Use subtree to read them.'
}

/**
 * The subtree at a path, or `empty` if there is nothing there. O(length of the path).
 *
 * A subtree with children is shared, so it is the same object in every version that has not changed
 * it. A leaf gets a new wrapper on each call, so compare leaves by value.
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { b: 1 }, c: 2 }), T.subtree(['a']), T.toFlat) // => [[['b'], 1]]
 * ```
 *
 * @category Reading
 */
export function subtree(path: Path): <K, V>(tree: Tree<K, V>) => Tree<K, V> {
  checkPath('subtree(path)(tree)', path)
  // It is bound for speed, as in `getIn`.
  return subtreeAt.bind(undefined, path) as <K, V>(tree: Tree<K, V>) => Tree<K, V>
}

function subtreeAt(path: Path, tree: unknown): unknown {
  return toTree(find(rootOf('subtree(path)(tree)', tree), path))
}

/**
 * The top-level keys, in order. O(number of those keys).
 *
 * @example
 * ```ts
 * T.keys(T.fromNested({ a: { b: 1 }, c: 2 })) // => ['a', 'c']
 * ```
 *
 * @category Reading
 */
export function keys<K>(tree: Tree<K, unknown>): K[] {
  return keysOf(rootOf('keys(tree)', tree)) as K[]
}

/**
 * The top-level keys, each with its {@link subtree}. O(number of those keys).
 *
 * @example
 * ```ts
 * const tree = T.fromNested({ a: { b: 1, c: 2 }, d: 3 })
 * T.children(tree).map(([key, child]) => [key, T.size(child)]) // => [['a', 2], ['d', 1]]
 * ```
 *
 * @category Reading
 */
export function children<K, V>(tree: Tree<K, V>): Array<[key: K, tree: Tree<K, V>]> {
  const [keys, kids] = contentsOf(rootOf('children(tree)', tree))
  return keys.map((key, at) => [key as K, toTree(kids[at])])
}
