// zod's checks as the bounds of JSON Schema.
import type { Bounds } from '../shape.js'

const LOWER = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems'] as const
const UPPER = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems'] as const

/** The bounds that hold when all of these do. */
export function tightest(all: ReadonlyArray<Bounds>): Bounds {
  const bounds = Object.assign({}, ...all) as Record<string, unknown>
  const given = (name: keyof Bounds): number[] => all.flatMap((one) => one[name] ?? []) as number[]
  for (const name of LOWER) if (name in bounds) bounds[name] = Math.max(...given(name))
  for (const name of UPPER) if (name in bounds) bounds[name] = Math.min(...given(name))
  return bounds
}

export const atLeast = (value: unknown, isInclusive: boolean | undefined): Bounds =>
  isInclusive ? { minimum: Number(value) } : { exclusiveMinimum: Number(value) }

export const atMost = (value: unknown, isInclusive: boolean | undefined): Bounds =>
  isInclusive ? { maximum: Number(value) } : { exclusiveMaximum: Number(value) }

const FORMATS: Record<string, string | undefined> = {
  guid: 'uuid',
  url: 'uri',
  datetime: 'date-time',
}

export const formatOf = (name: string): string => FORMATS[name] ?? name
