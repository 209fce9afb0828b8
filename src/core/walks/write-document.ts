// Nodes to nested data.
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

/** Why a tree has no nested form: the child reached has a value and children, or its key collides. */
export type Misfit = readonly [reached: Visit | undefined, collides: boolean]

export interface Form {
  readonly buildArrays: boolean
  readonly valueKey?: string | undefined
  /** Whether `valueKey` is to be read back: then no key may spell it, and it holds an empty container too. */
  readonly isReadBack?: boolean
}

interface Writing extends Form {
  /** The levels that were too deep to fill at once, each with its object and the way to it. */
  readonly unfilled: Array<readonly [Node, PlainObject, Visit | undefined]>
}

export function writeDocument(root: Node, form: Form): Either<Misfit, unknown> {
  if (!hasChildren(root)) return right(root === EMPTY ? {} : valueOf(root))
  const writing: Writing = { ...form, unfilled: [] }
  const document = targetFor(root, writing)
  if (!document) return left([undefined, false])
  writing.unfilled.push([root, document, undefined])
  for (const [node, target, up] of writing.unfilled) {
    const misfit = fill(node, target, up, 0, writing)
    if (misfit) return left(misfit)
  }
  return right(document)
}

const keepsValue = ({ value }: Node, { isReadBack }: Form): boolean =>
  value !== NONE && (isReadBack || !isEmptyContainer(value))

/** The commonest level: narrow, not a list, and with no value of its own. */
const isSmallRecord = ({ value, keys }: Node): boolean =>
  value === NONE && isArray(keys) && typeof keys[0] === 'string'

/** `undefined` where the level has a value and no property for it. */
function targetFor(node: Node, form: Form): PlainObject | undefined {
  const { buildArrays, valueKey } = form
  if (keepsValue(node, form)) return valueKey === undefined ? undefined : { [valueKey]: node.value }
  const target =
    buildArrays && isList(node) ? new Array<unknown>(widthOf(node)) : objectFor(widthOf(node))
  return target as PlainObject
}

function fill(
  node: Node,
  target: PlainObject,
  up: Visit | undefined,
  depth: number,
  writing: Writing,
): Misfit | undefined {
  if (depth > SAFE_DEPTH) return void writing.unfilled.push([node, target, up])
  const keys = keysBySlot(node)
  const kids = kidsBySlot(node)
  const isReserved = writing.isReadBack ? !isArray(target) : keepsValue(node, writing)
  const taken = isReserved ? writing.valueKey : undefined
  for (let slot = 0; slot < keys.length; slot++) {
    const key = keys[slot]
    const kid = kids[slot]
    // Most children are bare values under a name, and need no more thought.
    if (typeof key === 'string' && taken === undefined && !(kid instanceof Node)) {
      setOwn(target, key, kid)
      continue
    }
    if (sizeOf(kid) === 0) continue
    const visit = { node, up, slot: slot + 1 }
    const collides =
      (taken !== undefined && String(key) === taken) ||
      (typeof key !== 'string' && !isArray(target) && slotOf(node, String(key)) >= 0)
    if (collides) return [visit, true]
    let value: unknown
    if (hasChildren(kid)) {
      const inner = (value = isSmallRecord(kid) ? {} : targetFor(kid, writing))
      if (!inner) return [visit, false]
      const misfit = fill(kid, inner, visit, depth + 1, writing)
      if (misfit) return misfit
    } else value = valueOf(kid)
    if (typeof key === 'string') setOwn(target, key, value)
    else target[key as number] = value
  }
  return undefined
}

/** Whether the level's keys are exactly the numbers 0…n-1, in any order. */
function isList(node: Node): boolean {
  for (let slot = 0, end = slotCount(node); slot < end; slot++) {
    const key = keyAt(node, slot)
    const fits = typeof key === 'number' && key === key >>> 0 && key < widthOf(node)
    if (!fits && kidAt(node, slot) !== EMPTY) return false
  }
  return true
}
