// One form for the internal definitions of zod 3 and zod 4. Nothing in this folder imports zod.
//
// - `v3.ts` and `v4.ts` convert a schema to a `Definition`, and `parts.ts` caches and searches
//   those.
// - `read.ts` makes a `Shape` from definitions.
// - `run.ts` runs a schema, and says which parts zod would run next. `findings.ts`, `issues.ts` and
//   `rewrites.ts` use that to follow an input through the schema.
// - `library.ts` is the `Library` for zod, and `defaults.ts` converts defaults to input.
import { isObject } from '../../support/objects.js'
import type { Bounds, BuiltIn, Member } from '../shape.js'

/** An issue of either version. */
export interface ZodIssue {
  readonly code: string
  readonly message: string
  readonly path: ReadonlyArray<unknown>
  readonly received?: unknown
  /** The name of a failed format check, in zod 4 and in zod 3. */
  readonly format?: unknown
  readonly validation?: unknown
  /** For a union in zod 4, the issues of each option, with paths from the union. */
  readonly errors?: ReadonlyArray<ReadonlyArray<ZodIssue>>
  /** The same in zod 3, with paths from the root. */
  readonly unionErrors?: ReadonlyArray<{ readonly issues: ReadonlyArray<ZodIssue> }>
}

export interface Zod {
  safeParse(
    input: unknown,
    options?: object,
  ): {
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

/** A user's preprocess or transform function, which also takes zod's context. */
export type UserFunction = (value: unknown, context: object) => unknown

/**
 * The outermost layer of a schema. `same` is a wrapper that does not change the input's structure, such
 * as `readonly`, `lazy`, a brand or a refinement.
 */
export type Structure =
  | { readonly is: 'value'; readonly members: ReadonlyArray<Member> }
  | {
      readonly is: 'object'
      readonly fields: ReadonlyMap<string, Zod>
      readonly rest: Zod | undefined
      /** Whether unknown keys are kept unchanged. */
      readonly isLoose: boolean
    }
  | {
      readonly is: 'record'
      readonly keys: Zod
      readonly rest: Zod
      /** Whether every key that `keys` lists is required. */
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
      /** Whether the default is an input, which `inner` parses. If not, it is the output. */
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
  /** Any other kind, which is treated as opaque. `parts` are the schemas inside it. */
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
  /**
   * Nested schemas that are not among the structure's parts, such as those in a template literal.
   * If one has a secret mark, the whole schema is secret.
   */
  readonly otherSchemas: ReadonlyArray<Zod>
  /**
   * Whether it has a refinement or another check by a user's function, which could also change the
   * value.
   */
  readonly hasRefinements: boolean
  /**
   * Whether an object must have the key for this schema. It is `undefined` in zod 3, which does not
   * say.
   */
  readonly isRequired: boolean | undefined
  /**
   * Gives the value before the checks, and after each of them. It is `undefined` if no check can
   * change the value. In zod 3 it is set only for a coercion: its other changes only trim a string or
   * change its case.
   */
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

/**
 * The values of a TypeScript enum, without the reverse entries that map each number to its name.
 */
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
