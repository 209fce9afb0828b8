// Telling io-ts's built-in codecs from custom ones.
//
// A built-in container does nothing but decode or encode its parts. So an edit need not decode the
// parts that it leaves alone, and no fallback can hide there. A codec's `_tag` does not prove that
// it is built in, because anyone can copy a codec and replace its functions. So the source text of
// its function is compared with that of sample codecs. Taking a built-in codec for a custom one
// costs only time.
import * as t from 'io-ts'
import { metadataOf } from './marks.js'
import { once } from '../graph.js'
import type { Member, Shape } from '../shape.js'

type Method = 'validate' | 'encode'

/**
 * A codec of each built-in kind. io-ts uses another `encode` if no part needs encoding, so
 * containers come in both forms.
 */
function samples(): t.Mixed[] {
  const encoding = new t.Type('encoding', t.string.is, t.string.validate, (text) => text)
  const containers = [t.string, encoding].flatMap((part) => {
    const [a, b] = [t.type({ tag: t.literal(1), part }), t.type({ tag: t.literal(2), part })]
    const lists = [t.array(a), t.readonlyArray(a), t.tuple([a])]
    const records = [t.record(t.string, a), t.record(t.literal('a'), a)]
    const unions = [t.union([a, b]), t.union([a, t.null])]
    return [
      ...lists,
      ...records,
      ...unions,
      a,
      t.partial(a.props),
      t.exact(a),
      t.intersection([a, a]),
    ]
  })
  const scalars = [
    t.string,
    t.number,
    t.bigint,
    t.boolean,
    t.null,
    t.undefined,
    t.void,
    t.unknown,
    t.Int,
  ]
  const others = [
    t.UnknownArray,
    t.UnknownRecord,
    t.literal(1),
    t.keyof({ a: null }),
    t.recursion('R', () => t.unknown),
  ]
  return [...containers, ...scalars, ...others]
}

/** Makes a test of whether a codec's method is the one that io-ts gives to codecs with its tag. */
function builtInTest(method: Method): (raw: object) => boolean {
  let signatures: ReadonlySet<string> | undefined
  const signature = (codec: object): string =>
    `${String(Reflect.get(codec, '_tag'))} ${String(Reflect.get(codec, method))}`
  return once((raw) => {
    const codec = raw as t.ReadonlyType<t.Mixed> | t.RefinementType<t.Mixed>
    const mark = metadataOf(raw)
    if (mark) return codec[method] === (method === 'validate' ? mark.validate : mark.inner.encode)
    // These reuse the function of the codec inside them, and that codec is tested separately.
    if (
      ['ReadonlyType', 'RefinementType'].includes(codec._tag) &&
      codec[method] === codec.type[method]
    )
      return true
    return (signatures ??= new Set(samples().map(signature))).has(signature(raw))
  })
}

const validatesAsBuiltIn = /* @__PURE__ */ builtInTest('validate')
const encodesAsBuiltIn = /* @__PURE__ */ builtInTest('encode')

export const encodesByParts = ({ via = [], opaque, wrapped }: Member): boolean =>
  !opaque && !wrapped && via.every(encodesAsBuiltIn)

export const isBuiltIn = (member: Member): boolean =>
  encodesByParts(member) &&
  (member.via ?? []).every(validatesAsBuiltIn) &&
  !(member.keys && isCustom(member.keys))

/** Whether a shape has a custom codec, and so may give a value that was not in its input. */
export const isCustom: (shape: Shape) => boolean = /* @__PURE__ */ once(
  (shape: Shape) => !shape.members.every(isBuiltIn),
)
