// The object behind the public types `TreeNode` and `RootNode`.
//
// A stored node does not know its key or its parent, because many trees and paths may share it. So a walk
// makes a view for each node that it reaches, which adds the node's position.
import type { Key, Path, Tree, TreeNode } from '../../support/model.js'
import { NONE } from '../structure/kinds.js'
import { hasChildren, toTree, valueOf, type Child } from '../structure/node.js'
import { pathOf } from './linked-path.js'

/** Not a private field, which a getter cannot read once a reactive store has put a `Proxy` around the view. */
const CONTENT = /* @__PURE__ */ Symbol('content')

export class NodeView {
  readonly key: Key | undefined
  readonly value: unknown
  readonly hasValue: boolean
  readonly isLeaf: boolean
  readonly depth: number
  readonly parent: NodeView | undefined
  declare readonly [CONTENT]: Child

  /** The view of `content`, which is under `key` in the node `above`. The root has neither. */
  constructor(content: Child, key?: Key, above?: NodeView) {
    const value = valueOf(content)
    this.key = key
    this.value = value === NONE ? undefined : value
    this.hasValue = value !== NONE
    this.isLeaf = !hasChildren(content)
    this.depth = above ? above.depth + 1 : 0
    this.parent = this.depth > 1 ? above : undefined
    this[CONTENT] = content
  }

  get path(): Path {
    return pathOf(this)
  }

  get tree(): Tree<Key, unknown> {
    return toTree(this[CONTENT])
  }
}

/** The stored node or value that a view shows. */
export const contentOf = (view: NodeView): Child => view[CONTENT]

/** A view under its public type. */
export const toTreeNode = <K, V>(view: NodeView): TreeNode<K, V> =>
  view as unknown as TreeNode<K, V>
