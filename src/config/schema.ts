// Reading a schema: every codec is seen as a flat list of alternatives, its members.
import * as t from 'io-ts'
import type { Key, Path } from '../index.js'
import { isSecret, secret } from './secret.js'

type Kind =
  | 'string'
  | 'number'
  | 'bigint'
  | 'boolean'
  | 'null'
  | 'undefined'
  | 'literal'
  | 'object'
  | 'array'
  | 'any'

export interface Field {
  readonly codec: t.Mixed
  readonly required: boolean
}

export interface Member {
  readonly kind: Kind
  readonly literals?: ReadonlyArray<unknown>
  /** An object's properties, or a tuple's items. */
  readonly fields?: ReadonlyMap<Key, Field>
  /** What stands under any other key: a record's values, or an array's items. */
  readonly rest?: t.Mixed | undefined
  /** The keys of a record. */
  readonly domain?: t.Mixed | undefined
  /** The codec, where it cannot be inspected. */
  readonly opaque?: t.Mixed | undefined
  /** The name of a refinement. */
  readonly label?: string | undefined
  /** Refinements, which test the decoded value. */
  readonly predicates?: ReadonlyArray<(decoded: unknown) => boolean>
  /** Whether decoding it may do more than decode its parts. */
  readonly custom?: boolean | undefined
  readonly secret?: boolean | undefined
}

/** The parts of io-ts's built-in codecs. Each has those that its tag implies. */
interface Parts {
  readonly _tag?: string
  readonly type: t.Mixed
  readonly types: ReadonlyArray<t.Mixed>
  readonly props: t.Props
  readonly domain: t.Mixed
  readonly codomain: t.Mixed
  readonly keys: object
  readonly value: unknown
  readonly predicate: (decoded: unknown) => boolean
}

const known = /* @__PURE__ */ new WeakMap<t.Mixed, ReadonlyArray<Member>>()

export function membersOf(codec: t.Mixed): ReadonlyArray<Member> {
  let members = known.get(codec)
  if (members === undefined) {
    members = read(codec)
    if (isSecret(codec)) members = members.map((member) => ({ ...member, secret: true }))
    // `withFallback` and its kin copy a codec, tag included, and swap in an unbound `decode`.
    if (!codec.decode.name.startsWith('bound'))
      members = members.map((member) => ({ ...member, custom: true }))
    known.set(codec, members)
  }
  return members
}

const fieldsOf = (entries: Iterable<readonly [Key, t.Mixed]>, required: boolean): Map<Key, Field> =>
  new Map(Array.from(entries, ([key, codec]) => [key, { codec, required }]))

function read(codec: t.Mixed): ReadonlyArray<Member> {
  const parts = codec as unknown as Parts
  switch (parts._tag) {
    case 'StringType':
    case 'NumberType':
    case 'BigIntType':
    case 'BooleanType':
    case 'NullType':
    case 'UndefinedType':
      return [{ kind: parts._tag.slice(0, -4).toLowerCase() as Kind }]
    case 'VoidType':
      return [{ kind: 'undefined' }]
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
      return [record(parts.domain, parts.codomain)]
    case 'AnyDictionaryType':
      return [{ kind: 'object', rest: t.unknown }]
    case 'ArrayType':
    case 'ReadonlyArrayType':
      return [{ kind: 'array', rest: parts.type }]
    case 'AnyArrayType':
      return [{ kind: 'array', rest: t.unknown }]
    case 'TupleType':
      return [{ kind: 'array', fields: fieldsOf(parts.types.entries(), true) }]
    case 'UnionType':
      return parts.types.flatMap(membersOf)
    case 'IntersectionType':
      return parts.types
        .map(membersOf)
        .reduce((left, right) => left.flatMap((a) => right.flatMap((b) => meet(a, b))))
    case 'RefinementType':
      return membersOf(parts.type).map((member) => ({
        ...member,
        label: codec.name,
        predicates: [...(member.predicates ?? []), parts.predicate],
      }))
    case 'RecursiveType':
    case 'ReadonlyType':
    case 'ExactType':
      return membersOf(parts.type)
    case 'UnknownType':
    case 'AnyType':
      return [{ kind: 'any', rest: t.unknown }]
    default:
      return [{ kind: 'any', rest: t.unknown, opaque: codec }]
  }
}

/** The values of a codec that has only literals. */
export function literalsOf(codec: t.Mixed): ReadonlyArray<unknown> | undefined {
  const members = membersOf(codec)
  return members.every(({ kind }) => kind === 'literal')
    ? members.flatMap((member) => member.literals ?? [])
    : undefined
}

function record(domain: t.Mixed, codomain: t.Mixed): Member {
  const keys = membersOf(domain)
  // io-ts requires every key of a domain that it can list.
  const listed = keys.some((key) => key.predicates) ? undefined : literalsOf(domain)
  if (listed)
    return {
      kind: 'object',
      fields: fieldsOf(
        listed.map((key) => [String(key), codomain]),
        true,
      ),
    }
  return {
    kind: 'object',
    rest: codomain,
    domain,
    custom: keys.some((key) => key.opaque ?? key.custom),
  }
}

const both = (a: t.Mixed | undefined, b: t.Mixed | undefined): t.Mixed | undefined =>
  a && b ? t.intersection([a, b]) : (a ?? b)

/** The member that is both of these, if there can be one. */
function meet(a: Member, b: Member): Member[] {
  const isLoose = (member: Member, other: Member): boolean =>
    member.kind === 'any' ||
    (other.kind === 'literal' && !!other.literals?.some((value) => typeof value === member.kind))
  if (a.kind !== b.kind && !isLoose(a, b) && !isLoose(b, a)) return []
  const common = {
    ...(isLoose(a, b) ? b : a),
    opaque: a.opaque && b.opaque ? t.intersection([a.opaque, b.opaque]) : (a.opaque ?? b.opaque),
    label: a.label ?? b.label,
    predicates: [...(a.predicates ?? []), ...(b.predicates ?? [])],
    custom: a.custom || b.custom,
  }
  if (a.literals && b.literals)
    common.literals = a.literals.filter((value) => b.literals?.includes(value))
  if (common.kind !== 'object' && common.kind !== 'array')
    return [{ ...common, secret: a.secret || b.secret }]

  // A secret half hides its own parts, and not those of the other half.
  const part = (member: Member, codec: t.Mixed | undefined): t.Mixed | undefined =>
    codec && (member.secret ? secret(codec) : codec)
  const fields = new Map<Key, Field>()
  for (const key of [...(a.fields?.keys() ?? []), ...(b.fields?.keys() ?? [])]) {
    const codec = both(part(a, childOf(a, key)), part(b, childOf(b, key))) as t.Mixed
    fields.set(key, { codec, required: requires(a, key) || requires(b, key) })
  }
  const rest = both(part(a, a.rest), part(b, b.rest))
  return [{ ...common, fields, rest, domain: a.domain ?? b.domain, secret: a.secret && b.secret }]
}

export const isContainer = ({ kind }: Member): boolean => kind === 'object' || kind === 'array'

export const requires = (member: Member, key: Key): boolean =>
  member.fields?.get(key)?.required ?? false

/** The codec beneath `key`, if this member knows that key. */
export function childOf(member: Member, key: Key): t.Mixed | undefined {
  if (member.kind === 'array' && typeof key !== 'number') return undefined
  const name = member.kind === 'object' ? String(key) : key
  const field = member.fields?.get(name)
  if (field) return field.codec
  return member.domain && member.domain.decode(name)._tag === 'Left' ? undefined : member.rest
}

/** The codec beneath `key` in any of these members. */
export function childIn(members: ReadonlyArray<Member>, key: Key): t.Mixed | undefined {
  if (members.length === 1) return childOf(members[0], key)
  const [first, second, ...others] = new Set(
    members.flatMap((member) => childOf(member, key) ?? []),
  )
  return second ? t.union([first, second, ...others]) : first
}

/** The codec at a path, in whichever members of unions have it. */
export const codecAt = (root: t.Mixed, path: Path): t.Mixed | undefined =>
  path.reduce<t.Mixed | undefined>((codec, key) => codec && childIn(membersOf(codec), key), root)

/** The keys that these members list. */
export const fieldKeys = (members: ReadonlyArray<Member>): Key[] => [
  ...new Set(members.flatMap((member) => [...(member.fields?.keys() ?? [])])),
]

/** The members whose tags, the literal fields that tell them apart, fit. None if a tag is wrong. */
export function byTags(
  members: ReadonlyArray<Member>,
  valueAt: (key: Key, codec: t.Mixed) => unknown,
): ReadonlyArray<Member> {
  let fitting = members
  for (const key of members.length > 1 ? fieldKeys(members) : []) {
    const tagOf = (member: Member): ReadonlyArray<unknown> | undefined => {
      const field = member.fields?.get(key)
      return field && literalsOf(field.codec)
    }
    if (fitting.filter(tagOf).length < 2) continue
    const value = valueAt(key, childIn(fitting, key) as t.Mixed)
    fitting = fitting.filter((member) =>
      value === undefined ? !requires(member, key) : (tagOf(member)?.includes(value) ?? true),
    )
  }
  return fitting
}
