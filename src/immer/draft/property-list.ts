// The touched properties of one node, in order. They form a doubly linked list, which gets an index
// by name once it is long. So finding, adding, moving and removing a property each take constant
// time.
import type { DraftNode, DraftProperty, PropertyName } from './state.js'

/** Most nodes have one or two touched properties. Up to this many, a scan is faster than an index. */
const MAX_WITHOUT_INDEX = 8

export function findProperty(
  { first, byName }: DraftNode,
  name: PropertyName,
): DraftProperty | undefined {
  if (byName) return byName[name]
  let property = first
  while (property !== undefined && property.name !== name) property = property.next
  return property
}

export function touchedProperties({ first, propertyCount }: DraftNode): DraftProperty[] {
  const properties = new Array<DraftProperty>(propertyCount)
  for (let property = first, at = 0; property; property = property.next) properties[at++] = property
  return properties
}

function buildIndex({ first }: DraftNode): DraftNode['byName'] {
  const byName = Object.create(null) as NonNullable<DraftNode['byName']>
  for (let property = first; property; property = property.next) byName[property.name] = property
  return byName
}

/** Adds a property at the end. The node must not have a property with that name. */
export function appendProperty(node: DraftNode, property: DraftProperty): void {
  link(node, node.last, property)
  link(node, property, undefined)
  node.propertyCount++
  if (node.byName) node.byName[property.name] = property
  else if (node.propertyCount > MAX_WITHOUT_INDEX) node.byName = buildIndex(node)
}

/** Replaces the property with the same name, keeping its position. If there is none, appends it. */
export function putProperty(node: DraftNode, property: DraftProperty): void {
  const old = findProperty(node, property.name)
  if (!old) return appendProperty(node, property)
  link(node, old.previous, property)
  link(node, property, old.next)
  if (node.byName) node.byName[property.name] = property
}

export function removeProperty(node: DraftNode, name: PropertyName): void {
  const old = findProperty(node, name)
  if (!old) return
  link(node, old.previous, old.next)
  node.propertyCount--
  if (node.byName) node.byName[name] = undefined
}

export function moveToEnd(node: DraftNode, property: DraftProperty): void {
  if (node.last === property) return
  removeProperty(node, property.name)
  appendProperty(node, property)
}

/** Makes two properties neighbours. `undefined` stands for an end of the list. */
function link(
  node: DraftNode,
  before: DraftProperty | undefined,
  after: DraftProperty | undefined,
): void {
  if (before) before.next = after
  else node.first = after
  if (after) after.previous = before
  else node.last = before
}
