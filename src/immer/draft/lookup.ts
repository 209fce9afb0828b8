// Finds the property for a name, lists a node's names, and fills in an assigned property.
//
// A name is looked up among the touched properties first, and then in the node's base. A node for
// an assigned object looks in that object instead, because the recipe may have changed it directly.
import { rootValue } from '../../core/root-value.js'
import * as T from '../../index.js'
import { keyFromText } from '../../support/keys.js'
import type { AnyTree } from '../../support/model.js'
import { isObject, isPlainObject } from '../../support/objects.js'
import { mayHoldNode, nodeOf } from './locations.js'
import { markAsObjectValue, staysOneValue } from './object-values.js'
import { findProperty, putProperty, removeProperty, touchedProperties } from './property-list.js'
import { DraftNode, DraftProperty, type PropertyName } from './state.js'
import { holdsEmptyObject } from './trees.js'
import { VALUE } from './value-symbol.js'

/**
 * A new, unfilled property for the base's key with this name, if there is such a key. The string
 * key is tried first, and then the number or boolean that is written that way.
 */
export function propertyInBase(node: DraftNode, name: PropertyName): DraftProperty | undefined {
  const { base, deleted } = node
  if (base === T.empty) return undefined
  if (name === VALUE) {
    const isThere = rootValue(base)._tag === 'Some' && !deleted?.has(VALUE)
    return isThere ? new DraftProperty(node, name, VALUE, base) : undefined
  }
  return propertyForKey(node, name, name) ?? propertyForKey(node, name, keyFromText(name))
}

function propertyForKey(
  node: DraftNode,
  name: string,
  key: T.Key | undefined,
): DraftProperty | undefined {
  if (key === undefined || node.deleted?.has(key)) return undefined
  const tree = T.subtree([key])(node.base)
  return tree === T.empty ? undefined : new DraftProperty(node, name, key, tree)
}

/** For the node of an assigned object: the subtree that was under this name before the recipe ran. */
function treeBeforeUnder({ parent }: DraftNode, name: PropertyName): AnyTree {
  if (!parent || name === VALUE) return T.empty
  const under = (key: T.Key | undefined): AnyTree => T.subtree([key ?? name])(parent.treeBefore)
  return under(name) === T.empty ? under(keyFromText(name)) : under(name)
}

/**
 * Fills a property with a value that the recipe assigned in place of `old`. A plain object becomes
 * a node, unless object-values.ts says that it stays one value.
 */
export function fillWithAssigned(
  property: DraftProperty,
  value: unknown,
  old?: DraftProperty,
): void {
  const { node } = property
  property.isAssigned = true
  property.value = value
  property.childNode = property.exposed = undefined
  if (node.assignedObject) property.treeBefore = treeBeforeUnder(node, property.name)
  old ??= node.parent?.replacedNode && findProperty(node.parent.replacedNode, property.name)
  property.replacedNode = old?.childNode
  if (!isObject(value) || !mayHoldNode(property)) return
  property.childNode = nodeOf(value)
  if (property.childNode) property.childNode.depth = node.depth + 1
  else if (!isPlainObject(value)) return
  else if (staysOneValue(value, property, old)) return markAsObjectValue(value, node.session)
  else
    property.childNode = new DraftNode(
      node.session,
      property,
      T.empty,
      value as DraftNode['assignedObject'],
    )
  node.session.canBulkBuild = false
}

/**
 * The property for a name in an assigned object. It is rebuilt if the recipe has changed the object
 * directly since the last lookup.
 */
function propertyInObject(
  node: DraftNode,
  assignedObject: Record<PropertyName, unknown>,
  name: PropertyName,
): DraftProperty | undefined {
  const known = findProperty(node, name)
  if (!Object.hasOwn(assignedObject, name)) {
    if (known?.key === undefined) return known
    removeProperty(node, name)
    return undefined
  }
  if (known?.key !== undefined && Object.is(known.value, assignedObject[name])) return known
  const property = new DraftProperty(node, name, name)
  fillWithAssigned(property, assignedObject[name], known)
  putProperty(node, property)
  return property
}

/** The property for a name, if the recipe has touched it or an assigned object has it. */
export const knownProperty = (node: DraftNode, name: PropertyName): DraftProperty | undefined =>
  node.assignedObject ? propertyInObject(node, node.assignedObject, name) : findProperty(node, name)

/** Whether the name exists, as the `in` operator sees it. A placeholder does not exist. */
export function has(node: DraftNode, name: PropertyName): boolean {
  const property = knownProperty(node, name) ?? propertyInBase(node, name)
  if (property?.key === undefined) return false
  return name !== VALUE || property.isAssigned || !holdsEmptyObject(property.base)
}

/** The names that exist on the node, in order. */
export function namesOf(node: DraftNode): PropertyName[] {
  const { base, deleted, assignedObject } = node
  const names = new Set<PropertyName>(
    assignedObject
      ? Object.keys(assignedObject)
      : T.keys(base)
          .filter((key) => !deleted?.has(key))
          .map(String),
  )
  for (const { name, key } of assignedObject ? [] : touchedProperties(node)) {
    if (key !== undefined && name !== VALUE) names.add(name)
  }
  return has(node, VALUE) ? [...names, VALUE] : [...names]
}
