// Between children and plain data. A level's plain value is made once, and is known when it comes back.
import { asValue } from '../core/structure/kinds.js'
import { keyAt, kidAt, slotCount } from '../core/structure/level.js'
import { EMPTY, hasChildren, leaf, valueOf, type Child, type Node } from '../core/structure/node.js'
import { DocumentReader, type Known } from '../core/walks/read-document.js'
import { isArray, isObject, setOwn, type PlainObject } from '../support/objects.js'
import { MAX_DEPTH, MAX_VALUES } from '../support/options.js'
import { EMPTY_LIST, EMPTY_OBJECT, containerKind } from './containers.js'

interface Made extends Known {
  readonly plain: object
}

const byLevel = /* @__PURE__ */ new WeakMap<Node, Made>()
const byPlain = /* @__PURE__ */ new WeakMap<object, Made>()

const emptyLike = (container: unknown): Child => (isArray(container) ? EMPTY_LIST : EMPTY_OBJECT)

interface Frame {
  readonly level: Node
  readonly plain: PlainObject
  readonly up: Frame | undefined
  slot: number
  height: number
}

function open(level: Node, up?: Frame): Frame {
  const plain = containerKind(level) === 'list' ? [] : {}
  return { level, plain, up, slot: 0, height: 1 }
}

function make(root: Node): Made {
  for (let frame = open(root); ;) {
    const { level, plain, slot } = frame
    if (slot === slotCount(level)) {
      const made = {
        child: level,
        plain: Object.freeze(plain),
        values: level.size,
        height: frame.height,
      }
      byLevel.set(level, made)
      byPlain.set(plain, made)
      if (!frame.up) return made
      frame = frame.up
      continue
    }
    const kid = kidAt(level, slot)
    const made = hasChildren(kid) ? byLevel.get(kid) : undefined
    if (hasChildren(kid) && !made) {
      // This slot is looked at again once the child is made.
      frame = open(kid, frame)
      continue
    }
    frame.slot++
    if (made) frame.height = Math.max(frame.height, made.height + 1)
    if (kid !== EMPTY) setOwn(plain, keyAt(level, slot) as string, made ? made.plain : plainOf(kid))
  }
}

const madeOf = (level: Node): Made => byLevel.get(level) ?? make(level)

/** A child as frozen plain data, the same each time: `undefined` for nothing. */
export function plainOf(child: Child): unknown {
  if (hasChildren(child)) return madeOf(child).plain
  if (child === EMPTY) return undefined
  return isObject(child) && containerKind(child) ? emptyLike(child) : valueOf(child)
}

/** The length of the longest path in a child. */
export const heightOf = (child: Child): number => (hasChildren(child) ? madeOf(child).height : 0)

/** Whether a level's plain value has been handed out. */
export const hasPlain = (level: Node): boolean => byLevel.has(level)

export interface Bounds {
  readonly maxDepth: number
  readonly maxValues: number
}

function read(
  usage: string,
  value: unknown,
  bounds: Bounds,
  known: (plain: object) => Known | undefined,
): Child {
  if (!isObject(value)) return leaf(asValue(value))
  return new DocumentReader({ usage, indexArrays: true, empty: emptyLike, known, ...bounds }).read(
    value,
  )
}

/** The child for a value, all of which counts against the limits. */
export const readWithin = (usage: string, value: unknown, bounds: Bounds): Child =>
  read(usage, value, bounds, (plain) => byPlain.get(plain))

const DEFAULT_BOUNDS: Bounds = { maxDepth: MAX_DEPTH, maxValues: MAX_VALUES }

function alreadyAdmitted(plain: object): Known | undefined {
  const made = byPlain.get(plain)
  return made && { child: made.child, values: 1, height: 0 }
}

/** The child for a value to write. Only what is new counts, so a document with raised limits can be edited. */
export const readValue = (usage: string, value: unknown): Child =>
  read(usage, value, DEFAULT_BOUNDS, alreadyAdmitted)
