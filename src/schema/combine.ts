// Unions and intersections of shapes. Each combination is made once, which keeps a recursive one finite.
import type { Key } from '../support/model.js'
import { isPlainObject } from '../support/objects.js'
import { childOf, isContainer, requires } from './query.js'
import {
  ANYTHING,
  Shape,
  UNDECLARED,
  once,
  type Codec,
  type Field,
  type Member,
  type Notes,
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

const eitherCodec = (a: Codec, b: Codec): Codec => ({
  name: `${a.name} | ${b.name}`,
  decode(input) {
    const verdict = a.decode(input)
    return verdict.ok ? verdict : b.decode(input)
  },
  is: (value) => a.is(value) || b.is(value),
  encode: (value) => (a.is(value) ? a : b).encode(value),
})

/** What two codecs made of one thing, with each one's changes. */
function joined(start: unknown, a: unknown, b: unknown): unknown {
  if (!isPlainObject(start) || !isPlainObject(a) || !isPlainObject(b)) return b === start ? a : b
  const changes = Object.entries(b).filter(
    ([name, part]) => part !== start[name] || !Object.hasOwn(a, name),
  )
  return { ...a, ...Object.fromEntries(changes) }
}

const bothCodecs = (a: Codec, b: Codec): Codec => ({
  name: `${a.name} & ${b.name}`,
  decode(input) {
    const [first, second] = [a.decode(input), b.decode(input)]
    if (!first.ok || !second.ok) return first.ok ? second : first
    return { ok: true, value: joined(input, first.value, second.value) }
  },
  is: (value) => a.is(value) && b.is(value),
  encode: (value) => joined(value, a.encode(value), b.encode(value)),
})

function codecOf(
  shapes: ReadonlyArray<Shape>,
  join: (a: Codec, b: Codec) => Codec,
): Codec | undefined {
  const codecs = shapes.flatMap(({ notes }) => notes.codec ?? [])
  return codecs.length === shapes.length ? codecs.reduce(join) : undefined
}

/** The first default and the first doc among some shapes, and all of their variables. */
export const notesIn = (shapes: ReadonlyArray<Shape>): Notes => ({
  default: shapes.find(({ notes }) => notes.default !== undefined)?.notes.default,
  doc: shapes.find(({ notes }) => notes.doc !== undefined)?.notes.doc,
  env: shapes.flatMap(({ notes }) => notes.env ?? []),
})

/** The shape beneath `key` in any of these members. Where they differ, it has no default. */
export function childIn(members: ReadonlyArray<Member>, key: Key): Shape | undefined {
  if (members.length === 1) return childOf(members[0], key)
  return either(members.flatMap((member) => childOf(member, key) ?? []))
}

export function either(alternatives: ReadonlyArray<Shape>): Shape | undefined {
  const shapes = [...new Set(alternatives)]
  if (shapes.length < 2) return shapes[0]
  return combination('|', shapes, () => {
    const notes = { ...notesIn(shapes), default: undefined, codec: codecOf(shapes, eitherCodec) }
    return new Shape(() => [...new Set(shapes.flatMap(({ members }) => members))], notes)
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
      secret ? asSecret(meetAll(shapes)) : meetAll(shapes)
    const shape = new Shape(members, { ...notesIn(shapes), codec: codecOf(shapes, bothCodecs) })
    factors.set(shape, [shapes, secret])
    return shape
  })
}

export const asSecret = (members: ReadonlyArray<Member>): Member[] =>
  members.map((member) => ({ ...member, secret: true }))

/** The members of an intersection. */
export const meetAll = (shapes: ReadonlyArray<Shape>): ReadonlyArray<Member> =>
  shapes
    .map(({ members }) => members)
    .reduce((left, right) => left.flatMap((a) => right.flatMap((b) => meet(a, b))))

const isWiderThan = (member: Member, other: Member): boolean =>
  member.kind === 'any' || (other.literals ?? []).some((value) => typeof value === member.kind)

/** The member that is both of these, if there can be one. */
function meet(a: Member, b: Member): Member[] {
  if (a.kind !== b.kind && !isWiderThan(a, b) && !isWiderThan(b, a)) return []
  const common: Member = {
    ...(isWiderThan(a, b) ? b : a),
    ...(a.literals &&
      b.literals && { literals: a.literals.filter((value) => b.literals?.includes(value)) }),
    label: a.label ?? b.label,
    opaque: a.opaque || b.opaque,
    wrapped: a.wrapped || b.wrapped,
    secret: a.secret || b.secret,
    bounds: { ...a.bounds, ...b.bounds },
    codec: a.codec && b.codec && bothCodecs(a.codec, b.codec),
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
      secret: a.secret && b.secret,
    },
  ]
}
