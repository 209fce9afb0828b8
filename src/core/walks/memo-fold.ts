// An incremental fold: folding a new version of a tree costs only what changed since the last version.
//
// The results of the last fold are kept in a tree of memos, which has the shape of the tree that was folded.
// The next fold walks the new tree and the memos together. Where a subtree is the very object that its memo
// was made from, the memo is reused and the subtree is skipped. After one edit, that leaves the nodes on the
// edited path, so the cost is the number of children of those nodes.
//
// A subtree that was rebuilt with equal content is walked, but it keeps its memo and its result too.
//
// A memo is always right for the subtree that it names. So if `f` throws halfway, the old memos stay usable.
import { recurse, type Recursion } from '../../support/recursion.js'
import { keysBySlot, kidsBySlot, slotOf, widthOf } from '../structure/level.js'
import { EMPTY, toNode, type Child, type Node } from '../structure/node.js'
import { NodeView, contentOf } from './node-view.js'
import type { Fold } from './visit-nodes.js'

export interface Memo<B> {
  readonly result: B
  /** The subtree that `result` is for. */
  content: Child
  /** The memo for each slot of that subtree. A hole has none. */
  children: ReadonlyArray<Memo<B> | undefined>
}

/** The memo for `root`, given the memo of the last tree. */
export const foldWithMemo = <B>(root: Node, f: Fold<B>, last: Memo<B> | undefined): Memo<B> =>
  last?.content === root ? last : recurse(updateMemo(new NodeView(root), f, last))

function* updateMemo<B>(view: NodeView, f: Fold<B>, old: Memo<B> | undefined): Recursion<Memo<B>> {
  const content = contentOf(view)
  const node = toNode(content)
  const oldNode = old ? toNode(old.content) : EMPTY
  const keys = keysBySlot(node)
  const kids = kidsBySlot(node)
  const children = new Array<Memo<B> | undefined>(kids.length)
  const results: B[] = []
  let isEqual = Object.is(node.value, oldNode.value) && widthOf(node) === widthOf(oldNode)
  let previousOldSlot = -1

  for (let slot = 0; slot < kids.length; slot++) {
    const kid = kids[slot]
    if (kid === EMPTY) continue
    // Versions that differ only in their children share their keys, and then no lookup is needed.
    const oldSlot = node.keys === oldNode.keys ? slot : slotOf(oldNode, keys[slot])
    const oldMemo = oldSlot < 0 ? undefined : old?.children[oldSlot]
    const memo =
      oldMemo && Object.is(oldMemo.content, kid)
        ? oldMemo
        : yield updateMemo(new NodeView(kid, keys[slot], view), f, oldMemo)
    children[slot] = memo
    results.push(memo.result)
    isEqual &&= memo === oldMemo && oldSlot > previousOldSlot
    previousOldSlot = oldSlot
  }

  if (!old || !isEqual) return { result: f(view, results), content, children }
  // The memo now names the new subtree, so that the next fold skips it, and the old one can be collected.
  old.content = content
  old.children = children
  return old
}
