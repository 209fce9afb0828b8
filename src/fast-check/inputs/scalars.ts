// The variants of each scalar type, within the bounds that a schema declares. Strings are in
// strings.ts. Integers are computed as bigints, so that numbers, bigints and dates share the code.
import * as fc from 'fast-check'
import type { Bounds, Member } from '../../schema/shape.js'
import { FOUR_DIGIT_YEARS } from '../avoid.js'
import { stringVariants } from './strings.js'
import type { Variant } from './variants.js'

/** One constant variant for each value. They share `weight` equally. */
export const constantVariants = (values: ReadonlyArray<unknown>, weight = 1): Variant[] =>
  values.map((value) => ({ arbitrary: fc.constant(value), weight: weight / values.length }))

const between = (min: bigint, max: bigint, weight = 2): Array<Variant<bigint>> =>
  min <= max ? [{ arbitrary: fc.bigInt({ min, max }), weight }] : []

/** Integers from `first` to `last`: small ones, medium ones, any, and both ends. */
const integers = (first: bigint, last: bigint): Array<Variant<bigint>> => [
  ...[10n, 65_535n].flatMap((top) => between(first > 0n ? first : 0n, last < top ? last : top)),
  ...between(first, last),
  ...(first <= last ? (constantVariants([first, last], 2) as Array<Variant<bigint>>) : []),
]

/**
 * The first and last `n` for which `n * step` is within the bounds, limited to `±limit`. If there
 * is none, the range is empty: first is above last.
 */
function stepsWithin(bounds: Bounds, step: number, limit: number): [bigint, bigint] {
  const { minimum = -limit, maximum = limit } = bounds
  const { exclusiveMinimum: above = -Infinity, exclusiveMaximum: below = Infinity } = bounds
  const first = Math.max(Math.ceil(minimum / step), Math.floor(above / step) + 1, -limit)
  const last = Math.min(Math.floor(maximum / step), Math.ceil(below / step) - 1, limit)
  return first <= last ? [BigInt(first), BigInt(last)] : [1n, 0n]
}

const mapped = <A>(variants: Array<Variant<A>>, f: (value: A) => unknown): Variant[] =>
  variants.map(({ arbitrary, weight }) => ({ arbitrary: arbitrary.map(f), weight }))

/**
 * These are separate from `numbers`, because bounds do not say whether they are valid. Only the
 * real schema does.
 */
export const NON_FINITE: ReadonlyArray<Variant> = /* @__PURE__ */ constantVariants(
  [NaN, Infinity, -Infinity],
  0.9,
)

function numbers(bounds: Bounds): Variant[] {
  const { integer, multipleOf: step = 1, minimum, maximum } = bounds
  const { exclusiveMinimum: above = -Infinity, exclusiveMaximum: below = Infinity } = bounds
  const multiples = mapped(
    integers(...stepsWithin(bounds, step, Number.MAX_SAFE_INTEGER)),
    // Divide for a fractional step: 3 / 10 is 0.3, but 3 * 0.1 is 0.30000000000000004.
    (count) => (step < 1 ? Number(count) / (1 / step) : Number(count) * step),
  )
  if (integer || bounds.multipleOf !== undefined) return multiples
  const min = Math.max(minimum ?? -Number.MAX_VALUE, above)
  const max = Math.min(maximum ?? Number.MAX_VALUE, below)
  if (min >= max) return min === max ? constantVariants([min]) : []
  const excluded = { minExcluded: min === above, maxExcluded: max === below }
  return [
    ...multiples,
    { arbitrary: fc.double({ min, max, noNaN: true, ...excluded }), weight: 3 },
    ...constantVariants([minimum, maximum].filter((end) => end !== undefined)),
    ...(min <= 0 && max >= 0 && above !== 0 && below !== 0 ? constantVariants([-0], 1.5) : []),
  ]
}

function bigints({ minBigint, maxBigint, multipleOf = 1 }: Bounds): Variant[] {
  const [step, span] = [BigInt(multipleOf), 2n ** 128n]
  const min = minBigint ?? (maxBigint !== undefined && maxBigint < 0n ? maxBigint : 0n) - span
  const max = maxBigint ?? (min > 0n ? min : 0n) + span
  return mapped(integers(min / step, max / step), (count) => count * step)
}

/**
 * Most dates are from 1970 to 2096. Many formats lose a year that does not have four digits, and if
 * such years were common, that failure would hide all others.
 */
function dates(bounds: Bounds): Variant[] {
  const [first, last] = stepsWithin(bounds, 1, 8.64e15)
  const during = (from: number, to: number, weight: number): Array<Variant<bigint>> =>
    between(first > from ? first : BigInt(from), last < to ? last : BigInt(to), weight)
  const ends = [first, last].filter((time) => Math.abs(Number(time)) < 8.64e15)
  return mapped(
    [
      ...during(0, 4e12, 5),
      ...during(FOUR_DIGIT_YEARS.first, FOUR_DIGIT_YEARS.last, 2),
      ...between(first, last, 1),
      ...ends.flatMap((time) => between(time, time)),
    ],
    (time) => new Date(Number(time)),
  )
}

/** Whether the member lists its values, so that every one of them can be tested. */
export const isConstant = ({ kind }: Member): boolean =>
  kind === 'literal' || kind === 'null' || kind === 'undefined'

/** The variants of a member that is not a container. The simplest comes first, for shrinking. */
export function scalarVariants(
  { kind, bounds = {}, literals = [], builtIn }: Member,
  staysShort: boolean,
  fits: (input: unknown) => boolean,
): Variant[] {
  if (builtIn) return builtIn.name === 'Date' ? dates(bounds) : constantVariants([NaN])
  if (kind === 'string') return stringVariants(bounds, staysShort, fits)
  if (kind === 'number') return numbers(bounds)
  if (kind === 'bigint') return bigints(bounds)
  if (kind === 'boolean') return constantVariants([false, true])
  return constantVariants(kind === 'literal' ? literals : [kind === 'null' ? null : undefined])
}
