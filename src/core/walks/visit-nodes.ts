// Depth-first walks that give each node to a callback as a view. They keep their own stack, as a linked
// list of frames, so that no depth overflows the engine's.
import type { Key } from '../../support/model.js'
import { keyAt, keysBySlot, kidAt, kidsBySlot, slotCount, widthOf } from '../structure/level.js'
import { EMPTY, hasChildren, type Child, type Node } from '../structure/node.js'
import { NodeView } from './node-view.js'

interface VisitFrame {
  readonly parent: VisitFrame | undefined
  readonly node: Node
  readonly view: NodeView
  nextSlot: number
}

/** Each node below the root, before its children. It reads one slot at a time, so stopping early is cheap. */
export function* visitNodes(
  root: Node,
  expand?: (view: NodeView) => boolean,
): IterableIterator<NodeView> {
  let frame: VisitFrame | undefined = {
    parent: undefined,
    node: root,
    view: new NodeView(root),
    nextSlot: 0,
  }
  while (frame) {
    if (frame.nextSlot === slotCount(frame.node)) {
      frame = frame.parent
      continue
    }
    const slot: number = frame.nextSlot++
    const child: Child = kidAt(frame.node, slot)
    if (child === EMPTY) continue
    const view: NodeView = new NodeView(child, keyAt(frame.node, slot), frame.view)
    yield view
    if (hasChildren(child) && (!expand || expand(view))) {
      frame = { parent: frame, node: child, view, nextSlot: 0 }
    }
  }
}

/** Gives a node's result from the results of its children. */
export type Fold<B> = (view: NodeView, children: B[]) => B

interface FoldFrame<B> {
  readonly parent: FoldFrame<B> | undefined
  readonly view: NodeView
  readonly keys: ReadonlyArray<Key>
  readonly kids: ReadonlyArray<Child>
  /** It is made at its final length, because an array that grows reserves room for 16 more items. */
  readonly results: B[]
  resultCount: number
  nextSlot: number
}

const foldFrame = <B>(node: Node, view: NodeView, parent?: FoldFrame<B>): FoldFrame<B> => ({
  parent,
  view,
  keys: keysBySlot(node),
  kids: kidsBySlot(node),
  results: new Array<B>(widthOf(node)),
  resultCount: 0,
  nextSlot: 0,
})

/** Calls `f` for each node after its children, and last for the root. */
export function foldNodes<B>(root: Node, f: Fold<B>): B {
  let frame = foldFrame<B>(root, new NodeView(root))
  for (;;) {
    if (frame.nextSlot === frame.kids.length) {
      const result = f(frame.view, frame.results)
      if (!frame.parent) return result
      frame = frame.parent
      frame.results[frame.resultCount++] = result
      continue
    }
    const slot = frame.nextSlot++
    const child = frame.kids[slot]
    if (child === EMPTY) continue
    const view = new NodeView(child, frame.keys[slot], frame.view)
    if (hasChildren(child)) frame = foldFrame(child, view, frame)
    else frame.results[frame.resultCount++] = f(view, [])
  }
}
