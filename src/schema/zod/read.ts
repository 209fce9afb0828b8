// Reading a zod schema into a `Shape`, one part at a time.
import { invalidArgument } from '../../support/arguments.js'
import type { Key } from '../../support/model.js'
import { intersectBounds } from '../bounds.js'
import { asSecret, intersectAll, annotationsIn, shapeAt, withMarksOf } from '../combine.js'
import { once } from '../graph.js'
import {
  ANYTHING,
  OPAQUE,
  Shape,
  type Bounds,
  type BuiltIn,
  type Decoder,
  type Field,
  type Issue,
  type Member,
  type Annotations,
  type Schema,
  type ParseResult,
} from '../shape.js'
import { asynchronous } from '../standard.js'
import { defaultOf } from './defaults.js'
import type { Structure, Zod } from './definition.js'
import { isAsynchronous, issuesOf, deepestPathOf } from './issues.js'
import {
  definitionOf,
  hasMark,
  containsSecret,
  holdsTransform,
  isBooleanCast,
  partsOf,
  structureOf,
} from './parts.js'
import { listedKeys, parse, parses, acceptsKey } from './run.js'
import { fitsPart } from './try-preprocess.js'

export const shapeOf: (schema: Zod) => Shape = /* @__PURE__ */ once((schema: Zod): Shape => {
  const decoder: Decoder = {
    decode: (input) => parseResultOf(schema, input),
    passesWithoutFallback: (input) => fitsPart(schema, input),
    awaits: (input) => isAsynchronous(schema, input),
  }
  return new Shape(
    () => membersOf(schema, decoder),
    { library: 'zod', decoder, schemas: [schema] },
    annotationsOf(schema),
  )
})

/**
 * The second stage of a pipe, if the input passes the first. Any issues are then about that stage's
 * shape.
 */
function laterPart(schema: Zod, input: unknown): Zod | undefined {
  const structure = structureOf(schema)
  if (structure.is === 'pipe' && parses(structure.inner, input)) return structure.next
  return 'inner' in structure && structure.is !== 'preprocess'
    ? laterPart(structure.inner, input)
    : undefined
}

function parseResultOf(schema: Zod, input: unknown, outcome = parse(schema, input)): ParseResult {
  if (outcome.is === 'parsed') return { ok: true, value: outcome.value }
  const issues = (): Issue[] => {
    const later = laterPart(schema, input)
    const all = issuesOf(schema, input, outcome)
    return later
      ? all.map((issue) => ({ ...issue, expected: shapeAt(shapeOf(later), issue.path) }))
      : all
  }
  return { ok: false, issues, deepestPath: () => deepestPathOf(outcome) }
}

function annotationsOf(schema: Zod): Annotations {
  const { structure, doc } = definitionOf(schema)
  const inside =
    'inner' in structure
      ? [structure.inner]
      : structure.is === 'intersection'
        ? structure.parts
        : []
  const annotations = annotationsIn(inside.map(shapeOf))
  return {
    default: defaultIn(structure, annotations),
    doc: doc ?? annotations.doc ?? docOfOnlyOption(structure),
  }
}

function defaultIn(structure: Structure, { default: inner }: Annotations): Annotations['default'] {
  if (structure.is === 'default') return defaultOf(structure)
  if (structure.is === 'optional' && !structure.keepsDefault) return undefined
  // The inner default is written for the function's result. So it cannot be given as input, which
  // would go through the function.
  if (structure.is === 'preprocess' && inner)
    return { ...inner, asInput: () => undefined, isSameAsOmitted: () => false }
  return inner
}

/** A union of one schema and `null` has that schema's description. */
function docOfOnlyOption(structure: Structure): string | undefined {
  const isNull = (part: Structure): boolean =>
    part.is === 'value' && part.members.every(({ kind }) => kind === 'null')
  const options =
    structure.is === 'union' ? structure.parts.filter((part) => !isNull(structureOf(part))) : []
  return options.length === 1 ? definitionOf(options[0]).doc : undefined
}

function mayBeAbsent(schema: Zod): boolean {
  const { structure, isRequired } = definitionOf(schema)
  if (['optional', 'default', 'catch'].includes(structure.is)) return true
  if (isRequired) return false
  // `exactOptional` rejects `undefined` though its key may be absent, and so does a wrapper around
  // it.
  return (
    parses(schema, undefined) ||
    (isRequired === false &&
      'inner' in structure &&
      structure.is !== 'preprocess' &&
      mayBeAbsent(structure.inner))
  )
}

/** A field whose `required` is computed on first use, because that may run a user's function. */
class ZodField implements Field {
  readonly shape: Shape
  #required: boolean | undefined

  constructor(private readonly schema: Zod) {
    this.shape = shapeOf(schema)
  }

  get required(): boolean {
    return (this.#required ??= !mayBeAbsent(this.schema))
  }
}

function recordMember({
  keys,
  rest,
  isExhaustive,
  isLoose,
}: Extract<Structure, { is: 'record' }>): Member {
  const [listed, others] = [listedKeys(keys), isLoose ? ANYTHING : undefined]
  if (listed) {
    const field = isExhaustive ? new ZodField(rest) : { shape: shapeOf(rest), required: false }
    return { kind: 'object', fields: new Map(listed.map((key) => [key, field])), rest: others }
  }
  const decoder: Decoder = {
    decode: (name) =>
      acceptsKey(keys, String(name)) ? { ok: true, value: name } : { ok: false, issues: () => [] },
  }
  const names = new Shape(() => shapeOf(keys).members, { library: 'zod', decoder })
  return {
    kind: 'object',
    rest: shapeOf(rest),
    keys: names,
    restOfOtherKeys: others,
    transformed: holdsTransform(keys),
  }
}

function tupleFields(
  items: ReadonlyArray<Zod>,
  { minItems = 0 }: Bounds,
): Map<Key, Field> | undefined {
  const fieldOf = (item: Zod, at: number): Field =>
    at < minItems ? { shape: shapeOf(item), required: true } : new ZodField(item)
  return items.length > 0 ? new Map(items.map((item, at) => [at, fieldOf(item, at)])) : undefined
}

/**
 * A member that accepts anything is opaque once a user's function sees it, because the function may
 * expect any structure.
 */
const opaqueIfUntyped = (member: Member): Member =>
  member.kind === 'any' ? { ...member, ...OPAQUE } : member

/** If a pipe passes a value on unchanged, the bounds of its next stage apply to the input too. */
function boundedBy(next: Shape, member: Member): Member {
  if (member.transformed || next.onlyKind !== member.kind) return member
  return { ...member, bounds: intersectBounds([member.bounds ?? {}, next.members[0].bounds ?? {}]) }
}

function pipeMembers({
  inner,
  run,
  next,
}: Extract<Structure, { is: 'pipe' }>): ReadonlyArray<Member> {
  const members = shapeOf(inner).members.map((member) => ({
    ...opaqueIfUntyped(member),
    transformed: member.transformed || run !== undefined,
  }))
  if (!next) return members
  const marked = withMarksOf(shapeOf(next), members).map((member) =>
    boundedBy(shapeOf(next), member),
  )
  return holdsTransform(next) ? marked.map((member) => ({ ...member, transformed: true })) : marked
}

function withShapes(builtIn: BuiltIn<Zod>): BuiltIn<Shape> {
  if (builtIn.name === 'Set') return { name: 'Set', values: shapeOf(builtIn.values) }
  if (builtIn.name !== 'Map') return builtIn
  return { name: 'Map', keys: shapeOf(builtIn.keys), values: shapeOf(builtIn.values) }
}

function read(structure: Structure): ReadonlyArray<Member> {
  switch (structure.is) {
    case 'value':
      return structure.members
    case 'other': {
      const { builtIn, bounds, parts, isUnknownKind } = structure
      const members = [
        { ...OPAQUE, builtIn: builtIn && withShapes(builtIn), bounds, isUnknownKind },
      ]
      return parts.some(containsSecret) ? asSecret(members) : members
    }
    case 'object': {
      const fields = new Map<Key, Field>()
      for (const [name, schema] of structure.fields) fields.set(name, new ZodField(schema))
      const rest = structure.rest
        ? shapeOf(structure.rest)
        : structure.isLoose
          ? ANYTHING
          : undefined
      return [{ kind: 'object', fields, rest }]
    }
    case 'record':
      return [recordMember(structure)]
    case 'list': {
      const { items, rest, bounds } = structure
      return [
        { kind: 'array', fields: tupleFields(items, bounds), rest: rest && shapeOf(rest), bounds },
      ]
    }
    case 'union':
      return structure.parts.flatMap((part) => shapeOf(part).members)
    case 'intersection':
      return intersectAll(structure.parts.map(shapeOf))
    case 'nullable':
      return [...shapeOf(structure.inner).members, { kind: 'null' }]
    case 'preprocess': {
      const how = isBooleanCast(structure) ? { coerced: true } : { preprocessed: true }
      return shapeOf(structure.inner).members.map((member) => ({
        ...opaqueIfUntyped(member),
        ...how,
      }))
    }
    case 'pipe':
      return pipeMembers(structure)
    default:
      return shapeOf(structure.inner).members
  }
}

function membersOf(schema: Zod, decoder: Decoder): ReadonlyArray<Member> {
  const definition = definitionOf(schema)
  const inside = read(definition.structure)
  const members = inside.map((member) => ({
    ...(definition.hasRefinements ? opaqueIfUntyped(member) : member),
    // A preprocessed member describes the function's result, so it keeps the decoder of the schema
    // after the function.
    decoder: inside.length === 1 && !member.preprocessed ? decoder : member.decoder,
    via: [schema, ...(member.via ?? [])],
  }))
  return hasMark(definition) ? asSecret(members) : members
}

/** No finite schema that someone wrote is this deep. */
const MAX_SCHEMA_DEPTH = 10_000

/**
 * Whether a schema has finitely many parts. It does not if a getter builds a new schema at each
 * step of a recursion, and reading it would then never end.
 */
function isFiniteSchema(root: Zod): boolean {
  const seen = new Set([root])
  const pending: Array<readonly [Zod, number]> = [[root, 0]]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [schema, depth] = next
    if (depth > MAX_SCHEMA_DEPTH) return false
    for (const part of partsOf(schema)) {
      if (!seen.has(part)) pending.push([part, depth + 1])
      seen.add(part)
    }
  }
  return true
}

export function readZod(usage: string, schema: Zod): Schema {
  if (!isFiniteSchema(schema)) {
    throw invalidArgument(
      usage,
      'the schema builds a new schema at each level of its recursion. Keep it in a constant, and have z.lazy or the getter give that constant.',
    )
  }
  const shape = shapeOf(schema)
  return {
    shape,
    decode(input) {
      const outcome = parse(schema, input)
      if (isAsynchronous(schema, input, outcome)) throw asynchronous(usage)
      return parseResultOf(schema, input, outcome)
    },
  }
}
