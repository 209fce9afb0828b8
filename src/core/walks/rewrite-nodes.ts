// The rules for `rewrite` whose callbacks receive nodes. Every view shows the tree as it was before the rewrite.
import { childKey, usageError } from '../../support/arguments.js'
import type { TreeError } from '../../support/error.js'
import { repeatedKeys, sameKey } from '../../support/keys.js'
import type { Key } from '../../support/model.js'
import { showKey, showList, showPath } from '../../support/text.js'
import { WALK, type OwnValue } from '../structure/kinds.js'
import { assemble, childAt, contentsOf, keysForNode, widthOf } from '../structure/level.js'
import { EMPTY, hasChildren, toNode, valueOf, type Child, type Node } from '../structure/node.js'
import { NodeView, contentOf } from './node-view.js'
import { rewrite } from './rewrite.js'

type NodeTest = (view: NodeView) => boolean

const keepValue = (value: OwnValue): OwnValue => value

const childView = (parent: NodeView, key: Key, child: Child): NodeView =>
  new NodeView(child, key, parent)

/** Removes each node below the root that passes `test`, without visiting its descendants. */
export const removeNodes = (root: Node, test: NodeTest): Child =>
  rewrite<NodeView>(root, new NodeView(root), {
    down: childView,
    shortcut: (_child, view) => (view.depth > 0 && test(view) ? EMPTY : WALK),
    value: keepValue,
  })

interface TestedNode {
  readonly view: NodeView
  readonly passes: boolean
}

/** Keeps the nodes that pass `test`, with their ancestors. */
export const keepNodes = (root: Node, test: NodeTest, withDescendants: boolean): Child =>
  rewrite<TestedNode>(
    root,
    { view: new NodeView(root), passes: true },
    {
      down(parent, key, child) {
        const view = childView(parent.view, key, child)
        return { view, passes: test(view) }
      },
      shortcut(child, { view, passes }) {
        if (view.depth === 0) return WALK
        if (!passes) return view.isLeaf ? EMPTY : WALK
        // A node with no value exists only through its descendants, so it needs them to stay.
        return withDescendants || !view.hasValue ? child : WALK
      },
      value: keepValue,
      up: (rewritten, { passes }) => (passes || hasChildren(rewritten) ? rewritten : EMPTY),
    },
  )

/** Sorts the children of every node, stably. */
export const sortSiblings = (root: Node, compare: (a: NodeView, b: NodeView) => number): Child =>
  rewrite<NodeView>(root, new NodeView(root), {
    down: childView,
    value: keepValue,
    up(rewritten, view) {
      const node = toNode(rewritten)
      if (widthOf(node) === 1) return node
      const [keys, oldKids] = contentsOf(toNode(contentOf(view)))
      const sorted = keys.map((key, at) => childView(view, key, oldKids[at])).sort(compare)
      if (sorted.every(({ key }, at) => sameKey(key, keys[at]))) return node
      const sortedKeys = sorted.map(({ key }) => key as Key)
      const kids = sortedKeys.map((key) => childAt(node, key))
      return assemble(node.value, keysForNode(sortedKeys), kids)
    },
  })

interface RenamedNode {
  readonly view: NodeView
  /** The new keys of the children that have been visited so far. */
  readonly newKeys: Key[]
}

/** Gives each node the key `newKeyOf(view)`, asking in tree order. */
export const renameKeys = (
  usage: string,
  root: Node,
  newKeyOf: (view: NodeView) => unknown,
): Child =>
  rewrite<RenamedNode>(
    root,
    { view: new NodeView(root), newKeys: [] },
    {
      down(parent, key, child) {
        const view = childView(parent.view, key, child)
        parent.newKeys.push(childKey(usage, newKeyOf(view), () => parent.view.path))
        return { view, newKeys: [] }
      },
      value: keepValue,
      up(rewritten, { view, newKeys }) {
        const [keys, kids] = contentsOf(toNode(rewritten))
        if (keys.every((key, at) => sameKey(key, newKeys[at]))) return rewritten
        const repeated = repeatedKeys(newKeys)
        if (repeated.length > 0) {
          const colliding = keys.filter((_, at) => sameKey(newKeys[at], repeated[0]))
          throw renameCollision(usage, view, colliding, repeated[0])
        }
        // `push` left spare capacity in the array, and a copy has none.
        return assemble(valueOf(rewritten), keysForNode(newKeys.slice()), kids)
      },
    },
  )

function renameCollision(usage: string, parent: NodeView, oldKeys: Key[], newKey: Key): TreeError {
  const message =
    `the keys ${showList(oldKeys, showKey)} under ${showPath(parent.path)} would become one key, ${showKey(newKey)}. ` +
    'Give siblings different keys, or combine their values with regroup.'
  return usageError('key-collision', usage, [...parent.path, newKey], message)
}
