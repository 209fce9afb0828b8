import type { Limits } from '../core/flat.js'
import { checkFunction } from '../support/arguments.js'
import { LIMITS, MAX_DEPTH, MAX_VALUES, readOptions } from '../support/options.js'
import { rootOfDoc, toAdoptedDoc } from './model/root.js'
import type { Doc } from './model/types.js'
import { plainOf } from './values/plain.js'
import { readAdopted } from './values/read-adopted.js'
import { DEFAULT_LIMITS } from './values/read-value.js'

/**
 * {@link fromValue} that keeps the value: {@link toValue} gives the very same back. It freezes the objects and arrays
 * in it, as immer does. One with a getter is copied instead, with those above it. It reads and counts only the parts
 * that it has not met, so a second call is O(1). Throws as `fromValue` does, and for a draft of immer's.
 *
 * @param limits - A number is ignored: it is the index that `array.map` passes.
 *
 * @example
 * ```ts
 * const [before, after] = [{ tags: ['a'] }, { tags: ['a', 'b'] }]
 * J.diff(J.adopt(before), J.adopt(after)) // => [{ op: 'add', path: '/tags/1', value: 'b' }]
 * J.toValue(J.adopt(before)) === before // => true
 * ```
 *
 * @category Plain state
 */
export function adopt<A>(value: A, limits?: Limits | number): Doc<A> {
  const usage = 'adopt(value, limits?)'
  const { maxDepth = MAX_DEPTH, maxValues = MAX_VALUES } = readOptions(usage, limits, LIMITS)
  return toAdoptedDoc(readAdopted(usage, value, { maxDepth, maxValues }))
}

/**
 * Applies edits to a plain value in turn, and gives a frozen plain value. What did not change is the caller's own
 * object, and so is the whole if nothing did. Costs {@link adopt}, the edits and {@link toValue}.
 *
 * @example
 * ```ts
 * const list = { todos: [{ id: 1, done: false }], log: ['new'] }
 * J.edit(list, J.setIn(['todos', { id: 1 }, 'done'], true), J.appendIn(['log'], 'done'))
 * // => { todos: [{ id: 1, done: true }], log: ['new', 'done'] }
 * ```
 *
 * @category Plain state
 */
export function edit<A>(value: A, ...edits: ReadonlyArray<Edit<NoInfer<A>>>): A {
  const usage = 'edit(value, ...edits)'
  for (const change of edits) checkFunction(usage, 'edits', change)
  const start = readAdopted(usage, value, DEFAULT_LIMITS)
  let doc = toAdoptedDoc<A>(start)
  let root = start
  for (const change of edits) root = rootOfDoc(usage, (doc = change(doc)), 'that an edit gives')
  return Object.is(root, start) ? value : (plainOf(root) as A)
}

/**
 * What a writer such as {@link setIn} gives for an `A`, and what {@link edit} takes.
 *
 * @category Plain state
 */
export type Edit<A> = (doc: Doc<A>) => Doc<A>
