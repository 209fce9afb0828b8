// `fromSchema`: reads a schema, builds a generator of its inputs, and throws if the schema keeps
// rejecting one of the generated alternatives. inputs/builder.ts has an overview of the whole
// process.
import type * as fc from 'fast-check'
import type * as t from 'io-ts'
import type * as T from '../index.js'
import { readSchema } from '../schema/read.js'
import type { Schema } from '../schema/shape.js'
import type { StandardSchema, ZodSchema } from '../schema/standard.js'
import { invalidArgument } from '../support/arguments.js'
import { isArray, propertyOf } from '../support/objects.js'
import { FLAG, readOptions, type OptionRules } from '../support/options.js'
import { AVOID_RULE, type Avoidable } from './avoid.js'
import { InputBuilder } from './inputs/builder.js'
import { checkCoverage, commonIssuePaths } from './inputs/coverage.js'
import {
  REJECTED,
  USAGE,
  attempt,
  cannotGenerate,
  cannotGenerateAll,
  rejectedOverride,
  type GenerationFailure,
} from './inputs/errors.js'
import { filteredIfAnyPass, type InputGenerator } from './inputs/generators.js'
import { withoutAvoidedOutputs } from './inputs/outputs.js'
import { Overrides } from './inputs/overrides.js'
import { NOTHING_LEARNED, learnFrom, type LearnedFacts } from './inputs/trials.js'
import { sampleOf } from './sampling.js'

/** The options of {@link fromSchema}. */
export interface SchemaConstraints {
  /**
   * Your own arbitraries for parts of the schema, as `[target, arbitrary]` pairs. A target is a
   * path pattern, or a zod schema or io-ts codec, which matches wherever it is used. The first
   * matching pattern wins. If no pattern matches, the first matching schema wins.
   */
  readonly overrides?:
    | ReadonlyArray<
        readonly [
          T.Pattern | ZodSchema | Pick<t.Decoder<never, unknown>, 'decode'>,
          fc.Arbitrary<unknown>,
        ]
      >
    | undefined
  /**
   * Kinds of value to leave out, because you accept that your format loses them. A string or key
   * that the schema lists explicitly is still generated. With `decoded`, they are also left out of
   * the decoded values, unless a part of the schema always decodes to one.
   */
  readonly avoid?: ReadonlyArray<Avoidable> | undefined
}

/** The options plus `decoded`, which is separate because it changes the type of the values. */
type WithDecoded<Decoded> = SchemaConstraints & {
  /** Generate the schema's outputs (decoded values) instead of its inputs. */
  readonly decoded?: Decoded | undefined
}

const RULES: OptionRules = {
  overrides: [
    (list) =>
      isArray(list) &&
      list.every((pair) => isArray(pair) && typeof propertyOf(pair[1], 'generate') === 'function'),
    'an array of pairs, as in [[pattern or schema, arbitrary]]',
  ],
  avoid: AVOID_RULE,
  decoded: FLAG,
}

interface BuildOptions {
  readonly overrides: Overrides
  readonly avoid: ReadonlyArray<Avoidable>
  readonly avoidInOutputs: ReadonlyArray<Avoidable>
}

/** Builds the generator in one pass. That is enough if each part can be validated separately. */
function build(
  { shape }: Schema,
  { overrides, avoid, avoidInOutputs }: BuildOptions,
  learned: LearnedFacts,
): InputGenerator {
  const generator = new InputBuilder(overrides, avoid, avoidInOutputs, learned).root(shape)
  if (!generator) throw cannotGenerate([], 'it has no finite input')
  const [unused] = overrides.describeUnused()
  if (unused) throw invalidArgument(USAGE, unused)
  return generator
}

/**
 * Builds the generator for a schema that can only validate whole inputs. It tries 200 inputs, and
 * builds again for as long as the results show something new. See inputs/trials.ts.
 */
function buildByTrial(
  schema: Schema,
  options: BuildOptions,
  learned: LearnedFacts,
): InputGenerator {
  const generator = build(schema, options, learned)
  const trials = sampleOf(generator.draws, 200).map(({ input }) => input)
  const updated = learnFrom(schema, trials, learned)
  if (updated !== learned) return buildByTrial(schema, options, updated)
  const accepted = filteredIfAnyPass(generator, (input) => schema.decode(input).ok, [])
  if (accepted) return accepted
  const failureAt = (path: T.Path): GenerationFailure => {
    const override = options.overrides.covering(path)
    return override
      ? { path, reason: rejectedOverride(override.index), isOverridden: true }
      : { path, reason: REJECTED }
  }
  throw cannotGenerateAll(commonIssuePaths(schema, trials, []).map(failureAt))
}

/** Builds and checks the generator, or throws the error that the user sees. */
function generatorOf(schema: Schema, options: BuildOptions): InputGenerator {
  const outcome = attempt(() => {
    const generator = (schema.shape.source.decoder ? build : buildByTrial)(
      schema,
      options,
      NOTHING_LEARNED,
    )
    checkCoverage(schema, generator)
    return generator
  })
  if ('built' in outcome)
    return withoutAvoidedOutputs(outcome.built, schema, options.avoidInOutputs)
  // A misspelt override is often the reason why its part still cannot be generated.
  throw cannotGenerateAll(outcome.failures, schema.shape, options.overrides.describeUnused())
}

/**
 * Generates valid inputs of a Standard Schema or an io-ts codec. The inputs cover every
 * alternative, objects with none, some and all of their optional fields, strings and declared
 * lengths up to 1,000, and recursion two levels deep. The real schema validates each input.
 * So a length that a refinement rejects is not generated, and an optional field that a refinement
 * requires is always present.
 *
 * A part that cannot be inspected, such as a refinement, is tested with common values. If some
 * parts cannot be generated, this function throws at once, and gives a pattern for each to use in
 * `overrides`. It checks by sampling that each alternative can be generated, but 100 runs may not
 * reach all the alternatives of a deeply nested union.
 *
 * @typeParam Decoded - The option `decoded`. If it is `true`, the schema's outputs are generated.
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
export function fromSchema(
  userSchema: unknown,
  options?: WithDecoded<boolean>,
): fc.Arbitrary<unknown> {
  const schema = readSchema(USAGE, userSchema)
  const { decoded, overrides = [], avoid = [] } = readOptions(USAGE, options, RULES)
  const generator = generatorOf(schema, {
    overrides: new Overrides(overrides),
    avoid,
    avoidInOutputs: decoded ? avoid : [],
  })
  const inputs = generator.draws.map(({ input }) => input)
  return decoded ? inputs.map((input) => propertyOf(schema.decode(input), 'value')) : inputs
}
