// On a reload, moves each edit inside a list item to that item's new index.
//
// Edits are stored by path. If the sources change `[a]` to `[b, a]`, an edit at index 0 would apply
// to the wrong item. Items have no ids, so an item is found by deep equality: first as the old
// sources gave it, and then with its edits. If it is not found, the edit stays at its index, with a
// warning.
//
// This costs two extra merges, and a few scans of a list for each edited item in it.
import * as T from '../../index.js'
import { isEqual } from '../../schema/equality.js'
import { MadeDefaults } from '../../schema/made-defaults.js'
import type { AnyTree } from '../../support/model.js'
import { isArray, propertyOf } from '../../support/objects.js'
import { TextConversions } from '../model/conversions.js'
import { KeyOrder } from '../model/input.js'
import { EDIT } from '../model/origin.js'
import { mergePlan } from '../pipeline.js'
import type { Plan, State } from '../state.js'
import { ownEdit } from './record-edits.js'

const EDIT_NOT_MOVED =
  'the sources have changed or removed this item, so its edit stays at this index. If that is now another item, reset the edit.'

/** The data at one path, in three versions of the input. */
interface InputVersions {
  /** What the old sources gave. */
  readonly old: unknown
  /** `old` with the edits applied. The new sources give this if the edits were saved to them. */
  readonly edited: unknown
  /** What the new sources give. */
  readonly next: unknown
}

const itemsOf = (list: unknown): ReadonlyArray<unknown> => (isArray(list) ? list : [])

const indexesOf = (item: unknown, list: unknown): number[] =>
  itemsOf(list).flatMap((other, at) => (isEqual(other, item) ? at : []))

/**
 * The index of an item in the new list. Equal items are matched in order: the second stays the
 * second.
 */
function newIndexOf(index: number, { old, edited, next }: InputVersions): number | undefined {
  const [found] = [old, edited].flatMap((list) => {
    const item = propertyOf(list, index)
    return indexesOf(item, next)[indexesOf(item, list).indexOf(index)] ?? []
  })
  return found
}

/** Whether an edit replaces the whole value here, so that the sources' items do not matter. */
const replacesAll = (edits: AnyTree): boolean => {
  const own = ownEdit(edits)
  return (own instanceof KeyOrder ? own.before : own) !== undefined
}

const LATER_WINS = { concat: (_: unknown, later: unknown): unknown => later }

function moveEdits(
  edits: AnyTree,
  versions: InputVersions,
  path: T.Path,
  onItemNotFound: (path: T.Path) => void,
): AnyTree {
  if (replacesAll(edits) || isEqual(versions.old, versions.next)) return edits
  const moves = T.children(edits).map(([key, below]) => {
    const found = typeof key === 'number' ? newIndexOf(key, versions) : key
    const to = found ?? key
    if (found === undefined) onItemNotFound([...path, key])
    const [old, edited, next] = [
      propertyOf(versions.old, key),
      propertyOf(versions.edited, key),
      propertyOf(versions.next, to),
    ]
    return {
      to,
      isFound: found !== undefined,
      below: moveEdits(below, { old, edited, next }, [...path, to], onItemNotFound),
    }
  })
  // If two edits end up at one index, the edit whose item was found there wins.
  return moves
    .sort((a, b) => Number(a.isFound) - Number(b.isFound))
    .reduce(
      (all, { to, below }) =>
        T.setSubtree([to], T.union(LATER_WINS)(below)(T.subtree([to])(all)))(all),
      // Start from the list's own value, without any of its items.
      T.take(0)(edits),
    )
}

/** `plan`, which has the new sources, with each edit moved to the new index of its item. */
export function withEditsFollowingItems(state: State, plan: Plan): Plan {
  if (T.isEmpty(T.select([T.DEEP, (key) => typeof key === 'number', T.DEEP])(plan.edits)))
    return plan
  const [old, next] = [state.plan, plan].map(
    (one) =>
      mergePlan(
        { ...one, edits: T.empty },
        { conversions: new TextConversions(), defaults: new MadeDefaults() },
      ).input?.data,
  )
  const problems = plan.problems.clone()
  const edits = moveEdits(plan.edits, { old, edited: state.input?.data, next }, [], (path) =>
    problems.warn('ambiguous', path, EDIT_NOT_MOVED, EDIT),
  )
  return { ...plan, edits, problems }
}
