// Encoding a decoded value back to input, for an edit.
//
// A codec's own `encode` is not enough. It may throw for a value of the wrong type, which an edit
// can be, and it drops some keys. So plain containers are encoded here part by part, and only the
// other parts go to their codecs.
import type { Key } from '../../support/model.js'
import {
  isArray,
  isPlainContainer,
  keysIn,
  mapProperties,
  propertyOf,
} from '../../support/objects.js'
import { contentOf, isBox } from '../box.js'
import { childIn } from '../combine.js'
import { looksEqual } from '../equality.js'
import type { OnTypeMismatch } from '../library.js'
import { membersOfKind } from '../query.js'
import { canEncode, type Member, type Shape } from '../shape.js'
import { byTags } from '../tags.js'
import { codecOf } from './codec.js'
import { encodesByParts } from './built-in.js'

/**
 * The members that a decoded array or object may match. There are none if the value's structure may
 * differ from its input's.
 */
export function membersOfValue(shape: Shape, value: unknown): ReadonlyArray<Member> {
  if (!isPlainContainer(value)) return []
  const members = membersOfKind(shape, isArray(value) ? 'array' : 'object')
  if (members.some(({ wrapped, opaque }) => wrapped || opaque)) return []
  const tagged = byTags(members, (key) => propertyOf(value, key))
  return tagged.length > 0 ? tagged : members
}

/**
 * Unwraps each `Redacted` that is left in an encoded value, where it would be saved as `[secret]`.
 * A union encodes with one alternative, so a property that only the others declare passes through
 * unchanged.
 */
function unboxed(encoded: unknown): unknown {
  if (isBox(encoded)) return contentOf(encoded)
  if (!isPlainContainer(encoded)) return encoded
  const copy = mapProperties(encoded, unboxed)
  const isSame = keysIn(encoded).every((key) =>
    Object.is(propertyOf(copy, key), propertyOf(encoded, key)),
  )
  return isSame ? encoded : copy
}

/**
 * Encodes a value with its codec. The codec inside an `Option` may drop keys. If the result does
 * not decode to the same value, the shape that the user declared with `like` is tried instead.
 */
function encodeWhole(shape: Shape, value: unknown): unknown {
  const codec = codecOf(shape)
  const encoded = unboxed(codec.encode(value))
  const { like } = shape.annotations
  if (!like || !isPlainContainer(encoded) || propertyOf(value, '_tag') !== 'Some') return encoded
  const roundTrips = (input: unknown): boolean => {
    const result = codec.decode(input)
    return result.ok && looksEqual(result.value, value)
  }
  if (roundTrips(encoded)) return encoded
  const byParts = encode(like, propertyOf(value, 'value'))
  return roundTrips(byParts) ? byParts : encoded
}

export function encode(
  shape: Shape,
  value: unknown,
  onMismatch?: OnTypeMismatch,
  path: Key[] = [],
): unknown {
  const codec = codecOf(shape)
  const members = membersOfValue(shape, value)
  const fitting =
    members.length > 1
      ? members
          .filter((member) => canEncode(member.decoder) && member.decoder.is(value))
          .slice(0, 1)
      : members
  // io-ts's own `encode` drops `__proto__` and the keys that a record's key codec converts. So such
  // a container is encoded part by part below.
  const isEncodedByParts = fitting.length === 1 && encodesByParts(fitting[0])
  try {
    if (!isEncodedByParts && codec.is(value)) return encodeWhole(shape, value)
  } catch {
    onMismatch?.(shape, path.slice(), value)
    return value
  }
  if (members.length === 0) {
    if (value !== undefined) onMismatch?.(shape, path.slice(), value)
    return value
  }
  return mapProperties(value as object, (part, key) => {
    const child =
      childIn(fitting.length > 0 ? fitting : members, key) ?? childIn(shape.members, key)
    path.push(key)
    const encoded = child ? encode(child, part, onMismatch, path) : part
    path.pop()
    return encoded
  })
}
