// Whether decoding or encoding a member is no more than doing so to its parts. Then an edit need not
// decode the parts that it leaves alone, and no fallback can hide there. A codec's tag does not tell,
// since anyone can give it other functions. So only io-ts's own count, and a doubt costs only time.
import * as t from 'io-ts'
import { markOf } from './marks.js'
import { once } from '../graph.js'
import type { Member, Shape } from '../shape.js'

type Method = 'validate' | 'encode'

/** One of each kind, with parts that encode and with parts that do not. */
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

/** A test of whether a codec's method is the one that io-ts gives to codecs with its tag. */
function stockTest(method: Method): (raw: object) => boolean {
  let signatures: ReadonlySet<string> | undefined
  const signature = (codec: object): string =>
    `${String(Reflect.get(codec, '_tag'))} ${String(Reflect.get(codec, method))}`
  return once((raw) => {
    const codec = raw as t.ReadonlyType<t.Mixed> | t.RefinementType<t.Mixed>
    const mark = markOf(raw)
    if (mark) return codec[method] === (method === 'validate' ? mark.validate : mark.inner.encode)
    // These pass on the function of the codec inside them, which has its own turn.
    if (
      ['ReadonlyType', 'RefinementType'].includes(codec._tag) &&
      codec[method] === codec.type[method]
    )
      return true
    return (signatures ??= new Set(samples().map(signature))).has(signature(raw))
  })
}

const validatesAsStock = /* @__PURE__ */ stockTest('validate')
const encodesAsStock = /* @__PURE__ */ stockTest('encode')

export const encodesByParts = ({ via = [], opaque, wrapped }: Member): boolean =>
  !opaque && !wrapped && via.every(encodesAsStock)

export const isStock = (member: Member): boolean =>
  encodesByParts(member) &&
  (member.via ?? []).every(validatesAsStock) &&
  !(member.keys && isCustom(member.keys))

/** Whether a shape may give something that its input did not hold. */
export const isCustom: (shape: Shape) => boolean = /* @__PURE__ */ once(
  (shape: Shape) => !shape.members.every(isStock),
)
