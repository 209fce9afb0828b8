import { once } from '../graph.js'
import { DESCRIBED, type Library } from '../library.js'
import { isContainer } from '../query.js'
import { canEncode, type Codec } from '../shape.js'
import { codecOf } from './codec.js'
import { isFallback } from './fallback.js'
import { SECRET_NAME, runsSecret } from './marks.js'
import { restoreProto } from './proto.js'
import { isCustom, isStock } from './stock.js'
import { encodeSupplied, survey } from './survey.js'

/** The real input may fail before it reaches a secret, as malformed JSON does, so these are tried too. */
const PROBES = ['', {}, [''], '{}', '[""]']

const wrapsSecret = /* @__PURE__ */ once(
  (codec: Codec) => codec.name.includes(SECRET_NAME) || runsSecret(codec, PROBES),
)

export const IO_TS: Library = {
  ...DESCRIBED,
  encodes: true,
  laysDefaults: true,
  prefersText: false,
  opaqueRemedy: 'Declare the parts of its codec with setting(codec, { like }).',

  decode({ shape, decode }, { input, hasProtoKey }) {
    const verdict = decode(input?.data)
    if (!verdict.ok) return verdict
    if (input && hasProtoKey) restoreProto(shape, input, verdict.value)
    return { ...verdict, findings: () => survey(shape, input, verdict.value) }
  },

  accepts(shape, input) {
    const verdict = codecOf(shape).decode(input)
    return verdict.ok && !isFallback(shape, input, verdict.value)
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
