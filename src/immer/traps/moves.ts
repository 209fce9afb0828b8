// Handles a draft that is assigned to another property.
//
// A tree has no aliasing. So `d.b = d.a` gives `b` a copy, and later writes to `a` do not change
// `b`. But a recipe that moves an object expects its variables to keep working:
//
//     const item = d.a
//     d.b = item
//     delete d.a
//     item.x = 1 // must change d.b.x
//
// There are two cases:
//
// 1. The draft has already left the tree, or this assignment removes it. `copyOrMove` then attaches
//    the draft itself to the new property.
// 2. The draft is still in the tree, as above. It is copied, and `session.copies` remembers the
//    copy. If the original is removed later, `completeMove` puts the original draft in place of the
//    copy.
//
// Copying a node costs only its touched properties, because untouched subtrees are shared. The
// searches below keep a set of what they have visited, so they end on cyclic data too.
import { isDraftable } from 'immer'
import * as T from '../../index.js'
import { isObject } from '../../support/objects.js'
import { mapContentsInPlace } from '../draft/containers.js'
import {
  checkRunning,
  initialFor,
  isAnyDraft,
  isPlaceholder,
  isReachable,
  nodeOf,
} from '../draft/locations.js'
import { fillWithAssigned } from '../draft/lookup.js'
import { writeThrough } from '../draft/materialize.js'
import { markAsObjectValue } from '../draft/object-values.js'
import { touchedProperties } from '../draft/property-list.js'
import { DraftNode, type DraftProperty } from '../draft/state.js'
import { createValueDraft, valueDraftHandlerOf } from '../draft/value-drafts.js'
import { plainValue, treeOfNode, treeOfProperty } from '../finish/build.js'

/**
 * What to store when `draft` is assigned to `property`. That is the draft itself if it is leaving
 * or has left the tree, and otherwise a copy. A placeholder gives `initial()`.
 */
function copyOrMove(
  draft: object,
  property: DraftProperty,
  overwritten: DraftProperty | undefined,
): unknown {
  const { session, parent } = property.node
  const node = nodeOf(draft)
  if (node) checkRunning(node.session, node.parent)
  if (node && isPlaceholder(node)) return initialFor(node)
  const handler = valueDraftHandlerOf(draft)
  const [source, sourceProperty] = node ? [node, node.parent] : [handler, handler?.property()]
  if (
    source &&
    sourceProperty?.node.session === session &&
    !isReachable(sourceProperty, overwritten) &&
    isReachable(parent)
  ) {
    source.parent = property
    return draft
  }
  if (node) return session.proxyOf(new DraftNode(session, property, treeOfNode(node, true)))
  const copy = createValueDraft(plainValue(draft, property, true), property)
  if (sourceProperty?.node.session.objectValues?.has(draft)) markAsObjectValue(copy, session)
  return copy
}

/**
 * For each draft that `copyOrMoveDrafts` put into a container, that container. If the container is
 * assigned again, the draft stays in it and is not copied again.
 */
const containerOfDraft = /* @__PURE__ */ new WeakMap<object, object>()

/**
 * Applies `copyOrMove` to each draft in an assigned value. The user's containers are updated in
 * place and not copied, so that the recipe can go on using them.
 */
export function copyOrMoveDrafts(
  value: object,
  property: DraftProperty,
  overwritten: DraftProperty | undefined,
): unknown {
  if (isAnyDraft(value)) return copyOrMove(value, property, overwritten)
  const containers = new Set<object>(isDraftable(value) ? [value] : [])
  for (const container of containers) {
    mapContentsInPlace(container, (item) => {
      if (isAnyDraft(item)) {
        if (containerOfDraft.get(item) === container) return item
        const copiedOrMoved = copyOrMove(item, property, overwritten)
        if (isObject(copiedOrMoved)) containerOfDraft.set(copiedOrMoved, container)
        return copiedOrMoved
      }
      if (isDraftable(item)) containers.add(item as object)
      return item
    })
  }
  return value
}

/**
 * Called when a property is deleted or overwritten. If its draft was copied earlier, that was a
 * move, so the draft replaces its copy. This requires that the copy is still attached, still equal,
 * and has not been read. Otherwise the touched properties below are tried in the same way.
 */
export function completeMove(removed: DraftProperty): void {
  const { copies } = removed.node.session
  if (!copies) return
  const properties = new Set([removed])
  for (const property of properties) {
    const { childNode, value } = property
    const copy = copies.get(property)
    const draft = childNode ?? (isObject(value) ? valueDraftHandlerOf(value) : undefined)
    // This draft has been moved already.
    if (draft && draft.parent !== property) continue
    if (
      copy &&
      copy.exposed === undefined &&
      isReachable(copy) &&
      T.equals(treeOfProperty(property), treeOfProperty(copy))
    ) {
      fillWithAssigned(copy, childNode ? childNode.session.proxyOf(childNode) : value)
      if (draft) draft.parent = copy
      writeThrough(copy)
    } else for (const below of childNode ? touchedProperties(childNode) : []) properties.add(below)
  }
}
