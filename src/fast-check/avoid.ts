// The losses that a user has accepted, and the values that would show them.
import { isArray } from '../support/objects.js'
import type { OptionRule } from '../support/options.js'

/**
 * What the option `avoid` can leave out: `-0`; `NaN` and the infinities; names that mean something to JavaScript,
 * such as `__proto__`; and control characters, with line separators and the byte-order mark.
 */
export type Avoidable = '-0' | 'non-finite' | 'special-names' | 'control'

const TESTS: Record<Avoidable, (value: unknown) => boolean> = {
  '-0': (value) => Object.is(value, -0),
  'non-finite': (value) => typeof value === 'number' && !Number.isFinite(value),
  'special-names': (value) =>
    typeof value === 'string' &&
    (value in Object.prototype || ['prototype', 'length', 'then'].includes(value)),
  control: (value) => typeof value === 'string' && /[\p{Cc}\u2028\u2029\ufeff]/u.test(value),
}

export const AVOID: OptionRule = [
  (list) => isArray(list) && list.every((name) => Object.hasOwn(TESTS, name as string)),
  "an array of any of '-0', 'non-finite', 'special-names' and 'control'",
]

export const isAvoided = (avoid: ReadonlyArray<Avoidable>, value: unknown): boolean =>
  avoid.some((name) => TESTS[name](value))
