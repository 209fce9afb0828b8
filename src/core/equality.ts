// The default equality of values, which `equals` and `diff` use, and which other policies build on.
import { comparedEntries } from '../support/built-ins.js'
import { areEqual, type Policy } from '../support/comparator.js'
import { isMarkedTree } from '../support/copies.js'
import { isArray, isPlainObject, tagOf } from '../support/objects.js'
import { NONE } from './structure/kinds.js'
import { everyDifference } from './walks/differences.js'
import { nodeOf } from './walks/other-copies.js'

/**
 * Arrays, plain objects, dates, maps, sets and trees are compared by content, and only the order of
 * an array counts. Any other object equals only itself, since it may have state that cannot be read.
 */
export const BY_CONTENT: Policy = (a, b, parts) => {
  if (isArray(a) && isArray(b)) {
    if (a.length !== b.length) return false
    for (let at = 0; at < a.length; at++) if (!parts.same(a[at], b[at])) return false
    return true
  }
  if (isPlainObject(a) && isPlainObject(b)) {
    const keys = Object.keys(a)
    if (keys.length !== Object.keys(b).length) return false
    return keys.every((key) => Object.hasOwn(b, key) && parts.same(a[key], b[key]))
  }
  if (tagOf(a) !== tagOf(b)) return false
  if (!isMarkedTree(a)) return parts.sameInAnyOrder(comparedEntries(a), comparedEntries(b))
  const [left, right] = [nodeOf(a), nodeOf(b)]
  if (!left || left.size !== right?.size) return false
  return everyDifference(left, right, (x, y) => x !== NONE && y !== NONE && parts.same(x, y))
}

export const sameContent = (a: unknown, b: unknown): boolean => areEqual(a, b, BY_CONTENT)
