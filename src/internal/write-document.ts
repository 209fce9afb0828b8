// Nodes to nested data.
import { TreeError } from '../error.js'
import type { Key, Path } from '../model.js'
import { isArray, isEmptyContainer, setOwn, type PlainObject } from '../support/objects.js'
import { place, showKey } from '../support/text.js'
import { keyAt, slotOf, widthOf } from './level.js'
import { EMPTY, NONE, hasChildren, valueOf, type Node } from './node.js'
import { foldUp } from './walk.js'

/** The nested form. Throws a `TreeError` where the tree has none. */
export function writeDocument(root: Node, buildArrays: boolean, valueKey?: string): unknown {
  if (root === EMPTY) return {}
  if (!hasChildren(root)) return valueOf(root)
  // Leaves stay boxed on the way up, so that an empty tree held as a value is not taken for a hole.
  return foldUp(
    root,
    (child) => child,
    (node, results, path) => {
      const hasValue = node.value !== NONE && !isEmptyContainer(node.value)
      if (!hasValue && buildArrays && isList(node, results)) return toArray(node, results)
      const object: PlainObject = {}
      if (hasValue) {
        if (valueKey === undefined) throw valueAndChildren(path, node.value)
        setOwn(object, valueKey, node.value)
      }
      for (let slot = 0; slot < results.length; slot++) {
        if (results[slot] === EMPTY) continue
        const key = keyAt(node, slot)
        const name = typeof key === 'string' ? key : String(key)
        if (hasValue && name === valueKey) throw collision(path, key, 'valueKey')
        if (name !== key && slotOf(node, name) >= 0) throw collision(path, key, showKey(name))
        setOwn(object, name, valueOf(results[slot]))
      }
      return object
    },
  )
}

/** Whether the level's keys are exactly the numbers 0…n-1, in any order. */
function isList(node: Node, results: ReadonlyArray<unknown>): boolean {
  const width = widthOf(node)
  for (let slot = 0; slot < results.length; slot++) {
    if (results[slot] === EMPTY) continue
    const key = keyAt(node, slot)
    if (typeof key !== 'number' || key !== key >>> 0 || key >= width) return false
  }
  return true
}

function toArray(node: Node, results: ReadonlyArray<unknown>): unknown[] {
  const array = new Array<unknown>(widthOf(node))
  results.forEach((result, slot) => {
    if (result !== EMPTY) array[keyAt(node, slot) as number] = valueOf(result)
  })
  return array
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
