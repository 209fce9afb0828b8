import { TREE_MARK } from '../../support/copies.js'
import type { Key, Path, Tree } from '../../support/model.js'
import { showValue } from '../../support/show-value.js'
import { inspectTree, toLogForm, type Inspect } from '../walks/print.js'
import { entries } from '../walks/visit.js'
import type { HashTrie } from './hash-trie.js'
import { NONE, type BareValue, type OwnValue, type Value } from './kinds.js'
import type { Slots } from './slots.js'
import type { Vector } from './vector.js'

/** What a parent holds under a key. `EMPTY` stands for "nothing here". */
export type Child = Node | BareValue

/** A node that has children. */
export type Branch = Node & { readonly kids: { readonly 0: unknown } }

/** The most keys that a narrow level holds. */
export const NARROW = 16

/** The keys of a wide level. Versions of a level that differ only in their children share it. */
export interface Index {
  /**
   * The slots of the keys that the level was built with. Never changed afterwards. A document's list
   * has neither this nor `keys`, since each key is its own slot.
   */
  readonly built: Slots | undefined
  /** The slots of the keys added since. */
  readonly added: HashTrie
  readonly keys: Vector<Key> | undefined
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
 * 2. Only `EMPTY` has size 0, and it is a child only as a hole in a wide level. The document of an
 *    adopted `{}` is a copy of it, which `nodeOf` turns back before any walk.
 * 3. Below the root, a node has children, or boxes a value that is itself a tree.
 * 4. A narrow level has at most `NARROW` distinct keys, and one child for each.
 * 5. A wide level has more than `NARROW` slots, and at most half of them are holes.
 * 6. A wide level's index leads from each live key to its slot.
 *
 * Its methods call two walks, which need this file in turn. They use each other only in calls.
 */
export class Node {
  /**
   * A cache for `json/model/memo.ts`, which is its only user. It is private, so that tools which
   * freeze, compare or watch a tree never see it change.
   */
  #memo: object | undefined

  /** It is false for a `Proxy` of a node, which reactive stores put in front of their state. */
  static hasMemoField(node: Node): boolean {
    return #memo in node
  }

  static getMemo(node: Node): object | undefined {
    return node.#memo
  }

  static setMemo(node: Node, memo: object): void {
    node.#memo = memo
  }

  constructor(
    readonly value: OwnValue,
    readonly size: number,
    /** An array in a narrow level, an `Index` in a wide one. */
    readonly keys: Key[] | Index,
    /** The children by slot: an array in a narrow level, a `Vector` in a wide one. */
    readonly kids: Vector<Child>,
  ) {}

  get [TREE_MARK](): true {
    return true
  }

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

// Many trees share it, so it is frozen against tools that merge into what they are given.
const NOTHING = Object.freeze([]) as never[]

export const EMPTY: Node = new Node(NONE, 0, NOTHING, NOTHING)

export const sizeOf = (child: Child): number => (child instanceof Node ? child.size : 1)

/** The child's own value, or `NONE`. */
export const valueOf = (child: Child): OwnValue =>
  child instanceof Node ? child.value : (child as unknown as Value)

export const hasChildren = (child: Child): child is Branch =>
  child instanceof Node && child.kids.length > 0

const box = (value: Value | BareValue): Node => new Node(value as Value, 1, NOTHING, NOTHING)

/** The child that holds `value`, which may be `NONE`, and nothing beneath it. */
export const leaf = (value: OwnValue): Child =>
  value === NONE ? EMPTY : value instanceof Node ? box(value) : (value as unknown as BareValue)

export const toNode = (child: Child): Node => (child instanceof Node ? child : box(child))

export const toChild = (node: Node): Child =>
  node.kids.length > 0 || node.value instanceof Node ? node : leaf(node.value)

/** The child with another value, or with `NONE` for none. The same child if nothing changes. */
export function withValue(child: Child, value: OwnValue): Child {
  if (Object.is(valueOf(child), value)) return child
  if (!hasChildren(child)) return leaf(value)
  const size = child.size + Number(value !== NONE) - Number(child.value !== NONE)
  return new Node(value, size, child.keys, child.kids)
}

/** The public face of a child. */
export const toTree = <K, V>(child: Child): Tree<K, V> => toNode(child) as unknown as Tree<K, V>
