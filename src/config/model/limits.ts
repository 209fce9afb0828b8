import * as T from '../../index.js'

/** Throws a `TreeError` for a cycle or a passed limit, without expanding anything. */
export function checkLimits(
  data: unknown,
  { separator, splitDepth, maxDepth, maxValues }: T.FromNestedOptions = {},
): void {
  T.fromNested(data, { separator, splitDepth, maxDepth, maxValues, indexArrays: true })
}
