// Combinators that make the generator of a container from the generators of its children. They know
// nothing about schemas.
import * as fc from 'fast-check'
import { showValue } from '../../support/show-value.js'
import { almostAlwaysMax, paddedArrays, targetLength } from '../sampling.js'
import {
  fromArbitrary,
  oneOf,
  type Draw,
  type InputGenerator,
  type WeightedGenerator,
} from './generators.js'

/** Generated in place of a value, for a field that is left out. */
export const ABSENT = /* @__PURE__ */ Symbol('absent')

const combineDraws = (from: Draw[], make: (inputs: unknown[]) => unknown): Draw => ({
  input: make(from.map(({ input }) => input)),
  from,
})

/** Draws once from each generator, and combines the inputs with `make`. */
export const combine = (
  generators: ReadonlyArray<InputGenerator>,
  make: (inputs: unknown[]) => unknown,
): InputGenerator => ({
  draws: fc.tuple(...generators.map(({ draws }) => draws)).map((from) => combineDraws(from, make)),
  size: generators.reduce((sum, { size }) => sum + size, 1),
})

/**
 * Adds `ABSENT` as an alternative. If there is no generator for the value, it is always absent.
 * `weight` is the weight of the value, where `ABSENT` has 1.
 */
export function maybeAbsent(
  present: InputGenerator | undefined,
  sizeBudget: number,
  weight = 3,
): InputGenerator {
  const absent = { ...fromArbitrary(fc.constant(ABSENT)), weight: 1 }
  return present ? (oneOf([absent, { ...present, weight }], sizeBudget) as InputGenerator) : absent
}

/** Like `maybeAbsent`, but almost never absent. Unlike the value alone, it can shrink to `ABSENT`. */
export const almostAlwaysPresent = (present: InputGenerator | undefined): InputGenerator =>
  maybeAbsent(present, Infinity, 10_000)

export interface ListItems {
  /** The generator of one item, or `undefined` if the recursion limit was reached. */
  readonly items: InputGenerator | undefined
  /** Builds a generator of small items, which pad a long list. */
  readonly filler: () => InputGenerator | undefined
  /** The part of an item that should be unique in a padded list. Default: the whole item. */
  readonly idOf?: (input: unknown) => unknown
}

export interface ListLimits {
  readonly min: number
  readonly max: number
  /** Whether to generate only lists of about the minimum length. */
  readonly staysShort: boolean
  /** See `oneOf`. */
  readonly sizeBudget: number
}

/**
 * The longest list to generate if there is no maximum. Some formats change their behaviour after 20
 * items, so this is more than that.
 */
const UNBOUNDED_LENGTH = 30

/** A list that is longer than this is generated less often, in proportion to its length. */
const CHEAP_LENGTH = 50

/**
 * Arrays of the minimum length, of a few more items, and of the maximum length. Returns `undefined`
 * if no allowed length can be generated.
 */
export function listsOf(
  { items, filler, idOf = showValue }: ListItems,
  { min, max, staysShort, sizeBudget }: ListLimits,
): InputGenerator | undefined {
  const empty = fromArbitrary(fc.constant(0).map(() => []))
  if (max < min) return undefined
  if (!items || max === 0) return min === 0 ? empty : undefined

  const maxHeadLength = Math.min(max, staysShort ? 1 : 3)
  const heads = fc.array(items.draws, { minLength: 1, maxLength: maxHeadLength })
  // The choices of a filler are dropped. It occurs only in padded lists, which a rule may reject for
  // their length, and coverage.ts would then report it.
  const padding = (): fc.Arbitrary<Draw> =>
    (filler() ?? items).draws.map(({ input }) => ({ input }))
  const padded = (lengths: fc.Arbitrary<number>): fc.Arbitrary<Draw[]> =>
    paddedArrays(lengths, heads, padding(), ({ input }) => idOf(input))
  // A draw records only its first few items, which keeps the coverage check quick.
  const option = (weight: number, all: fc.Arbitrary<Draw[]>): WeightedGenerator => ({
    draws: all.map((from) => ({
      ...combineDraws(from, (inputs) => inputs),
      from: from.slice(0, maxHeadLength),
    })),
    size: 1 + (items.size * (1 + maxHeadLength)) / 2,
    weight,
  })

  const options = [
    ...(min === 0 ? [{ ...empty, weight: 1 }] : []),
    option(4, min > 1 ? padded(fc.integer({ min, max: Math.min(max, min + 2) })) : heads),
  ]
  if (!staysShort && max < Infinity && max > 1) {
    const longest = targetLength(min, max)
    const share = Math.min(1, CHEAP_LENGTH / longest)
    options.push(
      option(0.5 * share, padded(fc.integer({ min, max: longest }))),
      option(1.5 * share, padded(almostAlwaysMax(min, longest))),
    )
  } else if (!staysShort && max === Infinity && min < UNBOUNDED_LENGTH) {
    // About half of these arrays are cut to exactly `UNBOUNDED_LENGTH`. Unlike padding, every item
    // can shrink.
    const long = fc
      .array(items.draws, { minLength: min, maxLength: 2 * UNBOUNDED_LENGTH, size: 'max' })
      .map((all) => all.slice(0, UNBOUNDED_LENGTH))
    options.push({ ...option(0.2, long), size: 1 + UNBOUNDED_LENGTH * items.size })
  }
  return oneOf(options, sizeBudget)
}
