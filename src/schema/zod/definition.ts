// One form for the definitions of zod 3 and zod 4. Nothing here imports zod.
import { isObject } from '../../support/objects.js'
import type { Bounds, BuiltIn, Member } from '../shape.js'

/** An issue of either version. */
export interface ZodIssue {
  readonly code: string
  readonly message: string
  readonly path: ReadonlyArray<unknown>
  readonly received?: unknown
  /** For a union in zod 4, the issues of each option, with paths from the union. */
  readonly errors?: ReadonlyArray<ReadonlyArray<ZodIssue>>
  /** The same in zod 3, with paths from the root. */
  readonly unionErrors?: ReadonlyArray<{ readonly issues: ReadonlyArray<ZodIssue> }>
}

export interface Zod {
  safeParse(input: unknown): {
    readonly success: boolean
    readonly data?: unknown
    readonly error?: { readonly issues: ReadonlyArray<ZodIssue> }
  }
}

/** zod 4 has `_def` too, so `_zod` is what tells them apart. */
export const isZod4 = (schema: object): boolean => '_zod' in schema

export const isZod = (schema: unknown): schema is Zod =>
  isObject(schema) &&
  typeof (schema as Partial<Zod>).safeParse === 'function' &&
  (isZod4(schema) || ('_def' in schema && '~standard' in schema))

/** The user's function, with the context that zod would hand it. */
export type UserFunction = (value: unknown, context: object) => unknown

export type Structure =
  | { readonly is: 'value'; readonly members: ReadonlyArray<Member> }
  | {
      readonly is: 'object'
      readonly fields: ReadonlyMap<string, Zod>
      readonly rest: Zod | undefined
      /** Whether other keys stay as they are. */
      readonly isLoose: boolean
    }
  | {
      readonly is: 'record'
      readonly keys: Zod
      readonly rest: Zod
      /** Whether it needs every key that `keys` lists. */
      readonly isExhaustive: boolean
      readonly isLoose: boolean
    }
  | {
      readonly is: 'list'
      readonly items: ReadonlyArray<Zod>
      readonly rest: Zod | undefined
      readonly bounds: Bounds
    }
  | { readonly is: 'union' | 'intersection'; readonly parts: ReadonlyArray<Zod> }
  | { readonly is: 'same' | 'nullable'; readonly inner: Zod }
  | { readonly is: 'optional'; readonly inner: Zod; readonly keepsDefault: boolean }
  | {
      readonly is: 'default'
      readonly inner: Zod
      readonly make: () => unknown
      /** Whether `inner` parses it. If not, it is the output. */
      readonly isInput: boolean
    }
  | { readonly is: 'catch'; readonly inner: Zod; readonly fallback: (context: object) => unknown }
  | { readonly is: 'preprocess'; readonly inner: Zod; readonly run: UserFunction }
  /** The output of `inner` goes through `run`, and then to `next`. */
  | {
      readonly is: 'pipe'
      readonly inner: Zod
      readonly run?: UserFunction | undefined
      readonly next?: Zod | undefined
    }
  /** A kind that is not known here, with the schemas that it holds. */
  | {
      readonly is: 'other'
      readonly parts: ReadonlyArray<Zod>
      readonly run?: UserFunction | undefined
      readonly builtIn?: BuiltIn<Zod>
      readonly bounds?: Bounds
      readonly isUnknownKind?: boolean
    }

export interface Definition {
  readonly structure: Structure
  readonly doc: string | undefined
  readonly isSecret: boolean
  /** The schemas in it that no input is followed into. A mark in one of them marks it all. */
  readonly unfollowed: ReadonlyArray<Zod>
  /** Whether a function of the user's sees its value, and so may change it too. */
  readonly hasRules: boolean
  /** Whether an object must have its key, where zod says so. */
  readonly isRequired: boolean | undefined
  /** Its value before its checks, and after each of them. None if no check can change it. */
  readonly checkedValues?: ((input: unknown) => unknown[]) | undefined
}

export const valueOf = (...members: Member[]): Structure => ({ is: 'value', members })

export const literals = (values: Iterable<unknown>): Structure =>
  valueOf(
    ...Array.from(values, (value): Member => {
      if (value === null) return { kind: 'null' }
      return value === undefined ? { kind: 'undefined' } : { kind: 'literal', literals: [value] }
    }),
  )

/** The values of a TypeScript enum, which lists the name of each number too. */
export const enumValues = (entries: Readonly<Record<string, unknown>>): unknown[] =>
  Object.entries(entries)
    .filter(
      ([name, value]) =>
        typeof entries[String(value)] !== 'number' || String(entries[String(value)]) !== name,
    )
    .map(([, value]) => value)

export const other = (
  definition: object,
  known?: {
    readonly builtIn?: BuiltIn<Zod>
    readonly bounds?: Bounds
    readonly isUnknownKind?: boolean
  },
): Structure => ({ is: 'other', parts: Object.values(definition).flat().filter(isZod), ...known })

const FORMATS: Record<string, string | undefined> = {
  guid: 'uuid',
  url: 'uri',
  datetime: 'date-time',
}

/** JSON Schema's name for a format. */
export const formatOf = (name: string): string => FORMATS[name] ?? name
