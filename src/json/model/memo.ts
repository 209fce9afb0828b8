// The two-way link between a node and its plain value: the frozen object or array that `toValue`
// returns for the node.
//
// - From node to plain value. This is a cache, so a node that two versions share is converted once,
//   and is the same reference in both. It is stored in the private `memo` field of `Node`.
// - From plain value to node. When a user passes a plain value back, to `setIn` or `adopt` for
//   example, this link finds its node in O(1), and the value is not read again. The value is frozen,
//   so it cannot come to differ from the node.
//
// The second link is a private field too, although a plain object is not an instance of our classes.
// The technique is known as "return override", or "stamping". If a base constructor returns an object,
// that object becomes `this` in the subclass, which then adds its private fields to it. The object
// keeps its prototype, and the field is invisible to `Reflect.ownKeys`, `JSON.stringify`, spreading
// and deep comparisons. A copy of the object does not have the field, and neither does a `Proxy` of it.
//
// A `WeakMap` would be the usual tool, but it makes a read three times as slow, and far slower once
// it holds millions of entries. So weak maps are only the fallback, for where a private field cannot
// be used.
//
// A node's memo is in one of three states:
//
// - `undefined`: the node has not been converted.
// - A `LastConvertedVersion`: the node is an edited list that has not been converted, but an earlier
//   version has. `values/plain.ts` copies the array of that version, and updates what differs.
// - Any other object: the plain value.
import { widthOf } from '../../core/structure/level.js'
import { EMPTY, Node } from '../../core/structure/node.js'

/**
 * Whether private fields are really hidden. Some compilers, such as React Native's Babel preset, turn
 * them into ordinary properties. A copy of an object could then get its link, and would be taken for
 * the original even after a change. A node that a user has frozen could not get a memo.
 */
const ARE_FIELDS_PRIVATE = /* @__PURE__ */ (() =>
  Reflect.ownKeys(EMPTY).length === Object.keys(EMPTY).length)()

/** The memos that cannot be stored in the node's own field. It is made on first use, so that reads can skip it. */
let fallbackMemos: WeakMap<Node, object> | undefined

export const memoOf = (node: Node): object | undefined =>
  Node.getMemo(node) ?? fallbackMemos?.get(node)

export function setMemo(node: Node, memo: object): void {
  if (ARE_FIELDS_PRIVATE && Node.setMemo(node, memo)) return
  ;(fallbackMemos ??= new WeakMap()).set(node, memo)
}

/** Makes the given object the `this` of a subclass, which adds its private fields to that object. */
class ReturnOverride {
  constructor(object: object) {
    return object
  }
}

/** The links that cannot be stored in a private field. */
let fallbackLinks: WeakMap<object, Node> | undefined

/** `new NodeLink(plain, node)` adds the private field to `plain`. */
class NodeLink extends ReturnOverride {
  readonly #node: Node

  constructor(plain: object, node: Node) {
    super(plain)
    this.#node = node
  }

  static nodeOf(value: object): Node | undefined {
    return #node in value ? value.#node : fallbackLinks?.get(value)
  }
}

const linkByMap = (plain: object, node: Node): unknown =>
  (fallbackLinks ??= new WeakMap()).set(plain, node)

const link = (plain: object, node: Node): unknown =>
  ARE_FIELDS_PRIVATE ? new NodeLink(plain, node) : linkByMap(plain, node)

/**
 * The node that a plain value is linked to, or `undefined` if it has no link. A linked `{}` or `[]`
 * has no node of its own, and gives `EMPTY`.
 */
export const nodeOfPlain = (value: object): Node | undefined => NodeLink.nodeOf(value)

/**
 * The memo of an edited list until the list is converted. It points straight to the last version that
 * has a plain value, and never to the versions in between, so those can be garbage collected.
 */
export class LastConvertedVersion {
  constructor(
    readonly list: Node,
    /** How many items at the end of the two versions are known to be the same. */
    readonly commonSuffix: number,
  ) {}
}

/** The plain value of a node, or `undefined` if the node has not been converted yet. */
export function cachedPlain(node: Node): object | undefined {
  const memo = memoOf(node)
  return memo instanceof LastConvertedVersion ? undefined : memo
}

export const hasCachedPlain = (node: Node): boolean => cachedPlain(node) !== undefined

/** Links `plain`, which has no link yet, to `node`, freezes it and returns it. The node is not changed. */
export function linkAndFreeze(node: Node, plain: object): object {
  link(plain, node)
  return Object.freeze(plain)
}

/**
 * Makes one of the user's own objects, which must be frozen, the plain value of `node`. If it is
 * linked to an equal node already, it keeps that link.
 */
export function adoptPlain(node: Node, plain: object): void {
  if (node !== EMPTY) setMemo(node, plain)
  if (nodeOfPlain(plain)) return
  try {
    link(plain, node)
  } catch {
    // Today a private field can be added to a frozen object, but the language may come to forbid that.
    linkByMap(plain, node)
  }
}

/** Links `node` and a newly made `plain` both ways. This replaces any `LastConvertedVersion` of the node. */
export function cachePlain(node: Node, plain: object): object {
  setMemo(node, linkAndFreeze(node, plain))
  return plain
}

/** Call this only for a list with no plain value yet: the memo is returned without a check. */
export const lastConvertedVersion = (list: Node): LastConvertedVersion | undefined =>
  memoOf(list) as LastConvertedVersion | undefined

/**
 * Records that `list` was made by editing `old`, and that the edit left the last `commonSuffix` items
 * unchanged. Nothing is recorded if no earlier version has been converted. Returns `list`.
 */
export function recordListEdit(old: Node, list: Node, commonSuffix: number): Node {
  const memo = memoOf(old)
  const [lastConverted, suffix] =
    memo instanceof LastConvertedVersion
      ? [memo.list, Math.min(memo.commonSuffix, commonSuffix)]
      : [old, commonSuffix]
  // If the list has lost most of its items, a link to the old version would keep them all in memory.
  if (memo && widthOf(list) * 2 >= widthOf(lastConverted))
    setMemo(list, new LastConvertedVersion(lastConverted, suffix))
  return list
}
