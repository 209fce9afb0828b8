import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import { fromOption } from '../core/inputs.js'
import { NONE } from '../core/structure/kinds.js'
import { childAt } from '../core/structure/level.js'
import { EMPTY, type Child } from '../core/structure/node.js'
import { unequalKids } from '../core/walks/differences.js'
import type { Key, Path } from '../support/model.js'
import { isNonEmpty } from '../support/objects.js'
import { FUNCTION, readOptions } from '../support/options.js'
import { recurse, type Recursion } from '../support/recursion.js'
import { left, none, right, some } from '../support/results.js'
import { EMPTY_OBJECT, containerKind, levelIn, withChanges } from './containers.js'
import { Equality, IN_ANY_ORDER } from './equality.js'
import { plainOf } from './plain.js'
import { readValue } from './read-value.js'
import { reconcile } from './reconcile.js'
import { rootOfDoc, toDoc } from './root.js'
import type { Doc } from './types.js'

/**
 * A path that both sides changed, each in its own way. A side that has nothing there is `none`.
 *
 * @category Merging
 */
export interface Conflict {
  /** The highest path at which the sides cannot be merged. */
  readonly path: Path<string | number>
  /** What both started from. */
  readonly base: Option<unknown>
  /** What the document that came last has. */
  readonly ours: Option<unknown>
  /** What the other side has. */
  readonly theirs: Option<unknown>
}

const USAGE = 'merge3(base, theirs, options?)(ours)'

const side = (child: Child): Option<unknown> => (child === EMPTY ? none : some(plainOf(child)))

/** `settle` gives the child for a conflict. */
function mergeSides(
  base: Child,
  ours: Child,
  theirs: Child,
  settle: (conflict: Conflict, ours: Child) => Child,
): Child {
  const path: string[] = []
  const equality = new Equality(IN_ANY_ORDER)

  function* visit(base: Child, ours: Child, theirs: Child): Recursion<Child> {
    if (Object.is(base, theirs)) return ours
    if (Object.is(base, ours)) return keepingOurs(ours, theirs)
    if (containerKind(ours) === 'object' && containerKind(theirs) === 'object') {
      const changes: Array<[Key, Child]> = []
      for (const [name, mine, other] of unequalKids(levelIn(ours), levelIn(theirs))) {
        path.push(name as string)
        const merged = yield visit(childAt(base, name), mine, other)
        path.pop()
        if (!Object.is(merged, mine)) changes.push([name, merged])
      }
      return withChanges(ours, changes)
    }
    if (equality.same(ours, theirs) || equality.same(base, theirs)) return ours
    if (equality.same(base, ours)) return keepingOurs(ours, theirs)
    const conflict = {
      path: path.slice(),
      base: side(base),
      ours: side(ours),
      theirs: side(theirs),
    }
    return reconcile(ours, settle(conflict, ours), IN_ANY_ORDER)
  }
  return recurse(visit(base, ours, theirs))
}

const keepingOurs = (ours: Child, theirs: Child): Child =>
  reconcile(ours, theirs, IN_ANY_ORDER, () => false)

/**
 * Both sides' changes since `base`. Objects merge property by property; anything else that both
 * changed differently, a list too, is a conflict. `resolve` gives what to store for one, and with it
 * the result is always a `Right`. Costs what the versions do not share.
 *
 * @example
 * ```ts
 * const theirs = pipe(state, J.setIn(['db', 'port'], 1))
 * const ours = pipe(state, J.deleteIn(['servers', 1]))
 * pipe(ours, J.merge3(state, theirs), E.map(J.toValue))
 * // => E.right({ db: { port: 1 }, servers: [{ host: 'a' }] })
 * ```
 *
 * @category Merging
 */
export function merge3<A>(
  base: Doc<A>,
  theirs: Doc<A>,
  options?: { readonly resolve?: ((conflict: Conflict) => Option<unknown>) | undefined },
): (ours: Doc<A>) => Either<ReadonlyNonEmptyArray<Conflict>, Doc<A>> {
  const [baseRoot, theirRoot] = [rootOfDoc(USAGE, base, 'base'), rootOfDoc(USAGE, theirs, 'theirs')]
  const { resolve } = readOptions(USAGE, options, { resolve: FUNCTION })
  return (ours) => {
    const ourRoot = rootOfDoc(USAGE, ours, 'ours')
    const conflicts: Conflict[] = []
    const merged = mergeSides(baseRoot, ourRoot, theirRoot, (conflict, mine) => {
      if (!resolve) {
        conflicts.push(conflict)
        return mine
      }
      const chosen = fromOption(USAGE, resolve(conflict), conflict.path)
      if (chosen !== NONE) return readValue(USAGE, chosen)
      return conflict.path.length === 0 ? EMPTY_OBJECT : EMPTY
    })
    if (isNonEmpty(conflicts)) return left(conflicts)
    return right(Object.is(merged, ourRoot) ? ours : toDoc(merged))
  }
}
