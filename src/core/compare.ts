import type { Eq } from 'fp-ts/lib/Eq.js'
import {
  EQ,
  checkInstance,
  checkIterable,
  invalidArgument,
  unexpected,
} from '../support/arguments.js'
import type { Key, Path, Tree } from '../support/model.js'
import { isArray } from '../support/objects.js'
import { showKey } from '../support/text.js'
import { sameContent } from './equality.js'
import { rootOf } from './inputs.js'
import { NONE, asValue, type OwnValue } from './structure/kinds.js'
import { childAt, keysOf } from './structure/level.js'
import { toNode, toTree, valueOf, type Child } from './structure/node.js'
import { Builder, append } from './walks/builder.js'
import { collect } from './walks/visit.js'
import { everyDifference } from './walks/differences.js'
import { rewrite } from './walks/rewrite.js'

/**
 * What happened to the value at one path.
 *
 * @category Comparing
 */
export type Change<K, V> =
  | { readonly op: 'add'; readonly path: Path<K>; readonly after: V }
  | { readonly op: 'remove'; readonly path: Path<K>; readonly before: V }
  | { readonly op: 'replace'; readonly path: Path<K>; readonly before: V; readonly after: V }

/** In the tree that `patch` makes of its changes, this value marks a removal. */
const REMOVED = /* @__PURE__ */ asValue({})

/** The change from one value to another. `NONE` means no value. */
function changeAt<K, V>(at: Path<K>, before: OwnValue, after: OwnValue): Change<K, V> {
  const path = at.slice()
  if (before === NONE) return { op: 'add', path, after: after as V }
  if (after === NONE) return { op: 'remove', path, before: before as V }
  return { op: 'replace', path, before: before as V, after: after as V }
}

function sameValue<V>(usage: string, eq: Eq<V> | undefined): (a: OwnValue, b: OwnValue) => boolean {
  if (eq !== undefined) checkInstance(usage, eq, EQ)
  return (a, b) => a !== NONE && b !== NONE && (eq ? eq.equals(a as V, b as V) : sameContent(a, b))
}

/**
 * Whether two trees have equal values at the same paths, in any order. Without `eq`, arrays, plain
 * objects, dates, maps, sets and trees are compared by content, and everything else by `Object.is`.
 * Shared branches are skipped, so comparing two versions costs about as much as the edits between
 * them.
 *
 * @example
 * ```ts
 * T.equals(T.fromNested({ a: [1], b: 2 }), T.fromNested({ b: 2, a: [1] })) // => true
 * ```
 *
 * @category Comparing
 */
export function equals<A, B = A>(
  a: Tree<unknown, A>,
  b: Tree<unknown, B>,
  eq?: Eq<NoInfer<A | B>>,
): boolean {
  const usage = 'equals(a, b, eq?)'
  const left = rootOf(usage, a, 'a')
  const right = rootOf(usage, b, 'b')
  const same = sameValue(usage, eq)
  return left.size === right.size && everyDifference(left, right, same)
}

/**
 * A change for each path whose value differs. They come in the order of `before`, with a node's new
 * keys after its old ones. Values are compared as {@link equals} compares them, at the same cost.
 * The order of keys is ignored, so a reordering gives no change.
 *
 * @example
 * ```ts
 * T.diff(T.fromNested({ a: 1, b: 1 }), T.fromNested({ b: 2 }))
 * // => [{ op: 'remove', path: ['a'], before: 1 }, { op: 'replace', path: ['b'], before: 1, after: 2 }]
 * ```
 *
 * @category Comparing
 */
export function diff<K, V, L = K, W = V>(
  before: Tree<K, V>,
  after: Tree<L, W>,
  eq?: Eq<NoInfer<V | W>>,
): Array<Change<K | L, V | W>> {
  const usage = 'diff(before, after, eq?)'
  const same = sameValue(usage, eq)
  const changes: Array<Change<Key, unknown>> = []
  everyDifference(rootOf(usage, before, 'before'), rootOf(usage, after, 'after'), (a, b, at) => {
    if (!same(a, b)) changes.push(changeAt(at, a, b))
    return true
  })
  return changes as Array<Change<K | L, V | W>>
}

const FIELDS = ['op', 'path', 'before', 'after']

const FOR_JSON_PATCH = 'For a JSON Patch, use patch from vivitree/json.'

function checkChange(
  usage: string,
  change: Partial<Change<unknown, unknown>> | undefined,
  at: number,
): void {
  if (change?.op !== 'add' && change?.op !== 'remove' && change?.op !== 'replace') {
    throw invalidArgument(
      usage,
      `change ${at} has an invalid op. Use 'add', 'remove' or 'replace'. ${FOR_JSON_PATCH}`,
    )
  }
  // `JSON.stringify` drops an `after` that is `undefined`, so a missing `after` is an error only
  // beside an unknown field, such as JSON Patch's `value`.
  const lacksAfter = change.op !== 'remove' && !('after' in change)
  const other = lacksAfter ? Object.keys(change).find((name) => !FIELDS.includes(name)) : undefined
  if (other !== undefined) {
    throw invalidArgument(
      usage,
      `change ${at} has ${showKey(other)} and no "after". Write it as { op, path, after }. ${FOR_JSON_PATCH}`,
    )
  }
  if (!isArray(change.path)) {
    const remedy = `Use an array of keys. ${FOR_JSON_PATCH}`
    throw unexpected(usage, `a path in change ${at}`, change.path, remedy, 'invalid-path')
  }
}

function listOf<K, V>(usage: string, changes: Iterable<Change<K, V>>): Array<Change<K, V>> {
  checkIterable(usage, 'changes', changes, 'Pass what diff(before, after) gave.')
  const list = Array.from(changes)
  list.forEach((change, at) => checkChange(usage, change, at))
  return list
}

/**
 * Applies changes that {@link diff} made, so `patch(diff(a, b))(a)` equals `b`. It does not check a
 * change's `before`. A removal removes only that value, and not the values below it. Keys that
 * remain keep their positions. O(total length of the paths).
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: 1 }), T.patch([{ op: 'add', path: ['b'], after: 2 }]), T.toFlatRecord)
 * // => { a: 1, b: 2 }
 * ```
 *
 * @category Comparing
 */
export function patch<L extends Key, W>(
  changes: Iterable<Change<L, W>>,
): <K, V>(tree: Tree<K, V>) => Tree<K | L, V | W> {
  const usage = 'patch(changes)(tree)'
  // All changes are applied in one walk. Applied one by one, they could empty a node and refill it,
  // which would move it to the end of its parent.
  const builder = new Builder(usage)
  for (const change of listOf(usage, changes)) {
    builder.put(change.path, change.op === 'remove' ? REMOVED : asValue(change.after))
  }
  const edits = builder.finish()
  return (tree) =>
    toTree(
      rewrite<Child>(rootOf(usage, tree), edits, {
        down: childAt,
        value(old, edit) {
          const next = valueOf(edit)
          return next === NONE ? old : next === REMOVED ? NONE : next
        },
        keys: (_, edit) => keysOf(toNode(edit)),
      }),
    )
}

/**
 * The changes that undo the given ones, so `patch(invert(diff(a, b)))(b)` equals `a`. They keep
 * their order, except that several changes at one path are reversed. O(total length of the paths).
 *
 * @example
 * ```ts
 * T.invert([{ op: 'add', path: ['a'], after: 1 }]) // => [{ op: 'remove', path: ['a'], before: 1 }]
 * ```
 *
 * @category Comparing
 */
export function invert<K, V>(changes: Iterable<Change<K, V>>): Array<Change<K, V>> {
  const usage = 'invert(changes)'
  const list = listOf(usage, changes)
  const builder = new Builder(usage)
  list.forEach(({ path }, at) => append(builder, path, at))
  const inverted = new Array<Change<K, V>>(list.length)
  for (const positions of collect(
    toNode(builder.finish()),
    (group) => group as unknown as number[],
  )) {
    positions.forEach(
      (at, nth) => (inverted[at] = opposite(list[positions[positions.length - 1 - nth]])),
    )
  }
  return inverted
}

const opposite = <K, V>(change: Change<K, V>): Change<K, V> =>
  changeAt(
    change.path,
    change.op === 'remove' ? NONE : asValue(change.after),
    change.op === 'add' ? NONE : asValue(change.before),
  )
