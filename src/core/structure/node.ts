// The data structure of a tree: a persistent trie, in which each key of a path selects a child.
// Nodes never change. An update copies the nodes on one path and shares all the others (path
// copying).
//
// A node stores its children in numbered positions, called slots, in the order in which they were
// added. There are two layouts:
//
// - A narrow node has at most 16 slots. Its keys and its children are two plain arrays, and a
//   key is found by a linear scan.
// - A wide node has more. Its keys and children are persistent vectors (`vector.ts`), and an index
//   gives the slot of a key (`slots.ts` and `hash-trie.ts`). Removing a child leaves a hole, so
//   that the other slots keep their numbers.
//
// `level.ts` has the operations on a node's children, for both layouts.
import { TREE_MARK } from '../../support/copies.js'
import type { Key, Path, Tree } from '../../support/model.js'
import { showValue } from '../../support/show-value.js'
import { inspectTree, toLogForm, type Inspect } from '../walks/print.js'
import { entries } from '../walks/visit.js'
import type { HashTrie } from './hash-trie.js'
import { NONE, type BareValue, type OwnValue, type Value } from './kinds.js'
import type { Slots } from './slots.js'
import type { Vector } from './vector.js'

/**
 * What a parent stores under a key: a node, or just the value of a leaf. `EMPTY` means no child.
 */
export type Child = Node | BareValue

/** A node that has children. */
export type Branch = Node & { readonly kids: { readonly 0: unknown } }

/** The most children that a narrow node has. */
export const NARROW = 16

/**
 * The keys of a wide node. Overwriting a child changes no key, so the new version shares the index.
 */
export interface Index {
  /**
   * The slots of the keys that the node was built with. This map never changes. An array in a
   * document has neither this nor `keys`, since each of its keys is the number of its slot.
   */
  readonly built: Slots | undefined
  /** The slots of the keys that were added after the node was built. */
  readonly added: HashTrie
  readonly keys: Vector<Key> | undefined
  /** The `shift` of two vectors: `keys`, and the node's `kids`. See `vector.ts`. */
  readonly shift: number
  /** The number of slots, holes included. */
  readonly slots: number
  /** How many slots are holes: their child was removed and is `EMPTY`. */
  readonly holes: number
}

/**
 * A node with everything below it. A `Tree` is its root node. `test/helpers/invariants.ts` checks
 * that:
 *
 * 1. `size` is the number of values at and below the node.
 * 2. Only `EMPTY` has size 0, and it is a child only as a hole in a wide node. (`vivitree/json` may make
 *    another empty root, but `nodeOf` turns that into `EMPTY` before any walk.)
 * 3. Below the root, a node has children, unless it wraps a value that is itself a tree. Such a
 *    value cannot be stored bare, because it would be taken for a node.
 * 4. A narrow node has at most `NARROW` distinct keys, and one child for each.
 * 5. A wide node has more than `NARROW` slots, and at most half of them are holes.
 * 6. A wide node's index gives the slot of each of its keys.
 *
 * The methods for iterating and printing import two walks, which import this file. That cycle is
 * safe, because neither side uses the other while it loads.
 */
export class Node {
  /**
   * A cache for `json/model/memo.ts`, which is its only user. It is private, so that tools which
   * freeze, compare or watch a tree never see it change.
   */
  #memo: object | undefined

  /** A `Proxy` of a node, which reactive stores put in front of their state, does not have the field. */
  static getMemo(node: Node): object | undefined {
    return #memo in node ? node.#memo : undefined
  }

  /** Stores the memo. Returns `false` for a proxy of a node, which has no private field to store it in. */
  static setMemo(node: Node, memo: object): boolean {
    if (!(#memo in node)) return false
    node.#memo = memo
    return true
  }

  constructor(
    readonly value: OwnValue,
    readonly size: number,
    /** An array in a narrow node, and an `Index` in a wide one. */
    readonly keys: Key[] | Index,
    /** The children by slot: an array in a narrow node, and a `Vector` in a wide one. */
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

  /** fast-check also uses this to show a counterexample. */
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

// Every leaf shares this array. It is frozen so that a tool such as lodash's `merge` cannot add to
// it.
const NO_CHILDREN = Object.freeze([]) as never[]

export const EMPTY: Node = new Node(NONE, 0, NO_CHILDREN, NO_CHILDREN)

export const sizeOf = (child: Child): number => (child instanceof Node ? child.size : 1)

/** The child's own value, or `NONE`. */
export const valueOf = (child: Child): OwnValue =>
  child instanceof Node ? child.value : (child as unknown as Value)

export const hasChildren = (child: Child): child is Branch =>
  child instanceof Node && child.kids.length > 0

const box = (value: Value | BareValue): Node =>
  new Node(value as Value, 1, NO_CHILDREN, NO_CHILDREN)

/** A child with this value and no children. It is `EMPTY` if the value is `NONE`. */
export const leaf = (value: OwnValue): Child =>
  value === NONE ? EMPTY : value instanceof Node ? box(value) : (value as unknown as BareValue)

/** A child as a node, for code that needs a node's fields. A bare value gets a new wrapper. */
export const toNode = (child: Child): Node => (child instanceof Node ? child : box(child))

/** A node in the form that a parent stores: a leaf becomes its bare value. */
export const toChild = (node: Node): Child =>
  node.kids.length > 0 || node.value instanceof Node ? node : leaf(node.value)

/** The child with another value, or with `NONE` for none. The same child if nothing changes. */
export function withValue(child: Child, value: OwnValue): Child {
  if (Object.is(valueOf(child), value)) return child
  if (!hasChildren(child)) return leaf(value)
  const size = child.size + Number(value !== NONE) - Number(child.value !== NONE)
  return new Node(value, size, child.keys, child.kids)
}

/** A child as the `Tree` that users get. */
export const toTree = <K, V>(child: Child): Tree<K, V> => toNode(child) as unknown as Tree<K, V>
