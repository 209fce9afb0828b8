// Questions that a draft asks about trees.
import { rootValue } from '../../core/root-value.js'
import * as T from '../../index.js'
import type { AnyTree } from '../../support/model.js'
import { isEmptyObject } from '../../support/objects.js'
import { none } from '../../support/results.js'

export const withoutOwnValue = (tree: AnyTree): AnyTree => T.alterIn([], () => none)(tree)

export const hasChildren = (tree: AnyTree): boolean =>
  T.size(tree) > (rootValue(tree)._tag === 'Some' ? 1 : 0)

/** An empty object stands for the level itself, so it does not count as the level's value. */
export function isStandIn(base: AnyTree): boolean {
  const own = rootValue(base)
  return own._tag === 'Some' && isEmptyObject(own.value)
}

/** `old`, if `next` has the same values in the same order. */
export function unlessSame(old: AnyTree, next: AnyTree): AnyTree {
  if (old === T.empty) return next
  // Most edits change a lone value, which is quicker to see than to walk to.
  const [before, after] = [rootValue(old), rootValue(next)]
  if (before._tag === 'Some' && after._tag === 'Some' && !Object.is(before.value, after.value))
    return next
  if (!T.equals(old, next, { equals: Object.is })) return next
  const pending = [[old, next]]
  for (const [a, b] of pending) {
    if (a === b) continue
    const others = T.children(b)
    for (const [at, [key, child]] of T.children(a).entries()) {
      if (!Object.is(key, others[at][0])) return next
      pending.push([child, others[at][1]])
    }
  }
  return old
}
