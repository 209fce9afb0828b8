import type * as fc from 'fast-check'
import type * as t from 'io-ts'
import type * as T from '../index.js'
import { readSchema } from '../schema/read.js'
import type { Member, Schema } from '../schema/shape.js'
import type { StandardSchema, ZodSchema } from '../schema/standard.js'
import { invalidArgument } from '../support/arguments.js'
import { isArray, partOf } from '../support/objects.js'
import { readOptions, type OptionRules } from '../support/options.js'
import { InputBuilder, type Overrides } from './inputs/builder.js'
import { checkCoverage, mostBlamed } from './inputs/coverage.js'
import { REFUSED, USAGE, cannotGenerate, only, type Part } from './inputs/parts.js'
import { standInsAmong } from './inputs/stand-ins.js'
import { drawsOf } from './inputs/variants.js'

/** How {@link fromSchema} is helped. */
export interface SchemaConstraints {
  /** For the parts whose paths match a pattern, the arbitrary to use. The first that matches counts. */
  readonly overrides?: ReadonlyArray<readonly [T.Pattern, fc.Arbitrary<unknown>]> | undefined
}

const RULES: OptionRules = {
  overrides: [
    (list) =>
      isArray(list) &&
      list.every((pair) => isArray(pair) && typeof partOf(pair[1], 'generate') === 'function'),
    'an array of [pattern, arbitrary]',
  ],
}

function build({ shape }: Schema, overrides: Overrides, standIns: ReadonlySet<Member>): Part {
  const builder = new InputBuilder(overrides, standIns)
  const part = builder.root(shape)
  if (!part) throw cannotGenerate([], 'it has no finite input')
  for (const at of builder.unused) {
    throw invalidArgument(
      USAGE,
      `pattern ${at} of overrides matches no part. Check its spelling, and write ANY for an item or a record's key.`,
    )
  }
  return part
}

/** For a schema whose parts cannot be run by themselves. */
function buildByTrial(schema: Schema, overrides: Overrides, standIns: ReadonlySet<Member>): Part {
  const part = build(schema, overrides, standIns)
  const trials = drawsOf(part.draws, 200).map(({ input }) => input)
  const known = new Set([...standIns, ...standInsAmong(schema, trials)])
  if (known.size > standIns.size) return buildByTrial(schema, overrides, known)
  const passes = (input: unknown): boolean => schema.decode(input).ok
  if (!trials.some(passes)) throw cannotGenerate(mostBlamed(schema, trials, []), REFUSED)
  return only(part, passes, [])
}

/**
 * Valid inputs of a Standard Schema or an io-ts codec: every alternative, optional fields both ways,
 * stated lengths up to 1,000, and recursion two levels deep. Each is checked by the real schema. A part
 * that cannot be generated throws at once, with its path.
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
export function fromSchema(given: unknown, options?: SchemaConstraints): fc.Arbitrary<unknown> {
  const schema = readSchema(USAGE, given)
  const { overrides = [] } = readOptions(USAGE, options, RULES)
  const part = (schema.shape.backing.decoder ? build : buildByTrial)(schema, overrides, new Set())
  checkCoverage(schema, part)
  return part.draws.map(({ input }) => input)
}
