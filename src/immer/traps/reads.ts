// Reading a property of a draft node. The first read creates a `DraftProperty`, so that later reads
// return the same draft.
import { isDraftable } from 'immer'
import { rootValue } from '../../core/root-value.js'
import * as T from '../../index.js'
import type { AnyTree } from '../../support/model.js'
import { isObject } from '../../support/objects.js'
import { mapContentsInPlace } from '../draft/containers.js'
import { isAnyDraft, mayHoldNode } from '../draft/locations.js'
import { knownProperty, propertyInBase } from '../draft/lookup.js'
import { isNonEmptyPlainObject, markAsObjectValue } from '../draft/object-values.js'
import { appendProperty } from '../draft/property-list.js'
import { saveSnapshot } from '../draft/snapshots.js'
import { DraftNode, DraftProperty, type PropertyName } from '../draft/state.js'
import { hasChildren, holdsEmptyObject } from '../draft/trees.js'
import { createValueDraft } from '../draft/value-drafts.js'
import { MAX_BULK_BUILD_DEPTH } from '../finish/bulk-build.js'

/**
 * A subtree reads as a node unless it is a single value at its root. The value `{}` reads as a node
 * too.
 */
const readsAsNode = (tree: AnyTree): boolean =>
  T.size(tree) !== 1 || hasChildren(tree) || holdsEmptyObject(tree)

/** Fills a property from its base. If the base is empty, it gets a placeholder or `initial()`. */
function fillFromBase(property: DraftProperty): void {
  const { base, node } = property
  if (mayHoldNode(property) && readsAsNode(base)) {
    property.childNode = new DraftNode(node.session, property, base)
    property.value = node.session.proxyOf(property.childNode)
    if (node.depth > MAX_BULK_BUILD_DEPTH) node.session.canBulkBuild = false
  } else {
    const own = rootValue(base)
    property.value = createValueDraft(
      own._tag === 'Some' ? own.value : node.session.initial?.(),
      property,
    )
    if (own._tag === 'Some' && isNonEmptyPlainObject(own.value))
      markAsObjectValue(property.value, node.session)
  }
}

export function read(node: DraftNode, name: PropertyName): unknown {
  let property = knownProperty(node, name)
  if (property === undefined) {
    property = propertyInBase(node, name)
    if (property === undefined && !node.session.vivifies) return undefined
    // Store a property for a missing key too, so that the next read gives the same placeholder or
    // initial value.
    appendProperty(node, (property ??= new DraftProperty(node, name, undefined)))
    fillFromBase(property)
  }
  return isObject(property.value) ? (property.exposed ??= expose(property)) : property.value
}

/** What the recipe gets when it reads a property whose value is an object. */
function expose(property: DraftProperty): unknown {
  if (property.childNode) return property.node.session.proxyOf(property.childNode)
  if (!property.isAssigned || !isDraftable(property.value)) return property.value
  return prepareForMutation(property.value as object, property)
}

/**
 * Prepares an assigned value for the recipe to mutate. A snapshot is saved of each container in it.
 * A container that is frozen, or otherwise not extensible, is replaced by a value draft.
 */
function prepareForMutation(value: object, property: DraftProperty): unknown {
  const containers = new Set<object>()
  const prepare = (item: unknown): unknown => {
    if (isAnyDraft(item) || !isDraftable(item)) return item
    if (!Object.isExtensible(item)) return createValueDraft(item, property)
    containers.add(item as object)
    return item
  }
  const prepared = prepare(value)
  for (const container of containers) {
    saveSnapshot(container, property.node.session)
    mapContentsInPlace(container, prepare)
  }
  return prepared
}
