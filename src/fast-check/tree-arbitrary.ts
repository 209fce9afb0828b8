// Growing and shrinking trees. Shrinking an array of entries would not do: fast-check does not
// promise to try the removal of each item, and knows nothing of the constraints between them.
import * as fc from 'fast-check'
import * as T from '../index.js'
import { invalidArgument } from '../support/arguments.js'

export interface Bounds {
  readonly minSize: number
  readonly maxSize: number
  readonly maxDepth: number
  readonly leavesOnly: boolean
}

/** An entry whose keys and value remember how to shrink. Entries with one prefix share its keys. */
interface Sample<K, V> {
  readonly keys: ReadonlyArray<fc.Value<K>>
  readonly value: fc.Value<V>
}

const pathOf = <K>(keys: ReadonlyArray<fc.Value<K>>): K[] => keys.map((key) => key.value)

/** Past the 32 slots at which a level of the structure needs a second layer. */
const WIDE = 33

export class TreeArbitrary<K extends T.Key, V> extends fc.Arbitrary<T.Tree<K, V>> {
  constructor(
    private readonly key: fc.Arbitrary<K>,
    private readonly value: fc.Arbitrary<V>,
    private readonly bounds: Bounds,
  ) {
    super()
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<T.Tree<K, V>> {
    const { minSize, maxSize, maxDepth, leavesOnly } = this.bounds
    const wide = maxSize >= WIDE && maxDepth > 0 && random.nextInt(0, 5) === 0
    const least = wide ? Math.max(minSize, WIDE) : minSize
    const size = random.nextInt(
      least,
      random.nextInt(0, 3) === 0 ? maxSize : Math.min(maxSize, least + 10),
    )
    const fresh = (count: number): Array<fc.Value<K>> =>
      Array.from({ length: count }, () => this.key.generate(random, undefined))

    let samples: Array<Sample<K, V>> = []
    let tree: T.Tree<K, V> = T.empty
    const fill = (
      target: number,
      tries: number,
      propose: () => ReadonlyArray<fc.Value<K>>,
    ): void => {
      for (let misses = 0; samples.length < target && misses < tries; misses++) {
        const keys = propose()
        if (!this.hasRoom(tree, pathOf(keys))) continue
        const value = this.value.generate(random, bias)
        samples.push({ keys, value })
        tree = T.setInW(pathOf(keys), value.value)(tree)
        misses = -1
      }
    }

    if (wide) {
      const parent = fresh(random.nextInt(0, Math.min(2, maxDepth - 1)))
      fill(random.nextInt(WIDE, size), 100, () => [...parent, ...fresh(1)])
    }
    fill(size, 20, () => {
      const model = samples.length > 0 ? samples[random.nextInt(0, samples.length - 1)].keys : []
      const prefix = model.slice(0, random.nextInt(0, model.length))
      const room = maxDepth - prefix.length
      // A value at the root would leave no room for any other leaf.
      const fewest = prefix.length === 0 && (leavesOnly || random.nextInt(0, 5) > 0) ? 1 : 0
      const most = random.nextInt(0, 7) === 0 ? room : Math.min(room, 3)
      return [...prefix, ...fresh(random.nextInt(Math.min(fewest, most), most))]
    })
    if (samples.length < minSize) {
      // Few keys: short paths may have used up the room, and only the longest leave the most.
      if (leavesOnly) [samples, tree] = [[], T.empty]
      fill(minSize, 1000 + 100 * minSize, () =>
        fresh(leavesOnly ? maxDepth : random.nextInt(0, maxDepth)),
      )
    }
    if (samples.length >= minSize) return new fc.Value(tree, samples)
    throw invalidArgument(
      'tree',
      `the keys give too few paths for minSize ${minSize}. Lower it, raise maxDepth or use more keys.`,
    )
  }

  canShrinkWithoutContext(tree: unknown): tree is T.Tree<K, V> {
    if (!T.isTree(tree) || T.size(tree) > this.bounds.maxSize) return false
    const known = ([path, value]: T.Entry<unknown, unknown>): boolean =>
      this.value.canShrinkWithoutContext(value) &&
      path.every((key) => this.key.canShrinkWithoutContext(key))
    return (
      T.toFlat(tree).every(known) && this.treeOf(this.samplesOf(tree as T.Tree<K, V>)) !== undefined
    )
  }

  shrink(tree: T.Tree<K, V>, context: unknown): ReturnType<fc.Arbitrary<T.Tree<K, V>>['shrink']> {
    const smaller = this.smallerTrees(
      (context as Array<Sample<K, V>> | undefined) ?? this.samplesOf(tree),
    )
    // Version 4 wants its own `Stream`. Version 5 has none, and takes the iterator.
    const stream = Reflect.get(fc, 'stream') as typeof fc.stream | undefined
    return stream ? stream(smaller) : (smaller as never)
  }

  private *smallerTrees(samples: Array<Sample<K, V>>): Generator<fc.Value<T.Tree<K, V>>> {
    for (const candidate of this.smallerSamples(samples)) {
      const tree = this.treeOf(candidate)
      if (tree) yield new fc.Value(tree, candidate)
    }
  }

  private *smallerSamples(samples: Array<Sample<K, V>>): Generator<Array<Sample<K, V>>> {
    for (let run = samples.length; run > 0; run >>= 1) {
      for (let at = 0; at < samples.length; at += run)
        yield samples.filter((_, nth) => nth < at || nth >= at + run)
    }
    for (const key of new Set(samples.flatMap(({ keys }) => keys))) {
      const swap = (others: Array<fc.Value<K>>): Array<Sample<K, V>> =>
        samples.map(({ keys, value }) => ({
          keys: keys.flatMap((each) => (each === key ? others : each)),
          value,
        }))
      yield swap([])
      for (const simpler of this.key.shrink(key.value_, key.context)) yield swap([simpler])
    }
    for (const sample of samples) {
      for (const value of this.value.shrink(sample.value.value_, sample.value.context)) {
        yield samples.map((each) => (each === sample ? { keys: sample.keys, value } : each))
      }
    }
  }

  private samplesOf(tree: T.Tree<K, V>): Array<Sample<K, V>> {
    return T.toFlat(tree).map(([path, value]) => ({
      keys: path.map((key) => new fc.Value(key, undefined)),
      value: new fc.Value(value, undefined),
    }))
  }

  /** The tree of these entries, unless it breaks a constraint. */
  private treeOf(samples: ReadonlyArray<Sample<K, V>>): T.Tree<K, V> | undefined {
    if (samples.length < this.bounds.minSize) return undefined
    let tree: T.Tree<K, V> = T.empty
    for (const { keys, value } of samples) {
      if (!this.hasRoom(tree, pathOf(keys))) return undefined
      tree = T.setInW(pathOf(keys), value.value)(tree)
    }
    return tree
  }

  private hasRoom(tree: T.Tree<K, V>, path: T.Path<K>): boolean {
    const { maxDepth, leavesOnly } = this.bounds
    if (path.length > maxDepth) return false
    if (!leavesOnly) return !T.hasIn(path)(tree)
    // A lone root value is a leaf too, but no format's user means that one where there is a choice.
    if (path.length === 0 && maxDepth > 0) return false
    let below = tree
    for (const key of path) {
      if (T.hasIn([])(below)) return false
      below = T.subtree([key])(below)
    }
    return T.isEmpty(below)
  }
}
