// The generator type of this folder, and its basic combinators.
//
// A generator is a fast-check arbitrary of draws. A draw is an input together with the choices that
// produced it, so that coverage.ts can tell which alternatives the schema rejects.
import * as fc from 'fast-check'
import type * as T from '../../index.js'
import { createSampler } from '../sampling.js'
import { REJECTED, cannotGenerate } from './errors.js'

/** A decision that a draw records. Choices are compared by object identity. */
export interface Choice {
  /** The key of the field or item that was entered. */
  readonly step?: T.Key
  /** Describes an alternative that must occur in some valid input. */
  readonly goal?: string
  /** The index of the override that gave the value. */
  readonly override?: number
}

/** A generated input, and how it was produced. */
export interface Draw {
  readonly input: unknown
  readonly choice?: Choice
  /** The draws that this draw was built from. */
  readonly from?: ReadonlyArray<Draw>
  /** The draws that a filter rejected before it accepted this one. */
  readonly rejected?: ReadonlyArray<Draw>
}

export interface InputGenerator {
  readonly draws: fc.Arbitrary<Draw>
  /** An estimate of the average number of values in a draw. Padding in long lists is not counted. */
  readonly size: number
}

export interface WeightedGenerator extends InputGenerator {
  readonly weight: number
}

export const fromArbitrary = (arbitrary: fc.Arbitrary<unknown>): InputGenerator => ({
  draws: arbitrary.map((input) => ({ input })),
  size: 1,
})

/** The same generator, with `choice` recorded in each draw. */
export const withChoice = (choice: Choice, { draws, size }: InputGenerator): InputGenerator => ({
  draws: draws.map((draw) => ({ input: draw.input, choice, from: [draw] })),
  size,
})

/**
 * A weighted choice, or `undefined` if there are no options. A failing input shrinks towards the
 * first option.
 *
 * An option that is larger than `sizeBudget` loses weight in proportion. That keeps the average
 * size bounded under any nesting or recursion.
 */
export function oneOf(
  options: ReadonlyArray<WeightedGenerator>,
  sizeBudget = Infinity,
): InputGenerator | undefined {
  if (options.length < 2) return options[0]
  const weighted = options.map(({ draws, size, weight }) => ({
    arbitrary: draws,
    size,
    weight: Math.ceil(1000 * weight * Math.min(1, sizeBudget / size)),
  }))
  const sum = (term: (option: (typeof weighted)[number]) => number): number =>
    weighted.reduce((total, option) => total + term(option), 0)
  return {
    draws: fc.oneof({ withCrossShrink: true }, ...weighted),
    size: sum(({ size, weight }) => size * weight) / sum(({ weight }) => weight),
  }
}

/** A filter throws after this many rejections in a row. */
const MAX_REJECTIONS_IN_A_ROW = 10_000

/**
 * Keeps the draws that pass, and attaches the rejected draws to the next accepted one. Unlike a
 * plain `filter`, it throws instead of looping forever if nothing passes.
 */
export function filtered(
  generator: InputGenerator,
  passes: (input: unknown) => boolean,
  path: T.Path,
): InputGenerator {
  const rejected: Draw[] = []
  const draws = generator.draws
    .filter((draw) => {
      if (passes(draw.input)) return true
      if (rejected.push(draw) < MAX_REJECTIONS_IN_A_ROW) return false
      rejected.length = 0
      throw cannotGenerate(path, REJECTED)
    })
    .map((draw) =>
      rejected.length > 0
        ? { input: draw.input, from: [draw], rejected: rejected.splice(0) }
        : draw,
    )
  return { draws, size: generator.size }
}

/** Whether any of the first 400 draws passes. */
export function anyDrawPasses(
  { draws }: InputGenerator,
  passes: (input: unknown) => boolean,
): boolean {
  const next = createSampler(draws)
  for (let tries = 0; tries < 400; tries++) if (passes(next().input)) return true
  return false
}

/** Like `filtered`, but returns `undefined` if none of the first draws passes. */
export const filteredIfAnyPass = (
  generator: InputGenerator,
  passes: (input: unknown) => boolean,
  path: T.Path,
): InputGenerator | undefined =>
  anyDrawPasses(generator, passes) ? filtered(generator, passes, path) : undefined
