// Accepting a tree that another installed copy of this package made. Its nodes may have another
// layout, so it is rebuilt from its public entries.
import { isMarkedTree } from '../../support/copies.js'
import { asValue } from '../structure/kinds.js'
import { EMPTY, Node, toNode } from '../structure/node.js'
import { NodeInterner } from '../structure/interner.js'
import { Builder } from './builder.js'

/** Trees never change, so each foreign tree is converted only once. */
const converted = /* @__PURE__ */ new WeakMap<object, Node>()

/** The root node of a tree from any copy, or `undefined` if the argument is not a tree. */
export function nodeOf(tree: unknown): Node | undefined {
  if (tree instanceof Node) return tree.size > 0 ? tree : EMPTY
  if (!isMarkedTree(tree)) return undefined
  let node = converted.get(tree)
  if (node === undefined) {
    // The tree may be a document, in which two equal items of an array must stay two nodes.
    const builder = new Builder('fromFlat(entries)', new NodeInterner(true))
    for (const [path, value] of tree) builder.put(path, asValue(value))
    converted.set(tree, (node = toNode(builder.finish())))
  }
  return node
}
