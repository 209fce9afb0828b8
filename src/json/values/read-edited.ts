// Reading what a recipe or an update made of a plain value.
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
import { AS_WRITTEN } from '../sharing/equality.js'
import { reconcile } from '../sharing/reconcile.js'
import { commonPrefixAndSuffix } from '../sharing/sequences.js'
import { readValue, valueReader } from './read-value.js'

type Items = ReadonlyArray<unknown>

class EditReader {
  #reader: DocumentReader | undefined
  /** Inside one of several changed items of a list. Which old item that was is settled for the whole list. */
  #defersReconcile = false

  constructor(private readonly usage: string) {}

  read(old: Child, value: unknown, depth: number): Child {
    const isComparable =
      hasChildren(old) && isObject(value) && !nodeOfPlain(value) && depth < SAFE_DEPTH
    const before = isComparable && cachedPlain(old)
    // A sparse array can claim any length, and the reader refuses that at once.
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

  /** `undefined` unless it has the same names in the same order. */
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
      // It is a copy of the old item, which may itself have moved to another place.
      else if (spansSeveral) changes.push([at, this.#readNew(items[at], depth + 1)])
    }
    this.#defersReconcile = wasDeferring
    return spansSeveral
      ? this.#reconcile(old, withChanges(old, changes))
      : withChanges(old, changes)
  }
}

/**
 * What `setIn` makes of a value in the place of `old`, for a value that was made from `old`'s own. It reads
 * only the parts that are other references, so one edit in a long list costs a scan and not a rebuild.
 * A property in the tests holds it to `setIn`.
 */
export function readEdited(usage: string, old: Child, value: unknown): Child {
  try {
    return new EditReader(usage).read(old, value, 0)
  } catch (error) {
    // Reading it whole names the place from its root.
    if (error instanceof TreeError) readValue(usage, value)
    throw error
  }
}
