// Validates and compiles the option `secrets`, which lists path patterns of settings to hide.
import * as T from '../../index.js'
import { childOf, childrenOf, reachableFrom } from '../../schema/query.js'
import type { Shape } from '../../schema/shape.js'
import { invalidArgument } from '../../support/arguments.js'
import { isKey } from '../../support/keys.js'
import { Matcher } from '../../support/matcher.js'
import { isArray, propertyOf } from '../../support/objects.js'
import type { OptionRule } from '../../support/options.js'
import { showValue } from '../../support/show-value.js'

export const PATTERNS: OptionRule = [
  (patterns) =>
    isArray(patterns) && patterns.every((pattern) => isArray(pattern) || isKey(pattern)),
  "an array of patterns, such as [['db', 'password']]",
]

/** The shapes that one step of a pattern can lead to. */
function shapesAfterStep(shape: Shape, step: T.Pattern[number]): ReadonlyArray<Shape> {
  if (propertyOf(step, 'wildcard') === '**') return reachableFrom(shape)
  return shape.members.flatMap((member) => {
    if (isKey(step)) {
      // A pattern's key matches only a key of its own type.
      const fitsKind =
        member.kind === 'any' || typeof step === (member.kind === 'array' ? 'number' : 'string')
      return (fitsKind ? childOf(member, step) : undefined) ?? []
    }
    if (typeof step !== 'function') return childrenOf(member)
    const fields = [...(member.fields ?? [])].filter(([key]) => step(key))
    return [...fields.map(([, field]) => field.shape), ...(member.rest ? [member.rest] : [])]
  })
}

/**
 * Compiles the patterns. Throws if one cannot match any setting of the schema, because a typo in a
 * pattern would leave a secret visible.
 */
export function readSecrets(
  usage: string,
  root: Shape,
  patterns: ReadonlyArray<T.Pattern> = [],
): Matcher[] {
  return patterns.map((pattern, at) => {
    if (!isArray(pattern)) {
      const listed = patterns
        .map((one) => showValue(isArray(one) ? one : [one], 60).replaceAll('"', "'"))
        .join(', ')
      throw invalidArgument(
        usage,
        `each of secrets is a pattern, which is an array of keys. Write [${listed}].`,
      )
    }
    const matcher = new Matcher(usage, pattern)
    const reached = pattern.reduce(
      (shapes, step) => [...new Set(shapes.flatMap((shape) => shapesAfterStep(shape, step)))],
      [root],
    )
    if (reached.length > 0) return matcher
    throw invalidArgument(
      usage,
      `pattern ${at} of secrets matches no setting of the schema. Check its spelling, and write an index as a number or ANY.`,
    )
  })
}
