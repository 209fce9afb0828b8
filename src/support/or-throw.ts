import type { Either } from 'fp-ts/lib/Either.js'
import { unexpected } from './arguments.js'
import type { Path } from './model.js'
import { isArray, propertyOf } from './objects.js'
import { kindOf, printable, showPath } from './text.js'

/** Problems, a patch's error and conflicts are known by their shapes, so that the core need not import them. */
function lineFor(failure: unknown): string | undefined {
  if (typeof failure === 'string') return printable(failure)
  const [message, path] = [propertyOf(failure, 'message'), propertyOf(failure, 'path')]
  // An error of io-ts has a message too, which may quote its input.
  if (typeof message === 'string' && !('context' in (failure as object))) return printable(message)
  const isConflict = isArray(path) && propertyOf(failure, 'ours')
  return isConflict
    ? `Both sides changed ${showPath(path as Path)}. Give merge3 the option resolve.`
    : undefined
}

function messageFor(failure: unknown): string {
  const lines = (isArray(failure) ? failure : [failure]).map(lineFor)
  return lines.length > 0 && !lines.includes(undefined)
    ? lines.join('\n')
    : `orThrow: got a Left of ${kindOf(failure)}. Read this error's cause.`
}

/**
 * The value of a `Right`. For a `Left` it throws: a `TreeError` as it is, and otherwise an `Error` whose
 * `cause` is the `Left`'s content. Its message has a line for each problem or conflict, and shows no secret.
 *
 * @example
 * ```ts
 * T.orThrow(T.toNested(T.fromFlatRecord({ 'db.port': 1 }))) // => { db: { port: 1 } }
 * ```
 *
 * @category Errors
 */
export function orThrow<A>(result: Either<unknown, A>): A {
  const tag = propertyOf(result, '_tag')
  if (tag !== 'Left' && tag !== 'Right')
    throw unexpected('orThrow(result)', 'an Either', result, 'Use left or right.')
  if (result._tag === 'Right') return result.right
  const { left } = result
  // By its name, since it may be another copy's.
  if (propertyOf(left, 'name') === 'TreeError') throw left
  const error = new Error(messageFor(left))
  // A getter, because a logger prints a plain `cause`, and a conflict holds the values of both sides.
  throw Object.defineProperty(error, 'cause', { get: () => left, configurable: true })
}
