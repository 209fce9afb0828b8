// The option `overrides`: finds the user's arbitrary for a part, by path pattern or by schema.
//
// Patterns are matched incrementally. The builder calls `advance` for each key as it walks down.
import type * as fc from 'fast-check'
import type * as T from '../../index.js'
import type { Member, Shape } from '../../schema/shape.js'
import { Matcher, type Positions } from '../../support/matcher.js'
import { isArray } from '../../support/objects.js'
import { showValue } from '../../support/show-value.js'
import { printable } from '../../support/text.js'
import { sampleOf } from '../sampling.js'
import { USAGE, cannotGenerateAll, rejectedOverride } from './errors.js'
import { filteredIfAnyPass, fromArbitrary, withChoice, type InputGenerator } from './generators.js'
import { showPattern } from './paths.js'
import { issuesOf } from './validation.js'

type AnyArbitrary = fc.Arbitrary<unknown>

/** The matcher state of each override pattern, after the keys of the current path. */
export type PatternPositions = ReadonlyArray<Positions>

const isSchema = (target: unknown): boolean => Object(target) === target && !isArray(target)

/** One pair of the option. */
export interface Override {
  /** Its position in the option, for messages. */
  readonly index: number
  readonly arbitrary: AnyArbitrary
}

/**
 * The generator for an override. It is filtered by the shape, if the shape can validate separately.
 * Each draw records the override as a choice, so coverage.ts reports it if a rule on a parent rejects
 * all of its values. Otherwise an optional field would silently stay absent.
 */
export function overrideValues(
  { index, arbitrary }: Override,
  { source: { decoder } }: Shape,
  path: T.Path,
): InputGenerator {
  const generator = withChoice({ override: index }, fromArbitrary(arbitrary))
  if (!decoder) return generator
  const accepted = filteredIfAnyPass(generator, (input) => decoder.decode(input).ok, path)
  if (accepted) return accepted
  const [example] = sampleOf(arbitrary, 1)
  const message = issuesOf(decoder, example)[0]?.message
  const why = message ? ` (${printable(message)})` : ''
  const reason = `${rejectedOverride(index)}, such as ${showValue(example, 80)}${why}`
  throw cannotGenerateAll([{ path, reason, isOverridden: true }])
}

export class Overrides {
  readonly #overrides: Override[]
  readonly #patterns: Array<{ readonly matcher: Matcher; readonly index: number }>
  /** The indexes of the overrides that have not matched yet. */
  readonly #unused: Set<number>

  constructor(
    private readonly entries: ReadonlyArray<readonly [target: unknown, arbitrary: AnyArbitrary]>,
  ) {
    this.#overrides = entries.map(([, arbitrary], index) => ({ index, arbitrary }))
    this.#patterns = entries.flatMap(([target], index) =>
      isSchema(target) ? [] : { matcher: new Matcher(USAGE, target), index },
    )
    this.#unused = new Set(entries.keys())
  }

  get start(): PatternPositions {
    return this.#patterns.map(({ matcher }) => matcher.start)
  }

  advance(patternPositions: PatternPositions, step: T.Key): PatternPositions {
    return patternPositions.map((reached, nth) =>
      this.#patterns[nth].matcher.advance(reached, step),
    )
  }

  /** The override of the first pattern that matches the current path. */
  forPath(patternPositions: PatternPositions): Override | undefined {
    return this.#use(
      this.#patterns.find(({ matcher }, nth) => matcher.matches(patternPositions[nth]))?.index ??
        -1,
    )
  }

  /** The override of the first schema or codec that this member comes from. */
  forMember({ via = [] }: Member): Override | undefined {
    return this.#use(this.entries.findIndex(([target]) => via.includes(target as object)))
  }

  /** The override whose pattern matches this path or one of its ancestors. */
  covering(path: T.Path, positions: PatternPositions = this.start): Override | undefined {
    const override = this.forPath(positions)
    if (override || path.length === 0) return override
    return this.covering(path.slice(1), this.advance(positions, path[0]))
  }

  /** Marks an override as used, and returns it. An index of -1 gives `undefined`. */
  #use(index: number): Override | undefined {
    this.#unused.delete(index)
    return this.#overrides[index]
  }

  /** A message for each override that has matched no part of the schema. */
  describeUnused(): string[] {
    return Array.from(this.#unused, (index) => {
      const [target] = this.entries[index]
      return isArray(target)
        ? `pattern ${index} of overrides, ${showPattern(target)}, matches no part, or only parts that an earlier pattern covers. Check its spelling, and write T.ANY for an item or a record's key.`
        : `schema ${index} of overrides is not used in the given schema, or only in parts that another override covers. Pass the same zod schema or io-ts codec object that it uses, or a pattern.`
    })
  }
}
