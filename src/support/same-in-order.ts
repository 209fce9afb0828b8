import type { Entries } from './built-ins.js'
import { isObject, tagOf } from './objects.js'

/**
 * Whether two values have equal entries in one order, at any depth and through cycles. An object for
 * which `entriesOf` gives `undefined` equals only itself.
 */
export function sameInOrder(
  a: unknown,
  b: unknown,
  entriesOf: (value: object) => Entries | undefined,
  classOf: (value: object) => unknown = tagOf,
): boolean {
  if (!isObject(a) || !isObject(b)) return Object.is(a, b)
  const begun = new Map<unknown, Set<unknown>>()
  const pending: Array<[unknown, unknown]> = [[a, b]]
  for (const [x, y] of pending) {
    if (Object.is(x, y) || begun.get(x)?.has(y)) continue
    if (!isObject(x) || !isObject(y) || classOf(x) !== classOf(y)) return false
    const [left, right] = [entriesOf(x), entriesOf(y)].map((entries) => entries && [...entries])
    if (!left || left.length !== right?.length) return false
    begun.set(x, (begun.get(x) ?? new Set()).add(y))
    left.forEach(([key, part], at) => pending.push([key, right[at][0]], [part, right[at][1]]))
  }
  return true
}
