// Converting nodes to nested objects and arrays, for `toNested` and `toJSON`.
//
// Each container is created empty and then filled, by plain recursion. A node deeper than `SAFE_DEPTH` is
// put in a queue instead, and filled later with a fresh stack.
import type { Either } from 'fp-ts/lib/Either.js'
import {
  isArray,
  isEmptyContainer,
  objectFor,
  setOwn,
  type PlainObject,
} from '../../support/objects.js'
import { SAFE_DEPTH } from '../../support/recursion.js'
import { left, right } from '../../support/results.js'
import { NONE } from '../structure/kinds.js'
import {
  keyAt,
  keysBySlot,
  kidAt,
  kidsBySlot,
  slotCount,
  slotOf,
  widthOf,
} from '../structure/level.js'
import { EMPTY, Node, hasChildren, sizeOf, valueOf } from '../structure/node.js'
import type { Visit } from './visit.js'

/**
 * Why a tree has no nested form. The child that `reached` points to has a key that collides with
 * another, or else it has both a value and children.
 */
export type WriteFailure = readonly [reached: Visit | undefined, collides: boolean]

export interface WriteOptions {
  readonly buildArrays: boolean
  readonly valueKey?: string | undefined
  /**
   * Whether `fromNested` must be able to read the result back. Then no key may equal `valueKey`,
   * and a value that is an empty container is written too.
   */
  readonly isReadBack?: boolean
}

interface WriteState extends WriteOptions {
  /**
   * The queue of nodes that are still to be written, each with its empty container and its
   * position.
   */
  readonly queue: Array<readonly [Node, PlainObject, Visit | undefined]>
}

export function writeDocument(root: Node, options: WriteOptions): Either<WriteFailure, unknown> {
  if (!hasChildren(root)) return right(root === EMPTY ? {} : valueOf(root))
  const state: WriteState = { ...options, queue: [] }
  const document = targetFor(root, state)
  if (!document) return left([undefined, false])
  state.queue.push([root, document, undefined])
  for (const [node, target, parent] of state.queue) {
    const failure = fill(node, target, parent, 0, state)
    if (failure) return left(failure)
  }
  return right(document)
}

/**
 * Whether the value of a node with children has to be written. Unless `isReadBack` is set, a value
 * of `{}` or `[]` is omitted.
 */
const keepsValue = ({ value }: Node, { isReadBack }: WriteOptions): boolean =>
  value !== NONE && (isReadBack || !isEmptyContainer(value))

/** The most common node: it is narrow, is not an array, and has no value of its own. */
const isSmallRecord = ({ value, keys }: Node): boolean =>
  value === NONE && isArray(keys) && typeof keys[0] === 'string'

/**
 * The container for a node's children. It is `undefined` if the node has a value and there is no
 * `valueKey`.
 */
function targetFor(node: Node, options: WriteOptions): PlainObject | undefined {
  const { buildArrays, valueKey } = options
  if (keepsValue(node, options))
    return valueKey === undefined ? undefined : { [valueKey]: node.value }
  const target =
    buildArrays && isList(node) ? new Array<unknown>(widthOf(node)) : objectFor(widthOf(node))
  return target as PlainObject
}

function fill(
  node: Node,
  target: PlainObject,
  parent: Visit | undefined,
  depth: number,
  state: WriteState,
): WriteFailure | undefined {
  if (depth > SAFE_DEPTH) return void state.queue.push([node, target, parent])
  const keys = keysBySlot(node)
  const kids = kidsBySlot(node)
  const isReserved = state.isReadBack ? !isArray(target) : keepsValue(node, state)
  const reservedKey = isReserved ? state.valueKey : undefined
  for (let slot = 0; slot < keys.length; slot++) {
    const key = keys[slot]
    const kid = kids[slot]
    // The most common case: a leaf under a string key, which cannot collide.
    if (typeof key === 'string' && reservedKey === undefined && !(kid instanceof Node)) {
      setOwn(target, key, kid)
      continue
    }
    if (sizeOf(kid) === 0) continue
    const visit = { node, parent, slot: slot + 1 }
    const collides =
      (reservedKey !== undefined && String(key) === reservedKey) ||
      (typeof key !== 'string' && !isArray(target) && slotOf(node, String(key)) >= 0)
    if (collides) return [visit, true]
    let value: unknown
    if (hasChildren(kid)) {
      const inner = (value = isSmallRecord(kid) ? {} : targetFor(kid, state))
      if (!inner) return [visit, false]
      const failure = fill(kid, inner, visit, depth + 1, state)
      if (failure) return failure
    } else value = valueOf(kid)
    if (typeof key === 'string') setOwn(target, key, value)
    else target[key as number] = value
  }
  return undefined
}

/** Whether the node's keys are exactly the numbers 0…n-1, in any order. */
function isList(node: Node): boolean {
  for (let slot = 0, end = slotCount(node); slot < end; slot++) {
    const key = keyAt(node, slot)
    const fits = typeof key === 'number' && key === key >>> 0 && key < widthOf(node)
    if (!fits && kidAt(node, slot) !== EMPTY) return false
  }
  return true
}
