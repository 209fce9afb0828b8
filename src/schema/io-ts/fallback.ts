// Finding out whether a codec replaced an invalid input with a fallback, as `withFallback` does. A
// codec does not declare its fallback. So it is run on an input that no codec should accept, a
// function, and any result is taken to be the fallback.
import { isEqual } from '../equality.js'
import { once } from '../graph.js'
import { fitsMember } from '../query.js'
import type { Codec, Shape } from '../shape.js'
import { codecOf } from './codec.js'
import { isCustom } from './built-in.js'

/** A codec's fallback, as an array that is empty if it has none. */
const fallbackOf = /* @__PURE__ */ once((codec: Codec): unknown[] => {
  const result = codec.decode(() => undefined)
  return result.ok ? [result.value] : []
})

function encodes(codec: Codec, value: unknown, input: unknown): boolean {
  try {
    return isEqual(codec.encode(value), input)
  } catch {
    return false
  }
}

/** Whether a value equals the codec's fallback. */
export const equalsFallback = (shape: Shape, value: unknown): boolean =>
  isCustom(shape) && fallbackOf(codecOf(shape)).some((fallback) => isEqual(fallback, value))

/**
 * Whether decoding `input` gave `value` only as a fallback. A valid input may also decode to a
 * value that equals the fallback, and that does not count.
 */
export function usedFallback(shape: Shape, input: unknown, value: unknown): boolean {
  if (!equalsFallback(shape, value)) return false
  const codec = codecOf(shape)
  if (isEqual(input, value) || encodes(codec, value, input)) return false
  return !codec.is(input) || !shape.members.some((member) => fitsMember(member, input))
}
