// The walk behind the operations that transform a whole tree. A `Rule` describes the operation.
//
// The walk is depth first, with an explicit stack. On the way down it passes a state from each node
// to its children. On the way up it rebuilds a node only if its value or a child has changed, so
// unchanged branches are shared. A rule can skip a subtree (`shortcut`) or name the keys to visit
// (`keys`), so the cost is that of the nodes which it asks for.
import type { Key, Path } from '../../support/model.js'
import { SAFE_DEPTH } from '../../support/recursion.js'
import { NONE, WALK, type OwnValue, type Value, type Walk } from '../structure/kinds.js'
import {
  childAt,
  keyAt,
  keysBySlot,
  kidAt,
  assembleWithoutHoles,
  slotCount,
  kidsBySlot,
  slotOf,
  widthOf,
  withKids,
} from '../structure/level.js'
import {
  EMPTY,
  hasChildren,
  toChild,
  toNode,
  valueOf,
  withValue,
  type Child,
  type Node,
} from '../structure/node.js'
import { editAt, replace } from './descend.js'

/**
 * If at most this fraction of a node's children were visited, setting them one by one is faster
 * than rebuilding the node.
 */
const MAX_SHARE_SET_SINGLY = 0.125

export interface Rule<S> {
  /** The state for `child`, which is under `key`. It is called once for each child that is visited, in order. */
  readonly down: (state: S, key: Key, child: Child) => S
  /** The result for a whole subtree, if that is known without visiting it. Otherwise `WALK`. */
  readonly shortcut?: (child: Child, state: S) => Child | Walk
  /**
   * A node's new value. `NONE` means no value, as argument and as result. The path array is reused.
   */
  readonly value: (value: OwnValue, state: S, path: Path) => OwnValue
  /**
   * The keys to visit, or `undefined` for all. A key that the node lacks is visited as `EMPTY`, and
   * so can be added.
   */
  readonly keys?: (node: Node, state: S) => ReadonlyArray<Key> | undefined
  /** Whether the children that `keys` leaves out are removed. By default they are kept. */
  readonly dropsOthers?: boolean
  /** Replaces a node that had children, once they are rewritten. They may all have been removed. */
  readonly up?: (rewritten: Child, state: S) => Child
}

interface Frame<S> {
  readonly child: Child
  readonly node: Node
  readonly state: S
  readonly value: OwnValue
  readonly keys: ReadonlyArray<Key> | undefined
  readonly results: Child[]
  at: number
}

/**
 * Applies a rule in tree order. `path` is where `root` is. If nothing changes, it returns `root`.
 */
export function rewrite<S>(root: Node, start: S, rule: Rule<S>, path: Key[] = []): Child {
  const stack: Array<Frame<S>> = []

  const enter = (child: Child, state: S): Child | Walk => {
    const known = rule.shortcut ? rule.shortcut(child, state) : WALK
    if (known !== WALK) return known
    const value = rule.value(valueOf(child), state, path)
    const keys = rule.keys?.(toNode(child), state)
    if (!hasChildren(child) && !keys?.length) return withValue(child, value)
    const node = toNode(child)
    const results = new Array<Child>(keys?.length ?? slotCount(node))
    stack.push({ child, node, state, value, keys, results, at: 0 })
    return WALK
  }

  let result = enter(root, start)
  while (stack.length > 0) {
    const frame = stack[stack.length - 1]
    const { node, keys, results } = frame
    if (result !== WALK) {
      results[frame.at++] = result
      path.pop()
    }
    if (frame.at === results.length) {
      stack.pop()
      result = keys
        ? (rule.dropsOthers ? withOnlyResults : withResults)(frame, keys)
        : withKids(node, frame.value, results)
      if (rule.up) result = rule.up(result, frame.state)
      continue
    }
    const key = keys ? keys[frame.at] : keyAt(node, frame.at)
    const kid = keys ? childAt(node, key) : kidAt(node, frame.at)
    path.push(key)
    result = !keys && kid === EMPTY ? EMPTY : enter(kid, rule.down(frame.state, key, kid))
  }
  return Object.is(result, toChild(root)) ? root : (result as Child)
}

/** The node with the visited children, and no others. */
function withOnlyResults(
  { node, value, results }: Frame<unknown>,
  keys: ReadonlyArray<Key>,
): Child {
  const same =
    keys.length === widthOf(node) &&
    keys.every((key, at) => Object.is(childAt(node, key), results[at]))
  return same ? withValue(node, value) : assembleWithoutHoles(value, keys, results)
}

/** The node with the visited children replaced, and the others as they were. */
function withResults(
  { child, node, value, results }: Frame<unknown>,
  keys: ReadonlyArray<Key>,
): Child {
  const slots = slotCount(node)
  if (keys.length <= Math.max(1, slots * MAX_SHARE_SET_SINGLY)) {
    return keys.reduce(
      (branch: Child, key, at) => withChild(branch, key, results[at]),
      withValue(child, value),
    )
  }
  const allKeys = keysBySlot(node).slice()
  const kids = kidsBySlot(node).slice()
  keys.forEach((key, at) => {
    const slot = slotOf(node, key)
    if (slot >= 0) kids[slot] = results[at]
    else if (results[at] !== EMPTY) kids[allKeys.push(key) - 1] = results[at]
  })
  if (allKeys.length > slots) return assembleWithoutHoles(value, allKeys, kids)
  return slots === 0 ? withValue(child, value) : withKids(node, value, kids)
}

function withChild(branch: Child, key: Key, kid: Child): Child {
  const node = toNode(branch)
  const edited = editAt(node, [key], replace, kid)
  return edited === node ? branch : edited
}

/** Those of `keys` that the node has, once each, in the node's order. */
export const inTreeOrder = (node: Node, keys: ReadonlyArray<Key>): Key[] =>
  [...new Set(keys.map((key) => slotOf(node, key)))]
    .filter((slot) => slot >= 0)
    .sort((a, b) => a - b)
    .map((slot) => keyAt(node, slot))

/**
 * Replaces each value with `f` of it, and removes it if that is `NONE`. The path array is reused.
 * `map` and `filter` depend on its speed, so it recurses down to `SAFE_DEPTH` before it uses
 * `rewrite`.
 */
export function rewriteValues(
  node: Node,
  f: (value: Value, path: Path) => OwnValue,
  path: Key[] = [],
): Child {
  const own = (value: OwnValue): OwnValue => (value === NONE ? NONE : f(value, path))
  if (path.length > SAFE_DEPTH || !hasChildren(node))
    return rewrite<undefined>(node, undefined, { down: () => undefined, value: own }, path)
  const value = own(node.value)
  const keys = keysBySlot(node)
  const kids = kidsBySlot(node).slice()
  const depth = path.push(keys[0]) - 1
  for (let slot = 0; slot < kids.length; slot++) {
    const kid = kids[slot]
    path[depth] = keys[slot]
    kids[slot] = hasChildren(kid) ? rewriteValues(kid, f, path) : withValue(kid, own(valueOf(kid)))
  }
  path.pop()
  return withKids(node, value, kids)
}

/** Replaces each node that has children with `up` of it, from the leaves up. */
export const rewriteBranches = (root: Node, up: (branch: Node) => Child): Child =>
  rewrite<undefined>(root, undefined, {
    down: () => undefined,
    value: (value) => value,
    // This rule removes nothing, so a node that had children still has them.
    up: (branch) => up(branch as Node),
  })
