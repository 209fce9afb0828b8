import type { Either } from 'fp-ts/lib/Either.js'
import type { Limits } from '../core/flat.js'
import { EMPTY, sizeOf, type Child } from '../core/structure/node.js'
import { sameContent } from '../core/walks/same-content.js'
import { invalidArgument } from '../support/arguments.js'
import { TreeError } from '../support/error.js'
import type { Path } from '../support/model.js'
import { isArray, isObject, type PlainObject } from '../support/objects.js'
import {
  LIMITS,
  MAX_DEPTH,
  MAX_VALUES,
  readOptions,
  tooDeep,
  tooLarge,
} from '../support/options.js'
import { left, right } from '../support/results.js'
import { showValue } from '../support/show-value.js'
import { kindOf, reasonOf, showPath } from '../support/text.js'
import { insertAt, isInList, moveTo, nothingAt, removeAt, replaceAt } from './edits.js'
import { findIn, locate } from './locate.js'
import { heightOf, readWithin, type Bounds } from './plain.js'
import { notAPointer, readPointer } from './pointer.js'
import { sameChild } from './reconcile.js'
import { rootOfDoc, toDoc } from './root.js'
import type { Doc } from './types.js'

/**
 * Why a patch was not applied.
 *
 * @category JSON Patch
 */
export interface PatchError {
  /** The position of the operation that failed, or -1 if the patch is no array. */
  readonly index: number
  /** One line that names the place, the cause and the remedy. */
  readonly message: string
}

const USAGE = 'patch(operations, limits?)(doc)'

/** In JSON, 0 and -0 are one number. */
const sameJson = (a: unknown, b: unknown): boolean => a === b || sameContent(a, b)

function pointerIn(operation: PlainObject, field: 'path' | 'from'): Path {
  const text = operation[field]
  if (typeof text !== 'string') {
    throw invalidArgument(
      USAGE,
      `"${field}" is ${kindOf(text)}. Give a JSON Pointer, such as "/db/port".`,
    )
  }
  const path = readPointer(text)
  if (path) return path
  throw notAPointer(USAGE, text)
}

function valueIn(operation: PlainObject, path: Path, { maxDepth, maxValues }: Bounds): Child {
  if (!Object.hasOwn(operation, 'value'))
    throw invalidArgument(USAGE, 'it has no "value". Give one.')
  try {
    return readWithin(USAGE, operation.value, {
      maxDepth: Math.max(0, maxDepth - path.length),
      maxValues,
    })
  } catch (error) {
    throw error instanceof TreeError && error.code === 'too-deep'
      ? tooDeep(USAGE, path, maxDepth)
      : error
  }
}

function existing(root: Child, path: Path): Child {
  const child = findIn(root, path)
  if (child === EMPTY) throw nothingAt(USAGE, path)
  return child
}

function add(root: Child, path: Path, child: Child): Child {
  const spot = locate(USAGE, root, path, false)
  return isInList(spot) ? insertAt(spot, child) : replaceAt(root, spot, child)
}

function apply(root: Child, operation: PlainObject, path: Path, bounds: Bounds): Child {
  const { op } = operation
  switch (op) {
    case 'add':
      return add(root, path, valueIn(operation, path, bounds))
    case 'remove':
      return removeAt(USAGE, root, path)
    case 'replace': {
      const spot = locate(USAGE, root, path, false)
      if (spot?.child === EMPTY) throw nothingAt(USAGE, path)
      return replaceAt(root, spot, valueIn(operation, path, bounds))
    }
    case 'move':
    case 'copy': {
      const from = pointerIn(operation, 'from')
      const child = existing(root, from)
      if (path.length > from.length && path.length + heightOf(child) > bounds.maxDepth)
        throw tooDeep(USAGE, path, bounds.maxDepth)
      return op === 'move' ? moveTo(USAGE, root, from, path) : add(root, path, child)
    }
    case 'test':
      if (sameChild(existing(root, path), valueIn(operation, path, bounds), sameJson)) return root
      throw invalidArgument(
        USAGE,
        `the test fails: ${showPath(path)} has another value. Make the patch again from this version.`,
      )
    default:
      throw invalidArgument(
        USAGE,
        `"op" is ${showValue(op, 40)}. Use add, remove, replace, move, copy or test.`,
      )
  }
}

function pathIn(operation: unknown): Path {
  if (isObject(operation)) return pointerIn(operation as PlainObject, 'path')
  throw invalidArgument(USAGE, `it is ${kindOf(operation)}. Give an object with "op" and "path".`)
}

function applyWithin(root: Child, operation: PlainObject, path: Path, bounds: Bounds): Child {
  const next = apply(root, operation, path, bounds)
  if (path.length > bounds.maxDepth) throw tooDeep(USAGE, path, bounds.maxDepth)
  if (sizeOf(next) > Math.max(bounds.maxValues, sizeOf(root)))
    throw tooLarge(USAGE, path, bounds.maxValues)
  return next
}

/**
 * Applies a JSON Patch (RFC 6902), all or nothing. It may come straight from the network: a bad patch,
 * or one that takes the document past the limits, is a `Left`. Each operation costs as the writer of
 * its kind does.
 *
 * @example
 * ```ts
 * pipe(state, J.patch([{ op: 'move', from: '/servers/0', path: '/db' }]), E.map(J.toValue))
 * // => E.right({ db: { host: 'a' }, servers: [{ host: 'b' }] })
 * ```
 *
 * @category JSON Patch
 */
export function patch(
  operations: unknown,
  limits?: Limits,
): (doc: Doc<unknown>) => Either<PatchError, Doc<unknown>> {
  const { maxDepth = MAX_DEPTH, maxValues = MAX_VALUES } = readOptions(USAGE, limits, LIMITS)
  const bounds = { maxDepth, maxValues }
  return (doc) => {
    const start = rootOfDoc(USAGE, doc)
    if (!isArray(operations)) {
      return left({
        index: -1,
        message: `The patch is ${kindOf(operations)}. Give an array of operations.`,
      })
    }
    let root = start
    let firstChanged: Path | undefined
    for (let index = 0; index < operations.length; index++) {
      try {
        const path = pathIn(operations[index])
        root = applyWithin(root, operations[index] as PlainObject, path, bounds)
        if (root !== start) firstChanged ??= path
      } catch (error) {
        return left({
          index,
          message: `Operation ${index}: ${reasonOf(error).replace(/^patch: /, '')}`,
        })
      }
    }
    // Later operations may undo earlier ones. A look at one changed path nearly always rules that out.
    const isSameAt = (path: Path): boolean => sameChild(findIn(start, path), findIn(root, path))
    return right(isSameAt(firstChanged ?? []) && isSameAt([]) ? doc : toDoc(root))
  }
}
