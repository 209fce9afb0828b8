import * as fc from 'fast-check'
import type * as t from 'io-ts'
import type * as T from '../index.js'
import { passes } from '../schema/query.js'
import type { StandardSchema, ZodSchema } from '../schema/standard.js'
import { readSchema } from '../schema/read.js'
import { canEncode, type Member, type Schema, type Shape } from '../schema/shape.js'
import { invalidArgument, refusal } from '../support/arguments.js'
import { Matcher, type Positions } from '../support/matcher.js'
import { isArray, isPlainContainer, keysIn, partOf } from '../support/objects.js'
import { readOptions, type OptionRules } from '../support/options.js'
import { showPath } from '../support/text.js'
import { key } from './arbitraries.js'
import { json, objectOf } from './json.js'
import { scalarsOf } from './scalars.js'

/** How {@link fromSchema} is helped. */
export interface SchemaConstraints {
  /** For the parts whose paths match a pattern, the arbitrary to use. The first that matches counts. */
  readonly overrides?: ReadonlyArray<readonly [T.Pattern, fc.Arbitrary<unknown>]> | undefined
}

type Inputs = fc.Arbitrary<unknown>

const USAGE = 'fromSchema(schema, options?)'

/** How often a recursive type is entered again, on any one path. */
const RECURSIONS = 2

/** A part is tried this often before use, and given up on after this many misses in a row while in use. */
const TRIALS = 200
const MOST_MISSES = 10_000

/** A part that was there this often, and refused each time, is not just unlucky. */
const ENOUGH_TO_TELL = 10

const RULES: OptionRules = {
  overrides: [
    (list) =>
      isArray(list) &&
      list.every((pair) => isArray(pair) && typeof partOf(pair[1], 'generate') === 'function'),
    'an array of [pattern, arbitrary]',
  ],
}

const cannotGenerate = (path: T.Path, why: string): T.TreeError =>
  refusal(
    'invalid-argument',
    USAGE,
    path,
    `cannot generate ${showPath(path)}: ${why}. Give an arbitrary for it in the option overrides.`,
  )

const REFUSED = 'the schema refuses what was tried'

const trialsOf = (inputs: Inputs): unknown[] =>
  fc.sample(inputs, { numRuns: TRIALS, seed: 1, examples: [] })

/** Only the inputs that pass. A plain `filter` would never end where none does. */
function only(inputs: Inputs, isValid: (input: unknown) => boolean, path: T.Path): Inputs {
  let misses = 0
  return inputs.filter((input) => {
    misses = isValid(input) ? 0 : misses + 1
    if (misses > MOST_MISSES) throw cannotGenerate(path, REFUSED)
    return misses === 0
  })
}

/** Where a part lies. An item has the key 0, and a record's value the key `*`. */
interface Place {
  readonly path: T.Path
  readonly above: ReadonlyArray<Shape>
  readonly recursions: number
  /** For each override, how far its pattern matches. */
  readonly positions: ReadonlyArray<Positions>
}

class InputBuilder {
  readonly unused: Set<number>
  readonly #matchers: Matcher[]
  /** A shape is built once for each way of standing, so that mutual recursion does not multiply the work. */
  readonly #built = new Map<string, Inputs | undefined>()

  constructor(private readonly overrides: NonNullable<SchemaConstraints['overrides']>) {
    this.#matchers = overrides.map(([pattern]) => new Matcher(USAGE, pattern))
    this.unused = new Set(overrides.keys())
  }

  root(shape: Shape): Inputs | undefined {
    return this.#shape(shape, {
      path: [],
      above: [],
      recursions: 0,
      positions: this.#matchers.map(({ start }) => start),
    })
  }

  #under(shape: Shape, step: T.Key, place: Place): Inputs | undefined {
    const positions = place.positions.map((reached, at) =>
      this.#matchers[at].advance(reached, step),
    )
    return this.#shape(shape, { ...place, path: [...place.path, step], positions })
  }

  /** `undefined` where the recursion has to end. */
  #shape(shape: Shape, place: Place): Inputs | undefined {
    const override = place.positions.findIndex((reached, at) => this.#matchers[at].matches(reached))
    if (override >= 0) {
      this.unused.delete(override)
      return this.#checked(this.overrides[override][1], shape, place)
    }
    const recursions = place.recursions + Number(place.above.includes(shape))
    if (recursions > RECURSIONS) return undefined
    const name = JSON.stringify([shape.id, recursions, place.positions])
    if (!this.#built.has(name)) {
      const here = {
        ...place,
        recursions,
        above: recursions > place.recursions ? [shape] : [...place.above, shape],
      }
      const alternatives = shape.members.flatMap((member) => {
        const inputs = this.#member(member, shape, here)
        return inputs ? this.#checked(inputs, shape, here) : []
      })
      this.#built.set(name, alternatives.length > 0 ? fc.oneof(...alternatives) : undefined)
    }
    return this.#built.get(name)
  }

  #checked(inputs: Inputs, shape: Shape, { path }: Place): Inputs {
    if (!canEncode(shape.backing.decoder)) return inputs
    const isValid = (input: unknown): boolean => passes(shape, input)
    if (
      !fc.sample(inputs, { numRuns: 1, seed: 1, examples: [] }).some(isValid) &&
      !trialsOf(inputs).some(isValid)
    )
      throw cannotGenerate(path, REFUSED)
    return only(inputs, isValid, path)
  }

  #member(member: Member, { backing }: Shape, place: Place): Inputs | undefined {
    if (member.kind === 'object') return this.#objects(member, place)
    if (member.kind === 'array') return this.#lists(member, place)
    // A part with no JSON Schema may take anything, which only the trial of the whole can tell.
    if (member.opaque && canEncode(backing.decoder))
      throw cannotGenerate(place.path, 'its codec cannot be inspected, and has no like')
    const inputs = member.kind === 'any' ? json({ maxDepth: 2 }) : scalarsOf(member)
    if (inputs) return inputs
    throw cannotGenerate(place.path, 'its bounds or its pattern cannot be met')
  }

  #objects({ fields = new Map(), rest, keys }: Member, place: Place): Inputs | undefined {
    const properties: Array<fc.Arbitrary<ReadonlyArray<readonly [string, unknown]>>> = []
    for (const [name, { shape, required }] of fields) {
      const isOptional =
        !required || (shape.notes.default !== undefined && passes(shape, undefined))
      const given = this.#under(shape, name, place)?.map((input) =>
        input === undefined ? [] : [[String(name), input] as const],
      )
      if (!given && !isOptional) return undefined
      if (given)
        properties.push(
          isOptional ? fc.oneof({ withCrossShrink: true }, fc.constant([]), given) : given,
        )
    }
    const values = rest && this.#under(rest, '*', place)
    if (values) {
      const names = this.#names(keys, place).filter((name) => name !== '__proto__')
      const entries = fc.array(fc.tuple(names, values), { maxLength: 3 })
      properties.push(entries.map((all) => all.filter(([name]) => !fields.has(name))))
    }
    return fc.tuple(...properties).map((all) => objectOf(all.flat()))
  }

  /** The keys of a record. */
  #names(keys: Shape | undefined, place: Place): fc.Arbitrary<string> {
    const awkward = key().map(String)
    if (!keys) return awkward
    const described = keys.members.flatMap((member) =>
      member.kind === 'any' ? [] : (scalarsOf(member) ?? []),
    )
    const isAnyText = keys.members.some(
      ({ kind, bounds }) =>
        kind === 'any' || (kind === 'string' && !bounds?.pattern && !bounds?.format),
    )
    const names = fc.oneof(...described, ...(isAnyText ? [awkward] : [])).map(String)
    return this.#checked(names, keys, {
      ...place,
      path: [...place.path, '*'],
    }) as fc.Arbitrary<string>
  }

  #lists({ fields, rest, bounds = {} }: Member, place: Place): Inputs | undefined {
    const leading = Array.from(fields ?? [], ([index, { shape }]) =>
      this.#under(shape, index, place),
    )
    const items = rest && this.#under(rest, leading.length, place)
    const minLength = Math.max(0, (bounds.minItems ?? 0) - leading.length)
    const maxLength = Math.min(minLength + 3, (bounds.maxItems ?? Infinity) - leading.length)
    if (leading.includes(undefined) || (!items && minLength > 0) || maxLength < minLength)
      return undefined
    const further = items ? fc.array(items, { minLength, maxLength }) : fc.constant([])
    const required = [...(fields?.values() ?? [])].filter((field) => field.required).length
    const lengths = fc.oneof(
      fc.constant(Infinity),
      fc.integer({ min: required, max: leading.length }),
    )
    const all = fc
      .tuple(fc.tuple(...(leading as Inputs[])), further)
      .map(([first, others]) => [...first, ...others])
    return required < leading.length
      ? fc.tuple(all, lengths).map(([list, length]) => list.slice(0, length))
      : all
  }
}

/** Finds, by trying whole inputs, a part that the schema refuses whenever it is there. */
function checkWhole({ decode }: Schema, inputs: Inputs): void {
  const tallies = new Map<string, { path: T.Path; given: number; refused: number }>()
  const count = (path: T.Path, what: 'given' | 'refused'): void => {
    const name = JSON.stringify(path.map(String))
    const tally = tallies.get(name) ?? { path, given: 0, refused: 0 }
    tally[what]++
    tallies.set(name, tally)
  }
  const countGiven = (input: unknown, path: T.Path): void => {
    count(path, 'given')
    if (isPlainContainer(input))
      for (const step of keysIn(input)) countGiven(partOf(input, step), [...path, step])
  }
  let anyPassed = false
  for (const input of trialsOf(inputs)) {
    const verdict = decode(input)
    countGiven(input, [])
    anyPassed ||= verdict.ok
    const paths = verdict.ok ? [] : verdict.issues().map(({ path }) => path)
    for (const path of new Map(paths.map((steps) => [String(steps), steps])).values())
      count(path, 'refused')
  }
  const [worst] = [...tallies.values()]
    .filter(({ given, refused }) => !anyPassed || (given >= ENOUGH_TO_TELL && refused >= given))
    .sort((a, b) => b.refused - a.refused)
  if (worst) throw cannotGenerate(worst.path, REFUSED)
}

/**
 * Valid inputs of an io-ts codec or a Standard Schema: every alternative, optional fields both ways,
 * and recursion two levels deep. Each is checked by the real schema. A part that cannot be generated
 * throws at once.
 *
 * @example
 * ```ts
 * const User = t.type({ name: t.string, tags: t.array(t.Int) })
 * await fc.assert(fc.property(A.fromSchema(User), User.is))
 * ```
 */
export function fromSchema<I>(
  schema: StandardSchema<I, unknown> | ZodSchema<I, unknown>,
  options?: SchemaConstraints,
): fc.Arbitrary<I>
/** The same, for an io-ts codec. */
export function fromSchema<A, O>(schema: t.Type<A, O>, options?: SchemaConstraints): fc.Arbitrary<O>
export function fromSchema(given: unknown, options?: SchemaConstraints): Inputs {
  const schema = readSchema(USAGE, given)
  const builder = new InputBuilder(readOptions(USAGE, options, RULES).overrides ?? [])
  const inputs = builder.root(schema.shape)
  if (!inputs) throw cannotGenerate([], 'it has no finite input')
  for (const at of builder.unused) {
    throw invalidArgument(
      USAGE,
      `pattern ${at} of overrides matches no part. Check its spelling, and write ANY for an item or a record's key.`,
    )
  }
  // Each part of a codec has been checked already.
  if (canEncode(schema.shape.backing.decoder)) return inputs
  checkWhole(schema, inputs)
  return only(inputs, (input) => schema.decode(input).ok, [])
}
