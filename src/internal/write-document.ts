// Nodes to nested data.
import { TreeError } from '../error.js'
import type { Key, Path } from '../model.js'
import { isArray, isEmptyContainer, setOwn, type PlainObject } from '../support/objects.js'
import { place, showKey } from '../support/text.js'
import { keyAt, kidAt, slotCount, slotOf, widthOf } from './level.js'
import { EMPTY, NONE, hasChildren, valueOf, type Node } from './node.js'
import { pathThrough, type Visit } from './walk.js'

/** A level whose object or array is being filled. */
interface Frame extends Visit {
  readonly target: PlainObject
  /** The property that holds the level's own value, if it has one. */
  readonly taken: string | undefined
  readonly up: Frame | undefined
}

function open(node: Node, up: Frame | undefined, buildArrays: boolean, valueKey?: string): Frame {
  if (node.value === NONE || isEmptyContainer(node.value)) {
    const target = buildArrays && isList(node) ? new Array<unknown>(widthOf(node)) : {}
    return { node, target: target as PlainObject, taken: undefined, up, slot: 0 }
  }
  if (valueKey === undefined) throw valueAndChildren(pathThrough(up), node.value)
  return { node, target: { [valueKey]: node.value }, taken: valueKey, up, slot: 0 }
}

/** The nested form. Throws a `TreeError` where the tree has none. */
export function writeDocument(root: Node, buildArrays: boolean, valueKey?: string): unknown {
  if (root === EMPTY) return {}
  if (!hasChildren(root)) return valueOf(root)
  const top = open(root, undefined, buildArrays, valueKey)
  for (let frame: Frame | undefined = top; frame !== undefined;) {
    const { node, target, taken, up }: Frame = frame
    if (frame.slot === slotCount(node)) {
      frame = up
      continue
    }
    const key = keyAt(node, frame.slot)
    const kid = kidAt(node, frame.slot++)
    if (kid === EMPTY) continue
    if (taken !== undefined && String(key) === taken)
      throw collision(pathThrough(up), key, 'valueKey')
    if (typeof key !== 'string' && !isArray(target) && slotOf(node, String(key)) >= 0) {
      throw collision(pathThrough(up), key, showKey(String(key)))
    }
    if (hasChildren(kid)) frame = open(kid, frame, buildArrays, valueKey)
    const value = frame.target === target ? valueOf(kid) : frame.target
    if (typeof key === 'string') setOwn(target, key, value)
    else target[key as number] = value
  }
  return top.target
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

function valueAndChildren(path: Path, value: unknown): TreeError {
  const remedy = isArray(value)
    ? 'To edit the items of an array, load it with indexArrays: true; or pass valueKey.'
    : 'Pass valueKey to name a property for the value, or use toFlatRecord.'
  const message = `toNested: ${place(path)} has both a value and children. ${remedy}`
  return new TreeError('value-and-children', path, message)
}

function collision(path: Path, key: Key, other: string): TreeError {
  const message =
    `toNested: beneath ${place(path)}, the key ${showKey(key)} and ${other} would be the same ` +
    'property. Rename one, or use toFlatRecord.'
  return new TreeError('key-collision', path, message)
}
