// Reading a Standard Schema into a `Shape`, from the JSON Schema that it gives for its input.
import { invalidArgument } from '../../support/arguments.js'
import { isKey } from '../../support/keys.js'
import type { Key } from '../../support/model.js'
import { isEmptyObject, isObject, propertyOf, tagOf } from '../../support/objects.js'
import { percentDecoded, reasonOf } from '../../support/text.js'
import { asSecret, unionOf, intersectAll, annotationsIn, withMarksOf } from '../combine.js'
import { once } from '../graph.js'
import { containsSecret, literalsOf } from '../query.js'
import {
  Shape,
  OPAQUE,
  constantDefault,
  type ShapeSource,
  type Annotations,
  type Bounds,
  type Field,
  type Member,
  type Schema,
  type ParseResult,
} from '../shape.js'
import { asynchronous, thrownIssue, type StandardSchema } from '../standard.js'

interface Result {
  readonly value?: unknown
  readonly issues?: ReadonlyArray<{
    readonly message: string
    readonly path?: ReadonlyArray<unknown>
  }>
}

type Json = JsonSchema | boolean

interface JsonSchema extends Bounds {
  readonly pattern?: string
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

/**
 * The options that make each library describe what it can, instead of throwing at a type such as
 * `Date`.
 */
const LIBRARY_OPTIONS: Record<string, object | undefined> = {
  zod: { unrepresentable: 'any' },
  valibot: {
    errorMode: 'ignore',
    // The default of `nullable` replaces `null`, and does not apply to an absent setting.
    overrideSchema: ({
      valibotSchema,
      jsonSchema,
    }: {
      valibotSchema: { type: string }
      jsonSchema: JsonSchema
    }) => (valibotSchema.type === 'nullable' ? { ...jsonSchema, default: undefined } : undefined),
  },
  arktype: { fallback: ({ base }: { base: unknown }) => base },
}

const SOURCE: ShapeSource = { library: 'json-schema' }

/**
 * JSON Schema omits a pattern's flags. Without them the pattern may be invalid, and is then
 * ignored.
 */
function patternsOf({ pattern }: JsonSchema): RegExp[] {
  try {
    return pattern === undefined ? [] : [new RegExp(pattern, /\\[pPu]\{/.test(pattern) ? 'u' : '')]
  } catch {
    return []
  }
}

/**
 * Collects the schemas of the properties that really have a default in Effect. There, `default` may
 * be only an annotation. It is applied only if the property is optional in the input and required
 * in the output.
 */
function withRealDefaults(
  input: unknown,
  output: unknown,
  found = new Set<unknown>(),
): Set<unknown> {
  if (!isObject(input)) return found
  const isRequiredIn = (json: unknown, name: string): boolean =>
    [propertyOf(json, 'required')].flat().includes(name)
  for (const [name, property] of Object.entries(propertyOf(input, 'properties') ?? {})) {
    if (isRequiredIn(input, name) || !isRequiredIn(output, name)) continue
    for (const json of [
      property,
      propertyOf(property, 'anyOf'),
      propertyOf(property, 'allOf'),
    ].flat())
      found.add(json)
  }
  for (const [name, part] of Object.entries(input))
    withRealDefaults(part, propertyOf(output, name), found)
  return found
}

/** If `defaulted` is given, only the schemas in it have a real default. */
function shapeOfDocument(document: Json, vendor: string, defaulted?: ReadonlySet<unknown>): Shape {
  const shapeOf = (json: Json): Shape =>
    isObject(json) ? shapeOfObject(json) : new Shape(() => (json ? [OPAQUE] : []), SOURCE)

  const target = (ref: string): Json => {
    const steps = percentDecoded(ref).split('/').slice(1)
    const names = steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
    return (
      (ref.startsWith('#') ? (names.reduce<unknown>(propertyOf, document) as Json) : undefined) ??
      true
    )
  }

  /**
   * A schema's annotations. Those that it lacks come from its `$ref`, its `allOf`, or its only
   * alternative besides `null`.
   */
  function annotationsOf(json: JsonSchema): Annotations {
    const offered = (json.anyOf ?? []).filter((other) => isObject(other) && other.type !== 'null')
    const others = [
      ...(json.$ref ? [target(json.$ref)] : []),
      ...(json.allOf ?? []),
      ...(offered.length === 1 ? offered : []),
    ]
    const inherited = annotationsIn(others.map(shapeOf))
    return {
      default:
        defaulted?.has(json) === false
          ? undefined
          : (constantDefault(json.default) ?? inherited.default),
      doc: json.description ?? inherited.doc,
    }
  }

  const shapeOfObject = once(
    (json: JsonSchema): Shape => new Shape(() => membersOf(json), SOURCE, annotationsOf(json)),
  )

  function membersOf(json: JsonSchema): ReadonlyArray<Member> {
    const own = ownMembers(json)
    const alternatives = (json.anyOf ?? json.oneOf)?.flatMap((other) => shapeOf(other).members)
    const operands = [
      ...[own, alternatives].flatMap((members) =>
        members ? new Shape(() => members, SOURCE) : [],
      ),
      ...[...(json.$ref ? [target(json.$ref)] : []), ...(json.allOf ?? [])].map(shapeOf),
    ]
    const members = operands.length > 0 ? intersectAll(operands) : [OPAQUE]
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
    if (type === 'string') return { kind: type, bounds: { ...json, patterns: patternsOf(json) } }
    if (type === 'number' || type === 'boolean' || type === 'null')
      return { kind: type, bounds: json }
    if (type === 'object') return objectMember(json)
    if (type !== 'array') return OPAQUE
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
    // Beside `properties`, `additionalProperties: true` only means that other keys are stripped and
    // not rejected.
    const { additionalProperties: others = !patternProperties } = json
    // ArkType writes `properties: {}` for any object.
    const listsNone = !properties || (vendor === 'arktype' && isEmptyObject(properties))
    const isOpen = isObject(others) || (others && listsNone)
    const rest = unionOf(
      [...(isOpen ? [others] : []), ...Object.values(patternProperties ?? {})].map(shapeOf),
    )
    const fields = new Map<Key, Field>()
    for (const name of [...Object.keys(properties ?? {}), ...required]) {
      const declared = propertyOf(properties, name) as Json | undefined
      const shape = declared === undefined ? (rest ?? shapeOf(true)) : shapeOf(declared)
      fields.set(name, { shape, required: required.includes(name) })
    }
    const keys = propertyNames === undefined ? undefined : shapeOf(propertyNames)
    const listed = rest && keys && literalsOf(keys)?.map(String)
    if (!listed) return { kind: 'object', fields, rest, keys, bounds: json }
    for (const name of listed)
      if (!fields.has(name)) fields.set(name, { shape: rest, required: false })
    return { kind: 'object', fields }
  }

  return shapeOf(document)
}

/**
 * Effect's JSON Schema shows an optional field as nullable. Only the error message for a `null`
 * reveals the difference.
 */
const expectsUndefined = (vendor: string, message: string): boolean =>
  vendor === 'effect' && /^Expected .*\| undefined\b/.test(message)

function parseResultOf(
  usage: string,
  { validate, vendor }: StandardSchema['~standard'],
  input: unknown,
): ParseResult {
  let result: Result
  try {
    result = validate(input) as Result
  } catch (error) {
    return { ok: false, issues: () => [thrownIssue(error)] }
  }
  if (tagOf(result) === 'Promise') {
    void (result as Promise<unknown>).catch(() => undefined)
    throw asynchronous(usage)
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
        cause: expectsUndefined(vendor, message) ? 'null' : undefined,
      })),
  }
}

type Describe = StandardSchema['~standard']['jsonSchema']['input']

function shapeOfSchema(
  usage: string,
  schema: StandardSchema & { toJsonSchema?(options: unknown): unknown },
): Shape {
  const { jsonSchema, vendor } = schema['~standard']
  const options = { target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS[vendor] } as const
  let input: unknown
  let output: unknown
  try {
    // ArkType 2 omits defaults from its Standard JSON Schema, but its own method has them.
    input =
      (vendor === 'arktype' && schema.toJsonSchema?.(options.libraryOptions)) ||
      jsonSchema.input(options)
    output = (jsonSchema as { output?: Describe }).output?.(options)
  } catch (error) {
    // An output often has no JSON Schema. Then no secret marks are found in it, and no default of
    // Effect's is taken to be real.
    if (input === undefined) {
      throw invalidArgument(
        usage,
        `the schema gave no JSON Schema (${reasonOf(error)}). Change the part that it names.`,
      )
    }
  }
  const shape = shapeOfDocument(
    input as Json,
    vendor,
    vendor === 'effect' ? withRealDefaults(input, output) : undefined,
  )
  const later = shapeOfDocument(output ?? true, vendor)
  return containsSecret(later)
    ? new Shape(() => withMarksOf(later, shape.members), SOURCE, shape.annotations)
    : shape
}

export function readJsonSchema(usage: string, schema: StandardSchema): Schema {
  const standard = schema['~standard']
  if (typeof (standard as Partial<typeof standard>).jsonSchema?.input !== 'function') {
    throw invalidArgument(
      usage,
      'the schema has no ~standard.jsonSchema, which gives its structure. Use zod 3.24 or later or ' +
        "ArkType 2.1.28 or later, or wrap it in valibot's toStandardJsonSchema or Effect's Schema.toStandardJSONSchemaV1.",
    )
  }
  if (typeof standard.validate !== 'function') {
    throw invalidArgument(
      usage,
      'the schema has no ~standard.validate. With Effect, wrap it in Schema.toStandardSchemaV1 too.',
    )
  }
  return {
    shape: shapeOfSchema(usage, schema),
    decode: (input) => parseResultOf(usage, standard, input),
  }
}
