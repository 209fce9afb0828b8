import { EMPTY, type Child } from '../core/structure/node.js'
import { unequalKids } from '../core/walks/differences.js'
import { isEmptyObject, setOwn, type PlainObject } from '../support/objects.js'
import { recurse, type Recursion } from '../support/recursion.js'
import { containerKind, levelIn } from './model/containers.js'
import { rootOfDoc } from './model/root.js'
import type { Doc, MergePatch } from './model/types.js'
import { AS_STRINGIFIED, Equality, stringified } from './sharing/equality.js'
import { copyOf } from './values/copy.js'

const areObjects = (a: Child, b: Child): boolean =>
  containerKind(a) === 'object' && containerKind(b) === 'object'

function* changedParts(before: Child, after: Child, equality: Equality): Recursion<PlainObject> {
  const parts: PlainObject = {}
  for (const [name, a, b] of unequalKids(levelIn(before), levelIn(after))) {
    const [old, next] = [stringified(name, a), stringified(name, b)]
    if (areObjects(old, next)) {
      const inner = yield changedParts(old, next, equality)
      if (!isEmptyObject(inner)) setOwn(parts, name as string, inner)
    } else if (!equality.same(old, next))
      setOwn(parts, name as string, next === EMPTY ? null : copyOf(next))
  }
  return parts
}

/**
 * What changed, as the partial value that a form sends: a JSON Merge Patch (RFC 7396). A property that was
 * removed, or became `undefined` or `null`, is `null`, so this format cannot set one to `null`. A changed list
 * is whole. Unless both documents are objects, it gives `after` whole. It skips what the versions share.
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
    ? recurse(changedParts(old, next, new Equality(AS_STRINGIFIED)))
    : copyOf(next)
  return patch as MergePatch<A>
}
