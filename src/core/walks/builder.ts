// Building a tree from many paths at once.
//
// Adding each path with `setIn` would copy every node on that path, and discard the copies. The
// builder instead fills mutable nodes (`OpenNode`) in place, and later seals them into immutable
// nodes, children first. The cost is the total length of the paths.
//
// Paths often come in tree order. Then a node is complete as soon as a path leaves it, and it is
// sealed at once, so the mutable nodes are short-lived and cheap to collect. If a path returns to a
// sealed node, that node is opened again, and from then on nothing is sealed before the end. So no
// node is reopened twice.
import { checkPath, storedKey } from '../../support/arguments.js'
import type { Key, Path } from '../../support/model.js'
import { NONE, asValue, type OwnValue, type Value } from '../structure/kinds.js'
import { contentsOf, scan } from '../structure/level.js'
import {
  EMPTY,
  NARROW,
  hasChildren,
  leaf,
  toNode,
  valueOf,
  withValue,
  type Child,
} from '../structure/node.js'
import { NodeInterner } from '../structure/interner.js'
import { addLastKey, slotIn, slotsOf, type Slots } from '../structure/slots.js'

/**
 * The keys and children of a node that has none yet. It is never changed: the first child replaces
 * it.
 */
const UNFILLED: never[] = []

/** A finished child, or a node that is still open. */
type Unsealed = Child | OpenNode

/** A mutable node under construction. */
class OpenNode {
  keys: Key[] = UNFILLED
  kids: Unsealed[] = UNFILLED
  slots: Slots | undefined = undefined

  constructor(
    public value: OwnValue,
    /**
     * The parent's array of children, and this node's slot in it. The sealed node is stored there.
     */
    readonly siblings: Unsealed[],
    readonly slot: number,
  ) {}
}

/**
 * Drops the spare capacity that `push` leaves. An array of one item was made by a literal and has
 * none, and a wide node's arrays are copied into vectors anyway.
 */
const trimmed = <A>(items: A[]): A[] =>
  items.length > 1 && items.length <= NARROW ? items.slice() : items

export type Combine = (old: Value, value: Value) => Value

export class Builder {
  /** An idle instance. Without one, a full garbage collection discards the code compiled for these classes. */
  static keepsWarm: Builder

  /**
   * An extra node above the root, with the root in its only slot. So the empty path is no special
   * case.
   */
  readonly top = new OpenNode(NONE, UNFILLED, 0)
  /** The open nodes. Parents come before their children. */
  readonly #openNodes = [this.top]
  /** Whether the paths have come in tree order so far. */
  #inOrder = true
  readonly #usage: string
  readonly #interner: NodeInterner

  constructor(usage: string, interner = new NodeInterner()) {
    this.top.kids = [EMPTY]
    this.#usage = usage
    this.#interner = interner
  }

  /**
   * Stores a value. If the path has one already, it stores `combine` of the two, or else the new
   * one.
   */
  put(path: unknown, value: Value, combine?: Combine): void {
    checkPath(this.#usage, path)
    let node = this.top
    let slot = 0
    for (let at = 0; at < path.length; at++) {
      node = this.open(node, slot)
      slot = this.slotFor(node, path, at)
    }
    const kid = node.kids[slot]
    const old = kid instanceof OpenNode ? kid.value : valueOf(kid)
    const stored = combine && old !== NONE ? combine(old, value) : value
    if (kid instanceof OpenNode) kid.value = stored
    else node.kids[slot] = kid === EMPTY ? leaf(stored) : withValue(kid, stored)
  }

  /** Seals every node, and returns the root. */
  finish(): Child {
    this.#sealAfter(this.top)
    return this.top.kids[0] as Child
  }

  /** Seals the nodes that were opened after `kept`. */
  #sealAfter(kept: OpenNode): void {
    while (this.#openNodes.at(-1) !== kept) {
      const { value, keys, kids, slots, siblings, slot } = this.#openNodes.pop() as OpenNode
      siblings[slot] = this.#interner.makeNode(
        value,
        trimmed(keys),
        trimmed(kids as Child[]),
        slots,
      )
    }
  }

  /** The slot of the key `path[at]` in a node. A new key gets a new slot, which holds `EMPTY`. */
  slotFor(node: OpenNode, path: ReadonlyArray<unknown>, at: number): number {
    const { keys } = node
    const { length } = keys
    if (length === 0) {
      // Many nodes never get a second key, and a literal has no spare capacity.
      node.keys = [storedKey(this.#usage, path, at)]
      node.kids = [EMPTY]
      return 0
    }
    const wanted = path[at] as Key
    // Entries tend to come in order, so the newest key is the likeliest.
    if (keys[length - 1] === wanted) return length - 1
    if (length > NARROW) node.slots ??= slotsOf(keys)
    const found = node.slots ? slotIn(node.slots, wanted) : scan(keys, wanted)
    if (found >= 0) return found
    const key = storedKey(this.#usage, path, at)
    keys.push(key)
    node.kids.push(EMPTY)
    node.slots &&= addLastKey(node.slots, keys)
    return length
  }

  /** Opens the child in a slot for writing, if it is not open yet. */
  open(parent: OpenNode, slot: number): OpenNode {
    const kid = parent.kids[slot]
    if (kid instanceof OpenNode) return kid
    const node = new OpenNode(valueOf(kid), parent.kids, slot)
    if (hasChildren(kid)) {
      ;[node.keys, node.kids] = contentsOf(kid)
      this.#inOrder = false
    }
    if (this.#inOrder) this.#sealAfter(parent)
    this.#openNodes.push(node)
    return (parent.kids[slot] = node)
  }
}

// An initializer in the class would compile to a static block, which React Native's Babel preset rejects.
Builder.keepsWarm = new Builder('')

// The two functions below are not methods, so that a bundler can drop them where they are unused.

/**
 * Adds an item to the array that is the value at `path`, and creates the array if there is none.
 */
export function append(builder: Builder, path: unknown, item: unknown): void {
  builder.put(path, asValue([item]), (list) => {
    ;(list as unknown as unknown[]).push(item)
    return list
  })
}

/**
 * Merges the subtree `child` into the tree at `path`. A part that overlaps nothing is shared, not
 * copied.
 */
export function graft(builder: Builder, path: Path, child: Child): void {
  const pending: Array<[OpenNode, slot: number, Path, Child]> = [[builder.top, 0, path, child]]
  // This goes depth first, so the builder cannot have sealed a node that is still in `pending`.
  for (let next; (next = pending.pop());) {
    let [node, slot] = next
    const [, , keys, grafted] = next
    for (let at = 0; at < keys.length; at++) {
      node = builder.open(node, slot)
      slot = builder.slotFor(node, keys, at)
    }
    if (node.kids[slot] === EMPTY) {
      node.kids[slot] = grafted
      continue
    }
    if (valueOf(grafted) !== NONE) builder.open(node, slot).value = valueOf(grafted)
    const [childKeys, kids] = contentsOf(toNode(grafted))
    for (let at = childKeys.length - 1; at >= 0; at--)
      pending.push([node, slot, [childKeys[at]], kids[at]])
  }
}
