// Objects, lists and collections, from the generators of their parts.
import * as fc from 'fast-check'
import { showValue } from '../../support/show-value.js'
import { filledTo, fullLength, reachOf } from '../draws.js'
import { marked, oneOf, single, type Draw, type Weighted, type Part } from './parts.js'

/** The input of a field that is left out. */
export const ABSENT = /* @__PURE__ */ Symbol('absent')

const joined = (from: Draw[], make: (inputs: unknown[]) => unknown): Draw => ({
  input: make(from.map(({ input }) => input)),
  from,
})

/** What `make` gives for a draw of each part. */
export const together = (
  parts: ReadonlyArray<Part>,
  make: (inputs: unknown[]) => unknown,
): Part => ({
  draws: fc.tuple(...parts.map(({ draws }) => draws)).map((from) => joined(from, make)),
  size: parts.reduce((sum, { size }) => sum + size, 1),
})

export function maybeAbsent(given: Part | undefined, room: number): Part {
  const absent = { ...marked({ goal: 'leaving it out' }, single(fc.constant(ABSENT))), weight: 1 }
  return given ? (oneOf([absent, { ...given, weight: 3 }], room) as Part) : absent
}

export interface Items {
  /** `undefined` where the recursion has to end. */
  readonly items: Part | undefined
  /** Small items, to make a list long with. */
  readonly filler: () => Part | undefined
  /** What two items of a long list should not share. Default: all of them. */
  readonly idOf?: (input: unknown) => unknown
}

export interface Counts {
  readonly least: number
  readonly most: number
  readonly isLean: boolean
  readonly room: number
}

/** What a list with no bound reaches, which is past the 20 items at which some formats change their ways. */
const LONG = 30

/** A list that is longer than this is drawn less often, in proportion. */
const AFFORDABLE = 50

/** Arrays of items: as few as may be, a few more, and as many as a bound allows. */
export function lists(
  { items, filler, idOf = showValue }: Items,
  { least, most, isLean, room }: Counts,
): Part | undefined {
  const none = single(fc.constant(0).map(() => []))
  if (most < least) return undefined
  if (!items || most === 0) return least === 0 ? none : undefined

  const few = Math.min(most, isLean ? 1 : 3)
  const heads = fc.array(items.draws, { minLength: 1, maxLength: few })
  const filled = (lengths: fc.Arbitrary<number>): fc.Arbitrary<Draw[]> =>
    filledTo(lengths, heads, (filler() ?? items).draws, ({ input }) => idOf(input))
  const option = (weight: number, all: fc.Arbitrary<Draw[]>): Weighted => ({
    draws: all.map((from) => ({ ...joined(from, (inputs) => inputs), from: from.slice(0, few) })),
    size: 1 + (items.size * (1 + few)) / 2,
    weight,
  })

  const options = [
    ...(least === 0 ? [{ ...none, weight: 1 }] : []),
    option(
      4,
      least > 1 ? filled(fc.integer({ min: least, max: Math.min(most, least + 2) })) : heads,
    ),
  ]
  if (!isLean && most < Infinity && most > 1) {
    const reach = reachOf(least, most)
    const share = Math.min(1, AFFORDABLE / reach)
    const long = option(1.5 * share, filled(fullLength(least, reach)))
    options.push(option(0.5 * share, filled(fc.integer({ min: least, max: reach }))), {
      ...long,
      ...marked({ goal: `a length of ${reach}` }, long),
    })
  } else if (!isLean && most === Infinity && least < LONG) {
    // Half of these are cut to the full length, and each item still shrinks.
    const long = fc
      .array(items.draws, { minLength: least, maxLength: 2 * LONG, size: 'max' })
      .map((all) => all.slice(0, LONG))
    options.push({ ...option(0.2, long), size: 1 + LONG * items.size })
  }
  return oneOf(options, room)
}
