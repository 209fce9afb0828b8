import type { Magma } from 'fp-ts/lib/Magma.js'
import type { These } from 'fp-ts/lib/These.js'
import { MAGMA, checkInstance } from '../support/arguments.js'
import type { Key, Tree } from '../support/model.js'
import { isEmptyObject } from '../support/objects.js'
import { left, right } from '../support/results.js'
import { rootOf } from './inputs.js'
import { NONE, WALK, asValue } from './structure/kinds.js'
import { childAt, keysOf, widthOf } from './structure/level.js'
import {
  EMPTY,
  hasChildren,
  toNode,
  toTree,
  valueOf,
  type Child,
  type Node,
} from './structure/node.js'
import { inTreeOrder, rewrite, type Rule } from './walks/rewrite.js'

/** Rewrites `first` by a rule whose state is the child of `second` at the same path. */
function merging(
  usage: string,
  second: unknown,
  rule: Omit<Rule<Child>, 'down'>,
): <K, V>(first: Tree<unknown, unknown>) => Tree<K, V> {
  const other = rootOf(usage, second, 'second')
  return (first) =>
    toTree(rewrite<Child>(rootOf(usage, first, 'first'), other, { ...rule, down: childAt }))
}

const keysOfSecond = (_: Node, second: Child): Key[] => keysOf(toNode(second))

/**
 * The keys to visit to find all that both nodes have. They are taken from the node that has fewer.
 */
const commonKeys = (first: Node, second: Child): Key[] | undefined =>
  widthOf(toNode(second)) < widthOf(first) ? inTreeOrder(first, keysOf(toNode(second))) : undefined

/**
 * A tree with every path of either tree. Where both have a value, it has `concat(first, second)`.
 * Unlike {@link mergeDeep}, it never removes a path. It visits only the nodes that both trees have,
 * and their children in `second`.
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: 1, b: 1 }), T.union(N.SemigroupSum)(T.fromNested({ b: 2 })), T.toFlatRecord)
 * // => { a: 1, b: 3 }
 * ```
 *
 * @category Merging
 */
export function union<V>(
  magma: Magma<V>,
): <L>(second: Tree<L, V>) => <K>(first: Tree<K, V>) => Tree<K | L, V> {
  const usage = 'union(magma)(second)(first)'
  checkInstance(usage, magma, MAGMA)
  return (second) =>
    merging(usage, second, {
      shortcut: (a, b) => (a === EMPTY ? b : b === EMPTY ? a : WALK),
      value(a, other) {
        const b = valueOf(other)
        return a === NONE ? b : b === NONE ? a : asValue(magma.concat(a as V, b as V))
      },
      keys: keysOfSecond,
    })
}

/**
 * A tree with the paths where both trees have a value, in the order of `first`. Each value is
 * `concat(first, second)`. For each node that both have, it costs the smaller number of children.
 *
 * @example
 * ```ts
 * const both = T.intersection(N.SemigroupSum)(T.fromNested({ b: 2 }))
 * pipe(T.fromNested({ a: 1, b: 1 }), both, T.toFlatRecord) // => { b: 3 }
 * ```
 *
 * @category Merging
 */
export function intersection<V>(
  magma: Magma<V>,
): (second: Tree<unknown, V>) => <K>(first: Tree<K, V>) => Tree<K, V> {
  const usage = 'intersection(magma)(second)(first)'
  checkInstance(usage, magma, MAGMA)
  return (second) =>
    merging(usage, second, {
      shortcut: (_, b) => (b === EMPTY ? EMPTY : WALK),
      value(a, other) {
        const b = valueOf(other)
        return a === NONE || b === NONE ? NONE : asValue(magma.concat(a as V, b as V))
      },
      keys: commonKeys,
      dropsOthers: true,
    })
}

/**
 * Removes from `first` the value at each path where `second` has a value. It costs what
 * {@link intersection} costs.
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: 1, b: 1 }), T.without(T.fromNested({ b: 'x' })), T.keys) // => ['a']
 * ```
 *
 * @category Merging
 */
export function without(second: Tree<unknown, unknown>): <K, V>(first: Tree<K, V>) => Tree<K, V> {
  return merging('without(second)(first)', second, {
    shortcut: (a, b) => (b === EMPTY ? a : Object.is(a, b) ? EMPTY : WALK),
    value: (a, b) => (valueOf(b) === NONE ? a : NONE),
    keys: commonKeys,
  })
}

/**
 * Pairs up the values of two trees, which may differ in type. Each path of either tree gets a
 * `These` of fp-ts: a `Left` if only `first` has a value there, a `Right` if only `second` has, and
 * otherwise a `Both`. O(size of both).
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: 1, b: 2 }), T.align(T.fromNested({ b: 'x' })), T.toFlatRecord)
 * // => { a: { _tag: 'Left', left: 1 }, b: { _tag: 'Both', left: 2, right: 'x' } }
 * ```
 *
 * @category Merging
 */
export function align<L, B>(
  second: Tree<L, B>,
): <K, A>(first: Tree<K, A>) => Tree<K | L, These<A, B>> {
  return merging('align(second)(first)', second, {
    value(a, other) {
      const b = valueOf(other)
      if (a === NONE) return b === NONE ? NONE : asValue(right(b))
      return asValue(b === NONE ? left(a) : { _tag: 'Both', left: a, right: b })
    },
    keys: (node, other) =>
      hasChildren(other) ? [...new Set([...keysOf(node), ...keysOf(other)])] : undefined,
  })
}

/**
 * Whether a child has a value that replaces in a merge. `{}` does not: it stands for an object with
 * no keys, which merges.
 */
const holdsScalar = (child: Child): boolean =>
  valueOf(child) !== NONE && !isEmptyObject(valueOf(child))

const holdsBoth = (child: Child): boolean => hasChildren(child) && holdsScalar(child)

/**
 * Merges two trees as a deep merge of nested objects would. Nodes with children are merged, and a
 * value in `second` replaces whatever `first` has at and below that path. There are two exceptions:
 *
 * - An empty object in `second` is a branch with nothing to add, so it keeps the children in `first`.
 * - Where either tree has a node with both a value and children, the children are merged. The value
 *   comes from `second` if it has one, and otherwise from `first`.
 *
 * Number keys are like any others, so indexed arrays are merged item by item. For other rules about
 * arrays, use `merge` from `vivitree/json`. It is not associative, and it costs what {@link union}
 * costs.
 *
 * @example
 * ```ts
 * const defaults = T.fromNested({ db: { host: 'a', port: 1 }, tags: ['x'] })
 * pipe(defaults, T.mergeDeep(T.fromNested({ db: { port: 2 }, tags: ['y'] })), T.toFlatRecord)
 * // => { 'db.host': 'a', 'db.port': 2, tags: ['y'] }
 * ```
 *
 * @category Merging
 */
export function mergeDeep<L, W>(
  second: Tree<L, W>,
): <K, V>(first: Tree<K, V>) => Tree<K | L, V | W> {
  return merging('mergeDeep(second)(first)', second, {
    shortcut(a, b) {
      if (a === EMPTY) return b
      if (b === EMPTY || Object.is(a, b)) return a
      if (holdsBoth(a) || holdsBoth(b)) return WALK
      if (holdsScalar(a) || holdsScalar(b)) return Object.is(valueOf(a), valueOf(b)) ? a : b
      return hasChildren(b) ? WALK : a
    },
    value: (a, b) => (holdsScalar(b) ? valueOf(b) : isEmptyObject(a) ? NONE : a),
    keys: keysOfSecond,
  })
}
