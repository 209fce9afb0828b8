// Runs one recipe: creates the root's proxy, calls the recipe, builds the result, and restores the
// user's objects. recipes.ts defines the terms.
//
// The other files of this folder handle what the recipe does in between:
//
// - object.ts has the proxy traps for a node, and list.ts adapts them for a node that looks like an
//   array.
// - reads.ts and writes.ts do the work of those traps.
// - moves.ts handles a draft that is assigned to another property.
import { checkNotACopy, checkNotAsync } from '../../support/drafting.js'
import type { AnyTree } from '../../support/model.js'
import { listLength } from '../draft/key-counts.js'
import { isAnyDraft } from '../draft/locations.js'
import { namesOf } from '../draft/lookup.js'
import { restoreSnapshots } from '../draft/snapshots.js'
import { DraftNode, type Session } from '../draft/state.js'
import { treeOfNode } from '../finish/build.js'
import { listProxy } from './list.js'
import { traps } from './object.js'

export type Recipe = (draft: never) => unknown

export type Mode = Pick<Session, 'vivifies' | 'depth' | 'initial'>

/** The node's proxy, created on first use. Whether it is an array is decided at that time. */
function proxyOf(node: DraftNode): object {
  if (node.proxy) return node.proxy
  const isList = !node.session.vivifies && listLength(node) !== undefined
  node.inList ||= isList
  return (node.proxy = isList ? listProxy(node) : new Proxy(node, traps))
}

export function run(recipe: Recipe, { vivifies, depth, initial }: Mode, tree: AnyTree): AnyTree {
  const session: Session = {
    vivifies,
    depth,
    initial,
    proxyOf,
    ended: false,
    hasWritten: false,
    objectValues: undefined,
    snapshots: undefined,
    copies: undefined,
    canBulkBuild: true,
  }
  const root = new DraftNode(session, undefined, tree)
  try {
    const result = recipe(proxyOf(root) as never)
    checkNotAsync(result)
    // A recipe's result is ignored, so throw if it seems to be an edited copy of the draft.
    if (!session.hasWritten && !isAnyDraft(result)) checkNotACopy(result, () => namesOf(root))
    return treeOfNode(root, false)
  } finally {
    restoreSnapshots(session)
    session.ended = true
  }
}
