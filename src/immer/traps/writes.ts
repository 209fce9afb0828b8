// Assignment and `delete` on a draft node.
//
// An assignment normally replaces the old `DraftProperty` with a new one. A draft that the recipe
// still holds then points to a detached property, so writing to it no longer changes the tree.
import { isObject } from '../../support/objects.js'
import { countKey } from '../draft/key-counts.js'
import { nodeOf } from '../draft/locations.js'
import { fillWithAssigned, knownProperty, propertyInBase } from '../draft/lookup.js'
import { materialize, writableObject, writeThrough } from '../draft/materialize.js'
import { putProperty, removeProperty } from '../draft/property-list.js'
import { DraftProperty, type DraftNode, type PropertyName } from '../draft/state.js'
import { valueDraftHandlerOf } from '../draft/value-drafts.js'
import { VALUE } from '../draft/value-symbol.js'
import { completeMove, copyOrMoveDrafts } from './moves.js'

export function assign(node: DraftNode, name: PropertyName, value: unknown): void {
  node.session.hasWritten = true
  const known = knownProperty(node, name)
  // A primitive replaces a primitive. No draft can point to this property, so it is reused.
  if (known && !isObject(known.value) && !isObject(value)) {
    known.value = value
    known.isAssigned = true
    return known.key === undefined ? materialize(known) : writeThrough(known)
  }
  const old = known ?? propertyInBase(node, name)
  // Assigning an object to the property that already holds it, as in `d.a = d.a`, changes nothing.
  if (old?.key !== undefined && isObject(value) && value === (old.exposed ?? old.value)) return
  const property = new DraftProperty(node, name, old?.key, old?.base)
  fillWithAssigned(property, isObject(value) ? copyOrMoveDrafts(value, property, old) : value, old)
  const source = isObject(value)
    ? (nodeOf(value)?.parent ?? valueDraftHandlerOf(value)?.parent)
    : undefined
  putProperty(node, property)
  if (property.key === undefined) materialize(property)
  else writeThrough(property)
  // Remember the copy, because removing the original later turns it into a move. See moves.ts.
  if (source instanceof DraftProperty && source !== property && source.exposed === value) {
    const copies = (source.node.session.copies ??= new Map<DraftProperty, DraftProperty>())
    copies.set(source, property)
  }
  if (old) completeMove(old)
}

export function remove(node: DraftNode, name: PropertyName): void {
  node.session.hasWritten = true
  const old = knownProperty(node, name) ?? propertyInBase(node, name)
  if (old?.key === undefined) return
  removeProperty(node, name)
  if (node.assignedObject) delete writableObject(node)[name]
  else {
    ;(node.deleted ??= new Set()).add(old.key)
    if (node.keyCounts && old.key !== VALUE) countKey(node.keyCounts, old.key, -1)
  }
  completeMove(old)
}
