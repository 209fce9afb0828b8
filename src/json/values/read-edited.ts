// Reads the result of an `updateIn` callback or a `produce` recipe.
//
// Such a result is usually a copy of the old plain value that shares most of its parts. Reading it
// whole and reconciling it, as `setIn` does, would rebuild every copied container. Instead, this
// file compares the result with the old plain value by reference, descends only into the parts that
// differ, and applies those as changes to the old node. One edit in a long list then costs a scan
// of the list.
//
// It falls back to reading and reconciling wherever the two cannot be compared that way: an object
// has other keys, the kind of value has changed, or the depth reaches `SAFE_DEPTH`. A property test
// checks that the result is the same as that of `setIn`.
import { asValue } from '../../core/structure/kinds.js'
import { childAt } from '../../core/structure/level.js'
import { hasChildren, leaf, type Child, type Node } from '../../core/structure/node.js'
import type { DocumentReader } from '../../core/walks/read-document.js'
import { TreeError } from '../../support/error.js'
import { isArray, isObject, isPlainObject, type PlainObject } from '../../support/objects.js'
import { MAX_VALUES } from '../../support/options.js'
import { SAFE_DEPTH } from '../../support/recursion.js'
import { itemsOf, spliceList, withChanges, type ChildChange } from '../model/containers.js'
import { cachedPlain, nodeOfPlain } from '../model/memo.js'
import { isReactObject } from '../model/react-objects.js'
import { AS_WRITTEN } from '../sharing/equality.js'
import { reconcile } from '../sharing/reconcile.js'
import { commonPrefixAndSuffix } from '../sharing/sequences.js'
import { readValue, valueReader } from './read-value.js'

type Items = ReadonlyArray<unknown>

class EditReader {
  #reader: DocumentReader | undefined
  /**
   * True while reading one of several changed items of a list. The items may have been reordered,
   * so the old item at the same index may be unrelated. The whole list is reconciled afterwards
   * instead.
   */
  #defersReconcile = false

  constructor(private readonly usage: string) {}

  read(old: Child, value: unknown, depth: number): Child {
    const isComparable =
      hasChildren(old) &&
      isObject(value) &&
      !nodeOfPlain(value) &&
      !isReactObject(value) &&
      depth < SAFE_DEPTH
    const before = isComparable && cachedPlain(old)
    // A sparse array can have a huge length. Leave that to the ordinary reader, which throws at
    // once.
    if (isArray(before) && isArray(value) && value.length <= MAX_VALUES) {
      // A frozen array is slow to index, so it is copied.
      return this.#readList(old as Node, [...before], value, depth)
    }
    const edited =
      isPlainObject(before) &&
      isPlainObject(value) &&
      this.#readObject(old as Node, before, value, depth)
    return edited || this.#reconcile(old, this.#readNew(value, depth))
  }

  #readNew(value: unknown, depth: number): Child {
    return isObject(value)
      ? (this.#reader ??= valueReader(this.usage)).read(value, depth)
      : leaf(asValue(value))
  }

  #reconcile(old: Child, next: Child): Child {
    return this.#defersReconcile ? next : reconcile(old, next, AS_WRITTEN)
  }

  /** Returns `undefined` unless `value` has the same keys as `before`, in the same order. */
  #readObject(
    old: Node,
    before: PlainObject,
    value: PlainObject,
    depth: number,
  ): Child | undefined {
    const [keys, oldKeys] = [Object.keys(value), Object.keys(before)]
    if (keys.length !== oldKeys.length || keys.some((key, at) => key !== oldKeys[at]))
      return undefined
    const changes: ChildChange[] = []
    for (const key of keys) {
      const property = value[key]
      if (Object.is(property, before[key])) continue
      const kid = this.read(childAt(old, key), property, depth + 1)
      if (!Object.is(kid, childAt(old, key))) changes.push([key, kid])
    }
    return withChanges(old, changes)
  }

  #readList(old: Node, before: Items, items: Items, depth: number): Child {
    const [start, end] = commonPrefixAndSuffix(before, items, Object.is)
    if (items.length !== before.length) {
      const added = itemsOf(this.#readNew(items.slice(start, items.length - end), depth))
      return this.#reconcile(old, spliceList(old, start, before.length - start - end, added))
    }
    const changes: ChildChange[] = []
    const [wasDeferring, spansSeveral] = [this.#defersReconcile, items.length - start - end > 1]
    this.#defersReconcile ||= spansSeveral
    for (let at = start; at < items.length - end; at++) {
      if (Object.is(items[at], before[at])) continue
      const item = this.read(childAt(old, at), items[at], depth + 1)
      if (!Object.is(item, childAt(old, at))) changes.push([at, item])
      // The new item is a copy of the old one, and the old one may have moved to another index.
      // Read the copy as a new item, so that the list does not hold the same object twice.
      else if (spansSeveral) changes.push([at, this.#readNew(items[at], depth + 1)])
    }
    this.#defersReconcile = wasDeferring
    return spansSeveral
      ? this.#reconcile(old, withChanges(old, changes))
      : withChanges(old, changes)
  }
}

/**
 * The child that `setIn` would store for `value` in place of `old`. It is fast when `value` was
 * derived from the plain value of `old`.
 */
export function readEdited(usage: string, old: Child, value: unknown): Child {
  try {
    return new EditReader(usage).read(old, value, 0)
  } catch (error) {
    // The error's path starts at the part that was being read. Read the whole value, to throw the
    // same error with the full path.
    if (error instanceof TreeError) readValue(usage, value)
    throw error
  }
}
