// Nested data to nodes, in one pass that also refuses cycles and data past the limits.
import { usageError } from '../../support/arguments.js'
import type { Key, Path } from '../../support/model.js'
import { isArray, isObject, isPlainObject, type PlainObject } from '../../support/objects.js'
import { tooDeep, tooLarge } from '../../support/options.js'
import { showPath } from '../../support/text.js'
import { NONE, WALK, asValue, type Walk } from '../structure/kinds.js'
import { assemble, indexesBetween, keysForNode, levelOf, listIndex } from '../structure/level.js'
import { EMPTY, NARROW, leaf, type Child } from '../structure/node.js'
import { Shapes } from '../structure/shapes.js'

export interface ReadOptions {
  /** The call that is named in a refusal. */
  readonly usage: string
  readonly indexArrays: boolean
  readonly maxDepth: number
  readonly maxValues: number
  /** The child for an empty object or array. */
  readonly empty: (container: object, mayBeItem: boolean) => Child
  /** For `json`, whose lists need no index, and whose equal items are not one level. */
  readonly isDocument?: boolean
  /** What a container is already known to come to, so that it need not be read. */
  readonly known?: (container: object) => Known | undefined
  /** Told of each container that is read, and of the level that is then its own and no other's. */
  readonly onLevel?: (container: object, level: Child, kids: ReadonlyArray<Child>) => void
  readonly joined?: JoinedNames | undefined
  /** Whether a container beneath the root is one value, and is not read. */
  readonly isWhole?: ((container: object, place: ContainerPosition) => boolean) | undefined
  /** Whether a container comes to the same at two levels of the document. Default: always. */
  readonly readsAlike?: ((level: number, other: number) => boolean) | undefined
}

/** Where a container stands. */
export interface ContainerPosition {
  /** How many containers lie above it. */
  readonly level: number
  readonly name: Key
  /** The keys that its name stands for, and how many come before them in its path. */
  readonly keys: Path
  readonly keysAbove: number
}

/** How to read names that stand for paths. */
export interface JoinedNames {
  /** The names at a level of the document as paths, unless each is one plain key. */
  split(names: string[], level: number): Path[] | undefined
  join(paths: Path[], kids: Child[], shapes: Shapes): Child
}

export interface Known {
  readonly child: Child
  /** What it counts for against the limits. */
  readonly values: number
  readonly height: number
}

/** A container that is being read. */
interface Frame {
  readonly data: object
  readonly names: Key[]
  /** The names as paths, where any of them is more than one plain key. */
  readonly paths: Path[] | undefined
  /** Its values, each of which is replaced by its child in turn. */
  readonly kids: Child[]
  /** The length of its path in the tree. */
  readonly depth: number
  /** The reader's two counts before it was opened. */
  readonly values: number
  readonly steps: number
  at: number
  deepest: number
}

interface Remembered extends Known {
  readonly level: number
}

/**
 * A container that took this many steps is remembered. If it is met again, as YAML aliases make it,
 * it is counted and shared without being read, so a small file cannot cost a huge expansion.
 */
const WORTH_REMEMBERING = 64

/** Engines keep wider objects as hash tables, on which `Object.values` is slower than lookups. */
const FAST_VALUES = 128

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
  // Made on demand: a value that is written to a document is often one small object.
  #remembered: Map<object, Remembered> | undefined
  #shapes: Shapes | undefined
  /** Every name counts as one value until it is found to hold more. */
  #values = 0
  #steps = 0
  #droppedEmpty = false
  readonly #options: ReadOptions

  constructor(options: ReadOptions) {
    this.#options = options
  }

  /** Several roots may be read, each at its own depth. They count against the limits together. */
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
    // Asked first: after another tool has copied a long list, nearly every item is known.
    const met = isObject(data) ? this.#options.known?.(data) : undefined
    if (met) return this.#reuse(met, depth)
    const isList = isArray(data)
    if (isList ? !this.#options.indexArrays : !isPlainObject(data)) return leaf(asValue(data))
    const container = data as object
    if (this.#options.isWhole && this.#isWhole(container)) return leaf(asValue(data))
    const recalled = this.#recall(container)
    if (recalled) return this.#reuse(recalled, depth)
    // A sparse array can claim more items than there is memory to list.
    if (isList && data.length > this.#options.maxValues) this.#count(data.length, depth)
    const names = isList ? indexesBetween(0, data.length) : Object.keys(container)
    if (names.length > 0) return this.#open(container, names, depth)
    const child = this.#options.empty(container, this.#mayBeItem())
    this.#droppedEmpty ||= child === EMPTY
    return child
  }

  #reuse({ child, values, height }: Known, depth: number): Child {
    this.#count(values - 1, depth + height)
    return child
  }

  #recall(container: object): Known | undefined {
    const remembered = this.#remembered?.get(container)
    const differs =
      remembered && this.#options.readsAlike?.(remembered.level, this.#stack.length) === false
    return differs ? undefined : remembered
  }

  #isWhole(container: object): boolean {
    const parent = this.#stack.at(-1)
    if (!parent) return false
    const { names, paths, at, depth: keysAbove } = parent
    const place = {
      level: this.#stack.length,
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
    // A scalar is its own child, and `read` replaces the objects.
    const kids = valuesOf(data, names) as Child[]
    if (!paths && this.#isFlat(kids, depth)) {
      this.#steps += kids.length
      this.#count(kids.length - 1, depth + 1)
      return this.#level(data, names, kids)
    }
    // Brent's cycle check: one comparison, with the frame at the last power of two.
    const looped =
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
    if (looped) this.#refuseCycle()
    this.#steps += names.length
    this.#count(names.length - 1, paths ? depth : depth + 1)
    if (paths) {
      for (; frame.at < paths.length; frame.at++) this.#count(0, depth + paths[frame.at].length)
      frame.at = 0
    }
    return WALK
  }

  /** Most containers are small, hold no other and pass no limit. They need no frame. */
  #isFlat(kids: Child[], depth: number): boolean {
    const { maxDepth, maxValues, indexArrays } = this.#options
    if (kids.length >= WORTH_REMEMBERING) return false
    for (let at = 0; at < kids.length; at++) {
      if (isObject(kids[at]) && (indexArrays || !isArray(kids[at]))) return false
    }
    return depth < maxDepth && this.#values + kids.length <= maxValues
  }

  #close(frame: Frame): Child {
    this.#stack.pop()
    const child = this.#join(frame)
    if (this.#steps - frame.steps >= WORTH_REMEMBERING) {
      this.#remembered ??= new Map()
      this.#remembered.set(frame.data, {
        child,
        values: this.#values - frame.values,
        height: frame.deepest - frame.depth,
        level: this.#stack.length,
      })
      // It will never cost those steps again, so they are no reason to remember its parent.
      this.#steps = frame.steps
    }
    this.#count(0, frame.deepest)
    return child
  }

  #join({ data, names, paths, kids }: Frame): Child {
    const { joined } = this.#options
    if (paths && joined) return joined.join(paths, kids, (this.#shapes ??= new Shapes()))
    if (this.#droppedEmpty && kids.includes(EMPTY)) return levelOf(NONE, names, kids)
    return this.#level(data, names, kids)
  }

  #level(data: object, names: Key[], kids: Child[]): Child {
    const level = this.#assemble(names, kids)
    this.#options.onLevel?.(data, level, kids)
    return level
  }

  #assemble(names: Key[], kids: Child[]): Child {
    const { isDocument, onLevel } = this.#options
    if (isDocument && names.length > NARROW && names[0] === 0)
      return assemble(NONE, listIndex(names.length), kids)
    if (this.#stack.length === 0) return assemble(NONE, keysForNode(names), kids)
    const isDistinct = isDocument && (onLevel !== undefined || this.#mayBeItem())
    return (this.#shapes ??= new Shapes()).level(NONE, names, kids, undefined, isDistinct)
  }

  /** Whether what is being read is in a list, or is a root, which may be put in one. */
  #mayBeItem(): boolean {
    const stack = this.#stack
    return stack.length === 0 || isArray(stack[stack.length - 1].data)
  }

  /** Counts values that reach down to `depth`, and refuses them if they pass a limit. */
  #count(values: number, depth: number): void {
    const stack = this.#stack
    const { usage, maxDepth, maxValues } = this.#options
    const frame = stack.at(-1)
    if (frame && depth > frame.deepest) frame.deepest = depth
    this.#values += values
    if (depth <= maxDepth && this.#values <= maxValues) return
    this.#refuseCycle()
    const path = this.#pathThrough(stack.length)
    throw depth > maxDepth ? tooDeep(usage, path, maxDepth) : tooLarge(usage, path, maxValues)
  }

  /** Throws if a container is open twice, naming the first place where it came round again. */
  #refuseCycle(): void {
    const seen = new Map<object, number>()
    this.#stack.forEach(({ data }, level) => {
      const first = seen.get(data)
      if (first === undefined) return void seen.set(data, level)
      const path = this.#pathThrough(level)
      const message =
        `the data contains itself: ${showPath(path)} is ` +
        `${showPath(this.#pathThrough(first))} again. Remove that reference.`
      throw usageError('cycle', this.#options.usage, path, message)
    })
  }

  #pathThrough(levels: number): Path {
    return this.#stack
      .slice(0, levels)
      .flatMap(({ names, paths, at }) => paths?.[at] ?? [names[at]])
  }
}
