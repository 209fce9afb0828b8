// Nodes to nested data.
import type { Either } from 'fp-ts/lib/Either.js'
import { isArray, isEmptyContainer, setOwn, type PlainObject } from '../../support/objects.js'
import { left, right } from '../../support/results.js'
import { NONE } from '../structure/kinds.js'
import { keyAt, kidAt, slotCount, slotOf, widthOf } from '../structure/level.js'
import { EMPTY, hasChildren, valueOf, type Node } from '../structure/node.js'
import type { Visit } from './cursor.js'

/** A level whose object or array is being filled. */
interface Frame extends Visit {
  readonly target: PlainObject
  /** The property that holds the level's own value, if it has one. */
  readonly taken: string | undefined
  readonly up: Frame | undefined
}

/** Why a tree has no nested form: the child reached has a value and children, or its key collides. */
export type Misfit = readonly [reached: Visit | undefined, collides: boolean]

/** Past this width an object ends up as a hash table, and it is quicker to begin as one. */
const TABLE_WIDTH = 128

function objectFor(node: Node): unknown {
  return widthOf(node) > TABLE_WIDTH
    ? Object.setPrototypeOf(Object.create(null), Object.prototype)
    : {}
}

/** `undefined` where the level has a value and no property for it. */
function open(
  node: Node,
  up: Frame | undefined,
  buildArrays: boolean,
  valueKey?: string,
): Frame | undefined {
  if (node.value === NONE || isEmptyContainer(node.value)) {
    const target = buildArrays && isList(node) ? new Array<unknown>(widthOf(node)) : objectFor(node)
    return { node, target: target as PlainObject, taken: undefined, up, slot: 0 }
  }
  if (valueKey === undefined) return undefined
  return { node, target: { [valueKey]: node.value }, taken: valueKey, up, slot: 0 }
}

export function writeDocument(
  root: Node,
  buildArrays: boolean,
  valueKey?: string,
): Either<Misfit, unknown> {
  if (!hasChildren(root)) return right(root === EMPTY ? {} : valueOf(root))
  let frame = open(root, undefined, buildArrays, valueKey)
  if (!frame) return left([frame, false])
  for (;;) {
    const { node, target, taken, up }: Frame = frame
    if (frame.slot === slotCount(node)) {
      if (!up) return right(target)
      frame = up
      continue
    }
    const key = keyAt(node, frame.slot)
    const kid = kidAt(node, frame.slot++)
    if (kid === EMPTY) continue
    const collides =
      (taken !== undefined && String(key) === taken) ||
      (typeof key !== 'string' && !isArray(target) && slotOf(node, String(key)) >= 0)
    const next: Frame | undefined = hasChildren(kid)
      ? open(kid, frame, buildArrays, valueKey)
      : frame
    if (collides || !next) return left([frame, collides])
    const value = next === frame ? valueOf(kid) : next.target
    if (typeof key === 'string') setOwn(target, key, value)
    else target[key as number] = value
    frame = next
  }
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
