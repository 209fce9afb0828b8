// Converting a schema of zod 4 or zod/mini to a `Definition`.
import { ANYTHING, type Bounds, type Member } from '../shape.js'
import { atLeast, atMost, intersectBounds } from '../bounds.js'
import {
  enumValues,
  formatOf,
  isZod,
  literals,
  other,
  valueOf,
  type Definition,
  type Structure,
  type UserFunction,
  type Zod,
} from './definition.js'

interface Payload {
  value: unknown
  readonly issues: unknown[]
}

interface CheckDefinition {
  readonly check?: string
  readonly value?: unknown
  readonly inclusive?: boolean
  readonly minimum: number
  readonly maximum: number
  readonly length: number
  readonly size: number
  readonly format: string
  readonly pattern?: RegExp
  /** The schema that `z.property` checks with. */
  readonly schema?: Zod
}

interface Check {
  readonly _zod: { readonly def: CheckDefinition; check(payload: Payload): unknown }
}

/**
 * zod 4's `_zod.def`. Which of these fields it has depends on `type`. For a format such as
 * `z.email()`, the definition is also its own first check.
 */
interface Def extends CheckDefinition {
  readonly type: string
  readonly checks?: ReadonlyArray<Check>
  readonly coerce?: boolean
  readonly values: unknown[]
  readonly entries: Record<string, unknown>
  readonly shape: Record<string, Zod4>
  readonly catchall?: Zod4
  readonly keyType: Zod4
  readonly valueType: Zod4
  readonly partial?: boolean
  readonly mode?: string
  readonly element: Zod4
  readonly items: Zod4[]
  readonly rest?: Zod4 | null
  readonly options: Zod4[]
  readonly left: Zod4
  readonly right: Zod4
  readonly innerType: Zod4
  /** A getter, which runs the user's function at each read. */
  readonly defaultValue: unknown
  readonly catchValue: (context: object) => unknown
  readonly in: Zod4
  readonly out: Zod4
  readonly transform?: UserFunction
  /** The texts and schemas of a template literal. */
  readonly parts?: unknown[]
}

interface Meta {
  readonly description?: string
  readonly writeOnly?: boolean
  readonly format?: string
}

interface Zod4 extends Zod {
  readonly _zod: {
    readonly def: Def
    readonly optin?: string
    readonly values?: ReadonlySet<unknown>
    readonly pattern?: RegExp
    readonly innerType: Zod4
    parse(payload: Payload, context: object): Payload
  }
  meta?(): Meta | undefined
}

const INTEGERS: Record<string, readonly [number, number] | undefined> = {
  safeint: [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
  int32: [-(2 ** 31), 2 ** 31 - 1],
  uint32: [0, 2 ** 32 - 1],
}

function boundOf(check: CheckDefinition, isList: boolean): Bounds {
  const [least, most] = isList ? ['minItems', 'maxItems'] : ['minLength', 'maxLength']
  switch (check.check) {
    case 'greater_than':
      return atLeast(check.value, check.inclusive)
    case 'less_than':
      return atMost(check.value, check.inclusive)
    case 'multiple_of':
      return { multipleOf: Number(check.value) }
    case 'min_length':
      return { [least]: check.minimum }
    case 'max_length':
      return { [most]: check.maximum }
    case 'length_equals':
      return { [least]: check.length, [most]: check.length }
    case 'min_size':
      return { minItems: check.minimum }
    case 'max_size':
      return { maxItems: check.maximum }
    case 'size_equals':
      return { minItems: check.size, maxItems: check.size }
    case 'bigint_format':
      return check.format === 'uint64'
        ? { minBigint: 0n, maxBigint: 2n ** 64n - 1n }
        : { minBigint: -(2n ** 63n), maxBigint: 2n ** 63n - 1n }
    case 'number_format': {
      const range = INTEGERS[check.format]
      return range ? { integer: true, minimum: range[0], maximum: range[1] } : {}
    }
    case 'string_format': {
      const isNamed = !['regex', 'starts_with', 'ends_with', 'includes'].includes(check.format)
      return {
        ...(isNamed && { format: formatOf(check.format) }),
        ...(check.pattern && { patterns: [check.pattern] }),
      }
    }
    default:
      return {}
  }
}

const checksOf = (def: Def): CheckDefinition[] => [
  ...(def.check === undefined ? [] : [def]),
  ...(def.checks ?? []).map(({ _zod }) => _zod.def),
]

const boundsOf = (def: Def): Bounds =>
  intersectBounds(checksOf(def).map((check) => boundOf(check, def.type === 'array')))

const transformOf = ({ _zod: { def } }: Zod4): UserFunction | undefined =>
  def.type === 'transform' ? def.transform : undefined

function pipeOf(def: Def): Structure {
  const [first, last] = [transformOf(def.in), transformOf(def.out)]
  if (first) return { is: 'preprocess', inner: def.out, run: first }
  // A transform that has its own checks or metadata is kept as the next stage, so that those are
  // read too.
  const isBare = last && !def.out._zod.def.checks?.length && !metaOf(def.out)
  return isBare
    ? { is: 'pipe', inner: def.in, run: last }
    : { is: 'pipe', inner: def.in, run: def.transform, next: def.out }
}

const UNREAD_KINDS = ['custom', 'file', 'symbol', 'function', 'promise', 'success']

function structureOf({ _zod }: Zod4): Structure {
  const { def } = _zod
  const inner = def.innerType
  switch (def.type) {
    case 'string':
    case 'number':
    case 'bigint':
    case 'boolean':
      return valueOf({ kind: def.type, bounds: boundsOf(def), coerced: def.coerce })
    case 'template_literal':
      return valueOf({ kind: 'string', bounds: { patterns: [_zod.pattern as RegExp] } })
    case 'null':
      return literals([null])
    case 'undefined':
    case 'void':
      return literals([undefined])
    case 'never':
      return valueOf()
    case 'any':
    case 'unknown':
      return valueOf(...(ANYTHING.members as Member[]))
    case 'literal':
      return literals(def.values)
    case 'enum':
      return literals(enumValues(def.entries))
    case 'object': {
      const rest = def.catchall?._zod.def.type === 'never' ? undefined : def.catchall
      return { is: 'object', fields: new Map(Object.entries(def.shape)), rest, isLoose: false }
    }
    case 'record': {
      const isExhaustive = def.keyType._zod.values !== undefined && !def.partial
      return {
        is: 'record',
        keys: def.keyType,
        rest: def.valueType,
        isExhaustive,
        isLoose: def.mode === 'loose',
      }
    }
    case 'array':
      return { is: 'list', items: [], rest: def.element, bounds: boundsOf(def) }
    case 'tuple':
      return { is: 'list', items: def.items, rest: def.rest ?? undefined, bounds: {} }
    case 'union':
      return { is: 'union', parts: def.options }
    case 'intersection':
      return { is: 'intersection', parts: [def.left, def.right] }
    case 'optional':
      return { is: 'optional', inner, keepsDefault: true }
    case 'nullable':
      return { is: 'nullable', inner }
    case 'nonoptional':
    case 'readonly':
      return { is: 'same', inner }
    case 'lazy':
      return { is: 'same', inner: _zod.innerType }
    case 'default':
    case 'prefault':
      return {
        is: 'default',
        inner,
        make: () => def.defaultValue,
        isInput: def.type === 'prefault',
      }
    case 'catch':
      return { is: 'catch', inner, fallback: def.catchValue }
    case 'pipe':
      return pipeOf(def)
    case 'transform':
      return { is: 'other', parts: [], run: def.transform }
    case 'nan':
      return other(def, { builtIn: { name: 'NaN' } })
    case 'date':
      return other(def, { builtIn: { name: 'Date' }, bounds: boundsOf(def) })
    case 'set':
      return other(def, { builtIn: { name: 'Set', values: def.valueType }, bounds: boundsOf(def) })
    case 'map': {
      const builtIn = { name: 'Map', keys: def.keyType, values: def.valueType } as const
      return other(def, { builtIn, bounds: boundsOf(def) })
    }
    default:
      return other(def, { isUnknownKind: !UNREAD_KINDS.includes(def.type) })
  }
}

/**
 * zod/mini has no `meta` method. Except in its first versions, its registry is on the global
 * object.
 */
function metaOf(schema: Zod4): Meta | undefined {
  if (schema.meta) return schema.meta()
  const registry = Reflect.get(globalThis, '__zod_globalRegistry') as
    WeakMap<object, Meta> | undefined
  return registry?.get(schema)
}

function checkedValues({ _zod }: Zod4, input: unknown): unknown[] {
  const payload = _zod.parse({ value: input, issues: [] }, { async: false })
  const values = [payload.value]
  for (const check of _zod.def.checks ?? []) {
    try {
      check._zod.check(payload)
    } catch {
      // Either zod would have skipped this check after an earlier failure, or the real parse has
      // reported the throw.
      break
    }
    values.push(payload.value)
  }
  return values
}

function otherSchemasIn(def: Def, { is }: Structure, checks: CheckDefinition[]): Zod[] {
  const inChecks = checks.flatMap(({ schema }) => schema ?? [])
  return [...inChecks, ...(def.parts ?? []), ...(is === 'preprocess' ? [def.in] : [])].filter(isZod)
}

export function defineZod4(given: Zod): Definition {
  const schema = given as Zod4
  const { def } = schema._zod
  const structure = structureOf(schema)
  const meta = metaOf(schema)
  const checks = checksOf(def)
  const hasRefinements = checks.some(({ check }) => check === 'custom' || check === 'overwrite')
  return {
    structure,
    doc: meta?.description,
    isSecret:
      Boolean(meta?.writeOnly) || [meta, ...checks].some((said) => said?.format === 'password'),
    otherSchemas: otherSchemasIn(def, structure, checks),
    hasRefinements,
    get isRequired() {
      return schema._zod.optin === undefined
    },
    checkedValues:
      hasRefinements || def.coerce ? (input) => checkedValues(schema, input) : undefined,
  }
}
