// From plain data to children. A plain value that a document gave is known, and is not read again.
import { asValue } from '../../core/structure/kinds.js'
import { EMPTY, leaf, type Child } from '../../core/structure/node.js'
import { DocumentReader, type Known } from '../../core/walks/read-document.js'
import { isArray, isObject } from '../../support/objects.js'
import { MAX_DEPTH, MAX_VALUES } from '../../support/options.js'
import { EMPTY_LIST, EMPTY_OBJECT, emptyList, emptyObject } from '../model/containers.js'
import { measureOf } from '../model/measure.js'
import { nodeOfPlain } from '../model/memo.js'

export interface ReadLimits {
  readonly maxDepth: number
  readonly maxValues: number
}

export const DEFAULT_LIMITS: ReadLimits = { maxDepth: MAX_DEPTH, maxValues: MAX_VALUES }

function empty(container: object, mayBeItem: boolean): Child {
  if (nodeOfPlain(container) === EMPTY) return container as Child
  if (mayBeItem) return isArray(container) ? emptyList() : emptyObject()
  return isArray(container) ? EMPTY_LIST : EMPTY_OBJECT
}

const readerFor = (
  usage: string,
  { maxDepth, maxValues }: ReadLimits,
  known: (plain: object) => Known | undefined,
): DocumentReader =>
  new DocumentReader({
    usage,
    indexArrays: true,
    isDocument: true,
    empty,
    known,
    maxDepth,
    maxValues,
  })

function knownAtFullSize(plain: object): Known | undefined {
  const child = nodeOfPlain(plain)
  return child && child !== EMPTY
    ? { child, values: child.size, height: measureOf(child).height }
    : undefined
}

export function knownAsOneValue(plain: object): Known | undefined {
  const child = nodeOfPlain(plain)
  return child && child !== EMPTY ? { child, values: 1, height: 0 } : undefined
}

/** The child for a value, all of which counts against the limits. */
export const readWithLimits = (usage: string, value: unknown, limits: ReadLimits): Child =>
  isObject(value) ? readerFor(usage, limits, knownAtFullSize).read(value) : leaf(asValue(value))

/** For values to write. Only what is new counts, so a document with raised limits can be edited. */
export const valueReader = (usage: string): DocumentReader =>
  readerFor(usage, DEFAULT_LIMITS, knownAsOneValue)

export const readValue = (usage: string, value: unknown): Child =>
  isObject(value) ? valueReader(usage).read(value) : leaf(asValue(value))
