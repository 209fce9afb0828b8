// A generator for one part of an input, whose draws remember the choices that made them.
import * as fc from 'fast-check'
import type * as T from '../../index.js'
import { drawing } from '../draws.js'
import { REFUSED, cannotGenerate } from './refusals.js'

/** A step down to a field or an item, or an alternative that must be reached. Known by its identity. */
export interface Choice {
  readonly step?: T.Key
  readonly goal?: string
}

export interface Draw {
  readonly input: unknown
  readonly choice?: Choice
  /** The draws that it was made from. */
  readonly from?: ReadonlyArray<Draw>
  /** The draws that the schema refused before this one. */
  readonly refused?: ReadonlyArray<Draw>
}

export interface Part {
  readonly draws: fc.Arbitrary<Draw>
  /** How many values a draw holds on average, leaving aside long lists. */
  readonly size: number
}

export interface Weighted extends Part {
  readonly weight: number
}

export const single = (inputs: fc.Arbitrary<unknown>): Part => ({
  draws: inputs.map((input) => ({ input })),
  size: 1,
})

export const marked = (choice: Choice, { draws, size }: Part): Part => ({
  draws: draws.map((draw) => ({ input: draw.input, choice, from: [draw] })),
  size,
})

/**
 * One of the options. One that is larger than `room` is taken less often, which keeps the size of any
 * nesting or recursion bounded. A failure shrinks towards the first.
 */
export function oneOf(options: ReadonlyArray<Weighted>, room = Infinity): Part | undefined {
  if (options.length < 2) return options[0]
  const weighted = options.map(({ draws, size, weight }) => ({
    arbitrary: draws,
    size,
    weight: Math.ceil(1000 * weight * Math.min(1, room / size)),
  }))
  const sum = (term: (option: (typeof weighted)[number]) => number): number =>
    weighted.reduce((total, option) => total + term(option), 0)
  return {
    draws: fc.oneof({ withCrossShrink: true }, ...weighted),
    size: sum(({ size, weight }) => size * weight) / sum(({ weight }) => weight),
  }
}

/** A part is given up on after this many refusals in a row. */
const MOST_MISSES = 10_000

/** Only the draws that pass. A plain `filter` would never end where none does. */
export function only(part: Part, passes: (input: unknown) => boolean, path: T.Path): Part {
  const refused: Draw[] = []
  const draws = part.draws
    .filter((draw) => {
      if (passes(draw.input)) return true
      if (refused.push(draw) < MOST_MISSES) return false
      refused.length = 0
      throw cannotGenerate(path, REFUSED)
    })
    .map((draw) =>
      refused.length > 0 ? { input: draw.input, from: [draw], refused: refused.splice(0) } : draw,
    )
  return { draws, size: part.size }
}

/** The same, or `undefined` if none of the first draws passes. */
export function ifTaken(
  part: Part,
  passes: (input: unknown) => boolean,
  path: T.Path,
): Part | undefined {
  const next = drawing(part.draws)
  for (let tries = 0; tries < 200; tries++)
    if (passes(next().input)) return only(part, passes, path)
  return undefined
}

export function checked(part: Part, passes: (input: unknown) => boolean, path: T.Path): Part {
  const taken = ifTaken(part, passes, path)
  if (!taken) throw cannotGenerate(path, REFUSED)
  return taken
}
