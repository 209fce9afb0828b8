// The description of a Standard Schema, read from the JSON Schema of its input.
import { invalidArgument } from '../../support/arguments.js'
import { isKey } from '../../support/keys.js'
import type { Key } from '../../support/model.js'
import { isObject, partOf, tagOf } from '../../support/objects.js'
import { reasonOf } from '../../support/text.js'
import { asSecret, either, meetAll, notesIn } from '../combine.js'
import {
  Shape,
  UNDECLARED,
  once,
  type Bounds,
  type Field,
  type Member,
  type Schema,
  type Verdict,
} from '../shape.js'

/**
 * A schema of zod, valibot, ArkType, Effect or any other library that implements Standard Schema and
 * Standard JSON Schema.
 *
 * @category Types
 */
export interface StandardSchema<Input = unknown, Output = Input> {
  /** The part that the standard defines. */
  readonly '~standard': {
    readonly vendor: string
    /** Gives the verdict and the value. It must not be asynchronous. */
    readonly validate: (value: unknown) => unknown
    readonly jsonSchema: {
      /** Gives the structure, the defaults and the descriptions. */
      readonly input: (options: { readonly target: 'draft-2020-12' }) => unknown
    }
    readonly types?: { readonly input: Input; readonly output: Output } | undefined
  }
}

interface Result {
  readonly value?: unknown
  readonly issues?: ReadonlyArray<{
    readonly message: string
    readonly path?: ReadonlyArray<unknown>
  }>
}

type Json = JsonSchema | boolean

interface JsonSchema extends Bounds {
  readonly $ref?: string
  readonly type?: string | string[]
  readonly const?: unknown
  readonly enum?: unknown[]
  readonly anyOf?: Json[]
  readonly oneOf?: Json[]
  readonly allOf?: Json[]
  readonly properties?: Record<string, Json>
  readonly required?: string[]
  readonly additionalProperties?: Json
  readonly patternProperties?: Record<string, Json>
  readonly propertyNames?: Json
  readonly prefixItems?: Json[]
  readonly items?: Json
  readonly default?: unknown
  readonly description?: string
  readonly writeOnly?: boolean
}

/** How each library is told to describe what it can, and not to throw at a date. */
const LIBRARY_OPTIONS: Record<string, object | undefined> = {
  zod: { unrepresentable: 'any' },
  valibot: { errorMode: 'ignore' },
  arktype: { fallback: ({ base }: { base: unknown }) => base },
}

const NO_SCHEMA: Member = { kind: 'any', rest: UNDECLARED, opaque: true }

function shapeOfDocument(document: Json): Shape {
  const shapeOf = (json: Json): Shape =>
    isObject(json) ? shapeOfObject(json) : new Shape(() => (json ? [NO_SCHEMA] : []))

  const target = (ref: string): Json => {
    const steps = decodeURIComponent(ref).split('/').slice(1)
    const names = steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
    return (
      (ref.startsWith('#') ? (names.reduce<unknown>(partOf, document) as Json) : undefined) ?? true
    )
  }

  /** Its notes, or else those of what it refers to or offers. */
  function notesOf(json: JsonSchema): ReturnType<typeof notesIn> {
    const offered = (json.anyOf ?? []).filter((other) => isObject(other) && other.type !== 'null')
    const others = [
      ...(json.$ref ? [target(json.$ref)] : []),
      ...(json.allOf ?? []),
      ...(offered.length === 1 ? offered : []),
    ]
    const inherited = notesIn(others.map(shapeOf))
    const { default: given = inherited.default, description: doc = inherited.doc } = json
    return { default: given, doc }
  }

  const shapeOfObject = once(
    (json: JsonSchema): Shape => new Shape(() => membersOf(json), notesOf(json)),
  )

  function membersOf(json: JsonSchema): ReadonlyArray<Member> {
    const own = ownMembers(json)
    const alternatives = (json.anyOf ?? json.oneOf)?.flatMap((other) => shapeOf(other).members)
    const factors = [
      ...[own, alternatives].flatMap((members) => (members ? new Shape(() => members) : [])),
      ...[...(json.$ref ? [target(json.$ref)] : []), ...(json.allOf ?? [])].map(shapeOf),
    ]
    const members = factors.length > 0 ? meetAll(factors) : [NO_SCHEMA]
    return json.writeOnly || json.format === 'password' ? asSecret(members) : members
  }

  function ownMembers(json: JsonSchema): Member[] | undefined {
    const literals = 'const' in json ? [json.const] : json.enum
    if (literals)
      return literals.map((value) =>
        value === null ? { kind: 'null' } : { kind: 'literal', literals: [value] },
      )
    return json.type === undefined
      ? undefined
      : [json.type].flat().map((type) => memberOf(json, type))
  }

  function memberOf(json: JsonSchema, type: string): Member {
    if (type === 'integer') return { kind: 'number', bounds: { ...json, integer: true } }
    if (type === 'string' || type === 'number' || type === 'boolean' || type === 'null')
      return { kind: type, bounds: json }
    if (type === 'object') return objectMember(json)
    if (type !== 'array') return NO_SCHEMA
    const { prefixItems, items = !prefixItems, minItems = 0 } = json
    const fields = prefixItems?.map((item, at): [Key, Field] => [
      at,
      { shape: shapeOf(item), required: at < minItems },
    ])
    return {
      kind: 'array',
      fields: fields && new Map(fields),
      rest: items ? shapeOf(items) : undefined,
      bounds: json,
    }
  }

  function objectMember(json: JsonSchema): Member {
    const { properties, required = [], propertyNames, patternProperties } = json
    // Beside `properties`, a bare `true` only says that other keys are stripped and not refused.
    const { additionalProperties: others = !patternProperties } = json
    const isOpen = isObject(others) || (others && !properties)
    const rest = either(
      [...(isOpen ? [others] : []), ...Object.values(patternProperties ?? {})].map(shapeOf),
    )
    const fields = new Map<Key, Field>()
    for (const name of [...Object.keys(properties ?? {}), ...required]) {
      const declared = partOf(properties, name) as Json | undefined
      const shape = declared === undefined ? (rest ?? shapeOf(true)) : shapeOf(declared)
      fields.set(name, { shape, required: required.includes(name) })
    }
    return {
      kind: 'object',
      fields,
      rest,
      keys: propertyNames === undefined ? undefined : shapeOf(propertyNames),
    }
  }

  return shapeOf(document)
}

function verdictOf(
  usage: string,
  { validate }: StandardSchema['~standard'],
  input: unknown,
): Verdict {
  let result: Result
  try {
    result = validate(input) as Result
  } catch (error) {
    return {
      ok: false,
      issues: () => [{ path: [], message: `the schema threw: ${reasonOf(error)}` }],
    }
  }
  if (tagOf(result) === 'Promise') {
    void (result as Promise<unknown>).catch(() => undefined)
    throw invalidArgument(
      usage,
      'the schema validates asynchronously, or a check of it threw. Take that check out of the schema, and run it on the value afterwards.',
    )
  }
  const { issues, value } = result
  if (!issues) return { ok: true, value }
  const keyOf = (step: unknown): unknown => (isObject(step) ? Reflect.get(step, 'key') : step)
  return {
    ok: false,
    issues: () =>
      Array.from(issues, ({ message, path = [] }) => ({
        message,
        path: Array.from(path, keyOf).filter(isKey),
      })),
  }
}

const shapes = /* @__PURE__ */ new WeakMap<StandardSchema, Shape>()

/** @internal */
export function readStandard(usage: string, schema: StandardSchema): Schema {
  const standard = schema['~standard']
  if (typeof (standard as Partial<typeof standard>).jsonSchema?.input !== 'function') {
    throw invalidArgument(
      usage,
      'the schema has no ~standard.jsonSchema, which gives its structure. Use zod 4.2 or later (not zod/mini) or ' +
        "ArkType 2.1.28 or later, or wrap it in valibot's toStandardJsonSchema or Effect's Schema.toStandardJSONSchemaV1.",
    )
  }
  if (typeof standard.validate !== 'function') {
    throw invalidArgument(
      usage,
      'the schema has no ~standard.validate. With Effect, wrap it in Schema.toStandardSchemaV1 too.',
    )
  }
  if (!shapes.has(schema)) {
    const options = {
      target: 'draft-2020-12',
      libraryOptions: LIBRARY_OPTIONS[standard.vendor],
    } as const
    try {
      shapes.set(schema, shapeOfDocument(standard.jsonSchema.input(options) as Json))
    } catch (error) {
      throw invalidArgument(
        usage,
        `the schema gave no JSON Schema (${reasonOf(error)}). Change the part that it names.`,
      )
    }
  }
  return {
    shape: shapes.get(schema) as Shape,
    decode: (input) => verdictOf(usage, standard, input),
  }
}
