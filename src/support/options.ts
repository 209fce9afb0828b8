// Checking an options object against a rule for each option, and the default limits on data from
// outside.
import { checkRecord, invalidArgument, usageError } from './arguments.js'
import { TreeError } from './error.js'
import type { Path } from './model.js'
import { isArray, isObject } from './objects.js'
import { showValue } from './show-value.js'
import { kindOf, showKey, showPath } from './text.js'

export type OptionRule = readonly [accepts: (value: unknown) => boolean, expected: string]
export type OptionRules = Readonly<Record<string, OptionRule>>

export const FLAG: OptionRule = [(value) => typeof value === 'boolean', 'true or false']
export const TEXT: OptionRule = [(value) => typeof value === 'string', 'a string']
export const FUNCTION: OptionRule = [(value) => typeof value === 'function', 'a function']
export const COUNT: OptionRule = [
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= 0),
  'a whole number from 0, or Infinity',
]
export const DEPTH: OptionRule = [
  (value) => Number.isInteger(value) && (value as number) > 0,
  'a whole number from 1',
]
export const SEPARATOR: OptionRule = [
  (value) => typeof value === 'string' && /^[^\\[\]]+$/.test(value),
  'non-empty text without \\, [ or ]',
]

/**
 * All the functions that convert share these rules, so that a user can pass one options object in
 * both directions.
 */
export const CONVERSION: OptionRules = {
  separator: SEPARATOR,
  notation: [(value) => value === 'exact' || value === 'dotted', "'exact' or 'dotted'"],
  splitDepth: COUNT,
  depth: DEPTH,
  isValue: FUNCTION,
  indexArrays: FLAG,
  dropEmpty: FLAG,
  maxDepth: COUNT,
  maxValues: COUNT,
  buildArrays: FLAG,
  valueKey: TEXT,
}

/**
 * Whether empty containers are left out. With `depth` or `isValue` they are by default, because the
 * user has said what the values are, and a `{}` would not have that type.
 */
export const dropsEmpty = (options: {
  readonly [Name in 'dropEmpty' | 'depth' | 'isValue']?: unknown
}): boolean =>
  Boolean(options.dropEmpty ?? (options.depth !== undefined || options.isValue !== undefined))

export const LIMITS: OptionRules = { maxDepth: COUNT, maxValues: COUNT }

/** An array may be rejected for its items, so "cannot be an array" would mislead. */
function describeRejected(value: unknown): string {
  if (isArray(value)) return 'this array'
  return isObject(value) ? kindOf(value) : showValue(value, 40)
}

/**
 * Checks options, and returns them. A number means no options: it is the index that `array.map(f)`
 * passes.
 */
export function readOptions<O extends object>(
  usage: string,
  options: O | number | undefined,
  rules: OptionRules,
): Partial<O> {
  if (options === undefined || typeof options === 'number') return {}
  checkRecord(usage, 'options', options, 'Write each option by its name, in braces.')
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      const known = Object.keys(rules).join(', ')
      throw invalidArgument(usage, `there is no option ${showKey(name)}. Use one of ${known}.`)
    }
    const [accepts, expected] = rules[name]
    if (value !== undefined && !accepts(value)) {
      throw invalidArgument(
        usage,
        `the option ${name} cannot be ${describeRejected(value)}. Use ${expected}.`,
      )
    }
  }
  return options
}

export const MAX_DEPTH = 10_000
export const MAX_VALUES = 10_000_000

/** Checks an argument that holds only limits, and fills in the defaults. */
export function readLimits(
  usage: string,
  limits: { maxDepth?: number | undefined; maxValues?: number | undefined } | number | undefined,
): { maxDepth: number; maxValues: number } {
  const { maxDepth = MAX_DEPTH, maxValues = MAX_VALUES } = readOptions(usage, limits, LIMITS)
  return { maxDepth, maxValues }
}

/** How to raise a limit, given the name of its option. */
export type LimitRemedy = (option: string) => string

const raiseOption: LimitRemedy = (option) => `raise the option ${option}`

export const tooDeep = (
  usage: string,
  path: Path,
  limit: number,
  remedy = raiseOption,
): TreeError =>
  usageError(
    'too-deep',
    usage,
    path,
    `the data passes ${limit} levels at ${showPath(path)}. If it is meant to, ${remedy('maxDepth')}.`,
  )

export const tooLarge = (
  usage: string,
  path: Path,
  limit: number,
  remedy = raiseOption,
): TreeError =>
  usageError(
    'too-large',
    usage,
    path,
    `the data passes ${limit} values at ${showPath(path)}, with shared objects expanded. If it is meant to, ${remedy('maxValues')}.`,
  )
