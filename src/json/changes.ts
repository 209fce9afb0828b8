// `changes`: the difference between two documents as a JSON Merge Patch.
import { EMPTY, type Child } from '../core/structure/node.js'
import { unequalKids } from '../core/walks/differences.js'
import { isEmptyObject, setOwn, type PlainObject } from '../support/objects.js'
import { recurse, type Recursion } from '../support/recursion.js'
import { containerKind, containerNode } from './model/containers.js'
import { rootOfDoc } from './model/root.js'
import type { Doc, MergePatch } from './model/types.js'
import { AS_STRINGIFIED, Equality, normalizeUndefined } from './sharing/equality.js'
import { mutableCopyOf } from './values/copy.js'

const areObjects = (a: Child, b: Child): boolean =>
  containerKind(a) === 'object' && containerKind(b) === 'object'

function* mergePatchBetween(
  before: Child,
  after: Child,
  equality: Equality,
): Recursion<PlainObject> {
  const patch: PlainObject = {}
  for (const [key, a, b] of unequalKids(containerNode(before), containerNode(after))) {
    const [old, next] = [normalizeUndefined(key, a), normalizeUndefined(key, b)]
    if (areObjects(old, next)) {
      const inner = yield mergePatchBetween(old, next, equality)
      if (!isEmptyObject(inner)) setOwn(patch, key as string, inner)
    } else if (!equality.same(old, next))
      setOwn(patch, key as string, next === EMPTY ? null : mutableCopyOf(next))
  }
  return patch
}

/**
 * Returns the changes as a JSON Merge Patch (RFC 7396): a partial value, such as a form would send.
 *
 * A property that was removed, or became `undefined` or `null`, is `null` in the patch. So this
 * format cannot set a property to `null`. A list that changed is included whole. Unless both
 * documents are objects, the result is the whole of `after`. Parts that the versions share are
 * skipped.
 *
 * @example
 * ```ts
 * J.changes(state, pipe(state, J.setIn(['db', 'port'], 1))) // => { db: { port: 1 } }
 * J.changes(state, state) // => {}
 * ```
 *
 * @category Merging
 */
export function changes<A>(before: Doc<A>, after: Doc<A>): MergePatch<A> {
  const usage = 'changes(before, after)'
  const [old, next] = [rootOfDoc(usage, before, 'before'), rootOfDoc(usage, after, 'after')]
  const patch = areObjects(old, next)
    ? recurse(mergePatchBetween(old, next, new Equality(AS_STRINGIFIED)))
    : mutableCopyOf(next)
  return patch as MergePatch<A>
}
