// Nested data to nodes, in one pass that also refuses cycles and data past the limits.
import { TreeError } from '../../support/error.js'
import type { Key, Path } from '../../support/model.js'
import {
  isArray,
  isEmptyContainer,
  isEmptyObject,
  isObject,
  isPlainObject,
  type PlainObject,
} from '../../support/objects.js'
import { tooDeep, tooLarge } from '../../support/options.js'
import { readPath } from '../../support/path-syntax.js'
import { showPath } from '../../support/text.js'
import { NONE, WALK, asValue, type Walk } from '../structure/kinds.js'
import { levelOf } from '../structure/level.js'
import { EMPTY, leaf, toNode, withValue, type Child } from '../structure/node.js'
import { Shapes } from '../structure/shapes.js'
import { Builder, graft } from './builder.js'
import { rewriteLevels } from './rewrite.js'

export interface Reading {
  readonly indexArrays?: boolean | undefined
  readonly dropEmpty?: boolean | undefined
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

/** Engines keep wider objects as hash tables, on which `Object.values` is slower than lookups. */
const FAST_VALUES = 128

function valuesOf(data: object, names: ReadonlyArray<Key>): unknown[] {
  if (names.length < FAST_VALUES) {
    const values = Object.values(data)
    if (values.length === names.length && !isArray(data)) return values
  }
  return names.map((name) => (data as PlainObject)[name as string])
}

export class DocumentReader {
  readonly #stack: Frame[] = []
  readonly #remembered = new Map<object, Remembered>()
  readonly #shapes = new Shapes()
  /** Every name counts as one value until it is found to hold more. */
  #values = 1
  #steps = 0
  #joinedPaths = false
  #keptEmpty = false
  readonly #options: Reading

  constructor(options: Reading) {
    this.#options = options
  }

  read(root: unknown): Child {
    const stack = this.#stack
    let child = this.#enter(root, 0)
    if (child !== WALK) {
      if (isEmptyObject(root)) return EMPTY
      this.#count(0, 0)
    }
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
    const whole = child as Child
    return this.#joinedPaths && this.#keptEmpty ? this.#dropFilled(whole) : whole
  }

  /** Drops each empty container that another name has put children beneath. */
  #dropFilled(root: Child): Child {
    const isEmpty = this.#options.indexArrays ? isEmptyContainer : isEmptyObject
    return rewriteLevels(toNode(root), (level) =>
      isEmpty(level.value) ? withValue(level, NONE) : level,
    )
  }

  /** The child for `data`, or `WALK` after opening a frame for it. */
  #enter(data: unknown, depth: number): Child | Walk {
    const isList = isArray(data)
    if (isList ? !this.#options.indexArrays : !isPlainObject(data)) return leaf(asValue(data))
    const container = data as object
    const known = this.#remembered.get(container)
    if (known?.splitLevels === this.#splitLevels()) {
      this.#count(known.values - 1, depth + known.height)
      return known.child
    }
    // A sparse array can claim more items than there is memory to list.
    if (isList && data.length > this.#options.maxValues) this.#count(data.length, depth)
    const names = isList ? [...data.keys()] : Object.keys(container)
    if (names.length > 0) return this.#open(container, names, depth)
    this.#keptEmpty = !this.#options.dropEmpty
    return this.#keptEmpty ? leaf(asValue(data)) : EMPTY
  }

  #open(data: object, names: Key[], depth: number): Child | Walk {
    const stack = this.#stack
    const paths =
      this.#splitLevels() > 0 && !isArray(data) ? this.#split(names as string[]) : undefined
    // A scalar is its own child, and `read` replaces the objects.
    const kids = valuesOf(data, names) as Child[]
    if (!paths && this.#isFlat(kids, depth)) {
      this.#steps += kids.length
      this.#count(kids.length - 1, depth + 1)
      return this.#shapes.level(NONE, names, kids)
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
    const child = this.#join(frame)
    this.#stack.pop()
    if (this.#steps - frame.steps >= WORTH_REMEMBERING) {
      this.#remembered.set(frame.data, {
        child,
        values: this.#values - frame.values,
        height: frame.deepest - frame.depth,
        splitLevels: this.#splitLevels(),
      })
      // It will never cost those steps again, so they are no reason to remember its parent.
      this.#steps = frame.steps
    }
    this.#count(0, frame.deepest)
    return child
  }

  #join({ names, paths, kids }: Frame): Child {
    if (!paths) {
      if (this.#options.dropEmpty && kids.includes(EMPTY)) return levelOf(NONE, names, kids)
      return this.#shapes.level(NONE, names, kids)
    }
    const builder = new Builder('fromNested', this.#shapes)
    kids.forEach((kid, at) => kid !== EMPTY && graft(builder, paths[at], kid))
    this.#joinedPaths = true
    return builder.finish()
  }

  #splitLevels(): number {
    return Math.max(0, this.#options.splitDepth - this.#stack.length)
  }

  #split(names: string[]): Path[] | undefined {
    const { separator } = this.#options
    const hasSyntax = names.some((name) => name.includes(separator) || name.includes('['))
    return hasSyntax ? names.map((name) => readPath(name, separator)) : undefined
  }

  /** Counts values that reach down to `depth`, and refuses them if they pass a limit. */
  #count(values: number, depth: number): void {
    const stack = this.#stack
    const { maxDepth, maxValues } = this.#options
    const frame = stack.at(-1)
    if (frame && depth > frame.deepest) frame.deepest = depth
    this.#values += values
    if (depth <= maxDepth && this.#values <= maxValues) return
    this.#refuseCycle()
    const path = this.#pathThrough(stack.length)
    throw depth > maxDepth
      ? tooDeep('fromNested', path, maxDepth)
      : tooLarge('fromNested', path, maxValues)
  }

  /** Throws if a container is open twice, naming the first place where it came round again. */
  #refuseCycle(): void {
    const seen = new Map<object, number>()
    this.#stack.forEach(({ data }, level) => {
      const first = seen.get(data)
      if (first === undefined) return void seen.set(data, level)
      const path = this.#pathThrough(level)
      const message =
        `fromNested: the data contains itself: ${showPath(path)} is ` +
        `${showPath(this.#pathThrough(first))} again. Remove that reference, or store the object as one value with setIn.`
      throw new TreeError('cycle', path, message)
    })
  }

  #pathThrough(levels: number): Path {
    return this.#stack
      .slice(0, levels)
      .flatMap(({ names, paths, at }) => paths?.[at] ?? [names[at]])
  }
}
