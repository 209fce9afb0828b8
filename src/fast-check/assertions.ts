import * as fc from 'fast-check'
import type { Either } from 'fp-ts/lib/Either.js'
import type { Eq } from 'fp-ts/lib/Eq.js'
import * as T from '../index.js'
import { checkFunction } from '../support/arguments.js'
import { showValue } from '../support/show-value.js'
import { kindOf, showPath } from '../support/text.js'

const show = (value: unknown): string => showValue(value, 500)

function describe(change: T.Change<T.Key, unknown>): string {
  const at = showPath(change.path)
  if (change.op === 'remove') return `lost ${at}: ${show(change.before)}`
  if (change.op === 'add') return `gained ${at}: ${show(change.after)}`
  return `changed ${at}: ${show(change.before)} became ${show(change.after)}`
}

/**
 * A property for `fc.assert`: `decode(encode(tree))` equals the tree, in any order. `decode` may
 * return an `Either`. A failure lists the paths that differ.
 *
 * @example
 * ```ts
 * await fc.assert(A.roundTrip(A.tree(A.key(), fc.integer()), T.toFlatRecord, T.fromFlatRecord))
 * ```
 */
export function roundTrip<K, V, Encoded>(
  trees: fc.Arbitrary<T.Tree<K, V>>,
  encode: (tree: T.Tree<K, V>) => Encoded,
  decode: (
    encoded: Encoded,
  ) => T.Tree<unknown, unknown> | Either<unknown, T.Tree<unknown, unknown>>,
  eq?: Eq<V>,
): ReturnType<typeof fc.property<[T.Tree<K, V>]>> {
  const usage = 'roundTrip(values, encode, decode, eq?)'
  checkFunction(usage, 'encode', encode)
  checkFunction(usage, 'decode', decode)
  return fc.property(trees, (tree) => {
    const encoded = encode(tree)
    const failure = (...lines: string[]): Error =>
      new Error(
        ['The tree did not come back:', ...lines, `encoded as ${show(encoded)}`].join('\n  '),
      )
    const result = decode(encoded) as Partial<Either<unknown, unknown>> | undefined
    if (result?._tag === 'Left') throw failure(`decode failed with ${show(result.left)}`)
    const decoded = result?._tag === 'Right' ? result.right : result
    if (!T.isTree(decoded)) throw failure(`decode gave ${kindOf(decoded)}, not a tree`)
    const changes = T.diff(tree as T.Tree<T.Key, V>, decoded as T.Tree<T.Key, V>, eq)
    if (changes.length > 0) throw failure(...changes.map(describe))
  })
}

/**
 * A tester for `expect.addEqualityTesters` in vitest and jest: trees are equal whatever their order
 * or history, and the runner compares their values.
 *
 * @example
 * ```ts
 * expect.addEqualityTesters([A.treeEquality])
 * expect(T.fromNested({ a: 1, b: 2 })).toEqual(T.fromNested({ b: 2, a: expect.any(Number) }))
 * ```
 */
export function treeEquality<Testers>(
  this: { equals(a: unknown, b: unknown, testers?: NoInfer<Testers>): boolean },
  a: unknown,
  b: unknown,
  testers?: Testers,
): boolean | undefined {
  if (!T.isTree(a) || !T.isTree(b)) return undefined
  return T.equals(a, b, { equals: (x, y) => this.equals(x, y, testers) })
}
