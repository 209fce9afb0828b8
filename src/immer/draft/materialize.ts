// Makes a write take effect. A new property gets its key, and so do the placeholders above it. A
// write to an assigned object's node is also made to the object itself.
import { isDraft } from 'immer'
import * as T from '../../index.js'
import { keyFromText } from '../../support/keys.js'
import { setOwn } from '../../support/objects.js'
import { countKey, hasOnlyNumbers } from './key-counts.js'
import { isCurrent } from './locations.js'
import { moveToEnd } from './property-list.js'
import { saveSnapshot } from './snapshots.js'
import type { DraftNode, DraftProperty } from './state.js'
import { VALUE } from './value-symbol.js'

/**
 * Gives a key to a property that has none, and to the placeholders above it. Each new key goes last
 * in its node.
 */
export function materialize(start: DraftProperty): void {
  start.node.session.hasWritten = true
  let property: DraftProperty | undefined = start
  for (; property && property.key === undefined; property = property.node.parent) {
    const { node, name } = property
    property.key = name === VALUE ? name : newKey(node, name)
    if (!isCurrent(property)) return
    moveToEnd(node, property)
    if (node.keyCounts && property.key !== VALUE) countKey(node.keyCounts, property.key, 1)
    writeThrough(property)
  }
}

/** A new key is a string, unless the name is a number and the node has only number keys. */
function newKey(node: DraftNode, name: string): T.Key {
  // In a new node the first key is a string, so every later key is a string too.
  if (node.base === T.empty) return name
  const parsed = keyFromText(name)
  return Number.isFinite(parsed) && hasOnlyNumbers(node) ? (parsed as number) : name
}

/**
 * The node's assigned object, ready to be changed. If it is not extensible, as when it is frozen,
 * the node switches to a copy. Otherwise a snapshot is saved, unless the object is an immer draft.
 */
export function writableObject(node: DraftNode): NonNullable<DraftNode['assignedObject']> {
  const assignedObject = node.assignedObject as NonNullable<DraftNode['assignedObject']>
  if (!Object.isExtensible(assignedObject)) return (node.assignedObject = { ...assignedObject })
  if (!isDraft(assignedObject)) saveSnapshot(assignedObject, node.session)
  return assignedObject
}

/** Copies a property's value to its node's assigned object, if there is one. */
export function writeThrough({ node, name, value }: DraftProperty): void {
  if (!node.assignedObject) return
  if (name === VALUE) writableObject(node)[name] = value
  else setOwn(writableObject(node), name, value)
}
