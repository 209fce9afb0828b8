import { contentsOf } from '../core/structure/level.js'
import { EMPTY, valueOf, type Child } from '../core/structure/node.js'
import { unequalKids } from '../core/walks/differences.js'
import { recurse, type Recursion } from '../support/recursion.js'
import { alignItems } from './align.js'
import { containerKind, levelIn } from './containers.js'
import { pointerStep } from './pointer.js'
import { sameChild } from './reconcile.js'
import { rootOfDoc } from './root.js'
import type { Doc } from './types.js'

/**
 * One step of the JSON Patch (RFC 6902) that {@link diff} gives. Its `path` is a JSON Pointer.
 *
 * @category JSON Patch
 */
export type Operation =
  | { op: 'add'; path: string; value: unknown }
  | { op: 'remove'; path: string }
  | { op: 'replace'; path: string; value: unknown }

/** A fresh copy, not the frozen value: other implementations insert it, and later change it in place. */
const copyOf = (child: Child): unknown =>
  containerKind(child) ? recurse(copyContainer(child)) : valueOf(child)

function* copyContainer(container: Child): Recursion<unknown> {
  const [keys, kids] = contentsOf(levelIn(container))
  const parts: unknown[] = []
  for (const kid of kids) parts.push(containerKind(kid) ? yield copyContainer(kid) : valueOf(kid))
  if (containerKind(container) === 'list') return parts
  return Object.fromEntries(keys.map((name, at) => [name as string, parts[at]]))
}

/**
 * The JSON Patch from one document to another. In a list it matches up the items that both versions
 * share, and an equal start and end. It skips all that they share, so after a few edits it costs about
 * as much as the edits.
 *
 * @example
 * ```ts
 * J.diff(state, pipe(state, J.insertIn(['servers', 1], { host: 'c' })))
 * // => [{ op: 'add', path: '/servers/1', value: { host: 'c' } }]
 * ```
 *
 * @category JSON Patch
 */
export function diff(before: Doc<unknown>, after: Doc<unknown>): Operation[] {
  const usage = 'diff(before, after)'
  const operations: Operation[] = []
  const pending = [
    { path: '', old: rootOfDoc(usage, before, 'before'), next: rootOfDoc(usage, after, 'after') },
  ]
  for (let task = pending.pop(); task; task = pending.pop()) {
    const { path, old, next } = task
    const kind = containerKind(old)
    if (old === EMPTY) operations.push({ op: 'add', path, value: copyOf(next) })
    else if (next === EMPTY) operations.push({ op: 'remove', path })
    else if (kind !== undefined && kind === containerKind(next)) {
      const steps = (kind === 'list' ? alignItems : unequalKids)(levelIn(old), levelIn(next))
      for (let at = steps.length - 1; at >= 0; at--) {
        pending.push({
          path: path + pointerStep(steps[at][0]),
          old: steps[at][1],
          next: steps[at][2],
        })
      }
    } else if (!sameChild(old, next)) operations.push({ op: 'replace', path, value: copyOf(next) })
  }
  return operations
}
