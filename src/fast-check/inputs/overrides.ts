// The user's own arbitraries, each for the parts that a pattern or a schema names.
import type * as fc from 'fast-check'
import type * as T from '../../index.js'
import type { Member } from '../../schema/shape.js'
import { invalidArgument } from '../../support/arguments.js'
import { Matcher, type Positions } from '../../support/matcher.js'
import { isArray } from '../../support/objects.js'
import { USAGE } from './refusals.js'

type Inputs = fc.Arbitrary<unknown>

/** For each pattern, how far it matches. */
export type Progress = ReadonlyArray<Positions>

const isSchema = (target: unknown): boolean => Object(target) === target && !isArray(target)

export class Overrides {
  readonly #patterns: Array<{ readonly matcher: Matcher; readonly at: number }>
  readonly #unused: Set<number>

  constructor(private readonly all: ReadonlyArray<readonly [target: unknown, inputs: Inputs]>) {
    this.#patterns = all.flatMap(([target], at) =>
      isSchema(target) ? [] : { matcher: new Matcher(USAGE, target), at },
    )
    this.#unused = new Set(all.keys())
  }

  get start(): Progress {
    return this.#patterns.map(({ matcher }) => matcher.start)
  }

  advance(progress: Progress, step: T.Key): Progress {
    return progress.map((reached, nth) => this.#patterns[nth].matcher.advance(reached, step))
  }

  forPlace(progress: Progress): Inputs | undefined {
    return this.#use(
      this.#patterns.find(({ matcher }, nth) => matcher.matches(progress[nth]))?.at ?? -1,
    )
  }

  forMember({ via = [] }: Member): Inputs | undefined {
    return this.#use(this.all.findIndex(([target]) => via.includes(target as object)))
  }

  #use(at: number): Inputs | undefined {
    this.#unused.delete(at)
    return this.all[at]?.[1]
  }

  /** Throws for one that has matched no part. */
  checkUsed(): void {
    for (const at of this.#unused) {
      throw invalidArgument(
        USAGE,
        isSchema(this.all[at][0])
          ? `schema ${at} of overrides is no part of this one. Pass the very zod schema or io-ts codec that it uses, or a pattern.`
          : `pattern ${at} of overrides matches no part. Check its spelling, and write ANY for an item or a record's key.`,
      )
    }
  }
}
