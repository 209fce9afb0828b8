import { readOptions, type OptionRules } from '../support/options.js'
import type { Lists } from './lists/by-id.js'
import { LISTS_BY_ID, ListRuleResolver } from './lists/list-rules.js'
import type { Operation, OperationById } from './model/operations.js'
import { rootOfDoc } from './model/root.js'
import type { Doc } from './model/types.js'
import { Differ } from './patching/differ.js'
import { writeMoves } from './patching/moves.js'
import { PatchWriter } from './patching/patch-writer.js'
import { buildIdIndex } from './scopes/id-index.js'

/**
 * How {@link diff} matches the items of lists, and guards its patch.
 *
 * @category JSON Patch
 */
export type DiffOptions<A = unknown> = {
  /** How the items of lists are matched. */
  readonly lists?: Lists<A> | undefined
  /**
   * With `true`, each item is tested before the first operation on or in it: by its id, or else by its
   * whole value. With `'values'`, so is each value that is replaced or removed.
   */
  readonly guard?: boolean | 'values' | undefined
}

const OPTIONS: OptionRules = {
  lists: LISTS_BY_ID,
  guard: [(guard) => typeof guard === 'boolean' || guard === 'values', "true, false or 'values'"],
}

/**
 * {@link diff}, where the items of lists are matched by id. A matched item is edited where it is, and as
 * few as possible are moved, within a `scope` to other lists too. With `guard`, a patch that meets shifted rows
 * fails, and never edits or removes another row. A list in which two items share an id is treated as without
 * the option. Also costs the length of each list that changed, and with a scope what {@link merge3} says.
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
export function diff<A>(
  before: Doc<A>,
  after: Doc<unknown>,
  options: NoInfer<DiffOptions<A>> | undefined,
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
  const { lists, guard = false } = readOptions(usage, options, OPTIONS)
  const [rules, writer] = [new ListRuleResolver(usage, lists, [old, next]), new PatchWriter(guard)]
  const idIndex = lists && buildIdIndex(rules, { before: old, after: next })
  new Differ(rules, writer).write(idIndex ? writeMoves(usage, idIndex, writer) : old, next)
  return writer.operations
}
