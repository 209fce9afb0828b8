// Telling a codec's fallback from a fit. io-ts declares none, so the codec is tried on an input that nothing fits.
import { isEqual } from '../equality.js'
import { once } from '../graph.js'
import { fitsMember } from '../query.js'
import type { Codec, Shape } from '../shape.js'
import { codecOf } from './codec.js'
import { isCustom } from './stock.js'

/** What a codec makes of an input that nothing accepts: its fallback, as a list of at most one. */
const fallbackOf = /* @__PURE__ */ once((codec: Codec): unknown[] => {
  const verdict = codec.decode(() => undefined)
  return verdict.ok ? [verdict.value] : []
})

function encodes(codec: Codec, value: unknown, input: unknown): boolean {
  try {
    return isEqual(codec.encode(value), input)
  } catch {
    return false
  }
}

/** Whether a value is what the codec gives for an input that does not fit. */
export const equalsFallback = (shape: Shape, value: unknown): boolean =>
  isCustom(shape) && fallbackOf(codecOf(shape)).some((fallback) => isEqual(fallback, value))

/** Whether `value` is a fallback that replaced `input`. A codec that only normalises has no fallback. */
export function replacedInput(shape: Shape, input: unknown, value: unknown): boolean {
  if (!equalsFallback(shape, value)) return false
  const codec = codecOf(shape)
  if (isEqual(input, value) || encodes(codec, value, input)) return false
  return !codec.is(input) || !shape.members.some((member) => fitsMember(member, input))
}
