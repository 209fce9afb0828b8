// A tree of another copy of the package, read through its public entries.
import { isMarkedTree } from '../../support/copies.js'
import { asValue } from '../structure/kinds.js'
import { EMPTY, Node, toNode } from '../structure/node.js'
import { Shapes } from '../structure/shapes.js'
import { Builder } from './builder.js'

/** Trees never change, so each is read once. */
const adopted = /* @__PURE__ */ new WeakMap<object, Node>()

/** The node of a tree from any copy, or `undefined` for what is no tree. */
export function nodeOf(tree: unknown): Node | undefined {
  if (tree instanceof Node) return tree.size > 0 ? tree : EMPTY
  if (!isMarkedTree(tree)) return undefined
  let node = adopted.get(tree)
  if (node === undefined) {
    // It may be a document, whose equal rows must stay distinct.
    const builder = new Builder('fromFlat(entries)', new Shapes(true))
    for (const [path, value] of tree) builder.put(path, asValue(value))
    adopted.set(tree, (node = toNode(builder.finish())))
  }
  return node
}
