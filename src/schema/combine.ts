// Unions and intersections of shapes. Each combination is made once, which keeps a recursive one finite.
import type { Key, Path } from '../support/model.js'
import { isPlainObject } from '../support/objects.js'
import { tightest } from './bounds.js'
import { once } from './graph.js'
import {
  childOf,
  fieldKeys,
  holdsMark,
  isContainer,
  isMarked,
  isPreprocessed,
  requires,
} from './query.js'
import {
  ANYTHING,
  OPAQUE,
  Shape,
  UNDECLARED,
  canEncode,
  fits,
  type ShapeSource,
  type Codec,
  type Decoder,
  type Field,
  type Member,
  type Annotations,
} from './shape.js'

const combinationsOf = /* @__PURE__ */ once<Shape, Map<string, Shape>>(() => new Map())

/** The plain shapes that an intersection is made of, and whether it is secret. */
const factors = /* @__PURE__ */ new WeakMap<Shape, readonly [ReadonlyArray<Shape>, boolean]>()

function combination(operator: string, shapes: ReadonlyArray<Shape>, make: () => Shape): Shape {
  // Kept with the newest shape, so that a shared one such as `t.string` holds on to no schema.
  const known = combinationsOf(shapes.reduce((a, b) => (a.id > b.id ? a : b)))
  const name = shapes.map(({ id }) => id).join(operator) + operator
  if (!known.has(name)) known.set(name, make())
  return known.get(name) as Shape
}

const eitherAwaits =
  (a: Decoder, b: Decoder) =>
  (input: unknown): boolean =>
    [a, b].some(({ awaits }) => awaits?.(input))

function eitherDecoder(a: Decoder, b: Decoder): Decoder | Codec {
  const decode: Decoder['decode'] = (input) => {
    const verdict = a.decode(input)
    return verdict.ok ? verdict : b.decode(input)
  }
  if (!canEncode(a) || !canEncode(b))
    return { decode, fits: (input) => fits(a, input) || fits(b, input), awaits: eitherAwaits(a, b) }
  return {
    name: `${a.name} | ${b.name}`,
    decode,
    is: (value) => a.is(value) || b.is(value),
    encode: (value) => (a.is(value) ? a : b).encode(value),
  }
}

/** What two codecs made of one thing, with each one's changes. */
function joined(start: unknown, a: unknown, b: unknown): unknown {
  if (!isPlainObject(start) || !isPlainObject(a) || !isPlainObject(b)) return b === start ? a : b
  const changes = Object.entries(b).filter(
    ([name, part]) => part !== start[name] || !Object.hasOwn(a, name),
  )
  return { ...a, ...Object.fromEntries(changes) }
}

function bothDecoders(a: Decoder, b: Decoder): Decoder | Codec {
  const decode: Decoder['decode'] = (input) => {
    const [first, second] = [a.decode(input), b.decode(input)]
    if (!first.ok || !second.ok) return first.ok ? second : first
    return { ok: true, value: joined(input, first.value, second.value) }
  }
  if (!canEncode(a) || !canEncode(b))
    return { decode, fits: (input) => fits(a, input) && fits(b, input), awaits: eitherAwaits(a, b) }
  return {
    name: `${a.name} & ${b.name}`,
    decode,
    is: (value) => a.is(value) && b.is(value),
    encode: (value) => joined(value, a.encode(value), b.encode(value)),
  }
}

function backingOf(
  shapes: ReadonlyArray<Shape>,
  join: (a: Decoder, b: Decoder) => Decoder,
): ShapeSource {
  const decoders = shapes.flatMap(({ source: backing }) => backing.decoder ?? [])
  return {
    library: shapes.find(({ source: backing }) => backing.library)?.source.library,
    decoder: decoders.length === shapes.length ? decoders.reduce(join) : undefined,
    schemas: shapes.flatMap(({ source: backing }) => backing.schemas ?? []),
  }
}

/** The first default and the first doc among some shapes, and all of their variables. */
export const annotationsIn = (shapes: ReadonlyArray<Shape>): Annotations => ({
  default: shapes.find(({ annotations: notes }) => notes.default !== undefined)?.annotations
    .default,
  doc: shapes.find(({ annotations: notes }) => notes.doc !== undefined)?.annotations.doc,
  env: shapes.flatMap(({ annotations: notes }) => notes.env ?? []),
})

/** The shape beneath `key` in any of these members. Where they differ, it has no default. */
export function childIn(members: ReadonlyArray<Member>, key: Key): Shape | undefined {
  if (members.length === 1) return childOf(members[0], key)
  return unionOf(members.flatMap((member) => childOf(member, key) ?? []))
}

/** The shape at a path, whichever members lie on the way. */
export const shapeAt = (root: Shape, path: Path): Shape | undefined =>
  path.reduce<Shape | undefined>((above, key) => above && childIn(above.members, key), root)

export function unionOf(alternatives: ReadonlyArray<Shape>): Shape | undefined {
  const shapes = [...new Set(alternatives)]
  if (shapes.length < 2) return shapes[0]
  return combination('|', shapes, () => {
    const members = (): Member[] => [...new Set(shapes.flatMap((shape) => shape.members))]
    return new Shape(members, backingOf(shapes, eitherDecoder), {
      ...annotationsIn(shapes),
      default: undefined,
    })
  })
}

function both(parts: ReadonlyArray<Shape>, isSecret: boolean): Shape {
  const all = parts.map((part) => factors.get(part) ?? ([[part], false] as const))
  const secret = isSecret || all.some(([, hidden]) => hidden)
  const shapes = [...new Set(all.flatMap(([plain]) => plain))].filter(
    (shape) => shape !== ANYTHING && shape !== UNDECLARED,
  )
  if (shapes.length === 0) shapes.push(ANYTHING)
  if (shapes.length === 1 && !secret) return shapes[0]
  return combination(secret ? '#' : '&', shapes, () => {
    const members = (): ReadonlyArray<Member> =>
      secret ? asSecret(intersectAll(shapes)) : intersectAll(shapes)
    const shape = new Shape(members, backingOf(shapes, bothDecoders), annotationsIn(shapes))
    factors.set(shape, [shapes, secret])
    return shape
  })
}

export const asSecret = (members: ReadonlyArray<Member>): Member[] =>
  members.map((member) => ({ ...member, secret: true }))

/**
 * The members of an input, with the marks of `later`, which describes what becomes of it. If a mark
 * has no one place in the input, all of the input is secret.
 */
export function withMarksOf(later: Shape, members: ReadonlyArray<Member>): ReadonlyArray<Member> {
  if (!holdsMark(later)) return members
  const laterRest = unionOf(later.members.flatMap(({ rest }) => rest ?? []))
  const hasPlace = (key: Key): boolean =>
    !holdsMark(childIn(later.members, key) as Shape) ||
    members.some(({ fields }) => fields?.has(key))
  const canFollow =
    !isMarked(later) &&
    !isPreprocessed(later) &&
    !members.some(({ transformed }) => transformed) &&
    fieldKeys(later.members).every(hasPlace) &&
    !(laterRest && holdsMark(laterRest) && !members.some(isContainer))
  if (!canFollow) return asSecret(members)

  const marked = (shape: Shape, next: Shape | undefined): Shape =>
    next && holdsMark(next)
      ? combination(
          '>',
          [shape, next],
          () => new Shape(() => withMarksOf(next, shape.members), shape.source, shape.annotations),
        )
      : shape
  const markedField = ([key, { shape, required }]: [Key, Field]): [Key, Field] => [
    key,
    { shape: marked(shape, childIn(later.members, key)), required },
  ]
  return members.map((member) => ({
    ...member,
    fields: member.fields && new Map(Array.from(member.fields, markedField)),
    rest: member.rest && marked(member.rest, laterRest),
  }))
}

/** The members of an intersection. A mark holds even where its member meets none, as a string meets no number. */
export const intersectAll = (shapes: ReadonlyArray<Shape>): ReadonlyArray<Member> =>
  shapes
    .map(({ members }) => members)
    .reduce((left, right) => {
      const met = left.flatMap((a) => right.flatMap((b) => meet(a, b)))
      const losesMark = (own: ReadonlyArray<Member>, others: ReadonlyArray<Member>): boolean =>
        own.some((a) => a.secret && !others.some((b) => canMeet(a, b)))
      return losesMark(left, right) || losesMark(right, left)
        ? asSecret(met.length > 0 ? met : [OPAQUE])
        : met
    })

const canMeet = (a: Member, b: Member): boolean =>
  a.kind === b.kind || isWiderThan(a, b) || isWiderThan(b, a)

const isWiderThan = (member: Member, other: Member): boolean =>
  member.kind === 'any' || (other.literals ?? []).some((value) => typeof value === member.kind)

/** The member that is both of these, if there can be one. */
function meet(a: Member, b: Member): Member[] {
  if (!canMeet(a, b)) return []
  const common: Member = {
    ...(isWiderThan(a, b) ? b : a),
    ...(a.literals &&
      b.literals && { literals: a.literals.filter((value) => b.literals?.includes(value)) }),
    label: a.label ?? b.label,
    opaque: a.opaque || b.opaque,
    isUnknownKind: a.isUnknownKind || b.isUnknownKind,
    wrapped: a.wrapped || b.wrapped,
    transformed: a.transformed || b.transformed,
    preprocessed: a.preprocessed || b.preprocessed,
    secret: a.secret || b.secret,
    builtIn: a.builtIn ?? b.builtIn,
    bounds: tightest([a.bounds ?? {}, b.bounds ?? {}]),
    decoder: a.decoder && b.decoder && bothDecoders(a.decoder, b.decoder),
    via: [...(a.via ?? []), ...(b.via ?? [])],
  }
  if (!isContainer(common)) return [common]

  // A secret half hides its own parts, and not those of the other half.
  const part = (of: (member: Member) => Shape | undefined): Shape | undefined => {
    const shapes = [a, b].flatMap((member) => of(member) ?? [])
    return shapes.length > 0
      ? both(
          shapes,
          [a, b].some((member) => member.secret && of(member)),
        )
      : undefined
  }
  const fields = new Map<Key, Field>()
  for (const key of [...(a.fields?.keys() ?? []), ...(b.fields?.keys() ?? [])]) {
    const shape = part((member) => childOf(member, key)) as Shape
    fields.set(key, { shape, required: requires(a, key) || requires(b, key) })
  }
  return [
    {
      ...common,
      fields,
      rest: part(({ rest }) => rest),
      keys: a.keys ?? b.keys,
      restAt:
        a.rest && b.rest && a.keys !== b.keys
          ? (key) => part((member) => childOf(member, key))
          : (a.restAt ?? b.restAt),
      secret: a.secret && b.secret,
    },
  ]
}
