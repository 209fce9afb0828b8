// Telling a codec's fallback from a fit.
import { passes, passesMember } from '../query.js'
import { once, type Codec, type Shape } from '../shape.js'
import { isCustom } from './stock.js'
import { isEqual } from '../equality.js'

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
export function isTheFallback(shape: Shape, value: unknown): boolean {
  const { codec } = shape.notes
  return (
    codec !== undefined &&
    isCustom(shape) &&
    fallbackOf(codec).some((fallback) => isEqual(fallback, value))
  )
}

/** Whether `value` is a fallback that replaced `input`. A codec that only normalises has no fallback. */
export function isFallback(shape: Shape, input: unknown, value: unknown): boolean {
  const { codec } = shape.notes
  if (!codec || !isTheFallback(shape, value)) return false
  if (isEqual(input, value) || encodes(codec, value, input)) return false
  return (
    !codec.is(input) ||
    !shape.members.some((member) => passesMember({ ...member, codec: undefined }, input))
  )
}

/** Whether an input passes on its own merits. */
export function accepts(shape: Shape, input: unknown): boolean {
  const verdict = shape.notes.codec?.decode(input)
  return verdict ? verdict.ok && !isFallback(shape, input, verdict.value) : passes(shape, input)
}
