// Nested data to nodes, in one pass that also refuses cycles and data past the limits.
import { TreeError } from '../error.js'
import type { Key, Path } from '../model.js'
import { isArray, isEmptyContainer, isEmptyObject, isPlainObject } from '../support/objects.js'
import { tooDeep, tooLarge } from '../support/options.js'
import { readPath } from '../support/path-syntax.js'
import { place } from '../support/text.js'
import { Builder } from './builder.js'
import { assemble, levelOf, withKids } from './level.js'
import { EMPTY, NONE, leaf, toNode, type Child, type Node } from './node.js'
import { Shapes } from './shapes.js'
import { foldUp } from './walk.js'

export interface Reading {
  readonly indexArrays: boolean
  readonly dropEmpty: boolean
  readonly separator: string
  /** How many levels have names that are path text. */
  readonly splitDepth: number
  readonly maxDepth: number
  readonly maxValues: number
}

/** A container that is being read. */
interface Frame {
  readonly data: object
  readonly names: Key[]
  /** The names as paths, where any of them is more than one plain key. */
  readonly paths: Path[] | undefined
  readonly kids: Child[]
  /** The length of its path in the tree. */
  readonly depth: number
  readonly valuesBefore: number
  readonly stepsBefore: number
  at: number
  deepest: number
}

interface Remembered {
  readonly child: Child
  readonly values: number
  readonly height: number
  readonly splitLevels: number
}

/**
 * A container that took this many steps is remembered. If it is met again, as YAML aliases make it,
 * it is counted and shared without being read, so a small file cannot cost a huge expansion.
 */
const WORTH_REMEMBERING = 64

export const readDocument = (data: unknown, reading: Reading): Child =>
  new DocumentReader(reading).read(data)

class DocumentReader {
  private readonly stack: Frame[] = []
  private readonly remembered = new Map<object, Remembered>()
  private readonly shapes = new Shapes()
  private values = 0
  private steps = 0
  private joinedPaths = false
  private keptEmpty = false

  constructor(private readonly options: Reading) {}

  read(root: unknown): Child {
    if (isEmptyObject(root)) return EMPTY
    const { stack } = this
    let child = this.enter(root, 0)
    while (stack.length > 0) {
      const frame = stack[stack.length - 1]
      const { data, names, paths, kids } = frame
      if (child !== NONE) kids[frame.at++] = child
      for (; frame.at < names.length; frame.at++) {
        const depth = frame.depth + (paths === undefined ? 1 : paths[frame.at].length)
        child = this.enter((data as Record<string, unknown>)[names[frame.at] as string], depth)
        if (child === NONE) break
        kids[frame.at] = child
      }
      if (frame.at === names.length) child = this.close(frame)
    }
    return this.joinedPaths && this.keptEmpty ? this.dropFilled(child) : child
  }

  /** Drops each empty container that another name has put children beneath. */
  private dropFilled(root: Child): Child {
    const isEmpty = this.options.indexArrays ? isEmptyContainer : isEmptyObject
    const ownValue = ({ value }: Node): unknown => (value !== NONE && isEmpty(value) ? NONE : value)
    return foldUp(
      toNode(root),
      (child) => child,
      (node, kids) => withKids(node, ownValue(node), kids),
    )
  }

  /** The child for `data`, or `NONE` after opening a frame for it. */
  private enter(data: unknown, depth: number): Child {
    const { indexArrays, dropEmpty, maxValues } = this.options
    this.steps++
    if (!(isPlainObject(data) || (indexArrays && isArray(data)))) {
      this.count(1, depth)
      return leaf(data)
    }
    const known = this.remembered.get(data)
    if (known !== undefined && known.splitLevels === this.splitLevels()) {
      this.count(known.values, depth + known.height)
      return known.child
    }
    if (isArray(data) && data.length > maxValues) this.count(data.length, depth)
    const names = isArray(data) ? Array.from(data.keys()) : Object.keys(data)
    if (names.length === 0) {
      this.count(1, depth)
      this.keptEmpty = !dropEmpty
      return dropEmpty ? EMPTY : data
    }
    this.open(data, names, depth)
    return NONE
  }

  private open(data: object, names: Key[], depth: number): void {
    const { stack } = this
    const paths =
      this.splitLevels() > 0 && !isArray(data) ? this.split(names as string[]) : undefined
    // Brent's cycle check: one comparison, with the frame at the last power of two.
    const looped =
      stack.length > 0 && stack[(1 << (31 - Math.clz32(stack.length))) - 1].data === data
    this.count(0, depth)
    stack.push({
      data,
      names,
      paths,
      kids: new Array<Child>(names.length),
      depth,
      valuesBefore: this.values,
      stepsBefore: this.steps,
      at: 0,
      deepest: depth,
    })
    if (looped) this.refuseCycle()
  }

  private close(frame: Frame): Child {
    const { stack } = this
    const child = this.join(frame)
    stack.pop()
    if (this.steps - frame.stepsBefore >= WORTH_REMEMBERING) {
      this.remembered.set(frame.data, {
        child,
        values: this.values - frame.valuesBefore,
        height: frame.deepest - frame.depth,
        splitLevels: this.splitLevels(),
      })
    }
    this.count(0, frame.deepest)
    return child
  }

  private join({ names, paths, kids }: Frame): Child {
    const { dropEmpty } = this.options
    if (paths === undefined) {
      if (dropEmpty && kids.includes(EMPTY)) return levelOf(NONE, names, kids)
      return assemble(NONE, this.shapes.share(names), kids)
    }
    const builder = new Builder('fromNested', this.shapes)
    kids.forEach((kid, at) => kid !== EMPTY && builder.graft(paths[at], kid))
    this.joinedPaths = true
    return builder.finish()
  }

  private splitLevels(): number {
    return Math.max(0, this.options.splitDepth - this.stack.length)
  }

  private split(names: string[]): Path[] | undefined {
    const { separator } = this.options
    const hasSyntax = names.some((name) => name.includes(separator) || name.includes('['))
    return hasSyntax ? names.map((name) => readPath(name, separator)) : undefined
  }

  /** Counts values that reach down to `depth`, and refuses them if they pass a limit. */
  private count(values: number, depth: number): void {
    const { stack } = this
    const { maxDepth, maxValues } = this.options
    if (stack.length > 0 && depth > stack[stack.length - 1].deepest) {
      stack[stack.length - 1].deepest = depth
    }
    this.values += values
    if (depth <= maxDepth && this.values <= maxValues) return
    this.refuseCycle()
    const path = this.pathThrough(stack.length)
    throw depth > maxDepth
      ? tooDeep('fromNested', path, maxDepth)
      : tooLarge('fromNested', path, maxValues)
  }

  /** Throws if a container is open twice, naming the first place where it came round again. */
  private refuseCycle(): void {
    const seen = new Map<object, number>()
    this.stack.forEach(({ data }, level) => {
      const first = seen.get(data)
      if (first === undefined) return void seen.set(data, level)
      const path = this.pathThrough(level)
      const message =
        `fromNested: the data contains itself: ${place(path)} is the same object as ` +
        `${place(this.pathThrough(first))}. Remove that reference, or store it with setIn.`
      throw new TreeError('cycle', path, message)
    })
  }

  private pathThrough(levels: number): Path {
    return this.stack.slice(0, levels).flatMap(({ names, paths, at }) => paths?.[at] ?? [names[at]])
  }
}
