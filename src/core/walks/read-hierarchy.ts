// Building a tree from nested objects, such as `{ name, children }`. It is an unfold whose seeds are the objects.
import type { Either } from 'fp-ts/lib/Either.js'
import { checkIterable, usageError } from '../../support/arguments.js'
import type { TreeError } from '../../support/error.js'
import { isIterable } from '../../support/objects.js'
import { recurse, type Recursion } from '../../support/recursion.js'
import { left, right } from '../../support/results.js'
import { showKey, showList, showPath } from '../../support/text.js'
import { NONE, asValue, type OwnValue } from '../structure/kinds.js'
import { EMPTY, type Child } from '../structure/node.js'
import { pathOf } from './linked-path.js'
import { collisionAmong, nodeFrom, pendingRoot, type Expander, type Pending } from './unfold.js'

/** The caller's functions that read one object. */
export interface Accessors<A> {
  readonly key: (item: A, index: number) => unknown
  readonly children: (item: A) => unknown
  readonly value: (item: A) => unknown
}

export function readHierarchy<A>(
  usage: string,
  roots: Iterable<A>,
  { key, children, value }: Accessors<A>,
  expander: Expander,
): Either<TreeError, Child> {
  /** The depth of each object on the path to the one being read. An object may occur twice, but not inside itself. */
  const ancestors = new Map<A, number>()
  // Kept and not thrown, so that a `TreeError` from one of the caller's functions is not taken for ours.
  let failure: TreeError | undefined

  function* withKeys(items: Iterable<A>): Iterable<[unknown, A]> {
    let index = 0
    for (const item of items) yield [key(item, index++), item]
  }

  function childrenOf(pending: Pending<A>): Iterable<A> {
    const items = children(pending.seed) ?? []
    if (!isIterable(items) || typeof items === 'string') {
      const name = `the children of ${showPath(pathOf(pending))}`
      checkIterable(usage, name, items, 'Return an array, or null for no children.')
    }
    return items as Iterable<A>
  }

  function* build(parent: Pending<A>, own: OwnValue, items: Iterable<A>): Recursion<Child> {
    const expansion = expander.expand(parent, own, withKeys(items))
    failure = collisionAmong(usage, parent, expansion.keys)
    const made: Child[] = []
    for (const child of expansion.children) {
      const firstDepth = ancestors.get(child.seed)
      if (firstDepth !== undefined) failure ??= cycleError(usage, child, firstDepth)
      if (failure) return EMPTY
      ancestors.set(child.seed, child.depth)
      made.push(yield build(child, asValue(value(child.seed)), childrenOf(child)))
      ancestors.delete(child.seed)
    }
    return nodeFrom(expansion, made)
  }

  // The root stands for no object, so its seed is never read.
  const root = recurse(build(pendingRoot(undefined as A), NONE, roots))
  return failure ? left(failure) : right(root)
}

function cycleError(usage: string, repeated: Pending<unknown>, firstDepth: number): TreeError {
  const path = pathOf(repeated)
  const message =
    `the object at ${showPath(path)} is its own ancestor. ` +
    `The cycle has the keys ${showList(path.slice(firstDepth - 1, -1), showKey)}. ` +
    'Make children return only the objects below, and no link back up.'
  return usageError('cycle', usage, path, message)
}
