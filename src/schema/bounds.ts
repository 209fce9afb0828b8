// Making the bounds of a member, and combining several.
import type { Bounds } from './shape.js'

type Limit = number | bigint

const LOWER = ['minimum', 'exclusiveMinimum', 'minBigint', 'minLength', 'minItems'] as const
const UPPER = ['maximum', 'exclusiveMaximum', 'maxBigint', 'maxLength', 'maxItems'] as const

/**
 * The intersection of several bounds: the greatest of the lower limits, the least of the upper, and
 * all the patterns.
 */
export function intersectBounds(all: ReadonlyArray<Bounds>): Bounds {
  if (all.length < 2) return all[0] ?? {}
  const bounds = Object.assign({}, ...all) as Record<string, unknown>
  const given = (name: (typeof LOWER | typeof UPPER)[number]): Limit[] =>
    all.flatMap((one) => one[name] ?? [])
  for (const name of LOWER)
    if (bounds[name] !== undefined) bounds[name] = given(name).reduce((a, b) => (a > b ? a : b))
  for (const name of UPPER)
    if (bounds[name] !== undefined) bounds[name] = given(name).reduce((a, b) => (a < b ? a : b))
  return { ...bounds, patterns: all.flatMap(({ patterns = [] }) => patterns) }
}

export const atLeast = (value: unknown, isInclusive: boolean | undefined): Bounds => ({
  [isInclusive ? 'minimum' : 'exclusiveMinimum']: Number(value),
  ...(typeof value === 'bigint' && { minBigint: isInclusive ? value : value + 1n }),
})

export const atMost = (value: unknown, isInclusive: boolean | undefined): Bounds => ({
  [isInclusive ? 'maximum' : 'exclusiveMaximum']: Number(value),
  ...(typeof value === 'bigint' && { maxBigint: isInclusive ? value : value - 1n }),
})
