// Reading an io-ts codec into a `Shape`. The codecs that io-ts provides have a `_tag` and expose
// their parts. Any other codec is opaque.
import type * as t from 'io-ts'
import type { Key, Path } from '../../support/model.js'
import { isArray, propertyOf } from '../../support/objects.js'
import { asSecret, intersectAll, annotationsIn } from '../combine.js'
import { once } from '../graph.js'
import { isContainer, literalsOf } from '../query.js'
import {
  ANYTHING,
  Shape,
  SECRET_NAME,
  OPAQUE,
  constantDefault,
  type Codec,
  type Field,
  type Issue,
  type Kind,
  type Member,
  type Annotations,
} from '../shape.js'
import { attempt } from './codec.js'
import { metadataOf, type CodecMetadata } from './marks.js'

/** The fields of io-ts's built-in codecs. Which of them a codec has depends on its `_tag`. */
interface Parts {
  readonly _tag?: string
  readonly type: t.Mixed
  readonly types: ReadonlyArray<t.Mixed>
  readonly props: t.Props
  readonly domain: t.Mixed
  readonly codomain: t.Mixed
  readonly keys: object
  readonly value: unknown
}

const partsOf = (codec: unknown): Parts => codec as Parts

const SCALARS: Record<string, Kind | undefined> = {
  StringType: 'string',
  NumberType: 'number',
  BigIntType: 'bigint',
  BooleanType: 'boolean',
  NullType: 'null',
  UndefinedType: 'undefined',
  VoidType: 'undefined',
}

/** These codecs have the annotations of the codec inside them. */
const THIN_WRAPPERS = ['RefinementType', 'ReadonlyType', 'ExactType']

export const shapeOfCodec: (codec: t.Mixed) => Shape = /* @__PURE__ */ once(
  (raw: t.Mixed): Shape => {
    const codec = safeCodecOf(raw)
    return new Shape(
      () => membersOf(raw, codec),
      { library: 'io-ts', decoder: codec },
      annotationsOf(raw),
    )
  },
)

function annotationsOf(raw: t.Mixed): Annotations {
  const mark = metadataOf(raw)
  if (!mark) {
    const { _tag = '' } = partsOf(raw)
    if (_tag === 'UnionType' || _tag === 'IntersectionType') {
      // A union has no default. Its member's default would choose that member whatever the sources
      // give.
      const annotations = annotationsIn(partsOf(raw).types.map(shapeOfCodec))
      return _tag === 'UnionType' ? { ...annotations, default: undefined } : annotations
    }
    return THIN_WRAPPERS.includes(_tag) ? shapeOfCodec(partsOf(raw).type).annotations : {}
  }
  const inner = shapeOfCodec(mark.inner).annotations
  const { doc = inner.doc, env = inner.env } = mark
  const like = mark.like ? shapeOfCodec(mark.like) : inner.like
  return { default: constantDefault(mark.default) ?? inner.default, doc, env, like }
}

function membersOf(raw: t.Mixed, codec: Codec): ReadonlyArray<Member> {
  const mark = metadataOf(raw)
  const inside = mark ? readMarked(mark) : read(raw)
  const members = inside.map((member) => ({
    ...member,
    decoder: inside.length === 1 && !member.wrapped ? codec : (member.decoder ?? codec),
    via: [raw, ...(member.via ?? [])],
  }))
  // Version 0.1 marked a secret by its name alone.
  return mark?.secret || raw.name.startsWith(SECRET_NAME) ? asSecret(members) : members
}

function readMarked({ inner, like, boxed }: CodecMetadata): ReadonlyArray<Member> {
  const { members } = shapeOfCodec(like ?? inner)
  if (!like && !boxed) return members
  const wrapped = members.map((member) => ({ ...member, wrapped: true }))
  // If the real codec is secret, the members are too, even if the codec given as `like` has no
  // mark.
  const isSecret = shapeOfCodec(inner).members.some(({ secret }) => secret)
  const losesMark = inner.name.includes(SECRET_NAME) && !members.some(isContainer)
  return isSecret || losesMark ? asSecret(wrapped) : wrapped
}

const fieldsOf = (entries: Iterable<readonly [Key, t.Mixed]>, required: boolean): Map<Key, Field> =>
  new Map(Array.from(entries, ([key, codec]) => [key, { shape: shapeOfCodec(codec), required }]))

function read(raw: t.Mixed): ReadonlyArray<Member> {
  const parts = partsOf(raw)
  switch (parts._tag) {
    case 'LiteralType':
      return [{ kind: 'literal', literals: [parts.value] }]
    case 'KeyofType':
      return [{ kind: 'literal', literals: Object.keys(parts.keys) }]
    case 'InterfaceType':
    case 'StrictType':
    case 'PartialType':
      return [
        {
          kind: 'object',
          fields: fieldsOf(Object.entries(parts.props), parts._tag !== 'PartialType'),
        },
      ]
    case 'DictionaryType':
      return [readRecord(shapeOfCodec(parts.domain), parts.codomain)]
    case 'AnyDictionaryType':
      return [{ kind: 'object', rest: ANYTHING }]
    case 'ArrayType':
    case 'ReadonlyArrayType':
      return [{ kind: 'array', rest: shapeOfCodec(parts.type) }]
    case 'AnyArrayType':
      return [{ kind: 'array', rest: ANYTHING }]
    case 'TupleType':
      return [{ kind: 'array', fields: fieldsOf(parts.types.entries(), true) }]
    case 'UnionType':
      return parts.types.flatMap((type) => shapeOfCodec(type).members)
    case 'IntersectionType':
      return intersectAll(parts.types.map(shapeOfCodec))
    case 'RefinementType':
      return shapeOfCodec(parts.type).members.map((member) => ({ ...member, label: raw.name }))
    case 'RecursiveType':
    case 'ReadonlyType':
    case 'ExactType':
      return shapeOfCodec(parts.type).members
    case 'UnknownType':
    case 'AnyType':
      return ANYTHING.members
    default: {
      const kind = SCALARS[parts._tag ?? '']
      return [kind ? { kind } : { ...OPAQUE, label: raw.name }]
    }
  }
}

function readRecord(keys: Shape, values: t.Mixed): Member {
  const isRefined = keys.members.some(({ label }) => label !== undefined)
  // If the keys are a fixed set of literals, io-ts requires every one of them.
  const listed = isRefined ? undefined : literalsOf(keys)
  if (listed)
    return {
      kind: 'object',
      fields: fieldsOf(
        listed.map((key) => [String(key), values]),
        true,
      ),
    }
  return {
    kind: 'object',
    rest: shapeOfCodec(values),
    keys,
  }
}

function safeCodecOf(raw: t.Mixed): Codec {
  return {
    name: raw.name,
    decode(input) {
      const result = attempt(raw, input, [])
      if (result._tag === 'Right') return { ok: true, value: result.right }
      return {
        ok: false,
        issues: () => result.left.map((error) => issueOf(raw, input, error)),
        deepestPath: () => deepestPathOf(input, result.left),
        parts: () =>
          result.left.flatMap(({ context: [first] }) =>
            first
              ? { key: first.key, input: first.actual, shape: shapeOfCodec(first.type as t.Mixed) }
              : [],
          ),
      }
    },
    is(value) {
      try {
        return raw.is(value)
      } catch {
        return false
      }
    },
    encode: (value) => raw.encode(value) as unknown,
  }
}

/**
 * Converts an io-ts error to an issue. An error's context lists the codecs that ran, and the path
 * is found by following it through the input. The path stops at the first union.
 */
function issueOf(raw: t.Mixed, input: unknown, { context, message }: t.ValidationError): Issue {
  const path: Key[] = []
  let [expected, here] = [raw, input]
  for (const { key, actual, type } of context) {
    const step = isArray(here) ? Number(key) : key
    if (actual === here) {
      if (key !== '' && partsOf(expected)._tag !== 'IntersectionType') break
    } else if (typeof here === 'object' && Object.is(actual, propertyOf(here, step)))
      path.push(step)
    else break
    ;[expected, here] = [type as t.Mixed, actual]
  }
  return { path, message, expected: shapeOfCodec(expected) }
}

/**
 * The path of the error with the longest context. A step into a union or an intersection has the
 * same value as its parent, and adds no key.
 */
function deepestPathOf(input: unknown, errors: t.Errors): Path {
  const { context } = errors.reduce(
    (a, b) => (b.context.length > a.context.length ? b : a),
    errors[0] ?? { context: [] },
  )
  const path: Key[] = []
  let here = input
  for (const { key, actual } of context) {
    if (actual === here) continue
    const step = isArray(here) ? Number(key) : key
    if (!Object.is(actual, propertyOf(here, step))) break
    path.push(step)
    here = actual
  }
  return path
}
