// Building a tree from rows that each name their parent: an adjacency list.
//
// A node is immutable, so it can only be made after its children. The steps are:
//
// 1. Number the rows, and look up the number of each row's parent.
// 2. List the rows breadth first from the roots. The children of a row then stand side by side, after the row.
// 3. Make the nodes in the reverse of that order.
//
// Each step is one loop over the rows, with no recursion and no paths, so time and memory are linear even for
// one long chain. A row that step 2 does not reach has no root above it, so it is on a cycle or below one.
import type { Either } from 'fp-ts/lib/Either.js'
import { findCycles } from '../../support/cycles.js'
import type { TreeError } from '../../support/error.js'
import { repeatedKeys } from '../../support/keys.js'
import type { Key } from '../../support/model.js'
import { left, right } from '../../support/results.js'
import { NONE, asValue } from '../structure/kinds.js'
import { assemble, keysForNode, assembleWithoutHoles } from '../structure/level.js'
import { EMPTY, leaf, type Child } from '../structure/node.js'
import { CompactTable } from '../structure/slots.js'
import { duplicateIds, missingParents, rowsOnCycles } from './parent-id-errors.js'

/** Three arrays with one item for each row. A parent id of `undefined` marks a root. */
export interface Rows {
  readonly values: ReadonlyArray<unknown>
  readonly ids: ReadonlyArray<Key>
  readonly parentIds: ReadonlyArray<Key | undefined>
}

/** What to do with an orphan, which is a row whose parent id no row has. */
export type OrphanPolicy = 'root' | 'drop'

/** In the linked lists of row numbers, the end of a list. */
const END = -1

export function linkRows(
  usage: string,
  rows: Rows,
  orphanPolicy: OrphanPolicy | undefined,
): Either<TreeError, Child> {
  const { ids } = rows
  // A `Map` cannot be told its size in advance, and growing one would take most of the time here.
  const rowById = new CompactTable(ids)
  if (rowById.size < ids.length) return left(duplicateIds(usage, repeatedKeys(ids)))

  const { parents, orphans } = findParents(rows, rowById)
  if (orphans.length > 0 && !orphanPolicy) {
    const links = orphans.map((row) => ({ id: ids[row], parentId: rows.parentIds[row] as Key }))
    return left(missingParents(usage, links, new Set(ids)))
  }

  const listing = listBreadthFirst(parents)
  if (listing.order.length <= ids.length) {
    // The root is numbered past the last row, so it has no parent.
    const cycles = findCycles(ids.keys(), (row) => parents.at(row)).map((cycle) =>
      cycle.map((row) => ids[row]),
    )
    return left(rowsOnCycles(usage, cycles))
  }

  return right(buildNodes(rows, listing, new Set(orphanPolicy === 'drop' ? orphans : [])))
}

/**
 * The number of each row's parent. The root of the tree is numbered one past the last row. Orphans go under it
 * even if they are to be dropped, so that only a cycle can cut a row off from the root.
 */
function findParents(
  { parentIds }: Rows,
  rowById: CompactTable,
): { parents: Int32Array; orphans: number[] } {
  const root = parentIds.length
  const parents = new Int32Array(root)
  const orphans: number[] = []
  for (let row = 0; row < root; row++) {
    const parentId = parentIds[row]
    const parent = parentId === undefined ? root : rowById.get(parentId)
    // An empty cell of a CSV file marks a root, unless a row has the empty id.
    if (parent < 0 && parentId !== '') orphans.push(row)
    parents[row] = parent < 0 ? root : parent
  }
  return { parents, orphans }
}

interface Listing {
  /** The root, and then the rows that it leads to, breadth first. Siblings keep the order of the rows. */
  readonly order: Int32Array
  /** The children of `order[at]` are at the positions from `childrenStart[at]` up to `childrenStart[at + 1]`. */
  readonly childrenStart: Int32Array
}

function listBreadthFirst(parents: Int32Array): Listing {
  const root = parents.length
  const firstChild = new Int32Array(root + 1).fill(END)
  const nextSibling = new Int32Array(root)
  for (let row = root - 1; row >= 0; row--) {
    nextSibling[row] = firstChild[parents[row]]
    firstChild[parents[row]] = row
  }

  const order = new Int32Array(root + 1)
  const childrenStart = new Int32Array(root + 2)
  let length = 0
  order[length++] = root
  for (let at = 0; at < length; at++) {
    childrenStart[at] = length
    for (let row = firstChild[order[at]]; row !== END; row = nextSibling[row]) order[length++] = row
  }
  childrenStart[length] = length
  return { order: order.subarray(0, length), childrenStart }
}

function buildNodes(
  { values, ids }: Rows,
  { order, childrenStart }: Listing,
  dropped: ReadonlySet<number>,
): Child {
  const keys = new Array<Key>(order.length)
  const nodes = new Array<Child>(order.length)
  for (let at = order.length - 1; at > 0; at--) {
    const row = order[at]
    const start = childrenStart[at]
    const end = childrenStart[at + 1]
    keys[at] = ids[row]
    const value = asValue(values[row])
    nodes[at] =
      start === end
        ? leaf(value)
        : assemble(value, keysForNode(keys.slice(start, end)), nodes.slice(start, end))
  }
  const end = childrenStart[1]
  const roots = nodes.slice(1, end).map((node, at) => (dropped.has(order[at + 1]) ? EMPTY : node))
  return assembleWithoutHoles(NONE, keys.slice(1, end), roots)
}
