// Checks of the arguments that users pass. Throughout the package, `usage` is a string that shows
// the right way to call the public function, such as `setIn(path, value)(tree)`. Each error names
// the function, the argument, the cause and the remedy. One from `unexpected` also shows that call.
import { TreeError, type TreeErrorCode } from './error.js'
import { isKey } from './keys.js'
import type { Key, Path } from './model.js'
import { isArray, isIterable, isObject, tagOf } from './objects.js'
import { isEither } from './results.js'
import { kindOf } from './text.js'
import { showValue } from './show-value.js'

/** An error whose message begins with the name of the function in `usage`. */
export const usageError = (
  code: TreeErrorCode,
  usage: string,
  path: Path,
  message: string,
): TreeError => new TreeError(code, path, `${usage.split('(')[0]}: ${message}`)

export const invalidArgument = (usage: string, message: string): TreeError =>
  usageError('invalid-argument', usage, [], message)

/** The error for a value of the wrong kind. Every such message has this form. */
export function unexpected(
  usage: string,
  expected: string,
  got: unknown,
  remedy: string,
  code: TreeErrorCode = 'invalid-argument',
  path: Path = [],
): TreeError {
  const isDataFirst = tagOf(got) === 'Tree' && usage.includes(')(')
  const currying = isDataFirst ? ': it is curried, so the data comes last, or through pipe' : ''
  const message = `expected ${expected}, but got ${isEither(got) ? 'an Either' : kindOf(got)}. ${remedy} The call is ${usage}${currying}.`
  return usageError(code, usage, path, message)
}

export const wrongArgument = (
  usage: string,
  name: string,
  got: unknown,
  remedy: string,
): TreeError => unexpected(usage, `the argument ${name}`, got, remedy)

/** The remedy for an `Either` that was passed where its content was meant. */
export const UNWRAP_EITHER = 'Get its value with orThrow first, or handle its Left.'

export const notATree = (usage: string, got: unknown, name?: string): TreeError =>
  unexpected(
    usage,
    name === undefined ? 'a tree' : `a tree for ${name}`,
    got,
    isEither(got)
      ? UNWRAP_EITHER
      : 'Make one with fromNested or fromFlat. JSON and structuredClone turn a tree into plain data: ' +
          'store it with the tree codec of vivitree/io-ts, and clone its toFlat.',
  )

export function checkPath(usage: string, path: unknown): asserts path is ReadonlyArray<unknown> {
  if (isArray(path)) return
  const remedy = "Use an array of keys, such as ['db', 'port'], or parsePath for text."
  throw unexpected(usage, 'a path', path, remedy, 'invalid-path')
}

function invalidKey(usage: string, path: ReadonlyArray<unknown>, at: number): TreeError {
  const parent = path.slice(0, at) as Path
  const expected = `a key beneath ${showValue(parent, 80)}`
  const remedy = 'Use a string, a number or a boolean.'
  return unexpected(usage, expected, path[at], remedy, 'invalid-key', parent)
}

/** Checks that `path[at]` is a key, and returns it as a tree stores it, with `-0` as `0`. */
export function storedKey(usage: string, path: ReadonlyArray<unknown>, at: number): Key {
  const key = path[at]
  if (!isKey(key)) throw invalidKey(usage, path, at)
  return key === 0 ? 0 : key
}

/** The same for a key that a callback gave. `parentPath` is only called for an error. */
export function childKey(usage: string, key: unknown, parentPath: () => Path): Key {
  if (isKey(key)) return key === 0 ? 0 : key
  const parent = parentPath()
  throw invalidKey(usage, [...parent, key], parent.length)
}

/**
 * Checks a path that will be written to, and copies it, because the caller may change the array
 * later.
 */
export function ownPath(usage: string, path: unknown): Path {
  checkPath(usage, path)
  const copy = path.slice()
  for (let at = 0; at < copy.length; at++) {
    if (typeof copy[at] !== 'string') copy[at] = storedKey(usage, copy, at)
  }
  return copy as Path
}

export function checkFunction(usage: string, name: string, value: unknown): void {
  if (typeof value !== 'function') throw wrongArgument(usage, name, value, 'Use a function.')
}

/**
 * Checks an argument that says how many `things` to keep. It returns a whole number from 0, or
 * `Infinity`.
 */
export function readCount(usage: string, name: string, count: unknown, things: string): number {
  if (typeof count === 'number' && !Number.isNaN(count)) return Math.max(0, Math.floor(count))
  throw wrongArgument(usage, name, count, `Use the number of ${things} to keep.`)
}

/**
 * How to check an fp-ts instance: the argument's name, a method that it must have, and an example
 * for the message.
 */
export type InstanceRule = readonly [name: string, method: string, example: string]

export const MAGMA: InstanceRule = ['magma', 'concat', 'SemigroupSum of fp-ts/number']
export const SEMIGROUP: InstanceRule = ['semigroup', 'concat', 'SemigroupSum of fp-ts/number']
export const MONOID: InstanceRule = ['monoid', 'concat', 'MonoidSum of fp-ts/number']
export const ORD: InstanceRule = ['ord', 'compare', 'Ord of fp-ts/number']
export const EQ: InstanceRule = ['eq', 'equals', 'Eq of fp-ts/number']
export const APPLICATIVE: InstanceRule = ['applicative', 'ap', 'Applicative of fp-ts/Option']
export const MONAD: InstanceRule = ['monad', 'chain', 'Monad of fp-ts/TaskEither']

export function checkInstance(
  usage: string,
  given: unknown,
  [name, method, example]: InstanceRule,
): void {
  if (typeof (given as Record<string, unknown> | undefined)?.[method] === 'function') return
  throw wrongArgument(usage, name, given, `Use an object with ${method}(), such as ${example}.`)
}

export function checkIterable(usage: string, name: string, items: unknown, remedy: string): void {
  if (isIterable(items) && typeof items !== 'string') return
  throw unexpected(usage, `an array or iterable for ${name}`, items, remedy)
}

export function checkText(usage: string, name: string, text: unknown): void {
  if (typeof text !== 'string') throw wrongArgument(usage, name, text, 'Use a string.')
}

/**
 * Checks for an object that holds its data in its own properties, such as a plain object or
 * `process.env`.
 */
export function checkRecord(usage: string, name: string, record: unknown, remedy: string): void {
  if (isObject(record) && !isIterable(record)) return
  throw unexpected(usage, `an object for ${name}`, record, remedy)
}
