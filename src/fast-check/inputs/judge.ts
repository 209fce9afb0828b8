// Whether one alternative of a schema takes an input, as far as that can be told without the whole.
import { fitsMember, isContainer, passes } from '../../schema/query.js'
import {
  canEncode,
  fits,
  type Decoder,
  type Issue,
  type Member,
  type Shape,
} from '../../schema/shape.js'
import { asynchronous } from '../../schema/standard.js'
import { USAGE } from './refusals.js'
import { isWithin } from './strings.js'

export function issuesOf(decoder: Decoder, input: unknown): Issue[] {
  const verdict = decoder.decode(input)
  return verdict.ok ? [] : verdict.issues()
}

/** What a `catch` only covers for is no input of the part inside it. */
function decoderTakes(decoder: Decoder, input: unknown): boolean {
  if (fits(decoder, input)) return true
  if (decoder.awaits?.(input)) throw asynchronous(USAGE)
  return false
}

export const shapeTakes = (shape: Shape, input: unknown): boolean =>
  shape.source.decoder ? decoderTakes(shape.source.decoder, input) : passes(shape, input)

function memberTakes(member: Member, { members, source: backing }: Shape, input: unknown): boolean {
  const { bounds = {}, decoder, kind, opaque } = member
  if (kind === 'number' && typeof input !== kind) return false
  if (kind === 'string' && !(typeof input === kind && isWithin(bounds, input as string)))
    return false
  if (decoder && decoder === backing.decoder) return true
  if (decoder) return decoderTakes(decoder, input)
  // What another member describes says nothing of one that has no description.
  return !opaque || !members.some((other) => !other.opaque && fitsMember(other, input))
}

/** The test for a member's inputs. `undefined` where there is nothing to test but its parts. */
export function judgeOf(member: Member, shape: Shape): ((input: unknown) => boolean) | undefined {
  if (shape.source.decoder)
    return (input) => memberTakes(member, shape, input) && shapeTakes(shape, input)
  return isContainer(member) ? undefined : (input) => memberTakes(member, shape, input)
}

/** Whether `undefined` is an alternative that no member stands for, as under `optional` or a default. */
export const mayBeUndefined = (shape: Shape): boolean =>
  shape.members.every(
    ({ kind, builtIn, coerced, preprocessed }) =>
      kind !== 'undefined' && (kind !== 'any' || builtIn) && !coerced && !preprocessed,
  ) && shapeTakes(shape, undefined)

/** No schema takes it, unless it takes anything. */
export const JUNK = /* @__PURE__ */ Symbol('junk')

/** Whether `null` is one too. A codec such as `fromNullable`'s reads it, and describes only the codec inside it. */
export const mayBeNull = (shape: Shape): boolean =>
  canEncode(shape.source.decoder) &&
  !shape.has('null') &&
  !shape.has('any') &&
  shapeTakes(shape, null) &&
  !shapeTakes(shape, JUNK)
