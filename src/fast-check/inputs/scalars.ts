// Single values within the bounds that a schema gives.
import * as fc from 'fast-check'
import type { Bounds, Member } from '../../schema/shape.js'
import { strings } from './strings.js'
import type { Variant } from './variants.js'

export const eachOf = (values: ReadonlyArray<unknown>, weight = 1): Variant[] =>
  values.map((value) => ({ inputs: fc.constant(value), weight: weight / values.length }))

const between = (min: bigint, max: bigint): Array<Variant<bigint>> =>
  min <= max ? [{ inputs: fc.bigInt({ min, max }), weight: 2 }] : []

/** Small ones, middling ones and any, and both ends. */
const wholes = (first: bigint, last: bigint): Array<Variant<bigint>> => [
  ...[10n, 65_535n].flatMap((top) => between(first > 0n ? first : 0n, last < top ? last : top)),
  ...between(first, last),
  ...(first <= last ? (eachOf([first, last], 2) as Array<Variant<bigint>>) : []),
]

/** The first and the last multiple of `step` within the bounds, counted in steps. */
function stepsWithin(bounds: Bounds, step: number, furthest: number): [bigint, bigint] {
  const { minimum = -furthest, maximum = furthest } = bounds
  const { exclusiveMinimum: above = -Infinity, exclusiveMaximum: below = Infinity } = bounds
  const first = Math.max(Math.ceil(minimum / step), Math.floor(above / step) + 1, -furthest)
  const last = Math.min(Math.floor(maximum / step), Math.ceil(below / step) - 1, furthest)
  return first <= last ? [BigInt(first), BigInt(last)] : [1n, 0n]
}

const mapped = <A>(variants: Array<Variant<A>>, f: (value: A) => unknown): Variant[] =>
  variants.map(({ inputs, weight }) => ({ inputs: inputs.map(f), weight }))

/** Apart from the bounds, since only a schema's verdict tells whether it takes these. */
export const NON_FINITE: ReadonlyArray<Variant> = /* @__PURE__ */ eachOf(
  [NaN, Infinity, -Infinity],
  0.9,
)

function numbers(bounds: Bounds): Variant[] {
  const { integer, multipleOf: step = 1, minimum, maximum } = bounds
  const { exclusiveMinimum: above = -Infinity, exclusiveMaximum: below = Infinity } = bounds
  const multiples = mapped(
    wholes(...stepsWithin(bounds, step, Number.MAX_SAFE_INTEGER)),
    // Three tenths are 0.3, where the product is 0.30000000000000004.
    (count) => (step < 1 ? Number(count) / (1 / step) : Number(count) * step),
  )
  if (integer || bounds.multipleOf !== undefined) return multiples
  const min = Math.max(minimum ?? -Number.MAX_VALUE, above)
  const max = Math.min(maximum ?? Number.MAX_VALUE, below)
  if (min >= max) return min === max ? eachOf([min]) : []
  const excluded = { minExcluded: min === above, maxExcluded: max === below }
  return [
    ...multiples,
    { inputs: fc.double({ min, max, noNaN: true, ...excluded }), weight: 3 },
    ...eachOf([minimum, maximum].filter((end) => end !== undefined)),
    ...(min <= 0 && max >= 0 && above !== 0 && below !== 0 ? eachOf([-0], 1.5) : []),
  ]
}

function bigints({ minBigint, maxBigint, multipleOf = 1 }: Bounds): Variant[] {
  const [step, span] = [BigInt(multipleOf), 2n ** 128n]
  const min = minBigint ?? (maxBigint !== undefined && maxBigint < 0n ? maxBigint : 0n) - span
  const max = maxBigint ?? (min > 0n ? min : 0n) + span
  return mapped(wholes(min / step, max / step), (count) => count * step)
}

function dates(bounds: Bounds): Variant[] {
  const [first, last] = stepsWithin(bounds, 1, 8.64e15)
  const thisCentury = between(first > 0n ? first : 0n, last < 4e12 ? last : BigInt(4e12))
  const ends = [first, last].filter((time) => Math.abs(Number(time)) < 8.64e15)
  return mapped(
    [...thisCentury, ...between(first, last), ...ends.flatMap((time) => between(time, time))],
    (time) => new Date(Number(time)),
  )
}

/** Whether it has so few values that trying them all proves which the schema takes. */
export const isConstant = ({ kind }: Member): boolean =>
  kind === 'literal' || kind === 'null' || kind === 'undefined'

/** The variants of a member that is no container. Where there are several, the simplest is first. */
export function scalarsOf(
  { kind, bounds = {}, literals = [], builtIn }: Member,
  isLean: boolean,
  fits: (input: unknown) => boolean,
): Variant[] {
  if (builtIn) return builtIn.name === 'Date' ? dates(bounds) : eachOf([NaN])
  if (kind === 'string') return strings(bounds, isLean, fits)
  if (kind === 'number') return numbers(bounds)
  if (kind === 'bigint') return bigints(bounds)
  if (kind === 'boolean') return eachOf([false, true])
  return eachOf(kind === 'literal' ? literals : [kind === 'null' ? null : undefined])
}
