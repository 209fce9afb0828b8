import type { Option } from 'fp-ts/lib/Option.js'
import type { Key, Path, Tree } from '../../support/model.js'
import { unexpected } from '../../support/arguments.js'
import { place, showValue } from '../../support/text.js'
import type { HashTrie } from './hash-trie.js'
// The methods below need these two, which need this file: all three use each other only in calls.
import { inspectTree, toLogForm, type Inspect } from '../walks/print.js'
import type { Slots } from './slots.js'
import type { Vector } from './vector.js'
import { entries } from '../walks/cursor.js'

/**
 * What a parent holds under a key: a `Node`, or a childless value with no box around it.
 * `EMPTY` stands for "nothing here".
 */
export type Child = unknown

/** The `value` of a node that has none. Not a symbol, which `structuredClone` would throw on. */
export const NONE: unknown = {}

/** The most keys that a narrow level holds. */
export const NARROW = 16

/** The keys of a wide level. Versions of a level that differ only in their children share it. */
export interface Index {
  /** The slots of the keys that the level was built with. Never changed afterwards. */
  readonly built: Slots
  /** The slots of the keys added since. */
  readonly added: HashTrie
  readonly keys: Vector
  /** The height of `keys`, and of the node's `kids`. */
  readonly shift: number
  readonly slots: number
  /** How many slots are holes: their child was removed and is `EMPTY`. */
  readonly holes: number
}

/**
 * Every tree, and every level in one. `test/helpers/invariants.ts` checks that:
 *
 * 1. `size` is the number of values at and beneath the node.
 * 2. Only `EMPTY` has size 0, and it is a child only as a hole in a wide level.
 * 3. Below the root, a node has children, or boxes a value that is itself a tree.
 * 4. A narrow level has at most `NARROW` distinct keys, and one child for each.
 * 5. A wide level has more than `NARROW` slots, and at most half of them are holes.
 * 6. A wide level's index leads from each live key to its slot.
 */
export class Node {
  constructor(
    readonly value: unknown,
    readonly size: number,
    /** An array in a narrow level, an `Index` in a wide one. */
    readonly keys: Key[] | Index,
    /** The children by slot: an array in a narrow level, a `Vector` in a wide one. */
    readonly kids: ReadonlyArray<Child>,
  ) {}

  get [Symbol.toStringTag](): string {
    return 'Tree'
  }

  [Symbol.iterator](): IterableIterator<[Path, unknown]> {
    return entries(this)
  }

  toJSON(): unknown {
    return toLogForm(this)
  }

  /** Also how fast-check shows a counterexample. */
  toString(): string {
    return showValue(this)
  }

  [Symbol.for('nodejs.util.inspect.custom')](
    depth: number | null,
    options: object,
    inspect?: Inspect,
  ): string {
    return inspect ? inspectTree(this, depth, options, inspect) : showValue(this)
  }
}

const NO_KEYS: Key[] = []

export const EMPTY: Node = new Node(NONE, 0, NO_KEYS, NO_KEYS)

export const sizeOf = (child: Child): number => (child instanceof Node ? child.size : 1)

/** The child's own value, or `NONE`. */
export const valueOf = (child: Child): unknown => (child instanceof Node ? child.value : child)

export const hasChildren = (child: Child): child is Node =>
  child instanceof Node && child.kids.length > 0

const box = (value: unknown): Node => new Node(value, 1, NO_KEYS, NO_KEYS)

/** The child that holds `value`, which may be `NONE`, and nothing beneath it. */
export const leaf = (value: unknown): Child =>
  value === NONE ? EMPTY : value instanceof Node ? box(value) : value

export const toNode = (child: Child): Node => (child instanceof Node ? child : box(child))

export const toChild = (node: Node): Child =>
  node.kids.length > 0 || node.value instanceof Node ? node : leaf(node.value)

/** The child with another value, or with `NONE` for none. The same child if nothing changes. */
export function withValue(child: Child, value: unknown): Child {
  if (Object.is(valueOf(child), value)) return child
  if (!hasChildren(child)) return leaf(value)
  const size = child.size + Number(value !== NONE) - Number(child.value !== NONE)
  return new Node(value, size, child.keys, child.kids)
}

/** The public face of a child. */
export const toTree = <K, V>(child: Child): Tree<K, V> => toNode(child) as unknown as Tree<K, V>

/** The node behind a tree that a caller passed. */
export function rootOf(caller: string, tree: unknown): Node {
  if (tree instanceof Node) return tree
  throw unexpected(
    caller,
    'a tree',
    tree,
    'Use fromNested or fromFlat. To clone a tree, use toFlat.',
  )
}

/** The value in an `Option` that a caller gave for `path`, or `NONE`. */
export function fromOption(caller: string, given: unknown, path: Path): unknown {
  const option = given as Option<unknown> | undefined
  if (option?._tag === 'Some') return option.value
  if (option?._tag === 'None') return NONE
  throw unexpected(
    caller,
    `an Option at ${place(path)}`,
    given,
    'Use some or none.',
    'invalid-argument',
    path,
  )
}
