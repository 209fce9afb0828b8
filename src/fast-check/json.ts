// An arbitrary for JSON values. It is built from the bottom up: each round of the loop in `json`
// wraps the arbitrary of the round before in objects and arrays.
import * as fc from 'fast-check'
import type { Json } from 'fp-ts/lib/Json.js'
import { readOptions } from '../support/options.js'
import { WHOLE_NUMBER, key } from './arbitraries.js'
import { AVOID_RULE, isAvoided, type Avoidable } from './avoid.js'
import { lookalikes, oddCharacters } from './edge-case-strings.js'
import { almostAlwaysMax, paddedArrays, targetLength } from './sampling.js'

/** Bounds on a generated JSON value. */
export interface JsonConstraints {
  /** The maximum nesting depth of objects and arrays. Default 4. */
  readonly maxDepth?: number | undefined
  /** The maximum number of properties in an object, or items in an array. Default 4. */
  readonly maxWidth?: number | undefined
  /** Kinds of value to leave out, because you accept that your format loses them. */
  readonly avoid?: ReadonlyArray<Avoidable> | undefined
}

const DEFAULT_WIDTH = 4

/** A plain object with these entries. A key `__proto__` becomes an ordinary own property. */
export const objectOf = <V>(entries: Iterable<readonly [string, V]>): Record<string, V> =>
  Object.fromEntries(entries)

/**
 * JSON values that tend to expose bugs: the awkward keys of {@link key}, control characters,
 * strings that look like other types, empty containers and arrays of objects. A failing value
 * shrinks to a few simple parts.
 *
 * @example
 * ```ts
 * await fc.assert(A.roundTrip(A.json({ maxDepth: 2 }), (value) => T.fromNested(value), (tree) => T.toNested(tree)))
 * ```
 */
export function json(constraints?: JsonConstraints): fc.Arbitrary<Json> {
  const {
    maxDepth = 4,
    maxWidth = DEFAULT_WIDTH,
    avoid = [],
  } = readOptions('json(constraints?)', constraints, {
    maxDepth: WHOLE_NUMBER,
    maxWidth: WHOLE_NUMBER,
    avoid: AVOID_RULE,
  })
  const allowed = (texts: fc.Arbitrary<string>): fc.Arbitrary<string> =>
    avoid.length > 0 ? texts.filter((text) => !isAvoided(avoid, text)) : texts
  const names = allowed(key().map(String))
  const scalars = fc.oneof(
    { withCrossShrink: true },
    fc.nat(9),
    fc.constantFrom(null, true, false, '', -1, 0.5, 1e21, 'null', '007', ' a '),
    names,
    allowed(fc.oneof(oddCharacters(), lookalikes())),
  )
  const lengthLimit = { maxLength: maxWidth }
  const objects = (parts: fc.Arbitrary<Json>): fc.Arbitrary<Json> =>
    fc.array(fc.tuple(names, parts), lengthLimit).map(objectOf)

  // `fc.array` stops at ten items by default, and generated keys often repeat. So containers of the
  // full width are padded with distinct keys.
  const properties = fc.tuple(names, scalars)
  const fullWidthEntries = paddedArrays(
    almostAlwaysMax(0, targetLength(0, maxWidth)),
    fc.constant([]),
    properties,
    ([name]) => name,
  )
  const fullWidthContainers =
    maxWidth > DEFAULT_WIDTH
      ? [fullWidthEntries.map(objectOf), fullWidthEntries.map((all) => all.map(([, item]) => item))]
      : []

  let [shallower, values]: [fc.Arbitrary<Json> | undefined, fc.Arbitrary<Json>] = [
    undefined,
    scalars,
  ]
  for (let height = 1; height <= maxDepth; height++) {
    const containers: Array<fc.Arbitrary<Json>> = [
      objects(values),
      fc.array(values, lengthLimit),
      ...(shallower ? [fc.array(objects(shallower), lengthLimit)] : []),
      ...(height >= maxDepth - 1 ? fullWidthContainers : []),
    ]
    // Scalars come first, because shrinking tries the first choice first. They weigh more further
    // from the root, which keeps the values small.
    const scalarChoice = {
      arbitrary: scalars,
      weight: height === maxDepth ? 1 : 2 + maxDepth - height,
    }
    ;[shallower, values] = [
      values,
      fc.oneof(
        { withCrossShrink: true },
        scalarChoice,
        ...containers.map((arbitrary, at) => ({ arbitrary, weight: at === 0 ? 3 : 1 })),
      ),
    ]
  }
  return values
}
