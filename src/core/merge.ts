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
import { inLevelOrder, rewrite, type Rule } from './walks/rewrite.js'

/** Each walks `first`, with the child of `second` at the same path as its state. */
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

/** The keys that both may have, found from the narrower side. */
const commonKeys = (first: Node, second: Child): Key[] | undefined =>
  widthOf(toNode(second)) < widthOf(first) ? inLevelOrder(first, keysOf(toNode(second))) : undefined

/**
 * Every path of either tree, with `concat(first, second)` where both hold a value. It loses no path,
 * so it is the way to layer flat files. Costs the part of `second` that lies in levels of `first`.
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
      settle: (a, b) => (a === EMPTY ? b : b === EMPTY ? a : WALK),
      value(a, other) {
        const b = valueOf(other)
        return a === NONE ? b : b === NONE ? a : asValue(magma.concat(a as V, b as V))
      },
      keys: keysOfSecond,
    })
}

/**
 * The paths where both trees hold a value, with `concat(first, second)`, in `first`'s order.
 * Costs the narrower side of each level that they have in common.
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
      settle: (_, b) => (b === EMPTY ? EMPTY : WALK),
      value(a, other) {
        const b = valueOf(other)
        return a === NONE || b === NONE ? NONE : asValue(magma.concat(a as V, b as V))
      },
      keys: commonKeys,
      dropsOthers: true,
    })
}

/**
 * `first`, less the paths where `second` holds a value. Costs as {@link intersection} does.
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
    settle: (a, b) => (b === EMPTY ? a : Object.is(a, b) ? EMPTY : WALK),
    value: (a, b) => (valueOf(b) === NONE ? a : NONE),
    keys: commonKeys,
  })
}

/**
 * Joins two trees whose values may differ in type. Each path of either holds a `These` of fp-ts: `left` for `first`'s value,
 * `right` for `second`'s, or `both`. O(size of both).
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
    keys: (level, other) =>
      hasChildren(other) ? [...new Set([...keysOf(level), ...keysOf(other)])] : undefined,
  })
}

/** Whether a child is a value that is not an object of a document. An empty object is one. */
const holdsScalar = (child: Child): boolean =>
  valueOf(child) !== NONE && !isEmptyObject(valueOf(child))

const holdsBoth = (child: Child): boolean => hasChildren(child) && holdsScalar(child)

/**
 * The deep merge of two documents: objects merge, and anything else in `second` replaces what `first`
 * has at and beneath that path. Where either has both a value and children, neither is dropped and
 * `second`'s value wins. Number keys merge as any others do, so indexed arrays merge item by item;
 * `merge` from `vivitree/json` knows lists. It is not associative. Costs as {@link union} does.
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
    settle(a, b) {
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
