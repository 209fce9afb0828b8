import { EMPTY, hasChildren, type Child } from '../core/structure/node.js'
import { everyUnequalKid, unequalKids } from '../core/walks/differences.js'
import { isObject } from '../support/objects.js'
import { Aligner } from './align.js'
import { containerKind, levelIn } from './containers.js'
import { copyOf } from './copy.js'
import { stringified } from './equality.js'
import { pointerStep } from './pointer.js'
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

/** Whether most values of a row, and at least three, have changed. It is then another row, and is replaced whole. */
function isAnotherRow(old: Child, next: Child): boolean {
  if (!hasChildren(old) || !hasChildren(next)) return false
  let changed = 0
  everyUnequalKid(old, next, (name, a, b) => {
    if (!isObject(a) || !isObject(b))
      changed += Number(!Object.is(stringified(name, a), stringified(name, b)))
    return true
  })
  return changed >= 3 && changed * 2 > next.size
}

/**
 * The JSON Patch from one document to another. Equal items of a list are left alone, wherever they have
 * shifted to. As to `JSON.stringify`, a property that is `undefined` is absent, and such an item is `null`.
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
export function diff(before: Doc<unknown>, after: Doc<unknown>): Operation[] {
  const usage = 'diff(before, after)'
  const operations: Operation[] = []
  const aligner = new Aligner()
  const [oldRoot, newRoot] = [rootOfDoc(usage, before, 'before'), rootOfDoc(usage, after, 'after')]
  const pending = [
    { path: '', old: stringified(0, oldRoot), next: stringified(0, newRoot), isItem: false },
  ]
  for (let step = pending.pop(); step; step = pending.pop()) {
    const { path, old, next, isItem } = step
    if (Object.is(old, next)) continue
    const kind = containerKind(old)
    if (old === EMPTY) operations.push({ op: 'add', path, value: copyOf(next) })
    else if (next === EMPTY) operations.push({ op: 'remove', path })
    else if (
      kind &&
      kind === containerKind(next) &&
      !(isItem && kind === 'object' && isAnotherRow(old, next))
    ) {
      const steps =
        kind === 'list'
          ? aligner.steps(levelIn(old), levelIn(next))
          : unequalKids(levelIn(old), levelIn(next))
      for (const [key, a, b] of steps.reverse())
        pending.push({
          path: path + pointerStep(key),
          old: stringified(key, a),
          next: stringified(key, b),
          isItem: kind === 'list',
        })
    } else if (!aligner.equality.same(old, next))
      operations.push({ op: 'replace', path, value: copyOf(next) })
  }
  return operations
}
