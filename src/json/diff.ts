import { invalidArgument } from '../support/arguments.js'
import { FLAG, readOptions } from '../support/options.js'
import type { ListsById } from './lists/by-id.js'
import { LISTS_BY_ID } from './lists/matching.js'
import type { Operation, OperationById } from './model/operations.js'
import { rootOfDoc } from './model/root.js'
import type { Doc } from './model/types.js'
import { Differ } from './patching/differ.js'

/** How {@link diff} matches the items of lists. */
type DiffOptions = {
  /** The id by which the items of lists are matched. */
  readonly lists?: ListsById | undefined
  /** Test each matched item's id before the first operation on or in it. */
  readonly guard?: boolean | undefined
}

/**
 * {@link diff}, where the items of lists are matched by id. A matched item is edited where it is, and as
 * few as possible are moved. With `guard`, a patch that meets shifted rows fails, and never edits or removes
 * another row. A list in which an item lacks the id, or two share one, is treated as without the option.
 * Also costs the length of each list that changed.
 *
 * @example
 * ```ts
 * const swapped = pipe(state, J.moveIn(['servers', 0], ['servers', 1]))
 * J.diff(state, swapped, { lists: { by: 'host' }, guard: true })
 * // => [{ op: 'test', path: '/servers/1/host', value: 'b' }, { op: 'move', from: '/servers/1', path: '/servers/0' }]
 * ```
 *
 * @category JSON Patch
 */
export function diff(
  before: Doc<unknown>,
  after: Doc<unknown>,
  options: DiffOptions | undefined,
): OperationById[]
/**
 * The JSON Patch from one document to another. Equal items of a list are left alone, wherever they have
 * shifted to, and a row of which most values changed is replaced whole. It is shortest where edits are few.
 * As to `JSON.stringify`, a property that is `undefined` is absent, and such an item is `null`.
 * It skips all that the versions share, so after a few edits it costs about as much as the edits.
 *
 * @example
 * ```ts
 * J.diff(state, pipe(state, J.insertIn(['servers', 1], { host: 'c' })))
 * // => [{ op: 'add', path: '/servers/1', value: { host: 'c' } }]
 * ```
 *
 * @category JSON Patch
 */
export function diff(before: Doc<unknown>, after: Doc<unknown>): Operation[]
export function diff(
  before: Doc<unknown>,
  after: Doc<unknown>,
  options?: DiffOptions,
): OperationById[] {
  const usage = 'diff(before, after, options?)'
  const [old, next] = [rootOfDoc(usage, before, 'before'), rootOfDoc(usage, after, 'after')]
  const { lists, guard = false } = readOptions(usage, options, { lists: LISTS_BY_ID, guard: FLAG })
  if (guard && !lists)
    throw invalidArgument(
      usage,
      "the option guard tests ids, so it needs lists, such as { by: 'id' }.",
    )
  return new Differ(usage, lists, guard).between(old, next)
}
