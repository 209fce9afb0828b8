// Turns the path of a part into a pattern that a user can paste into the option `overrides`.
import * as T from '../../index.js'
import type { Member, Shape } from '../../schema/shape.js'
import { propertyOf } from '../../support/objects.js'
import { showValue } from '../../support/show-value.js'

/** The shape of a member's items, or of its values under undeclared keys. */
const restOf = ({ builtIn, rest }: Member): Shape | undefined =>
  builtIn && 'values' in builtIn ? builtIn.values : rest

/**
 * The pattern for a path from `root`. The path may come from the builder (see `BuildContext`) or
 * from a validation issue.
 */
export function patternFor(root: Shape, path: T.Path): T.Pattern {
  let members = root.members
  return path.map((step) => {
    const parents = members
    const declared = parents.flatMap(({ fields }) => fields?.get(step)?.shape ?? [])
    const shapes = declared.length > 0 ? declared : parents.flatMap((one) => restOf(one) ?? [])
    members = [...new Set(shapes)].flatMap((shape) => shape.members)
    if (declared.length > 0) return step
    // An opaque part declares no fields, so only the builder's keys for items become `ANY`.
    if (parents.every(({ kind, builtIn }) => kind === 'any' && !builtIn))
      return step === '*' || step === 0 ? T.ANY : step
    if (!parents.some(({ fields }) => fields?.size)) return T.ANY
    // `ANY` would also match the declared fields. So use the key under which the builder generates the
    // undeclared children: the first index after a tuple, or `'*'`.
    const tuple = parents.find(({ kind, rest }) => kind === 'array' && rest)
    if (typeof step === 'number') return tuple?.fields?.size ?? 0
    return '*'
  })
}

/** A pattern as source code. */
export function showPattern(pattern: ReadonlyArray<unknown>): string {
  const steps = pattern.map((step) => {
    const wildcard = propertyOf(step, 'wildcard')
    if (wildcard) return wildcard === '*' ? 'T.ANY' : 'T.DEEP'
    return showValue(step)
  })
  return `[${steps.join(', ')}]`
}
