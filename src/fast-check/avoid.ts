// The option `avoid`. If a format is known to lose some values, as JSON loses `-0`, that failure
// would hide all others. The option leaves such values out of the generated data.
import { isArray, tagOf } from '../support/objects.js'
import type { OptionRule } from '../support/options.js'

/**
 * The values that the option `avoid` can leave out:
 *
 * - `'-0'`: negative zero.
 * - `'non-finite'`: `NaN` and the infinities.
 * - `'special-names'`: strings that mean something to JavaScript as keys, such as `__proto__`.
 * - `'control'`: strings with a control character, a line separator or a byte-order mark.
 * - `'extreme-dates'`: dates outside the years 0 to 9999, in UTC.
 */
export type Avoidable = '-0' | 'non-finite' | 'special-names' | 'control' | 'extreme-dates'

/** The first and last times whose year has four digits in ISO 8601. */
export const FOUR_DIGIT_YEARS = { first: -62_167_219_200_000, last: 253_402_300_799_999 } as const

const TESTS: Record<Avoidable, (value: unknown) => boolean> = {
  '-0': (value) => Object.is(value, -0),
  'non-finite': (value) => typeof value === 'number' && !Number.isFinite(value),
  'special-names': (value) =>
    typeof value === 'string' &&
    (value in Object.prototype || ['prototype', 'length', 'then'].includes(value)),
  control: (value) => typeof value === 'string' && /[\p{Cc}\u2028\u2029\ufeff]/u.test(value),
  'extreme-dates': (value) =>
    tagOf(value) === 'Date' &&
    (Number(value) < FOUR_DIGIT_YEARS.first || Number(value) > FOUR_DIGIT_YEARS.last),
}

export const AVOID_RULE: OptionRule = [
  (list) => isArray(list) && list.every((name) => Object.hasOwn(TESTS, name as string)),
  "an array of any of '-0', 'non-finite', 'special-names', 'control' and 'extreme-dates'",
]

export const isAvoided = (avoid: ReadonlyArray<Avoidable>, value: unknown): boolean =>
  avoid.some((name) => TESTS[name](value))
