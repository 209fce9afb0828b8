// The three-way merge behind `merge3`. Start here.
//
// "Ours" and "theirs" are the two "sides", which were both made from the "base". The merge keeps
// each change that only one side made, and reports a conflict where they changed one thing in
// different ways.
//
// That is simple while everything stays at its path. But in a scope (see `scopes/id-index.ts`), one
// side can move an item to another list while the other side edits it. So where an item is, and what
// it contains, are merged separately, in five phases:
//
// 1. Match the items of the three versions by id, and find those that moved (`moved-items.ts`).
// 2. Merge the existence and the parent list of each moved item, in a table (`parent-table.ts`).
// 3. Resolve the disagreements, cycles and removed parents in that table (`repair-table.ts`).
// 4. Merge the content of each item, once (`content.ts`). The moved items are first put where the
//    table says, so that this phase sees no moves (`relocation.ts`, `relocated-merge.ts`).
// 5. Order each list and object, and build it (`order.ts`, `key-order.ts`). The walk of phase 4 does
//    this as it leaves each container.
//
// Without a scope no item can move, and only phases 4 and 5 run.
//
// `conflicts.ts` calls the user's `resolve`, and `removals.ts` decides when a removal is no conflict.
// `partial.ts` is separate: it is the two-way merge behind `merge`.
import type { Child } from '../../core/structure/node.js'
import { recurse } from '../../support/recursion.js'
import { ROOT } from '../lists/linked-path.js'
import type { ListRuleResolver } from '../lists/list-rules.js'
import { buildIdIndex } from '../scopes/id-index.js'
import type { ConflictResolver } from './conflicts.js'
import { ContentMerge } from './content.js'
import { checkIdKeysInScopes, findMovedItems } from './moved-items.js'
import { ParentTable } from './parent-table.js'
import { RelocatedMerge } from './relocated-merge.js'
import { reattachLostItems, resolvePlaceConflicts } from './repair-table.js'
import { mapVersions, type Versions } from './versions.js'

/** The merged root. It has no meaning if `conflicts` is left with unresolved conflicts. */
export function mergeVersions(
  roots: Versions<Child>,
  rules: ListRuleResolver,
  conflicts: ConflictResolver,
): Child {
  const [base, ours, theirs] = roots
  const idIndex = rules.lists && buildIdIndex(rules, { base, ours, theirs })
  if (!idIndex) {
    const content = new ContentMerge(rules, {
      onConflict: (values, at) => conflicts.ask(values, at).child,
    })
    return recurse(content.merge(roots, ROOT))
  }

  // Phases 1 and 2.
  checkIdKeysInScopes(rules, idIndex)
  const table = new ParentTable(findMovedItems(idIndex))

  // Phase 3.
  const rootOccurrences = mapVersions(roots, (_, version) => idIndex.root.occurrences[version])
  const merge = new RelocatedMerge(rules, conflicts, table, rootOccurrences)
  resolvePlaceConflicts(rules.usage, table, conflicts)
  // Without `resolve`, no list that an item goes in is removed, so no item can be lost.
  if (conflicts.resolve) reattachLostItems(table, merge)

  // Phases 4 and 5.
  return merge.mergeAll()
}
