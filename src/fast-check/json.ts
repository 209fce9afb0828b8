import * as fc from 'fast-check'
import type { Json } from 'fp-ts/lib/Json.js'
import { readOptions } from '../support/options.js'
import { WHOLE, key } from './arbitraries.js'
import { AVOID, isAvoided, type Avoidable } from './avoid.js'
import { filledTo, fullLength, reachOf } from './draws.js'
import { lookalikes, oddCharacters } from './text.js'

/** Bounds on a generated JSON value. */
export interface JsonConstraints {
  /** The most objects and lists inside one another. Default 4. */
  readonly maxDepth?: number | undefined
  /** The most properties or items in each. Default 4. */
  readonly maxWidth?: number | undefined
  /** Losses that you have accepted. Values that would show them are left out. */
  readonly avoid?: ReadonlyArray<Avoidable> | undefined
}

const USUAL_WIDTH = 4

/** An object with ordinary prototype, in which `__proto__` is a name like any other. */
export const objectOf = <V>(entries: Iterable<readonly [string, V]>): Record<string, V> =>
  Object.fromEntries(entries)

/**
 * JSON values that find bugs: the awkward names of {@link key}, control characters, text that looks like other types,
 * empty containers and lists of objects. A failing one shrinks to few, simple parts.
 *
 * @example
 * ```ts
 * await fc.assert(A.roundTrip(A.json({ maxDepth: 2 }), (value) => T.fromNested(value), (tree) => T.toNested(tree)))
 * ```
 */
export function json(constraints?: JsonConstraints): fc.Arbitrary<Json> {
  const {
    maxDepth = 4,
    maxWidth = USUAL_WIDTH,
    avoid = [],
  } = readOptions('json(constraints?)', constraints, {
    maxDepth: WHOLE,
    maxWidth: WHOLE,
    avoid: AVOID,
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
  const sized = { maxLength: maxWidth }
  const objects = (parts: fc.Arbitrary<Json>): fc.Arbitrary<Json> =>
    fc.array(fc.tuple(names, parts), sized).map(objectOf)

  // By itself, fast-check stops at ten items, and names often repeat.
  const members = fc.tuple(names, scalars)
  const wide = filledTo(
    fullLength(0, reachOf(0, maxWidth)),
    fc.constant([]),
    members,
    ([name]) => name,
  )
  const widest =
    maxWidth > USUAL_WIDTH
      ? [wide.map(objectOf), wide.map((all) => all.map(([, item]) => item))]
      : []

  let [shallower, values]: [fc.Arbitrary<Json> | undefined, fc.Arbitrary<Json>] = [
    undefined,
    scalars,
  ]
  for (let depth = 1; depth <= maxDepth; depth++) {
    const containers: Array<fc.Arbitrary<Json>> = [
      objects(values),
      fc.array(values, sized),
      ...(shallower ? [fc.array(objects(shallower), sized)] : []),
      ...(depth >= maxDepth - 1 ? widest : []),
    ]
    // The first choice is what shrinking tries first. Deep down it is mostly taken, which keeps values small.
    const first = { arbitrary: scalars, weight: depth === maxDepth ? 1 : 2 + maxDepth - depth }
    ;[shallower, values] = [
      values,
      fc.oneof(
        { withCrossShrink: true },
        first,
        ...containers.map((arbitrary, at) => ({ arbitrary, weight: at === 0 ? 3 : 1 })),
      ),
    ]
  }
  return values
}
