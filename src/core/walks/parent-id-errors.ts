// The errors for rows whose ids and parent ids do not form a tree.
import { usageError } from '../../support/arguments.js'
import type { TreeError } from '../../support/error.js'
import type { Key } from '../../support/model.js'
import { showKey, showList } from '../../support/text.js'

export const duplicateIds = (usage: string, ids: ReadonlyArray<Key>): TreeError =>
  usageError(
    'key-collision',
    usage,
    [],
    `more than one row has ${ids.length > 1 ? 'each of the ids' : 'the id'} ${showList(ids, showKey)}. ` +
      'Give each row its own id, or remove the duplicates.',
  )

interface Orphan {
  readonly id: Key
  readonly parentId: Key
}

export function missingParents(
  usage: string,
  orphans: ReadonlyArray<Orphan>,
  knownIds: ReadonlySet<Key>,
): TreeError {
  const firstByParent = new Map<Key, Orphan>()
  for (const orphan of orphans) {
    if (!firstByParent.has(orphan.parentId)) firstByParent.set(orphan.parentId, orphan)
  }
  const listed = showList(
    [...firstByParent.values()],
    ({ id, parentId }) => `${showKey(parentId)} (the parent of ${showKey(id)})`,
  )
  const parentIds = [...firstByParent.keys()]
  const sentences = [
    `no row has the id${parentIds.length > 1 ? 's' : ''} ${listed}.`,
    rootHint(parentIds, knownIds),
    // Where the types differ, the option orphans would hide the mistake and give a wrong tree.
    typeHint(parentIds, knownIds) ??
      "Add the missing rows, or pass orphans: 'root' to make their children roots, or orphans: 'drop' to leave them out.",
  ]
  return usageError('missing', usage, [], sentences.filter(Boolean).join(' '))
}

/** The id of the row that has the same digits as `parentId`, but is a number and not a string, or the reverse. */
function idOfOtherType(parentId: Key, knownIds: ReadonlySet<Key>): Key | undefined {
  const other = typeof parentId === 'string' ? Number(parentId) : String(parentId)
  return String(other) === String(parentId) && knownIds.has(other) ? other : undefined
}

function typeHint(parentIds: Key[], knownIds: ReadonlySet<Key>): string | undefined {
  for (const parentId of parentIds) {
    const id = idOfOtherType(parentId, knownIds)
    if (id === undefined) continue
    return (
      `The parent id ${showKey(parentId)} is a ${typeof parentId}, but the id ${showKey(id)} is a ${typeof id}: ` +
      'make id and parentId return one type.'
    )
  }
  return undefined
}

/** Parent ids that databases often use to mean "no parent". */
const ROOT_MARKERS: ReadonlyArray<Key> = [0, -1, '0', '-1']

function rootHint(parentIds: Key[], knownIds: ReadonlySet<Key>): string | undefined {
  const marker = parentIds.find(
    (id) => ROOT_MARKERS.includes(id) && idOfOtherType(id, knownIds) === undefined,
  )
  if (marker === undefined) return undefined
  const shown = showKey(marker)
  return `If ${shown} marks a root, return null for it: parentId: (row) => (row.parent === ${shown} ? null : row.parent).`
}

/** `cycles` has the ids of each cycle, from child to parent. */
export function rowsOnCycles(usage: string, cycles: ReadonlyArray<Key[]>): TreeError {
  const ids = cycles.flat()
  const listed = showList(ids, showKey)
  const cause =
    ids.length > 1
      ? `the rows with the ids ${listed} are their own ancestors.`
      : `the row with the id ${listed} is its own parent.`
  const selfParent = cycles.some((cycle) => cycle.length === 1)
    ? ' If a root names itself as its parent, make parentId return null for it.'
    : ''
  return usageError('cycle', usage, [], `${cause} Correct a parent id in each cycle.${selfParent}`)
}
