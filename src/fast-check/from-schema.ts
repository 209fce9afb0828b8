import type * as fc from 'fast-check'
import type * as t from 'io-ts'
import type * as T from '../index.js'
import { readSchema } from '../schema/read.js'
import type { Schema } from '../schema/shape.js'
import type { StandardSchema, ZodSchema } from '../schema/standard.js'
import { isArray, propertyOf } from '../support/objects.js'
import { FLAG, readOptions, type OptionRules } from '../support/options.js'
import { AVOID, type Avoidable } from './avoid.js'
import { drawsOf } from './draws.js'
import { InputBuilder } from './inputs/builder.js'
import { checkCoverage, mostBlamed } from './inputs/coverage.js'
import { Overrides } from './inputs/overrides.js'
import { only, type Part } from './inputs/parts.js'
import { REFUSED, USAGE, cannotGenerate, cannotGenerateAll } from './inputs/refusals.js'
import { NOTHING_LEARNT, learnFrom, type Learnt } from './inputs/trials.js'

/** How {@link fromSchema} is helped. */
export interface SchemaConstraints {
  /**
   * Your own arbitrary for the parts whose paths match a pattern, or for each use of a zod schema or an io-ts codec.
   * The first pattern that matches counts, and else the first schema.
   */
  readonly overrides?:
    | ReadonlyArray<
        readonly [
          T.Pattern | ZodSchema | Pick<t.Decoder<never, unknown>, 'decode'>,
          fc.Arbitrary<unknown>,
        ]
      >
    | undefined
  /** Losses that you have accepted. Values that would show them are left out, unless the schema names them. */
  readonly avoid?: ReadonlyArray<Avoidable> | undefined
}

/** The options, with or without the one that changes the type of the values. */
type WithDecoded<Decoded> = SchemaConstraints & {
  /** Give the schema's outputs, and not its inputs. */
  readonly decoded?: Decoded | undefined
}

const RULES: OptionRules = {
  overrides: [
    (list) =>
      isArray(list) &&
      list.every((pair) => isArray(pair) && typeof propertyOf(pair[1], 'generate') === 'function'),
    'an array of [pattern or schema, arbitrary]',
  ],
  avoid: AVOID,
  decoded: FLAG,
}

function build(
  { shape }: Schema,
  { overrides = [], avoid = [] }: SchemaConstraints,
  learnt: Learnt,
): Part {
  const own = new Overrides(overrides)
  const part = new InputBuilder(own, avoid, learnt).root(shape)
  if (!part) throw cannotGenerate([], 'it has no finite input')
  own.checkUsed()
  return part
}

/** For a schema whose parts cannot be run by themselves. */
function buildByTrial(schema: Schema, options: SchemaConstraints, learnt: Learnt): Part {
  const part = build(schema, options, learnt)
  const trials = drawsOf(part.draws, 200).map(({ input }) => input)
  const more = learnFrom(schema, trials, learnt)
  if (more !== learnt) return buildByTrial(schema, options, more)
  const passes = (input: unknown): boolean => schema.decode(input).ok
  if (trials.some(passes)) return only(part, passes, [])
  throw cannotGenerateAll(mostBlamed(schema, trials, []).map((path) => ({ path, why: REFUSED })))
}

/**
 * Valid inputs of a Standard Schema or an io-ts codec: every alternative, optional fields both ways,
 * stated lengths up to 1,000, and recursion two levels deep. Each is checked by the real schema. A part that cannot be
 * inspected is offered common values. It throws at once if some parts cannot be generated, and lists them.
 *
 * @typeParam Decoded - The option `decoded`, which gives the schema's outputs.
 *
 * @example
 * ```ts
 * const User = t.type({ name: t.string, tags: t.array(t.Int) })
 * await fc.assert(fc.property(A.fromSchema(User), User.is))
 * ```
 */
export function fromSchema<I, O = unknown, Decoded extends boolean = false>(
  schema: StandardSchema<I, O> | ZodSchema<I, O>,
  options?: WithDecoded<Decoded>,
): fc.Arbitrary<Decoded extends true ? O : I>
/** The same, for an io-ts codec. */
export function fromSchema<A, O, Decoded extends boolean = false>(
  schema: t.Type<A, O>,
  options?: WithDecoded<Decoded>,
): fc.Arbitrary<Decoded extends true ? A : O>
export function fromSchema(given: unknown, options?: WithDecoded<boolean>): fc.Arbitrary<unknown> {
  const schema = readSchema(USAGE, given)
  const { decoded, ...constraints } = readOptions(USAGE, options, RULES)
  const part = (schema.shape.source.decoder ? build : buildByTrial)(
    schema,
    constraints,
    NOTHING_LEARNT,
  )
  checkCoverage(schema, part)
  const inputs = part.draws.map(({ input }) => input)
  return decoded ? inputs.map((input) => propertyOf(schema.decode(input), 'value')) : inputs
}
