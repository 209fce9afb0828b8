// Converting nested objects and arrays (containers) to nodes. `fromNested` and `vivitree/json` both
// use it.
//
// It is one depth-first pass with an explicit stack, which has a frame for each container being
// read. The data may come from outside, so the pass also guards against three things:
//
// - Cycles. Brent's algorithm finds one with a single comparison for each container, and needs no
//   set of visited objects. Only then is the stack searched for the place to report.
// - Size. It counts values and depth as it goes, and throws as soon as a limit is passed.
// - Shared containers, such as YAML aliases, by which a small file can stand for billions of
//   values. A container that was costly to read is cached. When it comes again, its node is reused,
//   and its values are only added to the count.
//
// So the time is linear in the number of distinct containers and their keys. The exception is
// `isValue`, whose answer depends on the path. With it, shared containers are read each time.
import { usageError } from '../../support/arguments.js'
import type { Key, Path } from '../../support/model.js'
import { isArray, isObject, isPlainObject, type PlainObject } from '../../support/objects.js'
import { tooDeep, tooLarge, type LimitRemedy } from '../../support/options.js'
import { showPath } from '../../support/text.js'
import { NONE, WALK, asValue, type Walk } from '../structure/kinds.js'
import {
  assemble,
  indexesBetween,
  keysForNode,
  assembleWithoutHoles,
  listIndex,
} from '../structure/level.js'
import { EMPTY, NARROW, leaf, type Child } from '../structure/node.js'
import { NodeInterner } from '../structure/interner.js'

export interface ReadOptions {
  /** The call to name in an error. */
  readonly usage: string
  readonly indexArrays: boolean
  readonly maxDepth: number
  readonly maxValues: number
  /** For a function that has no options for the limits. */
  readonly limitRemedy?: LimitRemedy | undefined
  /** The child for an empty object or array. */
  readonly empty: (container: object, mayBeItem: boolean) => Child
  /**
   * Set by `vivitree/json`. An array's keys then equal its slots, so no map of keys is built. Equal
   * items do not share a node, because users track items by identity.
   */
  readonly isDocument?: boolean
  /** The result for a container that was converted earlier, so that it need not be read. */
  readonly known?: (container: object) => ConvertedContainer | undefined
  /**
   * Called with each container that is read, and its node. If it is given, no two containers share
   * a node.
   */
  readonly onNode?: (container: object, node: Child, kids: ReadonlyArray<Child>) => void
  readonly joined?: JoinedNames | undefined
  /** Whether a container below the root is stored whole, as one value. */
  readonly isWhole?: ((container: object, place: ContainerPosition) => boolean) | undefined
  /**
   * Whether a container gives the same node at these two depths, so that a cached node can be
   * reused. By default it does.
   */
  readonly isSameAtDepths?: ((nesting: number, other: number) => boolean) | undefined
}

/** Where a container is, in the data and in the tree. */
export interface ContainerPosition {
  /** How many containers are above it. */
  readonly nesting: number
  readonly name: Key
  /** Its property name, split into keys of the tree. */
  readonly keys: Path
  /** The length of its parent's path. */
  readonly keysAbove: number
}

/** How to read an object whose keys stand for paths. See `joined-names.ts`. */
export interface JoinedNames {
  /** The path for each key of an object at this depth, or `undefined` if each is just one key. */
  split(names: string[], nesting: number): Path[] | undefined
  join(paths: Path[], kids: Child[], interner: NodeInterner): Child
}

/** A container that is already converted. */
export interface ConvertedContainer {
  readonly child: Child
  /** How much it counts toward `maxValues` and `maxDepth`. */
  readonly values: number
  readonly height: number
}

/** A container that is being read. */
interface Frame {
  readonly data: object
  readonly names: Key[]
  /** The path for each key, if any key stands for more or less than itself. */
  readonly paths: Path[] | undefined
  /** At first the container's values. Each is replaced by its child as it is read. */
  readonly kids: Child[]
  /** The length of its path in the tree. */
  readonly depth: number
  /** The reader's counts of values and steps before this container was opened. */
  readonly values: number
  readonly steps: number
  /** The index of the value being read. */
  at: number
  /** The greatest depth in the tree that has been reached inside this container. */
  deepest: number
}

interface Cached extends ConvertedContainer {
  readonly nesting: number
}

/** A container is cached if it took this many steps to read. A step is reading one key. */
const MIN_STEPS_TO_CACHE = 64

/**
 * Engines store an object with this many keys as a hash table, on which `Object.values` is slower
 * than a lookup for each key.
 */
const FAST_VALUES = 128

/** The items of an array, or the values of an object whose keys are `names`, as a new array. */
function valuesOf(data: object, names: ReadonlyArray<Key>): unknown[] {
  if (isArray(data)) return [...data]
  if (names.length < FAST_VALUES) {
    const values = Object.values(data)
    if (values.length === names.length) return values
  }
  return names.map((name) => (data as PlainObject)[name as string])
}

export class DocumentReader {
  readonly #stack: Frame[] = []
  // These two are made on first use, because a value that is written to a document is often one
  // small object.
  #cache: Map<object, Cached> | undefined
  #interner: NodeInterner | undefined
  /** The values so far. A key that has not been read yet counts as one. */
  #values = 0
  #steps = 0
  #droppedEmpty = false
  readonly #options: ReadOptions

  constructor(options: ReadOptions) {
    this.#options = options
  }

  /**
   * Converts `root`, which will stand at `depth` in its tree. All calls on one reader count toward
   * the same limits.
   */
  read(root: unknown, depth = 0): Child {
    const stack = this.#stack
    this.#values++
    let child = this.#enter(root, depth)
    if (child !== WALK && child !== EMPTY) this.#count(0, 0)
    while (stack.length > 0) {
      const frame = stack[stack.length - 1]
      const { paths, kids } = frame
      let { at } = frame
      if (child !== WALK) kids[at++] = child
      for (; at < kids.length; at++) {
        if (typeof kids[at] !== 'object') continue
        frame.at = at
        child = this.#enter(kids[at], frame.depth + (paths ? paths[at].length : 1))
        if (child === WALK) break
        kids[at] = child
      }
      if (at === kids.length) child = this.#close(frame)
    }
    return child as Child
  }

  /** The child for `data`, or `WALK` after opening a frame for it. */
  #enter(data: unknown, depth: number): Child | Walk {
    // This is checked first. After a long array is copied, as immer does, most of its items are
    // already converted.
    const known = isObject(data) ? this.#options.known?.(data) : undefined
    if (known) return this.#reuse(known, depth)
    const isList = isArray(data)
    if (isList ? !this.#options.indexArrays : !isPlainObject(data)) return leaf(asValue(data))
    const container = data as object
    if (this.#options.isWhole && this.#isWhole(container)) return leaf(asValue(data))
    const cached = this.#fromCache(container)
    if (cached) return this.#reuse(cached, depth)
    // A sparse array can have a huge length, so check the limit before listing its indexes.
    if (isList && data.length > this.#options.maxValues) this.#count(data.length, depth)
    const names = isList ? indexesBetween(0, data.length) : Object.keys(container)
    if (names.length > 0) return this.#open(container, names, depth)
    const child = this.#options.empty(container, this.#mayBeItem())
    this.#droppedEmpty ||= child === EMPTY
    return child
  }

  #reuse({ child, values, height }: ConvertedContainer, depth: number): Child {
    this.#count(values - 1, depth + height)
    return child
  }

  #fromCache(container: object): ConvertedContainer | undefined {
    const cached = this.#cache?.get(container)
    const differs =
      cached && this.#options.isSameAtDepths?.(cached.nesting, this.#stack.length) === false
    return differs ? undefined : cached
  }

  #isWhole(container: object): boolean {
    const parent = this.#stack.at(-1)
    if (!parent) return false
    const { names, paths, at, depth: keysAbove } = parent
    const place = {
      nesting: this.#stack.length,
      name: names[at],
      keys: paths?.[at] ?? [names[at]],
      keysAbove,
    }
    return Boolean(this.#options.isWhole?.(container, place))
  }

  #open(data: object, names: Key[], depth: number): Child | Walk {
    const stack = this.#stack
    const paths = isArray(data)
      ? undefined
      : this.#options.joined?.split(names as string[], stack.length)
    // A scalar is already a valid child. `read` replaces only the objects.
    const kids = valuesOf(data, names) as Child[]
    if (!paths && this.#isFlat(kids, depth)) {
      this.#steps += kids.length
      this.#count(kids.length - 1, depth + 1)
      return this.#makeNode(data, names, kids)
    }
    // Brent's algorithm: compare with the container at the last depth that is a power of two.
    const isCycle =
      stack.length > 0 && stack[(1 << (31 - Math.clz32(stack.length))) - 1].data === data
    const frame: Frame = {
      data,
      names,
      paths,
      kids,
      depth,
      values: this.#values - 1,
      steps: this.#steps,
      at: 0,
      deepest: depth,
    }
    stack.push(frame)
    if (isCycle) this.#throwIfCyclic()
    this.#steps += names.length
    this.#count(names.length - 1, paths ? depth : depth + 1)
    if (paths) {
      for (; frame.at < paths.length; frame.at++) this.#count(0, depth + paths[frame.at].length)
      frame.at = 0
    }
    return WALK
  }

  /**
   * Whether a container is small, holds no other container and passes no limit. Most do, and they
   * need no frame.
   */
  #isFlat(kids: Child[], depth: number): boolean {
    const { maxDepth, maxValues, indexArrays } = this.#options
    if (kids.length >= MIN_STEPS_TO_CACHE) return false
    for (let at = 0; at < kids.length; at++) {
      if (isObject(kids[at]) && (indexArrays || !isArray(kids[at]))) return false
    }
    return depth < maxDepth && this.#values + kids.length <= maxValues
  }

  #close(frame: Frame): Child {
    this.#stack.pop()
    const child = this.#join(frame)
    if (this.#steps - frame.steps >= MIN_STEPS_TO_CACHE) {
      this.#cache ??= new Map()
      this.#cache.set(frame.data, {
        child,
        values: this.#values - frame.values,
        height: frame.deepest - frame.depth,
        nesting: this.#stack.length,
      })
      // Reading this container again now costs nothing, so its steps do not count toward caching
      // its parent.
      this.#steps = frame.steps
    }
    this.#count(0, frame.deepest)
    return child
  }

  #join({ data, names, paths, kids }: Frame): Child {
    const { joined } = this.#options
    if (paths && joined) return joined.join(paths, kids, (this.#interner ??= new NodeInterner()))
    if (this.#droppedEmpty && kids.includes(EMPTY)) return assembleWithoutHoles(NONE, names, kids)
    return this.#makeNode(data, names, kids)
  }

  #makeNode(data: object, names: Key[], kids: Child[]): Child {
    const node = this.#assemble(names, kids)
    this.#options.onNode?.(data, node, kids)
    return node
  }

  #assemble(names: Key[], kids: Child[]): Child {
    const { isDocument, onNode } = this.#options
    if (isDocument && names.length > NARROW && names[0] === 0)
      return assemble(NONE, listIndex(names.length), kids)
    if (this.#stack.length === 0) return assemble(NONE, keysForNode(names), kids)
    const isDistinct = isDocument && (onNode !== undefined || this.#mayBeItem())
    return (this.#interner ??= new NodeInterner()).makeNode(
      NONE,
      names,
      kids,
      undefined,
      isDistinct,
    )
  }

  /** Whether the current container is an item of an array, or is a root, which may become one. */
  #mayBeItem(): boolean {
    const stack = this.#stack
    return stack.length === 0 || isArray(stack[stack.length - 1].data)
  }

  /** Adds to the count of values, notes the depth, and throws if either exceeds its limit. */
  #count(values: number, depth: number): void {
    const stack = this.#stack
    const { usage, maxDepth, maxValues, limitRemedy } = this.#options
    const frame = stack.at(-1)
    if (frame && depth > frame.deepest) frame.deepest = depth
    this.#values += values
    if (depth <= maxDepth && this.#values <= maxValues) return
    this.#throwIfCyclic()
    const path = this.#pathThrough(stack.length)
    throw depth > maxDepth
      ? tooDeep(usage, path, maxDepth, limitRemedy)
      : tooLarge(usage, path, maxValues, limitRemedy)
  }

  /**
   * Throws if one container is on the stack twice. The error names the first place where it
   * repeats.
   */
  #throwIfCyclic(): void {
    const seen = new Map<object, number>()
    this.#stack.forEach(({ data }, nesting) => {
      const first = seen.get(data)
      if (first === undefined) return void seen.set(data, nesting)
      const path = this.#pathThrough(nesting)
      const message =
        `the data contains itself: ${showPath(path)} is ` +
        `${showPath(this.#pathThrough(first))} again. Remove that reference.`
      throw usageError('cycle', this.#options.usage, path, message)
    })
  }

  #pathThrough(frames: number): Path {
    return this.#stack
      .slice(0, frames)
      .flatMap(({ names, paths, at }) => paths?.[at] ?? [names[at]])
  }
}
