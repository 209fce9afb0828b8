// `adopt` and `edit`, for state that is kept as plain objects.
import type { Limits } from '../core/flat.js'
import { readLimits } from '../support/options.js'
import { applyEdits, checkEdits } from './apply-edits.js'
import { toAdoptedDoc } from './model/root.js'
import type { Doc, Edit } from './model/types.js'
import { plainOf } from './values/plain.js'
import { readAdopted } from './values/read-adopted.js'
import { DEFAULT_LIMITS } from './values/read-value.js'

/**
 * Like {@link fromValue}, but keeps the value instead of copying it: {@link toValue} returns the
 * very same object. For that, it freezes the plain objects and arrays in the value.
 *
 * Some objects are not frozen: a React element or component, an object with a getter, and the proxy
 * of a Vue, MobX or Solid store. React's objects are kept as they are. The others are copied on each
 * call, and so are their ancestors.
 *
 * An object that was adopted before, or that `toValue` or `getIn` returned, is not traversed again,
 * and its contents do not count against the limits. So a second call on plain data is O(1). Throws as
 * `fromValue` does, and also for an immer draft.
 *
 * @param limits - `maxDepth` and `maxValues`. A number in its place is ignored, so you can pass this function
 * directly to `array.map`.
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
  return toAdoptedDoc(readAdopted(usage, value, readLimits(usage, limits)))
}

/**
 * Applies edits to a plain value in order, and returns a frozen plain value. The parts that did not
 * change are your own objects. If nothing changed, the result is `value` itself. An edit that is
 * `false`, `null` or `undefined` is skipped, so you can write `isUrgent && J.setIn(…)`.
 *
 * It freezes `value` as {@link adopt} does, with the same exceptions, such as a store's proxy. It costs
 * `adopt`, the edits and {@link toValue}.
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
export function edit<A>(
  value: A,
  ...edits: ReadonlyArray<Edit<NoInfer<A>> | false | null | undefined>
): A {
  const usage = 'edit(value, ...edits)'
  checkEdits(usage, edits)
  const start = readAdopted(usage, value, DEFAULT_LIMITS)
  const edited = applyEdits(usage, start, edits)
  return Object.is(edited, start) ? value : (plainOf(edited) as A)
}
