import * as T from '../index.js'

/**
 * An equality tester for `expect.addEqualityTesters` in vitest and jest. It makes two trees equal
 * if they have equal values at the same paths, whatever their order and however they were built.
 * The test runner compares the values, so matchers such as `expect.any` work.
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
