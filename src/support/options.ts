import { TreeError } from './error.js'
import type { Path } from './model.js'
import { checkRecord, invalidArgument } from './arguments.js'
import { showPath, showKey } from './text.js'

export type OptionRule = readonly [accepts: (value: unknown) => boolean, expected: string]
export type OptionRules = Readonly<Record<string, OptionRule>>

export const FLAG: OptionRule = [(value) => typeof value === 'boolean', 'true or false']
export const TEXT: OptionRule = [(value) => typeof value === 'string', 'a string']
export const COUNT: OptionRule = [
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= 0),
  'a whole number from 0, or Infinity',
]
export const SEPARATOR: OptionRule = [
  (value) => typeof value === 'string' && /^[^\\[\]]+$/.test(value),
  'non-empty text without \\, [ or ]',
]

/** One list for all converters, so that one options object can serve both directions. */
const CONVERSION: OptionRules = {
  separator: SEPARATOR,
  splitDepth: COUNT,
  indexArrays: FLAG,
  dropEmpty: FLAG,
  maxDepth: COUNT,
  maxValues: COUNT,
  buildArrays: FLAG,
  valueKey: TEXT,
}

/** Checks options. A number is the index that `array.map` passes, and means none. */
export function readOptions<O extends object>(
  caller: string,
  options: O | number | undefined,
  rules: OptionRules = CONVERSION,
): Partial<O> {
  if (options === undefined || typeof options === 'number') return {}
  checkRecord(caller, options, 'Use one for the options.')
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      const known = Object.keys(rules).join(', ')
      throw invalidArgument(caller, `there is no option ${showKey(name)}. Use one of ${known}.`)
    }
    const [accepts, expected] = rules[name]
    if (value !== undefined && !accepts(value)) {
      throw invalidArgument(caller, `the option ${name} is invalid. Use ${expected}.`)
    }
  }
  return options
}

export const MAX_DEPTH = 10_000
export const MAX_VALUES = 10_000_000

export const tooDeep = (caller: string, path: Path, limit: number): TreeError =>
  new TreeError(
    'too-deep',
    path,
    `${caller}: the data passes ${limit} levels at ${showPath(path)}. Raise maxDepth.`,
  )

export const tooLarge = (caller: string, path: Path, limit: number): TreeError =>
  new TreeError(
    'too-large',
    path,
    `${caller}: the data passes ${limit} values at ${showPath(path)}, with shared objects expanded. Raise maxValues.`,
  )
