import { once } from '../graph.js'
import { LIBRARY_DEFAULTS, type Encoder, type Library } from '../library.js'
import { isContainer } from '../query.js'
import { SECRET_NAME, canEncode, type Codec } from '../shape.js'
import { codecOf } from './codec.js'
import { encode, membersOfValue } from './encode.js'
import { equalsFallback, replacedInput } from './fallback.js'
import { runsSecret } from './marks.js'
import { restoreProto } from './proto.js'
import { isCustom, isStock } from './stock.js'
import { encodeSupplied, survey } from './survey.js'

/** The real input may fail before it reaches a secret, as malformed JSON does, so these are tried too. */
const PROBES = ['', {}, [''], '{}', '[""]']

const wrapsSecret = /* @__PURE__ */ once(
  (codec: Codec) => codec.name.includes(SECRET_NAME) || runsSecret(codec, PROBES),
)

const ENCODER: Encoder = {
  is: (shape, value) => codecOf(shape).is(value),
  encode,
  plainMemberOf(shape, value) {
    const [member, rival] = membersOfValue(shape, value)
    const isPlain = member && !rival && member.kind !== 'any' && member.label === undefined
    return isPlain && isStock(member) ? member : undefined
  },
  decodePart(shape, input, hasProtoKey) {
    const verdict = codecOf(shape).decode(input?.data)
    if (verdict.ok && input && hasProtoKey) restoreProto(shape, input, verdict.value)
    return verdict
  },
  findingsOf: survey,
  equalsFallback,
  replacedInput,
}

export const IO_TS: Library = {
  ...LIBRARY_DEFAULTS,
  encoder: ENCODER,
  appliesDefaultsAsLayer: true,
  prefersText: false,
  opaqueRemedy: 'Declare the parts of its codec with setting(codec, { like }).',

  decode({ shape }, { input, hasProtoKey }) {
    const verdict = ENCODER.decodePart(shape, input, hasProtoKey)
    return verdict.ok
      ? { ...verdict, findings: () => survey(shape, input, verdict.value) }
      : verdict
  },

  accepts(shape, input) {
    const verdict = codecOf(shape).decode(input)
    return verdict.ok && !replacedInput(shape, input, verdict.value)
  },

  isCustom,

  keepsParts: (shape) => !isCustom(shape),

  failsWithParts: (shape) => !isCustom(shape),

  fallbackOf(shape) {
    const verdict = codecOf(shape).decode(undefined)
    return verdict.ok ? encodeSupplied(shape, verdict.value) : undefined
  },

  runsSecret(member, input) {
    const { opaque, wrapped, decoder } = member
    if (!canEncode(decoder)) return false
    if (opaque && wrapsSecret(decoder)) return true
    const isUnknown = opaque || (!wrapped && !isContainer(member) && !isStock(member))
    return input !== undefined && isUnknown && runsSecret(decoder, input)
  },
}
