// A fingerprint is a short string that is the same for equal values, and reveals nothing else about
// them. An object that hides a secret has one as a visible property, so that a test runner's
// `toEqual` can still tell two secrets apart. It is a keyed SHA-256 hash of the value, written out
// as a canonical string.
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex } from '@noble/hashes/utils.js'
import { builtInEntries } from './built-ins.js'
import { isArray, isIterable, isObject, isPlainObject, tagOf } from './objects.js'

/**
 * The hash's key. It is random in each process, so that nobody can test guesses against a
 * fingerprint in a log.
 */
let key: string | undefined

/** A string's UTF-16 bytes. It does not use `TextEncoder`, which jsdom lacks. */
function bytesOf(text: string): Uint8Array {
  const units = new Uint16Array(text.length)
  for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at)
  return new Uint8Array(units.buffer)
}

/**
 * `input` is what the value was parsed from. If the value holds an instance, which may have private
 * state, `input` is hashed too.
 */
export function fingerprint(value: unknown, input: unknown): string {
  let needsInput = false
  const ancestors = new Set<object>()

  function serialize(part: unknown): string {
    if (typeof part === 'string') return JSON.stringify(part)
    if (!isObject(part)) return `${typeof part} ${Object.is(part, -0) ? '-0' : String(part)}`
    if (ancestors.has(part)) return 'itself'
    ancestors.add(part)
    const text = `${tagOf(part)}(${serializeParts(part).join()})`
    ancestors.delete(part)
    return text
  }

  function serializeParts(part: object): string[] {
    if (isArray(part)) return part.map(serialize)
    const entries = builtInEntries(part)
    if (entries) return Array.from(entries, serialize).sort()
    if (isIterable(part)) return Array.from(part, serialize)
    const fields = Object.entries(part).filter(([, field]) => field !== undefined)
    needsInput ||= !isPlainObject(part) && !Object.hasOwn(part, 'fingerprint')
    return fields.map(serialize).sort()
  }

  key ??= Array.from({ length: 4 }, Math.random).join()
  const text = serialize(value)
  // Only half of the digest is kept, which rules out a length extension attack.
  return bytesToHex(sha256(bytesOf(key + text + (needsInput ? serialize(input) : '')))).slice(0, 32)
}
