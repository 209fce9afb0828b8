// How a schema becomes a generator of valid inputs. This is the main file of the folder.
//
// The problem: a schema can only say yes or no to an input. Filtering random values would almost
// never pass, and would silently skip rare alternatives. So inputs are constructed from what the
// schema declares, and then filtered by the real schema (rejection sampling) for the rules that
// cannot be inspected.
//
// Terms
//
// - Shape: the description of one position in a schema, from src/schema. Its members are its
//   alternatives: `string | null` has two. A member with no children is a leaf.
// - Opaque: a member that cannot be inspected, such as a custom codec.
// - Generator: an arbitrary of draws, with an estimate of their size (generators.ts).
// - Draw: one generated input, with a record of the choices that produced it.
// - Goal: an alternative that must occur in some valid input, such as a union member. A length is
//   not a goal, and neither is leaving a field out, because refinements often rule those out.
// - Variant: one family of values for a leaf, such as "small integers" (variants.ts).
// - Candidate: a variant that is only a guess, such as "UUIDs" for a refined string
//   (candidates.ts).
// - Filler: a small item that pads a long list.
//
// Steps
//
// 1. `InputBuilder` walks the shapes from the root, by recursive descent. context.ts has the state
//    that is passed down. Where the user gave an arbitrary (overrides.ts), the walk stops there.
// 2. A shape becomes a weighted choice between the generators of its members.
// 3. A container combines the generators of its children. container-builder.ts walks the children,
//    and containers.ts has the combinators.
// 4. A leaf (leaves.ts) starts with the variants for its type and bounds (scalars.ts, strings.ts
//    and patterns.ts). If the schema rejects some samples, it has a hidden rule. Then candidates
//    are added, and only the variants with an accepted sample are kept.
// 5. An opaque member may wrap other schemas. probing.ts guesses their structure from validation
//    errors, and each guess is built like a declared member.
// 6. zod and io-ts can validate each part separately, so each member's generator is filtered by its
//    own part (validation.ts). Other libraries validate only whole inputs. For them, trials.ts
//    learns from sample inputs, the build is repeated, and the real schema filters at the root.
// 7. A filter can hide that an alternative never passes. So coverage.ts samples the finished
//    generator, and throws for a choice that was rejected every time.
//
// A part that cannot be generated throws. errors.ts collects these failures into one error.
//
// Example: for `z.object({ id: z.string().refine(isUuid), age: z.number().optional() })`, the
// ordinary strings fail `isUuid`, so `id` is left with the UUID candidate. `age` is a choice
// between leaving the field out and the variants of a number. The object combines the two.
//
// Termination: a recursive type is re-entered at most twice on any path. Beyond that, the builder
// returns `undefined` instead of a generator. The parent then uses what is left: another member, an
// absent field or an empty list. If nothing is left at the root, the schema has no finite input.
// Every sampling loop has a fixed limit.
//
// Cost: results are memoized, so a shape is built once for each recursion count, filler flag and
// state of the override patterns. Building is therefore about linear in the number of shapes. Each
// variant and each container also validates up to a few hundred samples.
import * as fc from 'fast-check'
import type * as T from '../../index.js'
import {
  OPAQUE,
  Shape,
  canEncode,
  type Decoder,
  type Field,
  type Member,
  type ShapeSource,
} from '../../schema/shape.js'
import { showValue } from '../../support/show-value.js'
import type { Avoidable } from '../avoid.js'
import { ContainerBuilder, type ChildBuilder, type FieldValues } from './container-builder.js'
import { ABSENT, combine, maybeAbsent } from './containers.js'
import { sizeBudgetAt, staysShort, type BuildContext } from './context.js'
import {
  REJECTED,
  attempt,
  buildEach,
  cannotGenerate,
  cannotGenerateAll,
  type GenerationFailure,
} from './errors.js'
import {
  filteredIfAnyPass,
  fromArbitrary,
  oneOf,
  withChoice,
  type InputGenerator,
  type WeightedGenerator,
} from './generators.js'
import {
  isUndescribed,
  leafValues,
  recordKeyValues,
  writesSameKind,
  type InputTest,
  type Leaf,
} from './leaves.js'
import { withoutAvoidedOutputs } from './outputs.js'
import { overrideValues, type Overrides } from './overrides.js'
import { fastCheckVersionProblem } from './patterns.js'
import { guessStructure } from './probing.js'
import { isConstant, scalarVariants } from './scalars.js'
import { withRealValues, type LearnedFacts } from './trials.js'
import { mayBeNull, mayBeUndefined, shapeAccepts, validatorOf } from './validation.js'

/** How many times a recursive type may be re-entered on one path. */
const MAX_RECURSIONS = 2

/** Describes a member, for the error that says that it was never accepted. */
function goalOf({ kind, literals, builtIn }: Member): string {
  if (literals) return literals.map((literal) => showValue(literal)).join(' or ')
  return kind === 'any' && !builtIn
    ? 'a value whose type it does not declare'
    : `a value of type ${builtIn?.name ?? kind}`
}

/** A member's generator as an option of a union, marked as a goal. Empty if there is no generator. */
const memberOption = (
  member: Member,
  generator: InputGenerator | undefined,
): WeightedGenerator[] =>
  generator
    ? [
        {
          ...withChoice({ goal: goalOf(member) }, generator),
          weight: isConstant(member) ? (member.literals?.length ?? 1) : 3,
        },
      ]
    : []

const NULL: Member = { kind: 'null' }

const hasChildren = ({ kind, builtIn }: Member): boolean =>
  kind === 'object' || kind === 'array' || (builtIn !== undefined && 'values' in builtIn)

/** Whether the member allows only `NaN` or infinities. */
const isNonFinite = ({ builtIn, literals }: Member): boolean =>
  builtIn?.name === 'NaN' ||
  (literals?.every((value) => typeof value === 'number' && !Number.isFinite(value)) ?? false)

export class InputBuilder implements ChildBuilder {
  readonly #containers = new ContainerBuilder(this)
  /** The memo of `#shape`. Without it, mutually recursive types would multiply the work. */
  readonly #memo = new Map<
    string,
    { readonly built: InputGenerator | undefined } | { readonly failures: GenerationFailure[] }
  >()

  constructor(
    private readonly overrides: Overrides,
    private readonly avoid: ReadonlyArray<Avoidable>,
    /** What to leave out of the decoded values. It is empty unless those are generated. */
    private readonly avoidInOutputs: ReadonlyArray<Avoidable>,
    private readonly learned: LearnedFacts,
  ) {}

  root(shape: Shape): InputGenerator | undefined {
    const patternPositions = this.overrides.start
    return this.value(shape, {
      path: [],
      ancestors: [],
      recursions: 0,
      isFiller: false,
      patternPositions,
    })
  }

  childContext(context: BuildContext, step: T.Key): BuildContext {
    return {
      ...context,
      path: [...context.path, step],
      patternPositions: this.overrides.advance(context.patternPositions, step),
    }
  }

  /** The user's generator for this path, if an override pattern matches it. */
  #overrideAtPath(
    shape: Shape,
    { patternPositions, path }: BuildContext,
  ): InputGenerator | undefined {
    const override = this.overrides.forPath(patternPositions)
    return override && overrideValues(override, shape, path)
  }

  /**
   * The value for a position that always exists, such as an array item. An optional schema there
   * also generates an explicit `undefined`.
   */
  value(shape: Shape, context: BuildContext): InputGenerator | undefined {
    const override = this.#overrideAtPath(shape, context)
    if (override) return override
    const present = this.#shape(shape, context)
    const isOptional =
      mayBeUndefined(shape) ||
      shape.members.some((member) => member.kind === 'null' && this.learned.substitutes.has(member))
    if (!isOptional) return present
    return combine([maybeAbsent(present, sizeBudgetAt(context))], ([input]) =>
      input === ABSENT ? undefined : input,
    )
  }

  /** An object's field. An override leaves it out by generating `undefined`. */
  field({ shape, required }: Field, context: BuildContext): FieldValues {
    const override = this.#overrideAtPath(shape, context)
    const present = override
      ? combine([override], ([input]) => (input === undefined ? ABSENT : input))
      : this.#shape(shape, context)
    // io-ts marks a field as required even if it has a default or accepts `undefined`, but that field
    // can still be left out. Only io-ts codecs can encode, so `canEncode` recognises them.
    const readsMissingField =
      canEncode(shape.source.decoder) &&
      (shape.annotations.default !== undefined || shape.has('undefined'))
    const isOptional = !required || (readsMissingField && shapeAccepts(shape, undefined))
    return { present, isOptional }
  }

  /** `#alternatives`, with the recursion limit and memoization. Failures are memoized too. */
  #shape(shape: Shape, context: BuildContext): InputGenerator | undefined {
    const recursions = context.recursions + Number(context.ancestors.includes(shape))
    if (recursions > MAX_RECURSIONS) return undefined
    const memoKey = JSON.stringify([
      shape.id,
      recursions,
      context.isFiller,
      context.patternPositions,
    ])
    let outcome = this.#memo.get(memoKey)
    if (!outcome) {
      // Restart the list on re-entry, so that one trip around a cycle of several shapes counts
      // once.
      const ancestors = recursions > context.recursions ? [shape] : [...context.ancestors, shape]
      const tried = attempt(() => this.#alternatives(shape, { ...context, recursions, ancestors }))
      // Store failure paths relative to the shape, because it may be used at other paths too.
      const toRelative = (failure: GenerationFailure): GenerationFailure => ({
        ...failure,
        path: failure.path.slice(context.path.length),
        isRepeat: failure.isRepeat || recursions > 0,
      })
      this.#memo.set(
        memoKey,
        (outcome = 'built' in tried ? tried : { failures: tried.failures.map(toRelative) }),
      )
    }
    if ('built' in outcome) return outcome.built
    throw cannotGenerateAll(
      outcome.failures.map((failure) => ({ ...failure, path: [...context.path, ...failure.path] })),
    )
  }

  /** Returns the user's generators for the members that are overridden, and the remaining members. */
  #splitOverridden(
    members: ReadonlyArray<Member>,
    shape: Shape,
    path: T.Path,
  ): [WeightedGenerator[], Member[]] {
    const overridden = members.map((member) => this.overrides.forMember(member))
    const options = [...new Set(overridden)].flatMap((override) =>
      override ? { ...overrideValues(override, shape, path), weight: 3 } : [],
    )
    return [options, members.filter((_, at) => !overridden[at])]
  }

  /** A choice between the members. Smaller members come first, so that shrinking prefers them. */
  #alternatives(shape: Shape, context: BuildContext): InputGenerator | undefined {
    const declared = [
      ...withRealValues(shape.members, this.learned.substitutes),
      ...(mayBeNull(shape) ? [NULL] : []),
    ]
    const isAvoidedMember =
      this.avoid.includes('non-finite') && !declared.every(isNonFinite) ? isNonFinite : () => false
    const [overridden, members] = this.#splitOverridden(
      declared.filter((member) => !isAvoidedMember(member)),
      shape,
      context.path,
    )
    const options = buildEach(members, (member) =>
      memberOption(member, this.#member(member, shape, context)),
    )
    const generator = oneOf(
      [...overridden, ...options.flat()].sort((a, b) => a.size - b.size),
      sizeBudgetAt(context),
    )
    // Filter each part. A filter at the root alone would reject nearly every long list.
    const { decoder } = shape.source
    return generator && decoder
      ? withoutAvoidedOutputs(generator, decoder, this.avoidInOutputs)
      : generator
  }

  #member(member: Member, shape: Shape, context: BuildContext): InputGenerator | undefined {
    const accepts = validatorOf(member, shape)
    if (!hasChildren(member)) return this.#leaf(member, shape, accepts ?? (() => true), context)
    const generator = this.#containers.build(member, context)
    if (!generator || !accepts) return generator
    const accepted = filteredIfAnyPass(generator, accepts, context.path)
    if (accepted) return accepted
    // A preprocess function may build the container from another type, such as a list from a
    // string.
    const isConverted = member.preprocessed && shape.members.length === 1
    if (isConverted)
      return this.#leaf(OPAQUE, shape, (input) => shapeAccepts(shape, input), context)
    throw cannotGenerate(context.path, REJECTED)
  }

  /** Collects what leaves.ts needs to know about a member. */
  #describeLeaf(
    member: Member,
    source: ShapeSource,
    accepts: InputTest,
    context: BuildContext,
  ): Leaf {
    const { path, isFiller } = context
    const realTest = source.decoder ? accepts : this.learned.validators.get(member)
    const decoder = member.decoder ?? source.decoder
    return {
      member,
      path,
      avoid: this.avoid,
      isFiller,
      staysShort: staysShort(context),
      accepts,
      realTest,
      decoder,
    }
  }

  #leaf(
    member: Member,
    shape: Shape,
    accepts: InputTest,
    context: BuildContext,
  ): InputGenerator | undefined {
    const hasUnmetBounds = (): boolean =>
      !isUndescribed(member) && scalarVariants(member, true, accepts).length === 0
    // Do not fall back on candidates here. Some may match the pattern, but they would lack the
    // non-Latin scripts that its `\p{…}` is there to allow.
    const versionProblem = fastCheckVersionProblem(member.bounds?.patterns)
    if (versionProblem && hasUnmetBounds()) throw cannotGenerate(context.path, versionProblem)
    const leaf = this.#describeLeaf(member, shape.source, accepts, context)
    const generator =
      member.opaque && isUndescribed(member) && leaf.decoder
        ? this.#opaque(leaf, leaf.decoder, context)
        : leafValues(leaf)
    // Every value of a constant was tried. If all were rejected, it is not a real alternative.
    if (generator || isConstant(member)) return generator
    throw cannotGenerate(
      context.path,
      hasUnmetBounds() ? 'its bounds or its pattern cannot be met' : REJECTED,
    )
  }

  /**
   * An opaque member: the candidates that it accepts, and inputs of the schemas that it seems to
   * wrap.
   */
  #opaque(leaf: Leaf, decoder: Decoder, context: BuildContext): InputGenerator | undefined {
    const options = [
      ...memberOption(leaf.member, leafValues(leaf)),
      ...this.#guessedOptions(leaf, decoder, context),
    ]
    const nullOption =
      canEncode(decoder) && leaf.accepts(null) && writesSameKind(decoder, null)
        ? memberOption(NULL, fromArbitrary(fc.constant(null)))
        : []
    // `null` alone does not count as success, except inside a recursion, where it may be the only
    // way to end.
    return options.length > 0 || context.recursions > 0
      ? oneOf([...nullOption, ...options], sizeBudgetAt(context))
      : undefined
  }

  /** The options of the first guessed structure for which every member has an accepted input. */
  #guessedOptions({ accepts }: Leaf, decoder: Decoder, context: BuildContext): WeightedGenerator[] {
    for (const members of guessStructure(decoder)) {
      const guessed = buildEach(
        members,
        (member) =>
          [
            member,
            this.#alternatives(new Shape(() => [member], { decoder: member.decoder }), context),
          ] as const,
      )
      const options = guessed.flatMap(([member, generator]) =>
        generator
          ? [memberOption(member, filteredIfAnyPass(generator, accepts, context.path))]
          : [],
      )
      if (options.every((accepted) => accepted.length > 0)) return options.flat()
    }
    return []
  }

  /** The keys of a record. `__proto__` is never generated, because most libraries drop it. */
  recordKeys(keys: Shape, fieldNames: string[], context: BuildContext): InputGenerator {
    const isAllowedKey = (name: unknown): boolean =>
      name !== '__proto__' && !fieldNames.includes(name as string)
    const keyContext = { ...context, path: [...context.path, '*'] }
    const [overridden, members] = this.#splitOverridden(keys.members, keys, keyContext.path)
    const options = members.flatMap((member) => {
      const validator = validatorOf(
        {
          ...member,
          kind: member.kind === 'string' ? 'string' : 'any',
          decoder: undefined,
          opaque: false,
        },
        keys,
      )
      const generator = recordKeyValues(
        this.#describeLeaf(
          member,
          keys.source,
          (name) => isAllowedKey(name) && validator?.(name) !== false,
          keyContext,
        ),
      )
      if (generator) return { ...generator, weight: 1 }
      if (isConstant(member)) return []
      throw cannotGenerate(context.path, 'the schema rejected the keys that were tried')
    })
    const generator = oneOf([...overridden, ...options])
    if (!generator) throw cannotGenerate(context.path, 'the schema accepts no key')
    return generator
  }
}
