// `patch`: validates each operation, applies it to a working copy, and enforces the limits.
import type { Either } from 'fp-ts/lib/Either.js'
import type { Limits } from '../core/flat.js'
import type { Child } from '../core/structure/node.js'
import { invalidArgument, usageError } from '../support/arguments.js'
import { TreeError } from '../support/error.js'
import type { Path } from '../support/model.js'
import { isArray, isObject, propertyOf, type PlainObject } from '../support/objects.js'
import { MAX_VALUES, readLimits, tooDeep, tooLarge } from '../support/options.js'
import { left, right } from '../support/results.js'
import { showValue } from '../support/show-value.js'
import { kindOf, reasonOf, showPath } from '../support/text.js'
import { measureOf } from './model/measure.js'
import { rootOfDoc, toDoc } from './model/root.js'
import type { Doc } from './model/types.js'
import { notAPointer, readPointer } from './patching/pointer-syntax.js'
import { workingCopyOf, type WorkingCopy } from './patching/working-copy.js'
import { FOR_IDS_AND_TESTS, Equality, IN_ANY_ORDER } from './sharing/equality.js'
import { readWithLimits, type ReadLimits } from './values/read-value.js'

/**
 * Why a patch was not applied.
 *
 * @category JSON Patch
 */
export interface PatchError {
  /** The index of the operation that failed, or -1 if the patch is not an array. */
  readonly index: number
  /** One line that names the place, the cause and the remedy. */
  readonly message: string
}

const USAGE = 'patch(operations, limits?)(doc)'

function pathField(operation: PlainObject, field: 'path' | 'from'): Path {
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

function valueField(
  operation: PlainObject,
  path: Path,
  { maxDepth, maxValues }: ReadLimits,
): Child {
  if (!Object.hasOwn(operation, 'value'))
    throw invalidArgument(USAGE, 'it has no "value". Give one.')
  try {
    return readWithLimits(USAGE, operation.value, {
      maxDepth: Math.max(0, maxDepth - path.length),
      maxValues,
    })
  } catch (error) {
    throw error instanceof TreeError && error.code === 'too-deep'
      ? tooDeep(USAGE, path, maxDepth)
      : error
  }
}

/**
 * Returns a function that adds up the weight of the values that a patch copies, and throws past a
 * limit. A copy is cheap here, because it shares its node. But a short patch can double a document
 * again and again, and whoever serialises or walks the result pays for that.
 */
function copyCounter(
  root: Child,
  operations: ReadonlyArray<unknown>,
  { maxValues }: ReadLimits,
): (copied: Child, path: Path) => void {
  let total = 0
  let allowed: number | undefined
  const weightOfPatch = (): number => {
    const fields = operations.map((operation) =>
      ['op', 'path', 'from', 'value'].map((field) => propertyOf(operation, field)),
    )
    return measureOf(
      readWithLimits(USAGE, fields, {
        maxDepth: Infinity,
        maxValues: Math.max(maxValues, MAX_VALUES),
      }),
    ).weight
  }
  return (copied, path) => {
    total += measureOf(copied).weight
    if (total <= maxValues) return
    allowed ??= Math.max(maxValues, 10 * (measureOf(root).weight + weightOfPatch()))
    if (total <= allowed) return
    const message = `the copied data exceeds ${allowed} containers, values and characters at ${showPath(path)}. If that is intended, raise the option maxValues.`
    throw usageError('too-large', USAGE, path, message)
  }
}

interface PatchContext {
  readonly doc: WorkingCopy
  readonly readLimits: ReadLimits
  readonly countCopy: ReturnType<typeof copyCounter>
}

/** An `undefined` item equals `null` here, because `diff` writes `null` for it. */
const passesTest = (found: Child, wanted: Child): boolean =>
  new Equality(FOR_IDS_AND_TESTS).sameItem(found, wanted)

function apply(
  operation: PlainObject,
  path: Path,
  { doc, readLimits, countCopy }: PatchContext,
): void {
  const { op } = operation
  switch (op) {
    case 'add':
      return doc.add(path, valueField(operation, path, readLimits))
    case 'remove':
      return doc.remove(path)
    case 'replace':
      return doc.replace(path, valueField(operation, path, readLimits))
    case 'move':
    case 'copy': {
      const from = pathField(operation, 'from')
      if (path.length > from.length && doc.isTallerThan(from, readLimits.maxDepth - path.length))
        throw tooDeep(USAGE, path, readLimits.maxDepth)
      if (op === 'move') return doc.move(from, path)
      const copied = doc.read(from)
      countCopy(copied, path)
      return doc.add(path, copied)
    }
    case 'test':
      if (passesTest(doc.read(path), valueField(operation, path, readLimits))) return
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

function applyWithLimits(operation: unknown, context: PatchContext): void {
  if (!isObject(operation))
    throw invalidArgument(USAGE, `it is ${kindOf(operation)}. Give an object with "op" and "path".`)
  const { doc, readLimits } = context
  const path = pathField(operation as PlainObject, 'path')
  // A document that is already over the limit can still be patched, as long as it does not grow.
  const maxSize = Math.max(readLimits.maxValues, doc.size)
  apply(operation as PlainObject, path, context)
  if (path.length > readLimits.maxDepth) throw tooDeep(USAGE, path, readLimits.maxDepth)
  if (doc.size > maxSize) throw tooLarge(USAGE, path, readLimits.maxValues)
}

/**
 * Applies a JSON Patch (RFC 6902). Either all operations are applied, or none.
 *
 * The patch may come straight from the network. The result is a `Left` if the patch is invalid, if
 * an operation fails, or if it takes the document past the limits. Its `copy` operations are
 * limited too: they must not copy more than `maxValues`, or ten times the size of the document and the
 * patch if that is more. For this, each container, value and character counts as one.
 *
 * Costs the size of the patch. It also costs, once each, the length of a list whose items shift and
 * the width of an object in which a key is renamed.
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
  const checkedLimits = readLimits(USAGE, limits)
  return (doc) => {
    const start = rootOfDoc(USAGE, doc)
    if (!isArray(operations)) {
      return left({
        index: -1,
        message: `The patch is ${kindOf(operations)}. Give an array of operations.`,
      })
    }
    const context = {
      doc: workingCopyOf(USAGE, start),
      readLimits: checkedLimits,
      countCopy: copyCounter(start, operations, checkedLimits),
    }
    for (let index = 0; index < operations.length; index++) {
      try {
        applyWithLimits(operations[index], context)
      } catch (error) {
        return left({
          index,
          message: `Operation ${index}: ${reasonOf(error).replace(/^patch: /, '')}`,
        })
      }
    }
    // Later operations may undo earlier ones. If nothing changed overall, return the same document.
    const root = context.doc.read([])
    return right(new Equality(IN_ANY_ORDER).same(start, root) ? doc : toDoc(root))
  }
}
