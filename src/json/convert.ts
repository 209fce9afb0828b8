// Converts between documents, plain values and trees.
import type { Either } from 'fp-ts/lib/Either.js'
import type { Limits } from '../core/flat.js'
import { rootOf } from '../core/inputs.js'
import { KeyOrd } from '../core/instances.js'
import { toNested } from '../core/nested.js'
import { childAt, keysOf, assembleWithoutHoles } from '../core/structure/level.js'
import { toTree, type Child, type Node } from '../core/structure/node.js'
import { rewriteBranches } from '../core/walks/rewrite.js'
import { TreeError } from '../support/error.js'
import type { Tree } from '../support/model.js'
import { FLAG, readLimits, readOptions } from '../support/options.js'
import type { DeepReadonly } from '../support/path-types.js'
import { left, right } from '../support/results.js'
import { rootOfDoc, toDoc } from './model/root.js'
import type { Doc } from './model/types.js'
import { plainOf } from './values/plain.js'
import { readValue, readWithLimits } from './values/read-value.js'

/**
 * Makes a document from a value. Plain objects and arrays are copied. Anything else, such as a date
 * or a map, is stored as one value. Throws `cycle`, `too-deep` or `too-large`.
 *
 * O(size of the value). Parts that came from {@link toValue} or {@link getIn} are shared instead of
 * copied, and are measured for the limits only once.
 *
 * @param limits - `maxDepth` and `maxValues`. A number in its place is ignored, so you can pass this function
 * directly to `array.map`.
 *
 * @example
 * ```ts
 * T.toFlatRecord(J.fromValue({ tags: ['a'] })) // => { 'tags[0]': 'a' }
 * ```
 *
 * @category Converting
 */
export function fromValue<A>(value: A, limits?: Limits | number): Doc<A> {
  const usage = 'fromValue(value, limits?)'
  return toDoc(readWithLimits(usage, value, readLimits(usage, limits)))
}

/**
 * Returns a document as frozen plain data. An object or list that an update did not change is the
 * same reference in both versions. Each object or list that has not been converted before costs its
 * number of properties or items. For an edited list, that is one copy of an array.
 *
 * @example
 * ```ts
 * const next = pipe(state, J.setIn(['db', 'port'], 1))
 * J.toValue(next).db // => { port: 1 }
 * J.toValue(next).servers === J.toValue(state).servers // => true
 * ```
 *
 * @category Converting
 */
export function toValue<A>(doc: Doc<A>): DeepReadonly<A> {
  return plainOf(rootOfDoc('toValue(doc)', doc)) as DeepReadonly<A>
}

/** If all keys of a node are numbers, sorts them and renumbers them from 0. */
function renumbered(node: Node): Child {
  const keys = keysOf(node)
  if (!keys.every((key) => typeof key === 'number')) return node
  const kids = keys.sort(KeyOrd.compare).map((key) => childAt(node, key))
  return assembleWithoutHoles(node.value, [...kids.keys()], kids)
}

/**
 * Makes a document from a tree, or returns a `Left` if the tree has no nested form. Use it to get a
 * document back after a function of the core has edited one. With `closeGaps`, every node whose
 * keys are all numbers becomes a list, in ascending order of the keys. O(size of the tree).
 *
 * @param options - An object of options. A number in its place is ignored, so you can pass this function
 * directly to `array.map`.
 *
 * @example
 * ```ts
 * const odd = pipe(J.fromValue([1, 2, 3]), T.filter((n) => n !== 2))
 * pipe(J.fromTree(odd, { closeGaps: true }), E.map(J.toValue)) // => E.right([1, 3])
 * ```
 *
 * @category Converting
 */
export function fromTree(
  tree: Tree<unknown, unknown>,
  options?: { readonly closeGaps?: boolean | undefined } | number,
): Either<TreeError, Doc<unknown>> {
  const usage = 'fromTree(tree, options?)'
  const root = rootOf(usage, tree)
  const { closeGaps } = readOptions(usage, options, { closeGaps: FLAG })
  const nested = toNested(toTree(closeGaps ? rewriteBranches(root, renumbered) : root))
  if (nested._tag === 'Left') return nested
  try {
    return right(toDoc(readValue(usage, nested.right)))
  } catch (error) {
    if (error instanceof TreeError) return left(error)
    throw error
  }
}
