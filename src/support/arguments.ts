// Checks of what callers pass. Each refusal names the function, the cause and the remedy.
import { TreeError } from '../error.js'
import type { Key, Path } from '../model.js'
import { isKey } from './keys.js'
import { isArray, isIterable } from './objects.js'
import { clip, kindOf, place, quote } from './text.js'

export const invalidArgument = (caller: string, message: string, path: Path = []): TreeError =>
  new TreeError('invalid-argument', path, `${caller}: ${message}`)

export function invalidPath(caller: string, path: unknown): TreeError {
  const remedy =
    typeof path === 'string'
      ? `For path text, use parsePath(${quote(clip(path))}).`
      : `Write it as ['a', 'b'].`
  const message = `${caller}: a path is an array of keys, but got ${kindOf(path)}. ${remedy}`
  return new TreeError('invalid-path', [], message)
}

export function checkPath(caller: string, path: unknown): asserts path is ReadonlyArray<unknown> {
  if (!isArray(path)) throw invalidPath(caller, path)
}

export function invalidKey(caller: string, path: ReadonlyArray<unknown>, at: number): TreeError {
  const parent = path.slice(0, at) as Path
  const message =
    `${caller}: the key beneath ${place(parent)} is ${kindOf(path[at])}, not a string, number or ` +
    'boolean. Check the field it comes from, or convert it.'
  return new TreeError('invalid-key', parent, message)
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
  if (typeof value === 'function') return
  throw invalidArgument(caller, `${name} is ${kindOf(value)}. Pass a function.`)
}

/** Checks that an fp-ts instance, such as a `Magma`, has the method that the caller needs. */
export function checkInstance(caller: string, instance: unknown, method: string): void {
  if (typeof (instance as Record<string, unknown> | undefined)?.[method] === 'function') return
  throw invalidArgument(caller, `got ${kindOf(instance)}. Pass an instance: { ${method}(…) }.`)
}

export function checkIterable(caller: string, items: unknown, remedy: string): void {
  if (isIterable(items) && typeof items !== 'string') return
  throw invalidArgument(
    caller,
    `expected an array or iterable, but got ${kindOf(items)}. ${remedy}`,
  )
}

export function checkText(caller: string, text: unknown): void {
  if (typeof text === 'string') return
  throw invalidArgument(caller, `got ${kindOf(text)}. Pass a string.`)
}

/** Checks for an object whose own properties are its contents, as those of `process.env` are. */
export function checkRecord(caller: string, record: unknown, remedy: string): void {
  if (typeof record === 'object' && record !== null && !isIterable(record)) return
  throw invalidArgument(caller, `expected an object of names, but got ${kindOf(record)}. ${remedy}`)
}
