// A fast-check arbitrary that generates and shrinks trees.
//
// Mapping an array of entries to a tree would shrink badly. fast-check does not promise to try the
// removal of each item, and it does not know the constraints between entries.
//
// Generating picks a size, and adds random entries until the tree has that size. A new path starts
// with a prefix of an earlier path, so that prefixes are shared. A path that breaks a constraint is
// skipped. Each phase gives up after a fixed number of skips in a row, so it ends even if there are
// few distinct keys.
//
// Shrinking proposes, in this order:
//
// 1. Removing a run of entries: all of them, then halves, quarters and so on, down to each single
//    entry (as in delta debugging).
// 2. Removing or shrinking one key, in all the paths that share it.
// 3. Shrinking one value.
//
// Every proposal is smaller, so shrinking ends if it ends for the keys and values. Each proposal
// costs one rebuild of the tree, and is dropped if it breaks a constraint.
import * as fc from 'fast-check'
import * as T from '../index.js'
import { invalidArgument } from '../support/arguments.js'

export interface TreeLimits {
  readonly minSize: number
  readonly maxSize: number
  readonly maxDepth: number
  readonly leavesOnly: boolean
}

/**
 * An entry whose keys and value carry fast-check's context for shrinking. Entries that were built
 * on one prefix share its key objects, so that they shrink together.
 */
interface ShrinkableEntry<K, V> {
  readonly keys: ReadonlyArray<fc.Value<K>>
  readonly value: fc.Value<V>
}

const pathOf = <K>(keys: ReadonlyArray<fc.Value<K>>): K[] => keys.map((key) => key.value)

/** A tree stores a node's children in chunks of 32, so this many children test the code for several chunks. */
const WIDE_NODE = 33

export class TreeArbitrary<K extends T.Key, V> extends fc.Arbitrary<T.Tree<K, V>> {
  constructor(
    private readonly key: fc.Arbitrary<K>,
    private readonly value: fc.Arbitrary<V>,
    private readonly limits: TreeLimits,
  ) {
    super()
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<T.Tree<K, V>> {
    const { minSize, maxSize, maxDepth, leavesOnly } = this.limits
    const isWide = maxSize >= WIDE_NODE && maxDepth > 0 && random.nextInt(0, 5) === 0
    const smallestSize = isWide ? Math.max(minSize, WIDE_NODE) : minSize
    const size = random.nextInt(
      smallestSize,
      random.nextInt(0, 3) === 0 ? maxSize : Math.min(maxSize, smallestSize + 10),
    )
    const newKeys = (count: number): Array<fc.Value<K>> =>
      Array.from({ length: count }, () => this.key.generate(random, undefined))

    let entries: Array<ShrinkableEntry<K, V>> = []
    let tree: T.Tree<K, V> = T.empty
    /** Adds proposed paths until there are `target` entries, or `maxMisses` in a row do not fit. */
    const fill = (
      target: number,
      maxMisses: number,
      propose: () => ReadonlyArray<fc.Value<K>>,
    ): void => {
      for (let misses = 0; entries.length < target && misses < maxMisses; misses++) {
        const keys = propose()
        if (!this.canAdd(tree, pathOf(keys))) continue
        const value = this.value.generate(random, bias)
        entries.push({ keys, value })
        tree = T.setInW(pathOf(keys), value.value)(tree)
        misses = -1
      }
    }

    if (isWide) {
      const parent = newKeys(random.nextInt(0, Math.min(2, maxDepth - 1)))
      fill(random.nextInt(WIDE_NODE, size), 100, () => [...parent, ...newKeys(1)])
    }
    fill(size, 20, () => {
      const earlierPath =
        entries.length > 0 ? entries[random.nextInt(0, entries.length - 1)].keys : []
      const prefix = earlierPath.slice(0, random.nextInt(0, earlierPath.length))
      const depthLeft = maxDepth - prefix.length
      // Avoid the empty path under `leavesOnly`: a value at the root allows no other leaf.
      const minNewKeys = prefix.length === 0 && (leavesOnly || random.nextInt(0, 5) > 0) ? 1 : 0
      const maxNewKeys = random.nextInt(0, 7) === 0 ? depthLeft : Math.min(depthLeft, 3)
      return [...prefix, ...newKeys(random.nextInt(Math.min(minNewKeys, maxNewKeys), maxNewKeys))]
    })
    if (entries.length < minSize) {
      // There are few distinct keys. Under `leavesOnly` a short path blocks every path below it, so
      // start again with paths of full depth, which allow the most entries.
      if (leavesOnly) [entries, tree] = [[], T.empty]
      fill(minSize, 1000 + 100 * minSize, () =>
        newKeys(leavesOnly ? maxDepth : random.nextInt(0, maxDepth)),
      )
    }
    if (entries.length >= minSize) return new fc.Value(tree, entries)
    throw invalidArgument(
      'tree',
      `the keys give too few paths for minSize ${minSize}. Lower it, raise maxDepth or use more keys.`,
    )
  }

  canShrinkWithoutContext(tree: unknown): tree is T.Tree<K, V> {
    if (!T.isTree(tree) || T.size(tree) > this.limits.maxSize) return false
    const canShrink = ([path, value]: T.Entry<unknown, unknown>): boolean =>
      this.value.canShrinkWithoutContext(value) &&
      path.every((key) => this.key.canShrinkWithoutContext(key))
    return (
      T.toFlat(tree).every(canShrink) &&
      this.treeOf(this.entriesOf(tree as T.Tree<K, V>)) !== undefined
    )
  }

  shrink(tree: T.Tree<K, V>, context: unknown): ReturnType<fc.Arbitrary<T.Tree<K, V>>['shrink']> {
    const smaller = this.smallerTrees(
      (context as Array<ShrinkableEntry<K, V>> | undefined) ?? this.entriesOf(tree),
    )
    // fast-check 4 expects its own `Stream` class. Version 5 has no such class, and accepts the
    // iterator.
    const stream = Reflect.get(fc, 'stream') as typeof fc.stream | undefined
    return stream ? stream(smaller) : (smaller as never)
  }

  private *smallerTrees(entries: Array<ShrinkableEntry<K, V>>): Generator<fc.Value<T.Tree<K, V>>> {
    for (const candidate of this.smallerEntryLists(entries)) {
      const tree = this.treeOf(candidate)
      if (tree) yield new fc.Value(tree, candidate)
    }
  }

  private *smallerEntryLists(
    entries: Array<ShrinkableEntry<K, V>>,
  ): Generator<Array<ShrinkableEntry<K, V>>> {
    for (let runLength = entries.length; runLength > 0; runLength >>= 1) {
      for (let at = 0; at < entries.length; at += runLength)
        yield entries.filter((_, nth) => nth < at || nth >= at + runLength)
    }
    for (const key of new Set(entries.flatMap(({ keys }) => keys))) {
      const replaceKey = (replacement: Array<fc.Value<K>>): Array<ShrinkableEntry<K, V>> =>
        entries.map(({ keys, value }) => ({
          keys: keys.flatMap((each) => (each === key ? replacement : each)),
          value,
        }))
      yield replaceKey([])
      for (const simpler of this.key.shrink(key.value_, key.context)) yield replaceKey([simpler])
    }
    for (const entry of entries) {
      for (const value of this.value.shrink(entry.value.value_, entry.value.context)) {
        yield entries.map((each) => (each === entry ? { keys: entry.keys, value } : each))
      }
    }
  }

  private entriesOf(tree: T.Tree<K, V>): Array<ShrinkableEntry<K, V>> {
    return T.toFlat(tree).map(([path, value]) => ({
      keys: path.map((key) => new fc.Value(key, undefined)),
      value: new fc.Value(value, undefined),
    }))
  }

  /** The tree of these entries, or `undefined` if they break a constraint. */
  private treeOf(entries: ReadonlyArray<ShrinkableEntry<K, V>>): T.Tree<K, V> | undefined {
    if (entries.length < this.limits.minSize) return undefined
    let tree: T.Tree<K, V> = T.empty
    for (const { keys, value } of entries) {
      if (!this.canAdd(tree, pathOf(keys))) return undefined
      tree = T.setInW(pathOf(keys), value.value)(tree)
    }
    return tree
  }

  /**
   * Whether a new value can be added at `path` without replacing a value or breaking a constraint.
   */
  private canAdd(tree: T.Tree<K, V>, path: T.Path<K>): boolean {
    const { maxDepth, leavesOnly } = this.limits
    if (path.length > maxDepth) return false
    if (!leavesOnly) return !T.hasIn(path)(tree)
    // A single value at the root is a leaf too. But someone who tests a format does not expect that
    // tree, so it is allowed only if `maxDepth` is 0.
    if (path.length === 0 && maxDepth > 0) return false
    let below = tree
    for (const key of path) {
      if (T.hasIn([])(below)) return false
      below = T.subtree([key])(below)
    }
    return T.isEmpty(below)
  }
}
