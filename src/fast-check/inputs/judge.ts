// Whether one alternative of a schema takes an input, as far as that can be told without the whole.
import { fitsMember, isContainer, passes } from '../../schema/query.js'
import { fits, type Decoder, type Member, type Shape } from '../../schema/shape.js'
import { asynchronous } from '../../schema/standard.js'
import { USAGE } from './parts.js'
import { isWithin } from './strings.js'

/** What a `catch` only covers for is no input of the part inside it. */
function decoderTakes(decoder: Decoder, input: unknown): boolean {
  if (fits(decoder, input)) return true
  if (decoder.awaits?.(input)) throw asynchronous(USAGE)
  return false
}

export const shapeTakes = (shape: Shape, input: unknown): boolean =>
  shape.backing.decoder ? decoderTakes(shape.backing.decoder, input) : passes(shape, input)

function memberTakes(member: Member, { members, backing }: Shape, input: unknown): boolean {
  const { bounds = {}, decoder, kind, opaque } = member
  if (kind === 'string' && !isWithin(bounds, input as string)) return false
  if (decoder && decoder === backing.decoder) return true
  if (decoder) return decoderTakes(decoder, input)
  // What another member describes says nothing of one that has no description.
  return !opaque || !members.some((other) => !other.opaque && fitsMember(other, input))
}

/** The test for a member's inputs. `undefined` where there is nothing to test but its parts. */
export function judgeOf(member: Member, shape: Shape): ((input: unknown) => boolean) | undefined {
  if (shape.backing.decoder)
    return (input) => memberTakes(member, shape, input) && shapeTakes(shape, input)
  return isContainer(member) ? undefined : (input) => memberTakes(member, shape, input)
}

/** Whether `undefined` is an alternative that no member stands for, as under `optional` or a default. */
export const mayBeUndefined = (shape: Shape): boolean =>
  shape.members.every(
    ({ kind, builtIn, coerced, preprocessed }) =>
      kind !== 'undefined' && (kind !== 'any' || builtIn) && !coerced && !preprocessed,
  ) && shapeTakes(shape, undefined)

/** Whether a part that cannot be inspected picks values that JSON lacks, which would never be made. */
export const picksBeyondJson = (takes: (input: unknown) => boolean): boolean =>
  [0, 'a', [], {}].some((input) => !takes(input)) &&
  [new Date(0), 1n, new Map(), new Set(), /a/, new Uint8Array()].some(takes)
