// Detects data that cannot be read at all: it has a cycle, is too large or too deep, or has a
// getter that throws. A load reports these as problems and does not throw.
import * as T from '../../index.js'

/**
 * Throws a `TreeError` if the data has a cycle or exceeds a limit. An object that is referenced
 * many times is not expanded into copies.
 */
export function checkLimits(
  data: unknown,
  { separator, splitDepth, maxDepth, maxValues }: T.FromNestedOptions = {},
): void {
  T.fromNested(data, { separator, splitDepth, maxDepth, maxValues, indexArrays: true })
}

/** Thrown for data that cannot be read. Its message becomes the text of a problem. */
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

/**
 * Converts an error that bad data is known to cause. Returns `undefined` for any other error, which
 * is a bug in a program and should be rethrown.
 */
export function asUnreadableData(error: unknown): UnreadableData | undefined {
  if (error instanceof UnreadableData) return error
  if (isStackOverflow(error)) return new UnreadableData('it nests too deeply. Flatten it.')
  const isDataError = error instanceof T.TreeError && error.code !== 'invalid-argument'
  return isDataError ? new UnreadableData(error.message, error.path) : undefined
}

/**
 * Runs the first pass over a user's data, and returns any error as `UnreadableData`. The message of
 * an unknown error is dropped, because a getter that throws may quote a secret.
 */
export function catchUnreadable<A>(read: () => A): A | UnreadableData {
  try {
    return read()
  } catch (error) {
    return (
      asUnreadableData(error) ?? new UnreadableData('reading it threw an error. Give plain data.')
    )
  }
}
