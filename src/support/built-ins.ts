// What the objects of JavaScript's own classes hold. All that compares, hashes or searches values asks here.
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

/** All that a built-in of any realm holds, in its order: a set's members are its keys. `undefined` for any other value. */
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
