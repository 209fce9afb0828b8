// Converts between a `Doc` and the child at its root. They differ in one case: the document `{}` is
// the empty tree, while the child `{}` is a leaf value.
import { EMPTY, Node, toChild, toTree, type Child } from '../../core/structure/node.js'
import { nodeOf } from '../../core/walks/other-copies.js'
import { UNWRAP_EITHER, wrongArgument } from '../../support/arguments.js'
import { isEmptyObject } from '../../support/objects.js'
import { isEither } from '../../support/results.js'
import { EMPTY_OBJECT } from './containers.js'
import { memoOf, setMemo } from './memo.js'
import type { Doc } from './types.js'

/** The root child of a document. Throws for any other value, and calls the argument `name`. */
export function rootOfDoc(usage: string, doc: unknown, name = 'doc'): Child {
  const node = doc instanceof Node ? doc : nodeOf(doc)
  if (node) return node.size > 0 ? toChild(node) : ((memoOf(node) ?? EMPTY_OBJECT) as Child)
  throw wrongArgument(
    usage,
    name,
    doc,
    isEither(doc)
      ? UNWRAP_EITHER
      : 'Make a document with adopt or fromValue, or use edit on a plain value.',
  )
}

export const toDoc = <A>(root: Child): Doc<A> =>
  toTree(!(root instanceof Node) && isEmptyObject(root) ? EMPTY : root) as Doc<A>

/**
 * Like `toDoc`, but `toValue` must return the very object that was adopted, even if that is `{}`.
 * The shared `EMPTY` node cannot remember that object, so a copy of the node does.
 */
export function toAdoptedDoc<A>(root: Child): Doc<A> {
  if (root instanceof Node || !isEmptyObject(root)) return toDoc(root)
  const empty = new Node(EMPTY.value, 0, EMPTY.keys, EMPTY.kids)
  setMemo(empty, root)
  return toTree(empty) as Doc<A>
}

/** The document with `edit` applied to its root, or the same document if that changes nothing. */
export function editDoc<A>(usage: string, doc: unknown, edit: (root: Child) => Child): Doc<A> {
  const root = rootOfDoc(usage, doc)
  const edited = edit(root)
  return Object.is(edited, root) ? (doc as Doc<A>) : toDoc(edited)
}
