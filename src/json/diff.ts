// `diff`: its options, overloads and argument checks. `patching/differ.ts` explains the algorithm.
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
   * Adds `test` operations, so that the patch fails instead of editing the wrong item. With `true`,
   * each item is tested before the first operation on or inside it: by its id, or by its whole
   * value if it has no id properties. With `'values'`, each value that is replaced or removed is
   * tested too.
   */
  readonly guard?: boolean | 'values' | undefined
}

const OPTIONS: OptionRules = {
  lists: LISTS_BY_ID,
  guard: [(guard) => typeof guard === 'boolean' || guard === 'values', "true, false or 'values'"],
}

/**
 * {@link diff} with options. With `lists`, items are matched by id. A matched item is edited in
 * place, and as few items as possible are moved. Within a `scope`, items also move between lists. A
 * list in which two items have the same id is compared by content instead. In a scope, a duplicate
 * id throws.
 *
 * With `guard`, the patch tests each item before it edits, moves or removes it. So if the list's items
 * have shifted, the patch fails instead of changing the wrong item. An insertion has no test.
 *
 * Matching by id adds O(n) for each list of n items that changed. For the cost of a scope, see {@link merge3}.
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
 * Returns the JSON Patch that turns `before` into `after`. Equal items of a list that keep their
 * order are left alone, even if their indexes have shifted. An object in a list is replaced whole if
 * at least three of its own properties changed, and that is more than half of all the values in it.
 * When edits are few, as few items as possible are added and removed.
 *
 * As in `JSON.stringify`, an `undefined` property counts as absent, and an `undefined` item as
 * `null`. Parts that the versions share are skipped, so after a few edits it costs about as much as
 * those edits did.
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
