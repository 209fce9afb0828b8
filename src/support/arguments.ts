// Checks of what callers pass. Each refusal names the function, the cause and the remedy.
import { TreeError, type TreeErrorCode } from './error.js'
import type { Key, Path } from './model.js'
import { isKey } from './keys.js'
import { isArray, isIterable, isObject } from './objects.js'
import { clip, kindOf, showValue } from './text.js'

export const invalidArgument = (caller: string, message: string): TreeError =>
  new TreeError('invalid-argument', [], `${caller}: ${message}`)

/** The one form of "this is the wrong kind of thing". */
export const unexpected = (
  caller: string,
  expected: string,
  got: unknown,
  remedy: string,
  code: TreeErrorCode = 'invalid-argument',
  path: Path = [],
): TreeError =>
  new TreeError(code, path, `${caller}: expected ${expected}, but got ${kindOf(got)}. ${remedy}`)

export function checkPath(caller: string, path: unknown): asserts path is ReadonlyArray<unknown> {
  if (isArray(path)) return
  throw unexpected(
    caller,
    'a path',
    path,
    'Use an array of keys, or parsePath for text.',
    'invalid-path',
  )
}

function invalidKey(caller: string, path: ReadonlyArray<unknown>, at: number): TreeError {
  const parent = path.slice(0, at) as Path
  const expected = `a key beneath ${clip(showValue(parent))}`
  return unexpected(
    caller,
    expected,
    path[at],
    'Use a string, number or boolean.',
    'invalid-key',
    parent,
  )
}

/** The key at `at` as a tree stores it: checked, and with `-0` as `0`. */
export function storedKey(caller: string, path: ReadonlyArray<unknown>, at: number): Key {
  const key = path[at]
  if (!isKey(key)) throw invalidKey(caller, path, at)
  return key === 0 ? 0 : key
}

/** A checked copy of a path to write to, so that the caller may go on changing the array. */
export function ownPath(caller: string, path: unknown): Path {
  checkPath(caller, path)
  const copy = path.slice()
  for (let at = 0; at < copy.length; at++) {
    if (typeof copy[at] !== 'string') copy[at] = storedKey(caller, copy, at)
  }
  return copy as Path
}

export function checkFunction(caller: string, name: string, value: unknown): void {
  if (typeof value !== 'function') throw unexpected(caller, name, value, 'Use a function.')
}

/** Checks that an fp-ts instance, such as a `Magma`, has the method that the caller needs. */
export function checkInstance(caller: string, instance: unknown, method: string): void {
  if (typeof (instance as Record<string, unknown> | undefined)?.[method] === 'function') return
  throw unexpected(caller, 'an instance', instance, `Use an object with ${method}().`)
}

export function checkIterable(caller: string, items: unknown, remedy: string): void {
  if (isIterable(items) && typeof items !== 'string') return
  throw unexpected(caller, 'an array or iterable', items, remedy)
}

export function checkText(caller: string, text: unknown): void {
  if (typeof text !== 'string') throw unexpected(caller, 'text', text, 'Use a string.')
}

/** Checks for an object whose own properties are its contents, as those of `process.env` are. */
export function checkRecord(caller: string, record: unknown, remedy: string): void {
  if (!isObject(record) || isIterable(record)) throw unexpected(caller, 'an object', record, remedy)
}
