// Tests whether one shape or member accepts an input, without running the whole schema.
//
// zod and io-ts provide a decoder for each part. Where there is no decoder, the input is only
// compared with the description.
import { fitsMember, isContainer, passes } from '../../schema/query.js'
import {
  canEncode,
  passesWithoutFallback,
  type Decoder,
  type Issue,
  type Member,
  type Shape,
} from '../../schema/shape.js'
import { asynchronous } from '../../schema/standard.js'
import { USAGE } from './errors.js'
import { fitsStringBounds } from './strings.js'

export function issuesOf(decoder: Decoder, input: unknown): Issue[] {
  const result = decoder.decode(input)
  return result.ok ? [] : result.issues()
}

/**
 * Rejects inputs that pass only because of a fallback such as `.catch()`. Throws if the schema is
 * asynchronous.
 */
function decoderAccepts(decoder: Decoder, input: unknown): boolean {
  if (passesWithoutFallback(decoder, input)) return true
  if (decoder.awaits?.(input)) throw asynchronous(USAGE)
  return false
}

export const shapeAccepts = (shape: Shape, input: unknown): boolean =>
  shape.source.decoder ? decoderAccepts(shape.source.decoder, input) : passes(shape, input)

/** Whether the input belongs to this member, and not just to another member of the same shape. */
function memberAccepts(member: Member, { members, source }: Shape, input: unknown): boolean {
  const { bounds = {}, decoder, kind, opaque } = member
  if (kind === 'number' && typeof input !== kind) return false
  if (kind === 'string' && !(typeof input === kind && fitsStringBounds(bounds, input as string)))
    return false
  // The caller runs the shape's decoder, so it need not run here too.
  if (decoder && decoder === source.decoder) return true
  if (decoder) return decoderAccepts(decoder, input)
  // An input that fits a described member passes because of that member. It proves nothing about an
  // opaque one.
  return !opaque || !members.some((other) => !other.opaque && fitsMember(other, input))
}

/**
 * The test for a member's inputs. It is `undefined` for a container with no decoder, where only the
 * children can be tested.
 */
export function validatorOf(
  member: Member,
  shape: Shape,
): ((input: unknown) => boolean) | undefined {
  if (shape.source.decoder)
    return (input) => memberAccepts(member, shape, input) && shapeAccepts(shape, input)
  return isContainer(member) ? undefined : (input) => memberAccepts(member, shape, input)
}

/**
 * Whether the shape accepts `undefined` although no member covers it, as with `optional` or a
 * default.
 */
export const mayBeUndefined = (shape: Shape): boolean =>
  shape.members.every(
    ({ kind, builtIn, coerced, preprocessed }) =>
      kind !== 'undefined' && (kind !== 'any' || builtIn) && !coerced && !preprocessed,
  ) && shapeAccepts(shape, undefined)

/** A value that a schema rejects unless it accepts everything. */
export const INVALID_VALUE = /* @__PURE__ */ Symbol('junk')

/**
 * Whether the shape accepts `null` although no member covers it. For example, the io-ts codec
 * `fromNullable` accepts `null`, but its description shows only the codec inside it.
 */
export const mayBeNull = (shape: Shape): boolean =>
  canEncode(shape.source.decoder) &&
  !shape.has('null') &&
  !shape.has('any') &&
  shapeAccepts(shape, null) &&
  !shapeAccepts(shape, INVALID_VALUE)
