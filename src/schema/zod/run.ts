// Running a zod schema, and following an input through it as zod does.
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
  | { readonly is: 'refused'; readonly issues: () => ReadonlyArray<ZodIssue> }
  | { readonly is: 'threw'; readonly error: unknown }

/** A part is run more than once in a load, and many a preprocess changes what it is handed. */
export const copyOf = (data: unknown): unknown =>
  isPlainContainer(data) ? mapProperties(data, copyOf) : data

export function parse(schema: Zod, input: unknown): Outcome {
  const given = isObject(input) && exposesInput(schema) ? copyOf(input) : input
  try {
    const result = schema.safeParse(given)
    return result.success
      ? { is: 'parsed', value: result.data }
      : { is: 'refused', issues: () => result.error?.issues ?? [] }
  } catch (error) {
    return { is: 'threw', error }
  }
}

export const parses = (schema: Zod, input: unknown): boolean => parse(schema, input).is === 'parsed'

/** What a function of the user's gives, or `undefined` if it throws. The real parse reports that. */
export function attempt(run: () => unknown): { readonly value: unknown } | undefined {
  try {
    return { value: run() }
  } catch {
    return undefined
  }
}

/** Runs a preprocess or a transform apart from zod, with a context that serves either version. */
export const apply = (run: UserFunction, value: unknown): { readonly value: unknown } | undefined =>
  attempt(() => run(copyOf(value), { value, path: [], issues: [], addIssue: () => undefined }))

/** zod 4 tries a key that spells a number as that number too. */
export const takesKey = (keys: Zod, name: string): boolean =>
  parses(keys, name) ||
  ((String(Number(name)) === name || /^-?\d+(\.\d+)?$/.test(name)) && parses(keys, Number(name)))

/** A part that zod runs next, with what it hands that part. */
export interface PartRun {
  readonly schema: Zod
  readonly input: unknown
  /** None where the part stands at the same place. */
  readonly key?: Key
}

export type Container = Extract<Structure, { is: 'object' | 'record' | 'list' }>

export function* runsInto(structure: Container, input: unknown): Iterable<Required<PartRun>> {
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
    const isPassedOver =
      structure.is === 'record' && structure.isLoose && !takesKey(structure.keys, key)
    if (!fields.has(key) && !isPassedOver)
      yield { schema: rest as Zod, input: propertyOf(input, key), key }
  }
}

/** The keys that a record's schema lists, if it is only literals. */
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

/** The part that gets what a preprocess or a pipe has made, if zod comes that far. */
export function runAfter(
  structure: Extract<Structure, { is: 'preprocess' | 'pipe' }>,
  input: unknown,
): PartRun | undefined {
  const schema = structure.is === 'pipe' ? structure.next : structure.inner
  if (!schema) return undefined
  const first: Outcome =
    structure.is === 'pipe' ? parse(structure.inner, input) : { is: 'parsed', value: input }
  if (first.is !== 'parsed') return undefined
  const made = structure.run ? apply(structure.run, first.value) : first
  return made && { schema, input: made.value }
}

/** Whether an optional part runs the one inside it. For `undefined`, that differs between versions. */
function entersOptional(schema: Zod, input: unknown): boolean {
  if (input !== undefined) return true
  const outcome = parse(schema, input)
  return outcome.is !== 'parsed' || outcome.value !== undefined
}

export function runsOf(schema: Zod, input: unknown): Iterable<PartRun> {
  const structure = structureOf(schema)
  const same = (parts: ReadonlyArray<Zod>): PartRun[] =>
    parts.map((part) => ({ schema: part, input }))
  switch (structure.is) {
    case 'value':
    case 'other':
      return []
    case 'object':
    case 'record':
    case 'list':
      return runsInto(structure, input)
    case 'union': {
      const last = structure.parts.findIndex((part) => parse(part, input).is !== 'refused')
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
        runAfter(structure, input) ?? [],
      ].flat()
    default:
      return same([structure.inner])
  }
}
