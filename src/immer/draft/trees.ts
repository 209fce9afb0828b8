// Small helpers for trees. A tree's "own value" is the value at its root.
import { rootValue } from '../../core/root-value.js'
import * as T from '../../index.js'
import type { AnyTree } from '../../support/model.js'
import { isEmptyObject } from '../../support/objects.js'
import { none } from '../../support/results.js'

export const withoutOwnValue = (tree: AnyTree): AnyTree => T.alterIn([], () => none)(tree)

export const hasChildren = (tree: AnyTree): boolean =>
  T.size(tree) > (rootValue(tree)._tag === 'Some' ? 1 : 0)

/**
 * Whether the tree's own value is `{}`. A tree has no empty nodes, so `{}` represents one. A draft
 * shows it as a node with no keys, and not as that node's value.
 */
export function holdsEmptyObject(base: AnyTree): boolean {
  const own = rootValue(base)
  return own._tag === 'Some' && isEmptyObject(own.value)
}

/** Returns `old` if `next` has the same values in the same order, and otherwise `next`. */
export function reuseIfSame(old: AnyTree, next: AnyTree): AnyTree {
  if (old === T.empty) return next
  // Most edits change a single value, so compare the root values before walking the trees.
  const [before, after] = [rootValue(old), rootValue(next)]
  if (before._tag === 'Some' && after._tag === 'Some' && !Object.is(before.value, after.value))
    return next
  if (!T.equals(old, next, { equals: Object.is })) return next
  // `T.equals` ignores order, so now compare the order of the keys. Shared subtrees are skipped.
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
