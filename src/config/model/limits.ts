import * as T from '../../index.js'

/** Throws a `TreeError` for a cycle or a passed limit, without expanding anything. */
export function checkLimits(
  data: unknown,
  { separator, splitDepth, maxDepth, maxValues }: T.FromNestedOptions = {},
): void {
  T.fromNested(data, { separator, splitDepth, maxDepth, maxValues, indexArrays: true })
}

/** Why data could not be read, as the text of a problem. */
export class UnreadableData extends Error {
  constructor(
    message: string,
    readonly path: T.Path = [],
  ) {
    super(message)
  }
}

const isStackOverflow = (error: unknown): boolean =>
  error instanceof Error && /^(Maximum call stack|too much recursion)/.test(error.message)

/** What was thrown, if it is known to be the fault of data. Anything else is a fault of a program. */
export function blameData(error: unknown): UnreadableData | undefined {
  if (error instanceof UnreadableData) return error
  if (isStackOverflow(error)) return new UnreadableData('it nests too deeply. Flatten it.')
  const isRefusal = error instanceof T.TreeError && error.code !== 'invalid-argument'
  return isRefusal ? new UnreadableData(error.message, error.path) : undefined
}

/** Runs a first reading of a user's data. What a getter in it throws may quote a secret, so that is not passed on. */
export function catchUnreadable<A>(read: () => A): A | UnreadableData {
  try {
    return read()
  } catch (error) {
    return blameData(error) ?? new UnreadableData('reading it threw an error. Give plain data.')
  }
}
