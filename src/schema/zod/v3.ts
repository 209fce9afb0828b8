// Converting a schema of zod 3 to a `Definition`.
import { ANYTHING, type Bounds, type Member } from '../shape.js'
import { atLeast, atMost, intersectBounds } from '../bounds.js'
import {
  enumValues,
  formatOf,
  literals,
  other,
  valueOf,
  type Definition,
  type Structure,
  type UserFunction,
  type Zod,
} from './definition.js'

interface Check {
  readonly kind: string
  readonly value: number
  readonly inclusive?: boolean
  readonly regex: RegExp
  readonly version?: string
}

type Length = { readonly value: number } | null

/** zod 3's `_def`. Which of these fields it has depends on `typeName`. */
interface Def {
  readonly typeName?: string
  readonly description?: string
  readonly checks?: ReadonlyArray<Check>
  readonly coerce?: boolean
  readonly value: unknown
  readonly values: Record<string, unknown>
  readonly shape: () => Record<string, Zod3>
  readonly catchall: Zod3
  readonly unknownKeys: string
  readonly keyType: Zod3
  readonly valueType: Zod3
  readonly type: Zod3
  readonly minLength: Length
  readonly maxLength: Length
  readonly exactLength: Length
  readonly minSize: Length
  readonly maxSize: Length
  readonly items: Zod3[]
  readonly rest: Zod3 | null
  readonly options: Zod3[]
  readonly left: Zod3
  readonly right: Zod3
  readonly innerType: Zod3
  readonly getter: () => Zod3
  readonly defaultValue: () => unknown
  readonly catchValue: (context: object) => unknown
  readonly schema: Zod3
  readonly effect?: { readonly type: string; readonly transform: UserFunction }
  readonly in: Zod3
  readonly out: Zod3
}

interface Zod3 extends Zod {
  readonly _def: Def
}

const NO_FORMAT = ['trim', 'toLowerCase', 'toUpperCase']

const patternAround = (before: string, text: unknown, after: string): Bounds => ({
  patterns: [new RegExp(before + String(text).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&') + after)],
})

function stringBound({ kind, value, regex, version = 'v4' }: Check): Bounds {
  if (kind === 'min') return { minLength: value }
  if (kind === 'max') return { maxLength: value }
  if (kind === 'length') return { minLength: value, maxLength: value }
  if (kind === 'regex') return { patterns: [regex] }
  if (kind === 'includes') return patternAround('', value, '')
  if (kind === 'startsWith') return patternAround('^', value, '')
  if (kind === 'endsWith') return patternAround('', value, '$')
  if (NO_FORMAT.includes(kind)) return {}
  return { format: kind === 'ip' || kind === 'cidr' ? kind + version : formatOf(kind) }
}

/** A date's check has no `inclusive` field, and is always inclusive. */
function numberBound({ kind, value, inclusive = true }: Check): Bounds {
  if (kind === 'min') return atLeast(value, inclusive)
  if (kind === 'max') return atMost(value, inclusive)
  if (kind === 'multipleOf') return { multipleOf: Number(value) }
  return kind === 'int' ? { integer: true } : {}
}

const countBounds = (least: Length, most: Length): Bounds => ({
  ...(least && { minItems: least.value }),
  ...(most && { maxItems: most.value }),
})

function effectOf({ effect, schema: inner }: Def): Structure {
  if (effect?.type === 'preprocess') return { is: 'preprocess', inner, run: effect.transform }
  return effect?.type === 'transform'
    ? { is: 'pipe', inner, run: effect.transform }
    : { is: 'same', inner }
}

function structureOf(def: Def): Structure {
  const inner = def.innerType
  const boundsBy = (boundOf: (check: Check) => Bounds): Bounds =>
    intersectBounds(def.checks?.map(boundOf) ?? [])
  const scalar = (kind: Member['kind'], boundOf: (check: Check) => Bounds): Structure =>
    valueOf({ kind, bounds: boundsBy(boundOf), coerced: def.coerce })
  switch (def.typeName) {
    case 'ZodString':
      return scalar('string', stringBound)
    case 'ZodNumber':
      return scalar('number', numberBound)
    case 'ZodBigInt':
      return scalar('bigint', numberBound)
    case 'ZodBoolean':
      return valueOf({ kind: 'boolean', coerced: def.coerce })
    case 'ZodNull':
      return literals([null])
    case 'ZodUndefined':
    case 'ZodVoid':
      return literals([undefined])
    case 'ZodNever':
      return valueOf()
    case 'ZodAny':
    case 'ZodUnknown':
      return valueOf(...(ANYTHING.members as Member[]))
    case 'ZodLiteral':
      return literals([def.value])
    case 'ZodEnum':
      return literals(Object.values(def.values))
    case 'ZodNativeEnum':
      return literals(enumValues(def.values))
    case 'ZodObject': {
      const rest = def.catchall._def.typeName === 'ZodNever' ? undefined : def.catchall
      return {
        is: 'object',
        fields: new Map(Object.entries(def.shape())),
        rest,
        isLoose: def.unknownKeys === 'passthrough',
      }
    }
    case 'ZodRecord':
      return {
        is: 'record',
        keys: def.keyType,
        rest: def.valueType,
        isExhaustive: false,
        isLoose: false,
      }
    case 'ZodArray': {
      const bounds = countBounds(def.exactLength ?? def.minLength, def.exactLength ?? def.maxLength)
      return { is: 'list', items: [], rest: def.type, bounds }
    }
    case 'ZodTuple':
      return {
        is: 'list',
        items: def.items,
        rest: def.rest ?? undefined,
        bounds: { minItems: def.items.length },
      }
    case 'ZodUnion':
    case 'ZodDiscriminatedUnion':
      return { is: 'union', parts: def.options }
    case 'ZodIntersection':
      return { is: 'intersection', parts: [def.left, def.right] }
    case 'ZodOptional':
      return { is: 'optional', inner, keepsDefault: false }
    case 'ZodNullable':
      return { is: 'nullable', inner }
    case 'ZodReadonly':
      return { is: 'same', inner }
    case 'ZodBranded':
      return { is: 'same', inner: def.type }
    case 'ZodLazy':
      return { is: 'same', inner: def.getter() }
    case 'ZodDefault':
      return { is: 'default', inner, make: def.defaultValue, isInput: true }
    case 'ZodCatch':
      return { is: 'catch', inner, fallback: def.catchValue }
    case 'ZodEffects':
      return effectOf(def)
    case 'ZodPipeline':
      return { is: 'pipe', inner: def.in, next: def.out }
    case 'ZodNaN':
      return other(def, { builtIn: { name: 'NaN' } })
    case 'ZodDate':
      return other(def, { builtIn: { name: 'Date' }, bounds: boundsBy(numberBound) })
    case 'ZodSet': {
      const bounds = countBounds(def.minSize, def.maxSize)
      return other(def, { builtIn: { name: 'Set', values: def.valueType }, bounds })
    }
    case 'ZodMap':
      return other(def, { builtIn: { name: 'Map', keys: def.keyType, values: def.valueType } })
    default:
      return other(def, {
        isUnknownKind: !['ZodSymbol', 'ZodFunction', 'ZodPromise'].includes(def.typeName ?? ''),
      })
  }
}

export function defineZod3(schema: Zod): Definition {
  const def = (schema as Zod3)._def
  return {
    structure: structureOf(def),
    doc: def.description,
    isSecret: false,
    otherSchemas: [],
    hasRefinements: def.effect?.type === 'refinement',
    isRequired: undefined,
    checkedValues: def.coerce ? (input) => [input, schema.safeParse(input).data] : undefined,
  }
}
