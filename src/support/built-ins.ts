// Reading the content of built-in objects, such as a `Date` or a `Map`. All code that compares,
// hashes or searches values uses this file, so that it agrees on what they contain.
import { isMarkedTree } from './copies.js'
import { tagOf } from './objects.js'

export type Entries = Iterable<readonly [key: unknown, part: unknown]>

/** A map, a set or a tree. */
export const isCollection = (value: unknown): value is Iterable<unknown> =>
  tagOf(value) === 'Map' || tagOf(value) === 'Set' || isMarkedTree(value)

const bytesOf = (value: ArrayBufferView | ArrayBuffer): Uint8Array =>
  ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value)

/**
 * The whole content of a built-in object as entries, in order, or `undefined` for any other value.
 * A set's members are the keys. It also works for objects from another realm, such as an iframe.
 */
export function builtInEntries(value: unknown): Entries | undefined {
  const tag = tagOf(value)
  if (tag === 'Date') return [['time', Number(value)]]
  if (tag === 'URL' || tag === 'RegExp') return [['text', String(value)]]
  if (ArrayBuffer.isView(value) || tag === 'ArrayBuffer')
    return [['bytes', bytesOf(value as ArrayBuffer).join()]]
  if (tag === 'Set') return Array.from(value as Set<unknown>, (member) => [member, true])
  return isCollection(value) ? (value as Entries) : undefined
}

/** Whether the core's equality compares a built-in object by its content. A `URL`, say, equals only itself. */
export const isComparedBuiltIn = (value: unknown): boolean =>
  tagOf(value) === 'Date' || isCollection(value)

/** `builtInEntries`, for only those objects. */
export const comparedEntries = (value: unknown): Entries | undefined =>
  isComparedBuiltIn(value) ? builtInEntries(value) : undefined
