// Single values within the bounds that a schema gives.
import * as fc from 'fast-check'
import type { Bounds, Member } from '../schema/shape.js'

const FORMATS: Record<string, (() => fc.Arbitrary<string>) | undefined> = {
  email: () => fc.stringMatching(/^[a-z]{1,8}@[a-z]{1,8}\.(com|org)$/),
  uuid: () => fc.uuid({ version: [4, 7] }),
  uri: () => fc.webUrl(),
  hostname: () => fc.domain(),
  ipv4: () => fc.ipV4(),
  ipv6: () => fc.ipV6(),
  'date-time': () => times(),
  date: () => times().map((time) => time.slice(0, 10)),
}

const times = (): fc.Arbitrary<string> =>
  fc.nat().map((seconds) => new Date(seconds * 1000).toISOString())

/** A refinement's rule cannot be read, so its text is drawn long and plain as well as short and odd. */
function strings(
  { format = '', pattern, minLength = 0, maxLength }: Bounds,
  isRefined: boolean,
): fc.Arbitrary<string> | undefined {
  const known = Object.hasOwn(FORMATS, format) ? FORMATS[format] : undefined
  if (known) return known()
  try {
    if (pattern !== undefined) return fc.stringMatching(new RegExp(pattern))
  } catch {
    // fast-check cannot generate for every pattern.
    return undefined
  }
  if (maxLength !== undefined && maxLength < minLength) return undefined
  const plain = fc.string({ minLength, ...(maxLength !== undefined && { maxLength }) })
  return isRefined
    ? fc.oneof(plain, fc.stringMatching(/^[a-z]{1,8}$/), fc.stringMatching(/^[a-z0-9]{32,64}$/))
    : plain
}

function numbers(bounds: Bounds): fc.Arbitrary<number> | undefined {
  const {
    integer,
    multipleOf,
    exclusiveMinimum: above = -Infinity,
    exclusiveMaximum: below = Infinity,
  } = bounds
  const min = Math.max(bounds.minimum ?? -Infinity, above, -Number.MAX_SAFE_INTEGER)
  const max = Math.min(bounds.maximum ?? Infinity, below, Number.MAX_SAFE_INTEGER)
  const step = multipleOf ?? 1
  const first = Math.max(
    Math.ceil(min / step) + Number(min === above && min % step === 0),
    -Number.MAX_SAFE_INTEGER,
  )
  const last = Math.min(
    Math.floor(max / step) - Number(max === below && max % step === 0),
    Number.MAX_SAFE_INTEGER,
  )
  const multiples = (low: number, high: number): Array<fc.Arbitrary<number>> =>
    low <= high
      ? [fc.bigInt({ min: BigInt(low), max: BigInt(high) }).map((count) => Number(count) * step)]
      : []
  const near = (reach: number, from = 0): Array<fc.Arbitrary<number>> =>
    multiples(Math.max(first, from), Math.min(last, reach))

  const choices = [...near(10), ...near(65_535), ...multiples(first, last)]
  // JSON has no -0.
  if (!integer && multipleOf === undefined && min < max)
    choices.push(
      fc
        .double({ min, max, noNaN: true, minExcluded: min === above, maxExcluded: max === below })
        .map((n) => n + 0),
    )
  if (min === max && choices.length === 0) choices.push(fc.constant(min))
  return choices.length > 0 ? fc.oneof(...choices) : undefined
}

/** `undefined` where there is no way to make one. */
export function scalarsOf({
  kind,
  bounds = {},
  literals = [],
  label,
}: Member): fc.Arbitrary<unknown> | undefined {
  if (kind === 'string') return strings(bounds, label !== undefined)
  if (kind === 'number') return numbers(bounds)
  if (kind === 'bigint') return fc.bigInt()
  if (kind === 'boolean') return fc.boolean()
  if (kind === 'literal') return literals.length > 0 ? fc.constantFrom(...literals) : undefined
  return fc.constant(kind === 'null' ? null : undefined)
}
