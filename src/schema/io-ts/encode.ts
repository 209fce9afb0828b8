// From a decoded value back to input.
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
import { encodesByParts } from './stock.js'

/** The members that a decoded array or object may be, where it is built as its input is. */
export function membersOfValue(shape: Shape, value: unknown): ReadonlyArray<Member> {
  if (!isPlainContainer(value)) return []
  const members = membersOfKind(shape, isArray(value) ? 'array' : 'object')
  if (members.some(({ wrapped, opaque }) => wrapped || opaque)) return []
  const tagged = byTags(members, (key) => propertyOf(value, key))
  return tagged.length > 0 ? tagged : members
}

/** A union passes on the keys of its other members as they are. A box among them would be saved as `[secret]`. */
function unboxed(encoded: unknown): unknown {
  if (isBox(encoded)) return contentOf(encoded)
  if (!isPlainContainer(encoded)) return encoded
  const copy = mapProperties(encoded, unboxed)
  const isSame = keysIn(encoded).every((key) =>
    Object.is(propertyOf(copy, key), propertyOf(encoded, key)),
  )
  return isSame ? encoded : copy
}

/** An `Option` is encoded by the codec inside it, which may drop keys. Its `like` can then be asked instead. */
function encodeWhole(shape: Shape, value: unknown): unknown {
  const codec = codecOf(shape)
  const encoded = unboxed(codec.encode(value))
  const { like } = shape.annotations
  if (!like || !isPlainContainer(encoded) || propertyOf(value, '_tag') !== 'Some') return encoded
  const comesBack = (input: unknown): boolean => {
    const verdict = codec.decode(input)
    return verdict.ok && looksEqual(verdict.value, value)
  }
  if (comesBack(encoded)) return encoded
  const byParts = encode(like, propertyOf(value, 'value'))
  return comesBack(byParts) ? byParts : encoded
}

export function encode(
  shape: Shape,
  value: unknown,
  onMisfit?: OnTypeMismatch,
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
  // io-ts's own `encode` drops `__proto__` and the keys that a record's domain decodes, so its work is done here.
  const isTakenApart = fitting.length === 1 && encodesByParts(fitting[0])
  try {
    if (!isTakenApart && codec.is(value)) return encodeWhole(shape, value)
  } catch {
    onMisfit?.(shape, path.slice(), value)
    return value
  }
  if (members.length === 0) {
    if (value !== undefined) onMisfit?.(shape, path.slice(), value)
    return value
  }
  return mapProperties(value as object, (part, key) => {
    const child =
      childIn(fitting.length > 0 ? fitting : members, key) ?? childIn(shape.members, key)
    path.push(key)
    const encoded = child ? encode(child, part, onMisfit, path) : part
    path.pop()
    return encoded
  })
}
