// On a reload, an edit inside an item of a list goes where that item has gone.
import * as T from '../../index.js'
import { isEqual } from '../../schema/equality.js'
import { MadeDefaults } from '../../schema/made-defaults.js'
import type { AnyTree } from '../../support/model.js'
import { isArray, propertyOf } from '../../support/objects.js'
import { TextConversions } from '../model/conversions.js'
import { Reordered } from '../model/input.js'
import { EDIT } from '../model/origin.js'
import { mergePlan } from '../pipeline.js'
import type { Plan, State } from '../state.js'
import { ownEdit } from './record.js'

const STAYS =
  'the sources have changed or removed this item, so its edit stays at this index. If that is now another item, reset the edit.'

/** One place, in three versions of the input. */
interface Versions {
  /** What the old sources gave. */
  readonly old: unknown
  /** The same with the edits, which is what the new sources give once those have been saved. */
  readonly edited: unknown
  readonly next: unknown
}

const itemsOf = (list: unknown): ReadonlyArray<unknown> => (isArray(list) ? list : [])

const indexesOf = (item: unknown, list: unknown): number[] =>
  itemsOf(list).flatMap((other, at) => (isEqual(other, item) ? at : []))

/** Of several equal items, the second is still the second. */
function newIndexOf(index: number, { old, edited, next }: Versions): number | undefined {
  const [found] = [old, edited].flatMap((list) => {
    const item = propertyOf(list, index)
    return indexesOf(item, next)[indexesOf(item, list).indexOf(index)] ?? []
  })
  return found
}

/** Whether the edits give all that is here, so that no item of a source is beneath them. */
const replacesAll = (edits: AnyTree): boolean => {
  const own = ownEdit(edits)
  return (own instanceof Reordered ? own.before : own) !== undefined
}

const LATER_WINS = { concat: (_: unknown, later: unknown): unknown => later }

function follow(
  edits: AnyTree,
  versions: Versions,
  path: T.Path,
  onStay: (path: T.Path) => void,
): AnyTree {
  if (replacesAll(edits) || isEqual(versions.old, versions.next)) return edits
  const moves = T.children(edits).map(([key, below]) => {
    const found = typeof key === 'number' ? newIndexOf(key, versions) : key
    const to = found ?? key
    if (found === undefined) onStay([...path, key])
    const [old, edited, next] = [
      propertyOf(versions.old, key),
      propertyOf(versions.edited, key),
      propertyOf(versions.next, to),
    ]
    return {
      to,
      isFound: found !== undefined,
      below: follow(below, { old, edited, next }, [...path, to], onStay),
    }
  })
  // Where two come to one index, the edit whose item it is wins.
  return moves
    .sort((a, b) => Number(a.isFound) - Number(b.isFound))
    .reduce(
      (all, { to, below }) =>
        T.setSubtree([to], T.union(LATER_WINS)(below)(T.subtree([to])(all)))(all),
      T.take(0)(edits),
    )
}

/** The plan of new sources, with each edit at the index that its item now has. */
export function followingItems(state: State, plan: Plan): Plan {
  if (T.isEmpty(T.select([T.DEEP, (key) => typeof key === 'number', T.DEEP])(plan.edits)))
    return plan
  const [old, next] = [state.plan, plan].map(
    (one) =>
      mergePlan(
        { ...one, edits: T.empty },
        { conversions: new TextConversions(), defaults: new MadeDefaults() },
      ).input?.data,
  )
  const problems = plan.problems.fork()
  const edits = follow(plan.edits, { old, edited: state.input?.data, next }, [], (path) =>
    problems.warn('ambiguous', path, STAYS, EDIT),
  )
  return { ...plan, edits, problems }
}
