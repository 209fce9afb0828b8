// A short text that two values share exactly when they are equal, and that tells nothing else of them.
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex } from '@noble/hashes/utils.js'
import { builtInEntries } from './built-ins.js'
import { isArray, isIterable, isObject, isPlainObject, tagOf } from './objects.js'

/** Drawn in each process, so that a fingerprint in a log cannot be tested against guesses. */
let key: string | undefined

/** Without `TextEncoder`, which jsdom lacks. */
function bytesOf(text: string): Uint8Array {
  const units = new Uint16Array(text.length)
  for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at)
  return new Uint8Array(units.buffer)
}

/** `input` is what the value was made from. It stands in for whatever keeps its state private. */
export function fingerprint(value: unknown, input: unknown): string {
  let needsInput = false
  const within = new Set<object>()

  function spell(part: unknown): string {
    if (typeof part === 'string') return JSON.stringify(part)
    if (!isObject(part)) return `${typeof part} ${Object.is(part, -0) ? '-0' : String(part)}`
    if (within.has(part)) return 'itself'
    within.add(part)
    const text = `${tagOf(part)}(${spellParts(part).join()})`
    within.delete(part)
    return text
  }

  function spellParts(part: object): string[] {
    if (isArray(part)) return part.map(spell)
    const entries = builtInEntries(part)
    if (entries) return Array.from(entries, spell).sort()
    if (isIterable(part)) return Array.from(part, spell)
    const fields = Object.entries(part).filter(([, field]) => field !== undefined)
    needsInput ||= !isPlainObject(part) && !Object.hasOwn(part, 'fingerprint')
    return fields.map(spell).sort()
  }

  key ??= Array.from({ length: 4 }, Math.random).join()
  const text = spell(value)
  // Half of the digest, which cannot be extended as the whole could.
  return bytesToHex(sha256(bytesOf(key + text + (needsInput ? spell(input) : '')))).slice(0, 32)
}
