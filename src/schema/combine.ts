// Unions and intersections of shapes.
//
// A union has the members of all its shapes. An intersection pairs up the members of compatible
// kinds, and intersects their fields in turn. For a recursive schema that would never end, so two
// things are done. The members of a combination are computed only when they are asked for. And each
// combination of the same shapes is cached, so a recursion comes back to a shape that already
// exists.
//
// No combination may lose a secret's mark. Where it is not clear which part a mark belongs to, the
// whole value is marked.
import type { Key, Path } from '../support/model.js'
import { isPlainObject } from '../support/objects.js'
import { intersectBounds } from './bounds.js'
import { once } from './graph.js'
import {
  childOf,
  fieldKeys,
  containsSecret,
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
  passesWithoutFallback,
  type ShapeSource,
  type Codec,
  type Decoder,
  type Field,
  type Member,
  type Annotations,
} from './shape.js'

const combinationsOf = /* @__PURE__ */ once<Shape, Map<string, Shape>>(() => new Map())

/**
 * The operands of each intersection, and whether it is secret. Nested intersections are flattened
 * with this, so that there are only finitely many.
 */
const operands = /* @__PURE__ */ new WeakMap<Shape, readonly [ReadonlyArray<Shape>, boolean]>()

function combination(operator: string, shapes: ReadonlyArray<Shape>, make: () => Shape): Shape {
  // The cache belongs to the newest shape. So a long-lived shape, such as that of `t.string`, keeps
  // no schema in memory.
  const known = combinationsOf(shapes.reduce((a, b) => (a.id > b.id ? a : b)))
  const name = shapes.map(({ id }) => id).join(operator) + operator
  if (!known.has(name)) known.set(name, make())
  return known.get(name) as Shape
}

const anyAwaits =
  (a: Decoder, b: Decoder) =>
  (input: unknown): boolean =>
    [a, b].some(({ awaits }) => awaits?.(input))

function unionDecoder(a: Decoder, b: Decoder): Decoder | Codec {
  const decode: Decoder['decode'] = (input) => {
    const result = a.decode(input)
    return result.ok ? result : b.decode(input)
  }
  if (!canEncode(a) || !canEncode(b))
    return {
      decode,
      passesWithoutFallback: (input) =>
        passesWithoutFallback(a, input) || passesWithoutFallback(b, input),
      awaits: anyAwaits(a, b),
    }
  return {
    name: `${a.name} | ${b.name}`,
    decode,
    is: (value) => a.is(value) || b.is(value),
    encode: (value) => (a.is(value) ? a : b).encode(value),
  }
}

/**
 * Merges the results `a` and `b` of two codecs for one value, `start`. It keeps the changes of
 * both, as io-ts does.
 */
function mergeResults(start: unknown, a: unknown, b: unknown): unknown {
  if (!isPlainObject(start) || !isPlainObject(a) || !isPlainObject(b)) return b === start ? a : b
  const changes = Object.entries(b).filter(
    ([name, part]) => part !== start[name] || !Object.hasOwn(a, name),
  )
  return { ...a, ...Object.fromEntries(changes) }
}

function intersectionDecoder(a: Decoder, b: Decoder): Decoder | Codec {
  const decode: Decoder['decode'] = (input) => {
    const [first, second] = [a.decode(input), b.decode(input)]
    if (!first.ok || !second.ok) return first.ok ? second : first
    return { ok: true, value: mergeResults(input, first.value, second.value) }
  }
  if (!canEncode(a) || !canEncode(b))
    return {
      decode,
      passesWithoutFallback: (input) =>
        passesWithoutFallback(a, input) && passesWithoutFallback(b, input),
      awaits: anyAwaits(a, b),
    }
  return {
    name: `${a.name} & ${b.name}`,
    decode,
    is: (value) => a.is(value) && b.is(value),
    encode: (value) => mergeResults(value, a.encode(value), b.encode(value)),
  }
}

function combinedSource(
  shapes: ReadonlyArray<Shape>,
  join: (a: Decoder, b: Decoder) => Decoder,
): ShapeSource {
  const decoders = shapes.flatMap(({ source }) => source.decoder ?? [])
  return {
    library: shapes.find(({ source }) => source.library)?.source.library,
    decoder: decoders.length === shapes.length ? decoders.reduce(join) : undefined,
    schemas: shapes.flatMap(({ source }) => source.schemas ?? []),
  }
}

/** The first default and the first doc among some shapes, and all their environment variables. */
export const annotationsIn = (shapes: ReadonlyArray<Shape>): Annotations => ({
  default: shapes.find(({ annotations }) => annotations.default !== undefined)?.annotations.default,
  doc: shapes.find(({ annotations }) => annotations.doc !== undefined)?.annotations.doc,
  env: shapes.flatMap(({ annotations }) => annotations.env ?? []),
})

/**
 * The union of the shapes under `key` in these members. A union of different shapes has no default.
 */
export function childIn(members: ReadonlyArray<Member>, key: Key): Shape | undefined {
  if (members.length === 1) return childOf(members[0], key)
  return unionOf(members.flatMap((member) => childOf(member, key) ?? []))
}

/** The shape at a path, through any members on the way. */
export const shapeAt = (root: Shape, path: Path): Shape | undefined =>
  path.reduce<Shape | undefined>((above, key) => above && childIn(above.members, key), root)

export function unionOf(alternatives: ReadonlyArray<Shape>): Shape | undefined {
  const shapes = [...new Set(alternatives)]
  if (shapes.length < 2) return shapes[0]
  return combination('|', shapes, () => {
    const members = (): Member[] => [...new Set(shapes.flatMap((shape) => shape.members))]
    return new Shape(members, combinedSource(shapes, unionDecoder), {
      ...annotationsIn(shapes),
      default: undefined,
    })
  })
}

/** The intersection of some shapes. With `isSecret`, all its members are marked. */
function intersectionOf(parts: ReadonlyArray<Shape>, isSecret: boolean): Shape {
  const all = parts.map((part) => operands.get(part) ?? ([[part], false] as const))
  const secret = isSecret || all.some(([, hidden]) => hidden)
  const shapes = [...new Set(all.flatMap(([plain]) => plain))].filter(
    (shape) => shape !== ANYTHING && shape !== UNDECLARED,
  )
  if (shapes.length === 0) shapes.push(ANYTHING)
  if (shapes.length === 1 && !secret) return shapes[0]
  return combination(secret ? '#' : '&', shapes, () => {
    const members = (): ReadonlyArray<Member> =>
      secret ? asSecret(intersectAll(shapes)) : intersectAll(shapes)
    const shape = new Shape(
      members,
      combinedSource(shapes, intersectionDecoder),
      annotationsIn(shapes),
    )
    operands.set(shape, [shapes, secret])
    return shape
  })
}

export const asSecret = (members: ReadonlyArray<Member>): Member[] =>
  members.map((member) => ({ ...member, secret: true }))

/**
 * Copies secret marks from a later stage to the input. In `a.pipe(b)`, a mark in `b` (`later`) must
 * also hide that part of the input to `a` (`members`). If a mark has no matching place in the
 * input, the whole input is marked.
 */
export function withMarksOf(later: Shape, members: ReadonlyArray<Member>): ReadonlyArray<Member> {
  if (!containsSecret(later)) return members
  const laterRest = unionOf(later.members.flatMap(({ rest }) => rest ?? []))
  const hasPlace = (key: Key): boolean =>
    !containsSecret(childIn(later.members, key) as Shape) ||
    members.some(({ fields }) => fields?.has(key))
  const canFollow =
    !isMarked(later) &&
    !isPreprocessed(later) &&
    !members.some(({ transformed }) => transformed) &&
    fieldKeys(later.members).every(hasPlace) &&
    !(laterRest && containsSecret(laterRest) && !members.some(isContainer))
  if (!canFollow) return asSecret(members)

  const marked = (shape: Shape, next: Shape | undefined): Shape =>
    next && containsSecret(next)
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

/**
 * The members of an intersection. If a secret member has no compatible partner, as a string has
 * none among numbers, all the members are marked so that its mark is not lost.
 */
export const intersectAll = (shapes: ReadonlyArray<Shape>): ReadonlyArray<Member> =>
  shapes
    .map(({ members }) => members)
    .reduce((left, right) => {
      const common = left.flatMap((a) => right.flatMap((b) => intersectMembers(a, b)))
      const losesMark = (own: ReadonlyArray<Member>, others: ReadonlyArray<Member>): boolean =>
        own.some((a) => a.secret && !others.some((b) => areCompatible(a, b)))
      return losesMark(left, right) || losesMark(right, left)
        ? asSecret(common.length > 0 ? common : [OPAQUE])
        : common
    })

const areCompatible = (a: Member, b: Member): boolean =>
  a.kind === b.kind || isWiderThan(a, b) || isWiderThan(b, a)

const isWiderThan = (member: Member, other: Member): boolean =>
  member.kind === 'any' || (other.literals ?? []).some((value) => typeof value === member.kind)

/** The intersection of two members, as an array that is empty if they are not compatible. */
function intersectMembers(a: Member, b: Member): Member[] {
  if (!areCompatible(a, b)) return []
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
    bounds: intersectBounds([a.bounds ?? {}, b.bounds ?? {}]),
    decoder: a.decoder && b.decoder && intersectionDecoder(a.decoder, b.decoder),
    via: [...(a.via ?? []), ...(b.via ?? [])],
  }
  if (!isContainer(common)) return [common]

  // If only one side is secret, that marks its own fields, but not the fields that only the other
  // side has.
  const part = (of: (member: Member) => Shape | undefined): Shape | undefined => {
    const shapes = [a, b].flatMap((member) => of(member) ?? [])
    return shapes.length > 0
      ? intersectionOf(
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
