// Converts plain data to children. In this folder, that is called "reading" a value.
//
// The core's `DocumentReader` does the walk. A plain value that came from a document is linked to
// its node (see `model/memo.ts`), so that node is reused and the value is not read again.
//
// In the rest of this folder, `read-adopted.ts` also makes the user's own objects the plain values,
// and `read-edited.ts` is a faster way to read an edited copy of a plain value. Two files convert
// in the other direction: `plain.ts` to frozen, cached data, and `copy.ts` to fresh, mutable data.
import { asValue } from '../../core/structure/kinds.js'
import { EMPTY, leaf, type Child, type Node } from '../../core/structure/node.js'
import { DocumentReader, type ConvertedContainer } from '../../core/walks/read-document.js'
import { TreeError } from '../../support/error.js'
import { isArray, isObject } from '../../support/objects.js'
import { MAX_DEPTH, MAX_VALUES, type LimitRemedy } from '../../support/options.js'
import { EMPTY_LIST, EMPTY_OBJECT, emptyList, emptyObject } from '../model/containers.js'
import { measureOf } from '../model/measure.js'
import { nodeOfPlain, setMemo } from '../model/memo.js'
import { isReactObject } from '../model/react-objects.js'

/** The public `Limits`, with the defaults filled in. */
export interface ReadLimits {
  readonly maxDepth: number
  readonly maxValues: number
  readonly limitRemedy?: LimitRemedy
}

/** The limits for functions with no `limits` argument. A value that was adopted is not measured again. */
export const DEFAULT_LIMITS: ReadLimits = {
  maxDepth: MAX_DEPTH,
  maxValues: MAX_VALUES,
  limitRemedy: (option) => `first call adopt(value, { ${option}: Infinity }) once`,
}

/** The child for a `{}` or `[]` in the input. Items of a list must be distinct objects. */
function empty(container: object, mayBeItem: boolean): Child {
  if (nodeOfPlain(container) === EMPTY) return container as Child
  if (mayBeItem) return isArray(container) ? emptyList() : emptyObject()
  return isArray(container) ? EMPTY_LIST : EMPTY_OBJECT
}

const readerFor = (
  usage: string,
  { maxDepth, maxValues, limitRemedy }: ReadLimits,
  known: (plain: object) => ConvertedContainer | undefined,
): DocumentReader =>
  new DocumentReader({
    usage,
    indexArrays: true,
    isDocument: true,
    empty,
    known: (plain) => known(plain) ?? readReactObject(plain),
    maxDepth,
    maxValues,
    limitRemedy,
  })

/**
 * The node of a plain value that has one. All its values and its height count against the limits.
 */
function reuseCountingAll(plain: object): ConvertedContainer | undefined {
  const child = nodeOfPlain(plain)
  return child && child !== EMPTY
    ? { child, values: child.size, height: measureOf(child).height }
    : undefined
}

/**
 * The node of a plain value that has one. It has been accepted before, so it counts as one value.
 */
export function reuseCountingOne(plain: object): ConvertedContainer | undefined {
  const child = nodeOfPlain(plain)
  return child && child !== EMPTY ? { child, values: 1, height: 0 } : undefined
}

/**
 * Reads a React element or component, and gives `undefined` for any other object.
 *
 * React changes the inside of these objects while it renders, and tells them apart by identity. So
 * they must not be frozen or copied. They get nodes, so that paths into them work, but the plain
 * value of each node is the original object. There is no link back, since the object may change.
 */
export function readReactObject(object: object): ConvertedContainer | undefined {
  if (!isReactObject(object)) return undefined
  const reader = new DocumentReader({
    ...DEFAULT_LIMITS,
    usage: '',
    indexArrays: true,
    isDocument: true,
    empty: (container) => container as Child,
    known: reuseCountingOne,
    onNode: (container, node) => setMemo(node as Node, container),
  })
  try {
    return { child: reader.read(object), values: 1, height: 0 }
  } catch (error) {
    if (!(error instanceof TreeError)) throw error
    // A context refers to itself. Such an object has no nested form, so it is stored as one value.
    return { child: object as Child, values: 1, height: 0 }
  }
}

/** Reads a value. All of it counts against the limits, even the parts that came from a document. */
export const readWithLimits = (usage: string, value: unknown, limits: ReadLimits): Child =>
  isObject(value) ? readerFor(usage, limits, reuseCountingAll).read(value) : leaf(asValue(value))

/**
 * A reader for the values that an edit writes. Only new data counts against the default limits, so
 * a document that was made with higher limits can still be edited.
 */
export const valueReader = (usage: string): DocumentReader =>
  readerFor(usage, DEFAULT_LIMITS, reuseCountingOne)

export const readValue = (usage: string, value: unknown): Child =>
  isObject(value) ? valueReader(usage).read(value) : leaf(asValue(value))
