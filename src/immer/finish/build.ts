// Builds the tree that a draft represents. recipes.ts defines the terms.
//
// It is a post-order walk over the touched properties, with an explicit stack so that any depth
// works. Each node starts from its base, removes the deleted keys, and sets the subtree of each
// property that changed. An unchanged subtree keeps its identity, so a recipe that changes nothing
// returns the same tree.
//
// The walk ends because a draft is finite, and a node or assigned object that contains itself
// throws. It costs one persistent update for each changed property. Assigned objects are read in
// full.
//
// undraft.ts converts the values, and bulk-build.ts is a faster path for large new nodes.
import { original } from 'immer'
import { rootValue, singleton } from '../../core/root-value.js'
import * as T from '../../index.js'
import { invalidDraft } from '../../support/drafting.js'
import type { AnyTree } from '../../support/model.js'
import { isObject } from '../../support/objects.js'
import { showPath } from '../../support/text.js'
import { carryOverCounts } from '../draft/key-counts.js'
import { checkRunning, initialFor, isPlaceholder, pathOf } from '../draft/locations.js'
import { knownProperty, namesOf } from '../draft/lookup.js'
import { findProperty, touchedProperties } from '../draft/property-list.js'
import type { DraftNode, DraftProperty } from '../draft/state.js'
import { hasChildren, holdsEmptyObject, reuseIfSame, withoutOwnValue } from '../draft/trees.js'
import { valueDraftHandlerOf } from '../draft/value-drafts.js'
import { VALUE } from '../draft/value-symbol.js'
import { isNewAndWide, newEntries } from './bulk-build.js'
import { undraft } from './undraft.js'

/** The state of one walk. */
interface BuildState {
  /**
   * Whether the recipe is still running, so that its mutable objects must be copied into the
   * result.
   */
  readonly mustCopy: boolean
  /**
   * The tree of each assigned object seen so far. It is `undefined` while that object is being
   * built.
   */
  objects: Map<object, AnyTree | undefined> | undefined
}

/** A stack frame: a node whose tree is being built. `properties[at]` is the next to add. */
interface Frame {
  readonly node: DraftNode
  readonly properties: ReadonlyArray<DraftProperty>
  readonly parentFrame: Frame | undefined
  tree: AnyTree
  at: number
}

/**
 * The tree of a node. Pass `mustCopy` if the recipe will go on, so that its later writes cannot
 * change the result.
 */
export function treeOfNode(root: DraftNode, mustCopy: boolean): AnyTree {
  const build: BuildState = { mustCopy, objects: undefined }
  let frame = enterNode(root, root.parent, undefined, build)
  for (;;) {
    if (frame.at === frame.properties.length) {
      const tree = leaveNode(frame, build)
      if (!frame.parentFrame) return tree
      addNextChild((frame = frame.parentFrame), tree)
      continue
    }
    const property = frame.properties[frame.at]
    const { childNode } = property
    // A placeholder that was assigned is a value: it stands for `initial()`.
    const isNode = childNode && !(property.isAssigned && isPlaceholder(childNode))
    const ready = isNode ? cachedTree(childNode, build) : treeOfValue(property, mustCopy)
    if (ready) addNextChild(frame, ready)
    else frame = enterNode(childNode as DraftNode, property, frame, build)
  }
}

/** The current tree of a property, while the recipe is still running. */
export const treeOfProperty = (property: DraftProperty): AnyTree =>
  property.childNode ? treeOfNode(property.childNode, true) : treeOfValue(property, true)

/**
 * A node as nested plain data. This is needed when its draft was put inside a value, such as an
 * array.
 */
function dataOfNode(node: DraftNode): unknown {
  checkRunning(node.session, node.parent)
  if (isPlaceholder(node)) return initialFor(node)
  const nested = T.toNested(treeOfNode(node, true))
  if (nested._tag === 'Right') return nested.right
  throw invalidDraft(
    pathOf(node.parent),
    `it cannot be copied into a value. ${nested.left.message}`,
  )
}

export const plainValue = (value: unknown, property: DraftProperty, mustCopy: boolean): unknown =>
  undraft(value, property, mustCopy, dataOfNode)

function cycleError(property: DraftProperty | undefined): T.TreeError {
  const message = `What was assigned contains itself at ${showPath(pathOf(property))}. Remove that reference.`
  return new T.TreeError('cycle', pathOf(property), message)
}

/** The tree of a property that holds a value. It is `base` if the value was only read. */
function treeOfValue(property: DraftProperty, mustCopy: boolean): AnyTree {
  const { base, isAssigned } = property
  const current = property.exposed ?? property.value
  if (isAssigned) return singleton(plainValue(current, property, mustCopy))
  if (!isObject(current) || !valueDraftHandlerOf(current)) return base
  const value = plainValue(current, property, mustCopy)
  return value === original(current) ? base : T.setInW([], value)(base)
}

function withOwnValueOf(source: AnyTree, tree: AnyTree): AnyTree {
  const own = rootValue(source)
  return own._tag === 'Some' ? T.setInW([], own.value)(tree) : tree
}

/**
 * The tree of an assigned object that this walk has built already, so that an object assigned twice
 * is read once. It is not reused if the result could differ here: if this node was touched, if
 * `depth` is set, or if the object replaces children that may be object values.
 */
const cachedTree = (
  { assignedObject, session, propertyCount, parent }: DraftNode,
  { objects }: BuildState,
): AnyTree | undefined =>
  assignedObject &&
  session.depth === Infinity &&
  propertyCount === 0 &&
  !hasChildren(parent?.treeBefore ?? T.empty)
    ? objects?.get(assignedObject)
    : undefined

/** Starts building a node. Throws if the walk is already inside that node or its assigned object. */
function enterNode(
  node: DraftNode,
  at: DraftProperty | undefined,
  parentFrame: Frame | undefined,
  build: BuildState,
): Frame {
  const { deleted, assignedObject } = node
  if (node.isBeingBuilt) throw cycleError(at)
  if (assignedObject) {
    const objects = (build.objects ??= new Map<object, AnyTree | undefined>())
    if (objects.has(assignedObject) && !objects.get(assignedObject)) throw cycleError(at)
    objects.set(assignedObject, undefined)
  }
  node.isBeingBuilt = true

  if (isNewAndWide(node)) {
    const entries = newEntries(node, (property) => treeOfValue(property, build.mustCopy))
    return { node, properties: [], parentFrame, tree: T.fromFlat(entries), at: 0 }
  }

  let tree = node.base
  if (deleted) {
    for (const key of deleted)
      tree = key === VALUE ? withoutOwnValue(tree) : T.deleteIn([key])(tree)
  }
  const properties = assignedObject
    ? namesOf(node).map((name) => knownProperty(node, name) as DraftProperty)
    : touchedProperties(node)
  return { node, properties, parentFrame, tree, at: 0 }
}

/** Adds the subtree that was built for the frame's next property to the frame's tree. */
function addNextChild(frame: Frame, built: AnyTree): void {
  const { key, name, base, isAssigned } = frame.properties[frame.at++]
  const next = isAssigned ? reuseIfSame(base, built) : built
  if (next === base) return
  frame.tree =
    name === VALUE
      ? withOwnValueOf(next, frame.tree)
      : T.setSubtree([(key ?? name) as T.Key], next)(frame.tree)
}

function leaveNode({ node, tree }: Frame, build: BuildState): AnyTree {
  node.isBeingBuilt = false
  if (!node.assignedObject) return finishTreeNode(node, tree)
  const finished = finishAssignedObject(node, tree, build)
  build.objects?.set(node.assignedObject, finished)
  return finished
}

/**
 * An empty assigned object is stored as the value `{}`. With `depth` it is dropped, because values
 * belong deeper.
 */
function finishAssignedObject(node: DraftNode, tree: AnyTree, { mustCopy }: BuildState): AnyTree {
  if (!T.isEmpty(tree) || node.session.depth < Infinity) return tree
  const isUntouched = node.propertyCount === 0
  return singleton(
    isUntouched ? plainValue(node.assignedObject, node.parent as DraftProperty, mustCopy) : {},
  )
}

function finishTreeNode(node: DraftNode, built: AnyTree): AnyTree {
  const { base, deleted } = node
  if (built === base) return base
  // Removing an item would leave a gap in a list. So inside a list, an emptied object stays as
  // `{}`.
  if (T.isEmpty(built) && node.inList) return singleton({})
  // The value `{}` only represented an empty node, so drop it once the node has children.
  const gainedChildren =
    holdsEmptyObject(base) && hasChildren(built) && !findProperty(node, VALUE)?.isAssigned
  let tree = gainedChildren ? withoutOwnValue(built) : built
  // Keys that were deleted and then set again may add up to no change.
  if (deleted) tree = reuseIfSame(base, tree)
  carryOverCounts(node, tree)
  return tree
}
