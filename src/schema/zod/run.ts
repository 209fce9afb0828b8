// Running a zod schema, and working out which of its parts zod would run for an input. zod reports
// only the final result, so other files use `nestedParses` to repeat its steps one at a time.
import type { Key } from '../../support/model.js'
import {
  isArray,
  isObject,
  isPlainContainer,
  mapProperties,
  propertyOf,
} from '../../support/objects.js'
import type { Structure, UserFunction, Zod, ZodIssue } from './definition.js'
import { exposesInput, structureOf } from './parts.js'

export type Outcome =
  | { readonly is: 'parsed'; readonly value: unknown }
  | { readonly is: 'rejected'; readonly issues: () => ReadonlyArray<ZodIssue> }
  | { readonly is: 'threw'; readonly error: unknown }

/**
 * A deep copy of plain data. A part is run several times in one load, and preprocess functions
 * often change their argument.
 */
export const copyOf = (data: unknown): unknown =>
  isPlainContainer(data) ? mapProperties(data, copyOf) : data

export function parse(schema: Zod, input: unknown, options?: object): Outcome {
  const given = isObject(input) && exposesInput(schema) ? copyOf(input) : input
  try {
    const result = schema.safeParse(given, options)
    return result.success
      ? { is: 'parsed', value: result.data }
      : { is: 'rejected', issues: () => result.error?.issues ?? [] }
  } catch (error) {
    return { is: 'threw', error }
  }
}

export const parses = (schema: Zod, input: unknown): boolean => parse(schema, input).is === 'parsed'

/**
 * The result of a user's function, or `undefined` if it throws. The real parse reports the throw.
 */
export function attempt(run: () => unknown): { readonly value: unknown } | undefined {
  try {
    return { value: run() }
  } catch {
    return undefined
  }
}

/**
 * Runs a preprocess or transform function outside zod, with a context that works for both versions.
 */
export const apply = (run: UserFunction, value: unknown): { readonly value: unknown } | undefined =>
  attempt(() => run(copyOf(value), { value, path: [], issues: [], addIssue: () => undefined }))

/** Whether a record accepts a key. zod 4 also tries a numeric key such as `'1'` as a number. */
export const acceptsKey = (keys: Zod, name: string): boolean =>
  parses(keys, name) ||
  ((String(Number(name)) === name || /^-?\d+(\.\d+)?$/.test(name)) && parses(keys, Number(name)))

/** A part that zod runs next, with the input that it gets. */
export interface PartParse {
  readonly schema: Zod
  readonly input: unknown
  /**
   * The part's key in the input. It is `undefined` if the part is at the same place, as in a union.
   */
  readonly key?: Key
}

export type Container = Extract<Structure, { is: 'object' | 'record' | 'list' }>

/** The parses that zod makes of an object's properties or an array's items. */
export function* childParses(structure: Container, input: unknown): Iterable<Required<PartParse>> {
  if (!isObject(input) || isArray(input) !== (structure.is === 'list')) return
  const { rest } = structure
  if (structure.is === 'list') {
    const { length } = input as unknown[]
    for (let key = 0; key < Math.max(length, structure.items.length); key++) {
      const schema = structure.items[key] ?? rest
      if (schema) yield { schema, input: propertyOf(input, key), key }
    }
    return
  }
  const fields = structure.is === 'object' ? structure.fields : listedFields(structure)
  for (const [key, schema] of fields) yield { schema, input: propertyOf(input, key), key }
  for (const key of rest ? Object.keys(input) : []) {
    const isSkipped =
      structure.is === 'record' && structure.isLoose && !acceptsKey(structure.keys, key)
    if (!fields.has(key) && !isSkipped)
      yield { schema: rest as Zod, input: propertyOf(input, key), key }
  }
}

/** The keys of a record, if its key schema is a fixed set of literals. */
export function listedKeys(keys: Zod): string[] | undefined {
  const structure = structureOf(keys)
  if (structure.is === 'same') return listedKeys(structure.inner)
  const lists =
    structure.is === 'union'
      ? structure.parts.map(listedKeys)
      : structure.is === 'value'
        ? structure.members.map(({ literals }) => literals?.map(String))
        : [undefined]
  return lists.includes(undefined) ? undefined : (lists.flat() as string[])
}

const listedFields = ({
  keys,
  rest,
  isExhaustive,
}: Extract<Structure, { is: 'record' }>): Map<string, Zod> =>
  new Map(isExhaustive ? listedKeys(keys)?.map((key) => [key, rest]) : [])

/** The parse of the stage after a preprocess or a pipe, or `undefined` if zod fails before it. */
export function nextStageParse(
  structure: Extract<Structure, { is: 'preprocess' | 'pipe' }>,
  input: unknown,
): PartParse | undefined {
  const schema = structure.is === 'pipe' ? structure.next : structure.inner
  if (!schema) return undefined
  const first: Outcome =
    structure.is === 'pipe' ? parse(structure.inner, input) : { is: 'parsed', value: input }
  if (first.is !== 'parsed') return undefined
  const made = structure.run ? apply(structure.run, first.value) : first
  return made && { schema, input: made.value }
}

/**
 * Whether an optional schema runs its inner schema. For `undefined`, that depends on zod's version,
 * so it is tried.
 */
function entersOptional(schema: Zod, input: unknown): boolean {
  if (input !== undefined) return true
  const outcome = parse(schema, input)
  return outcome.is !== 'parsed' || outcome.value !== undefined
}

/** The direct parts that zod runs for an input, in order. */
export function nestedParses(schema: Zod, input: unknown): Iterable<PartParse> {
  const structure = structureOf(schema)
  const same = (parts: ReadonlyArray<Zod>): PartParse[] =>
    parts.map((part) => ({ schema: part, input }))
  switch (structure.is) {
    case 'value':
    case 'other':
      return []
    case 'object':
    case 'record':
    case 'list':
      return childParses(structure, input)
    case 'union': {
      const last = structure.parts.findIndex((part) => parse(part, input).is !== 'rejected')
      return same(last < 0 ? structure.parts : structure.parts.slice(0, last + 1))
    }
    case 'intersection':
      return same(structure.parts)
    case 'optional':
      return same(entersOptional(schema, input) ? [structure.inner] : [])
    case 'nullable':
      return same(input === null ? [] : [structure.inner])
    case 'default':
      if (input !== undefined) return same([structure.inner])
      return structure.isInput
        ? [{ schema: structure.inner, input: attempt(structure.make)?.value }]
        : []
    case 'preprocess':
    case 'pipe':
      return [
        ...same(structure.is === 'pipe' ? [structure.inner] : []),
        nextStageParse(structure, input) ?? [],
      ].flat()
    default:
      return same([structure.inner])
  }
}
