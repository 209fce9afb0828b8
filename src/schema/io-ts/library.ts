// The `Library` for io-ts.
import { once } from '../graph.js'
import { LIBRARY_DEFAULTS, type Encoder, type Library } from '../library.js'
import { isContainer } from '../query.js'
import { SECRET_NAME, canEncode, type Codec } from '../shape.js'
import { codecOf } from './codec.js'
import { encode, membersOfValue } from './encode.js'
import { equalsFallback, usedFallback } from './fallback.js'
import { runsSecret } from './marks.js'
import { restoreProto } from './proto.js'
import { isCustom, isBuiltIn } from './built-in.js'
import { encodeSupplied, collectFindings } from './findings.js'

/**
 * Inputs for finding out whether an opaque codec contains a secret. The real input is not enough,
 * because it may fail before the secret's codec runs, as malformed JSON does.
 */
const PROBES = ['', {}, [''], '{}', '[""]']

const wrapsSecret = /* @__PURE__ */ once(
  (codec: Codec) => codec.name.includes(SECRET_NAME) || runsSecret(codec, PROBES),
)

const ENCODER: Encoder = {
  is: (shape, value) => codecOf(shape).is(value),
  encode,
  plainMemberOf(shape, value) {
    const [member, second] = membersOfValue(shape, value)
    const isPlain = member && !second && member.kind !== 'any' && member.label === undefined
    return isPlain && isBuiltIn(member) ? member : undefined
  },
  decodePart(shape, input, hasProtoKey) {
    const result = codecOf(shape).decode(input?.data)
    if (result.ok && input && hasProtoKey) restoreProto(shape, input, result.value)
    return result
  },
  findingsOf: collectFindings,
  equalsFallback,
  usedFallback,
}

export const IO_TS: Library = {
  ...LIBRARY_DEFAULTS,
  encoder: ENCODER,
  appliesDefaultsAsLayer: true,
  prefersText: false,
  opaqueRemedy: 'Declare the parts of its codec with setting(codec, { like }).',

  decode({ shape }, { input, hasProtoKey }) {
    const result = ENCODER.decodePart(shape, input, hasProtoKey)
    return result.ok
      ? { ...result, findings: () => collectFindings(shape, input, result.value) }
      : result
  },

  accepts(shape, input) {
    const result = codecOf(shape).decode(input)
    return result.ok && !usedFallback(shape, input, result.value)
  },

  isCustom,

  mapsPartsIndependently: (shape) => !isCustom(shape),

  failsIfAnyPartFails: (shape) => !isCustom(shape),

  fallbackOf(shape) {
    const result = codecOf(shape).decode(undefined)
    return result.ok ? encodeSupplied(shape, result.value) : undefined
  },

  mayHoldSecret(member, input) {
    const { opaque, wrapped, decoder } = member
    if (!canEncode(decoder)) return false
    if (opaque && wrapsSecret(decoder)) return true
    const isUnknown = opaque || (!wrapped && !isContainer(member) && !isBuiltIn(member))
    return input !== undefined && isUnknown && runsSecret(decoder, input)
  },
}
