// Building a tree from the top down. A seed is whatever a caller's function needs to make one node, and that
// function gives the node's value and a seed for each child.
import { checkIterable, childKey, usageError, unexpected } from '../../support/arguments.js'
import type { TreeError } from '../../support/error.js'
import { repeatedKeys } from '../../support/keys.js'
import type { Key, Path } from '../../support/model.js'
import { isArray, isIterable } from '../../support/objects.js'
import { tooDeep, tooLarge } from '../../support/options.js'
import { recurse, type Recursion } from '../../support/recursion.js'
import { showKey, showList, showPath } from '../../support/text.js'
import { NONE, type OwnValue } from '../structure/kinds.js'
import { assembleWithoutHoles } from '../structure/level.js'
import type { Child } from '../structure/node.js'
import { pathOf, type LinkedPath } from './linked-path.js'

/** A seed, and the path of the node that it will make. */
export interface Pending<S> extends LinkedPath {
  readonly seed: S
}

/** What a seed gave: a node whose children are still to be made. */
export interface Expansion<S> {
  readonly value: OwnValue
  readonly keys: ReadonlyArray<Key>
  readonly children: ReadonlyArray<Pending<S>>
}

export const pendingRoot = <S>(seed: S): Pending<S> => ({
  seed,
  key: undefined,
  parent: undefined,
  depth: 0,
})

/** The node for an expansion, once its children are made. A child with no values is left out. */
export const nodeFrom = ({ value, keys }: Expansion<unknown>, children: Child[]): Child =>
  assembleWithoutHoles(value, keys, children)

/** Checks the keys and the limits of one run of an unfold. */
export class Expander {
  /**
   * The values so far, plus one for each pending seed and each dead end (a seed that gave no value and no
   * children). So an endless list of children exceeds the limit even though it has no values yet.
   */
  private count = 1

  constructor(
    private readonly usage: string,
    private readonly maxDepth: number,
    private readonly maxValues: number,
  ) {}

  /** `pairs` holds a `[key, seed]` for each child of `parent`. */
  expand<S>(parent: Pending<S>, value: OwnValue, pairs: unknown): Expansion<S> {
    const { usage, maxDepth } = this
    const parentPath = (): Path => pathOf(parent)
    const keys: Key[] = []
    const children: Array<Pending<S>> = []
    // The parent was counted while it was pending. With no value, it passes that count on to its first child.
    if (value !== NONE) this.checkCount(parent)
    for (const pair of readPairs(usage, pairs, parentPath)) {
      const key = childKey(usage, pair[0], parentPath)
      const child = { seed: pair[1] as S, key, parent, depth: parent.depth + 1 }
      if (child.depth > maxDepth) throw tooDeep(usage, pathOf(child), maxDepth)
      if (value !== NONE || keys.length > 0) this.count++
      this.checkCount(child)
      keys.push(key)
      children.push(child)
    }
    return { value, keys, children }
  }

  private checkCount(at: LinkedPath): void {
    if (this.count > this.maxValues) throw tooLarge(this.usage, pathOf(at), this.maxValues)
  }
}

/** The items of `pairs`, each checked to be an array of two. */
export function* readPairs(
  usage: string,
  pairs: unknown,
  parentPath: () => Path,
): Iterable<ReadonlyArray<unknown>> {
  if (!isIterable(pairs) || typeof pairs === 'string') {
    const name = `the children of ${showPath(parentPath())}`
    checkIterable(usage, name, pairs, 'Use [] for no children, and Object.entries for an object.')
  }
  for (const pair of pairs as Iterable<unknown>) {
    if (!isArray(pair) || pair.length !== 2) {
      const path = parentPath()
      const expected = `an array of two items for each child of ${showPath(path)}`
      throw unexpected(usage, expected, pair, 'Put its key first.', 'invalid-argument', path)
    }
    yield pair
  }
}

/** The error for siblings that have one key, if there are any. */
export function collisionAmong(
  usage: string,
  parent: LinkedPath,
  keys: ReadonlyArray<Key>,
): TreeError | undefined {
  const repeated = repeatedKeys(keys)
  if (repeated.length === 0) return undefined
  const path = pathOf(parent)
  const message =
    `more than one child of ${showPath(path)} has ${repeated.length > 1 ? 'each of the keys' : 'the key'} ${showList(repeated, showKey)}. ` +
    'Give siblings different keys, such as their indexes.'
  return usageError('key-collision', usage, [...path, repeated[0]], message)
}

/** Expands each seed, depth first, and makes each node after its children. */
export function unfold<S>(root: Pending<S>, expand: (pending: Pending<S>) => Expansion<S>): Child {
  function* build(pending: Pending<S>): Recursion<Child> {
    const expansion = expand(pending)
    const children: Child[] = []
    for (const child of expansion.children) children.push(yield build(child))
    return nodeFrom(expansion, children)
  }
  return recurse(build(root))
}
