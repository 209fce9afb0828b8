// Shows values in the message of a failed round trip. Two values that differ must also look
// different, so this adds to `showValue`: binary data has its class and its bytes, and characters
// that cannot be seen are escaped.
import { isArray, isObject, isPlainObject, tagOf } from '../support/objects.js'
import { showValue } from '../support/show-value.js'
import { printable } from '../support/text.js'

const MAX_LENGTH = 500

/** `showValue` shows nothing that is nested deeper than this. */
const MAX_DEPTH = 21

/** Two strings up to this length can be compared by eye. */
const SHORT_STRING = 40

const INVISIBLE = /(?! )[\p{Cf}\p{Zs}\p{Default_Ignorable_Code_Point}]/gu

/** The ellipsis is left alone, because it marks where a long value was cut. */
const NON_ASCII = /[^ -~…]/gu

const escaped = (text: string, characters: RegExp): string =>
  text.replace(characters, (character) => {
    const hex = (character.codePointAt(0) as number).toString(16)
    return hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`
  })

/**
 * Escapes invisible characters. Text that is not in Unicode normal form C looks the same as its
 * normal form, so there every character outside ASCII is escaped.
 */
export const revealed = (text: string): string =>
  escaped(text, text === text.normalize() ? INVISIBLE : NON_ASCII)

const classNameOf = (value: object): string =>
  printable(String(Reflect.getPrototypeOf(value)?.constructor?.name || tagOf(value)))

/** Stands in for binary data. `showValue` shows an instance by its `toString`. */
class ShownBinary {
  constructor(private readonly data: ArrayBufferView | ArrayBuffer) {}

  toString(): string {
    const { data } = this
    const isBytes = ['Uint8Array', 'DataView', 'ArrayBuffer'].includes(tagOf(data))
    if (!isBytes) {
      const items = Array.from((data as Float64Array).subarray(0, MAX_LENGTH))
      return `${classNameOf(data)}(${showValue(items)})`
    }
    const bytes = ArrayBuffer.isView(data)
      ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
      : new Uint8Array(data)
    const hex = Array.from(bytes.subarray(0, MAX_LENGTH), (byte) =>
      byte.toString(16).padStart(2, '0'),
    )
    return `${classNameOf(data)}(${hex.join(' ')})`
  }
}

/** A copy of the containers in `root`, in which binary data is replaced. It keeps their cycles. */
function withBinaryShown(root: unknown): unknown {
  const copies = new Map<object, unknown>()
  function copy(value: unknown, depth: number): unknown {
    if (!isObject(value) || depth > MAX_DEPTH) return value
    if (copies.has(value)) return copies.get(value)
    const tag = tagOf(value)
    if (ArrayBuffer.isView(value) || tag === 'ArrayBuffer')
      return new ShownBinary(value as ArrayBuffer)
    const part = (child: unknown): unknown => copy(child, depth + 1)
    const started = <A>(empty: A): A => (copies.set(value, empty), empty)
    if (isArray(value)) return Object.assign(started([]), value.slice(0, MAX_LENGTH).map(part))
    if (isPlainObject(value)) {
      const object = started(Object.create(null) as Record<string, unknown>)
      for (const [key, child] of Object.entries(value)) object[key] = part(child)
    } else if (tag === 'Map') {
      const map = started(new Map<unknown, unknown>())
      for (const [key, child] of value as Map<unknown, unknown>) map.set(part(key), part(child))
    } else if (tag === 'Set') {
      const set = started(new Set<unknown>())
      for (const child of value as Set<unknown>) set.add(part(child))
    }
    return copies.get(value) ?? value
  }
  return copy(root, 0)
}

const unescaped = (value: unknown): string => showValue(withBinaryShown(value), MAX_LENGTH)

export const show = (value: unknown): string => revealed(unescaped(value))

/** A sentence about a difference that is hard to see in the two values, or an empty string. */
function hintFor(before: unknown, after: unknown, lookAlike: boolean): string {
  if (typeof before === 'string' && typeof after === 'string') {
    if (Math.max(before.length, after.length) <= SHORT_STRING) return ''
    let at = 0
    while (at < before.length && before[at] === after[at]) at++
    return `. Their lengths are ${before.length} and ${after.length}, and they first differ at index ${at}.`
  }
  if (isObject(before) && isObject(after) && classNameOf(before) !== classNameOf(after))
    return `. The class changed from ${classNameOf(before)} to ${classNameOf(after)}.`
  return lookAlike ? '. They look alike, so give eq if they are equal.' : ''
}

/** Says what a value became. */
export function showChange(before: unknown, after: unknown): string {
  const [old, now] = [before, after].map(unescaped)
  const wasNormalized = old !== now && old.normalize('NFKC') === now.normalize('NFKC')
  const text = `${old} became ${now}`
  return (
    (wasNormalized ? escaped(text, NON_ASCII) : revealed(text)) +
    hintFor(before, after, old === now)
  )
}
