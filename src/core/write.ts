import type { Magma } from 'fp-ts/lib/Magma.js'
import type { Option } from 'fp-ts/lib/Option.js'
import { MAGMA, checkFunction, checkInstance, checkPath, ownPath } from '../support/arguments.js'
import { isKey } from '../support/keys.js'
import type { Key, Path, Tree } from '../support/model.js'
import { readOptions, type OptionRules } from '../support/options.js'
import { none, some } from '../support/results.js'
import { fromOption, rootOf } from './inputs.js'
import { NONE, asValue, type OwnValue } from './structure/kinds.js'
import { EMPTY, toChild, toTree, valueOf, withValue, type Child } from './structure/node.js'
import { editAt, replace } from './walks/descend.js'
import { move, moveBefore } from './walks/move.js'

/** Accepts a tree whose values include `W`, or the empty tree, which has no value type yet. */
type Fits<W, V> = [W] extends [V] ? unknown : [V] extends [never] ? unknown : { 'use setInW': W }

type ChildEdit<A> = (old: Child, argument: A) => Child

type Edit = <K, V>(tree: Tree<unknown, unknown>) => Tree<K, V>

function edit<A>(usage: string, path: Path, change: ChildEdit<A>, argument: A): Edit {
  // It is bound for speed, as in `getIn`.
  return (applyEdit<A>).bind(undefined, usage, ownPath(usage, path), change, argument) as Edit
}

function applyEdit<A>(
  usage: string,
  path: Path,
  change: ChildEdit<A>,
  argument: A,
  tree: unknown,
): unknown {
  return toTree(editAt(rootOf(usage, tree), path, change, argument))
}

const changeValue = (old: Child, f: (value: OwnValue) => OwnValue): Child =>
  withValue(old, f(valueOf(old)))

/**
 * Stores a value at a path, and creates any missing parents. The values above and below the path
 * stay as they are. An object is stored whole, as one value. O(length of the path).
 *
 * @example
 * ```ts
 * pipe(T.empty, T.setIn(['log'], 'on'), T.setIn(['log', 'level'], 'warn'), T.toFlatRecord)
 * // => { log: 'on', 'log.level': 'warn' }
 * ```
 *
 * @category Writing
 */
export function setIn<P extends Key, K = never, V = never>(
  path: Path<P>,
  value: NoInfer<V>,
): (tree: Tree<K, V>) => Tree<K | P, V>
/** The same, where the tree's type is not yet known: outside `pipe`, or on `empty`. */
export function setIn<P extends Key, W>(
  path: Path<P>,
  value: W,
): <K, V>(tree: Tree<K, V> & Fits<W, V>) => Tree<K | P, V | W>
export function setIn(path: Path, value: unknown): Edit {
  return edit('setIn(path, value)(tree)', path, withValue, asValue(value))
}

/**
 * {@link setIn} for a value of another type. The tree's value type becomes the union of both.
 * O(length of the path).
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ port: 80 }), T.setInW(['host'], 'a.io'), T.toFlatRecord)
 * // => { port: 80, host: 'a.io' }
 * ```
 *
 * @category Writing
 */
export function setInW<P extends Key, W>(
  path: Path<P>,
  value: W,
): <K, V>(tree: Tree<K, V>) => Tree<K | P, V | W> {
  return edit('setInW(path, value)(tree)', path, withValue, asValue(value))
}

/**
 * Stores `f` of the value at a path, or `f` of `initial()` where there is none.
 * O(length of the path).
 *
 * @example
 * ```ts
 * const visit = T.updateIn(['home'], () => 0, (n) => n + 1)
 * pipe(T.empty, visit, visit, T.toFlatRecord) // => { home: 2 }
 * ```
 *
 * @category Writing
 */
export function updateIn<P extends Key, K = never, V = never>(
  path: Path<P>,
  initial: () => NoInfer<V>,
  f: (value: NoInfer<V>) => NoInfer<V>,
): (tree: Tree<K, V>) => Tree<K | P, V>
/** The same, where the tree's type is not yet known: outside `pipe`, or on `empty`. */
export function updateIn<P extends Key, W>(
  path: Path<P>,
  initial: () => W,
  f: (value: W) => W,
): <K>(tree: Tree<K, W>) => Tree<K | P, W>
export function updateIn<V>(path: Path, initial: () => V, f: (value: V) => V): Edit {
  const usage = 'updateIn(path, initial, f)(tree)'
  checkFunction(usage, 'initial', initial)
  checkFunction(usage, 'f', f)
  return edit(usage, path, changeValue, (old) => asValue(f(old === NONE ? initial() : (old as V))))
}

/**
 * Creates, changes or removes the value at a path. `f` gets the old value as an `Option`, and
 * returns the new one, or `none` to remove it. The values below the path stay. O(length of the
 * path).
 *
 * @example
 * ```ts
 * pipe(T.fromFlatRecord({ a: 1, 'a.b': 2 }), T.alterIn(['a'], () => O.none), T.toFlatRecord)
 * // => { 'a.b': 2 }
 * ```
 *
 * @category Writing
 */
export function alterIn<P extends Key, K = never, V = never>(
  // `() => none` fits any `V`, so this overload must not be chosen while `V` is still unknown.
  path: Path<P> & ([V] extends [never] ? never : unknown),
  f: (value: Option<NoInfer<V>>) => Option<NoInfer<V>>,
): (tree: Tree<K, V>) => Tree<K | P, V>
/** The same, for an `f` that ignores the old value, where the tree's type is not yet known. */
export function alterIn<P extends Key, W>(
  path: Path<P>,
  f: () => Option<W>,
): <K, V>(tree: Tree<K, V> & Fits<W, V>) => Tree<K | P, V | W>
/** The same, for any other `f`, where the tree's type is not yet known. */
export function alterIn<P extends Key, W>(
  path: Path<P>,
  f: (value: Option<W>) => Option<W>,
): <K>(tree: Tree<K, W>) => Tree<K | P, W>
export function alterIn<V>(path: Path, f: (value: Option<V>) => Option<V>): Edit {
  const usage = 'alterIn(path, f)(tree)'
  checkFunction(usage, 'f', f)
  return edit(usage, path, changeValue, (old) =>
    fromOption(usage, f(old === NONE ? none : some(old as V)), path),
  )
}

/**
 * Stores `concat(old, value)` at a path, or `value` where there is none. O(length of the path).
 *
 * @example
 * ```ts
 * const add = T.concatIn(N.SemigroupSum)
 * pipe(T.empty, add(['a'], 2), add(['a'], 3), T.toFlatRecord) // => { a: 5 }
 * ```
 *
 * @category Writing
 */
export function concatIn<V>(
  magma: Magma<V>,
): <P extends Key>(path: Path<P>, value: V) => <K>(tree: Tree<K, V>) => Tree<K | P, V> {
  const usage = 'concatIn(magma)(path, value)(tree)'
  checkInstance(usage, magma, MAGMA)
  return (path, value) =>
    edit(usage, path, changeValue, (old) =>
      asValue(old === NONE ? value : magma.concat(old as V, value)),
    )
}

/**
 * Removes the value at a path and everything below it. An ancestor that is left with no value and
 * no children is removed too. O(length of the path), amortised: a node with many children is
 * rebuilt once half of them have been removed.
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { b: { c: 1 } }, d: 2 }), T.deleteIn(['a', 'b']), T.keys) // => ['d']
 * ```
 *
 * @category Writing
 */
export function deleteIn(path: Path): <K, V>(tree: Tree<K, V>) => Tree<K, V> {
  return edit('deleteIn(path)(tree)', path, replace, EMPTY)
}

/**
 * Replaces everything at and below a path with another tree, which is shared and not copied.
 * O(length of the path).
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { b: 1 } }), T.setSubtree(['a'], T.fromNested({ c: 2 })), T.toFlatRecord)
 * // => { 'a.c': 2 }
 * ```
 *
 * @category Writing
 */
export function setSubtree<P extends Key, L, W>(
  path: Path<P>,
  sub: Tree<L, W>,
): <K, V>(tree: Tree<K, V>) => Tree<K | P | L, V | W> {
  const usage = 'setSubtree(path, sub)(tree)'
  checkPath(usage, path)
  const node = rootOf(usage, sub, 'sub')
  return edit(usage, path, replace, path.length === 0 ? node : toChild(node))
}

/**
 * Moves the subtree at `from` to `to`, where it replaces anything that was there. If `to` exists,
 * the moved node takes the position of the node that it replaces. Otherwise, if only the last key
 * changes, the node keeps its position among its siblings. With nothing at `from`, nothing changes.
 *
 * O(length of the paths), plus the number of siblings for a rename or with `before`.
 *
 * With `before`, the node also gets a position among its new siblings, as in drag and drop. If
 * `from` equals `to`, that is the only change.
 *
 * @param options - An object of options. A number in its place is ignored, so you can pass this function
 * directly to `array.map`.
 * @throws A {@link TreeError} with the code `missing` if no sibling has the key `before`.
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ db: { port: 1 }, log: 2 }), T.moveIn(['db'], ['store']), T.toFlat)
 * // => [[['store', 'port'], 1], [['log'], 2]]
 * pipe(T.fromNested({ a: 1, b: 2, c: 3 }), T.moveIn(['c'], ['c'], { before: 'a' }), T.keys)
 * // => ['c', 'a', 'b']
 * ```
 *
 * @category Writing
 */
export function moveIn<P extends Key>(
  from: Path,
  to: Path<P>,
  options?: MoveOptions | number,
): <K, V>(tree: Tree<K, V>) => Tree<K | P, V> {
  const usage = 'moveIn(from, to, options?)(tree)'
  const [source, target] = [ownPath(usage, from), ownPath(usage, to)]
  const { before } = readOptions(usage, options, MOVE_OPTIONS)
  return (tree) => {
    const root = rootOf(usage, tree)
    if (before === undefined) return toTree(move(root, source, target))
    return toTree(moveBefore(usage, root, source, target, before))
  }
}

/** @inline */
type MoveOptions = {
  /** The key of the sibling to stand in front of, or `null` to stand last. */
  readonly before?: Key | null | undefined
}

const MOVE_OPTIONS: OptionRules = {
  before: [(value) => value === null || isKey(value), 'the key of a sibling, or null for last'],
}
