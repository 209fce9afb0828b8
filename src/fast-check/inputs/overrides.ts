// The option `overrides`: finds the user's arbitrary for a part, by path pattern or by schema.
//
// Patterns are matched incrementally. The builder calls `advance` for each key as it walks down.
import type * as fc from 'fast-check'
import type * as T from '../../index.js'
import type { Member } from '../../schema/shape.js'
import { invalidArgument } from '../../support/arguments.js'
import { Matcher, type Positions } from '../../support/matcher.js'
import { isArray } from '../../support/objects.js'
import { USAGE } from './errors.js'

type AnyArbitrary = fc.Arbitrary<unknown>

/** The matcher state of each override pattern, after the keys of the current path. */
export type PatternPositions = ReadonlyArray<Positions>

const isSchema = (target: unknown): boolean => Object(target) === target && !isArray(target)

export class Overrides {
  readonly #patterns: Array<{ readonly matcher: Matcher; readonly index: number }>
  /** The indexes of the overrides that have not matched yet. */
  readonly #unused: Set<number>

  constructor(
    private readonly entries: ReadonlyArray<readonly [target: unknown, arbitrary: AnyArbitrary]>,
  ) {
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

  /** The arbitrary of the first pattern that matches the current path. */
  forPath(patternPositions: PatternPositions): AnyArbitrary | undefined {
    return this.#use(
      this.#patterns.find(({ matcher }, nth) => matcher.matches(patternPositions[nth]))?.index ??
        -1,
    )
  }

  /** The arbitrary of the first schema or codec that this member comes from. */
  forMember({ via = [] }: Member): AnyArbitrary | undefined {
    return this.#use(this.entries.findIndex(([target]) => via.includes(target as object)))
  }

  /** Marks an override as used, and returns its arbitrary. An index of -1 gives `undefined`. */
  #use(index: number): AnyArbitrary | undefined {
    this.#unused.delete(index)
    return this.entries[index]?.[1]
  }

  /** Throws if an override matched no part of the schema. */
  checkUsed(): void {
    for (const index of this.#unused) {
      throw invalidArgument(
        USAGE,
        isSchema(this.entries[index][0])
          ? `schema ${index} of overrides is not used in the given schema. Pass the same zod schema or io-ts codec object that it uses, or a pattern.`
          : `pattern ${index} of overrides matches no part. Check its spelling, and write ANY for an item or a record's key.`,
      )
    }
  }
}
