// Reading what a recipe or an update made of a plain value.
import { asValue } from '../../core/structure/kinds.js'
import { childAt } from '../../core/structure/level.js'
import { hasChildren, leaf, type Child, type Node } from '../../core/structure/node.js'
import type { DocumentReader } from '../../core/walks/read-document.js'
import { TreeError } from '../../support/error.js'
import { isArray, isObject, isPlainObject, type PlainObject } from '../../support/objects.js'
import { MAX_VALUES } from '../../support/options.js'
import { SAFE_DEPTH } from '../../support/recursion.js'
import { itemsOf, spliced, withChanges, type Change } from '../model/containers.js'
import { cachedPlain, nodeOfPlain } from '../model/memo.js'
import { AS_WRITTEN } from '../sharing/equality.js'
import { reconcile } from '../sharing/reconcile.js'
import { sameEnds } from '../sharing/sequences.js'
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
      return this.#list(old as Node, [...before], value, depth)
    }
    const edited =
      isPlainObject(before) &&
      isPlainObject(value) &&
      this.#object(old as Node, before, value, depth)
    return edited || this.#keeping(old, this.#readNew(value, depth))
  }

  #readNew(value: unknown, depth: number): Child {
    return isObject(value)
      ? (this.#reader ??= valueReader(this.usage)).read(value, depth)
      : leaf(asValue(value))
  }

  #keeping(old: Child, next: Child): Child {
    return this.#defersReconcile ? next : reconcile(old, next, AS_WRITTEN)
  }

  /** `undefined` unless it has the same names in the same order. */
  #object(old: Node, before: PlainObject, value: PlainObject, depth: number): Child | undefined {
    const [names, oldNames] = [Object.keys(value), Object.keys(before)]
    if (names.length !== oldNames.length || names.some((name, at) => name !== oldNames[at]))
      return undefined
    const changes: Change[] = []
    for (const name of names) {
      const part = value[name]
      if (Object.is(part, before[name])) continue
      const kid = this.read(childAt(old, name), part, depth + 1)
      if (!Object.is(kid, childAt(old, name))) changes.push([name, kid])
    }
    return withChanges(old, changes)
  }

  #list(old: Node, before: Items, items: Items, depth: number): Child {
    const [start, end] = sameEnds(before, items, Object.is)
    if (items.length !== before.length) {
      const added = itemsOf(this.#readNew(items.slice(start, items.length - end), depth))
      return this.#keeping(old, spliced(old, start, before.length - start - end, added))
    }
    const changes: Change[] = []
    const [deferredBefore, areMany] = [this.#defersReconcile, items.length - start - end > 1]
    this.#defersReconcile ||= areMany
    for (let at = start; at < items.length - end; at++) {
      if (Object.is(items[at], before[at])) continue
      const item = this.read(childAt(old, at), items[at], depth + 1)
      if (!Object.is(item, childAt(old, at))) changes.push([at, item])
      // It is a copy of the old item, which may itself have moved to another place.
      else if (areMany) changes.push([at, this.#readNew(items[at], depth + 1)])
    }
    this.#defersReconcile = deferredBefore
    return areMany ? this.#keeping(old, withChanges(old, changes)) : withChanges(old, changes)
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
