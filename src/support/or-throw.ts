import type { Either } from 'fp-ts/lib/Either.js'
import { unexpected } from './arguments.js'
import type { Path } from './model.js'
import { isArray, propertyOf, valueAt } from './objects.js'
import { isEither } from './results.js'
import { kindOf, printable, showPath } from './text.js'

/**
 * One line for a config problem, a patch error or a merge conflict. They are recognized by their
 * fields, so that the core need not import them.
 */
function lineFor(failure: unknown): string | undefined {
  if (typeof failure === 'string') return printable(failure)
  const [message, path] = [propertyOf(failure, 'message'), propertyOf(failure, 'path')]
  // An io-ts error, which has a `context`, is left out. Its message may quote its input, which may
  // be secret.
  if (typeof message === 'string' && !('context' in (failure as object))) return printable(message)
  return isArray(path) && propertyOf(failure, 'ours')
    ? `Both sides changed ${showPath(path as Path)}. ${adviceForConflict(failure)}`
    : undefined
}

/** `resolve` keeps only one side's list, so for two lists it is the second choice. */
function adviceForConflict(conflict: unknown): string {
  const isList = (side: string): boolean => isArray(valueAt(conflict, [side, 'value']))
  return isList('ours') && isList('theirs') && propertyOf(conflict, 'kind') !== 'place'
    ? "To merge the list's items by a unique id, give merge3 a rule for it in the option lists. To choose one side, give it the option resolve."
    : 'Give merge3 the option resolve.'
}

function messageFor(failure: unknown): string {
  const lines = (isArray(failure) ? failure : [failure]).map(lineFor)
  return lines.length > 0 && !lines.includes(undefined)
    ? lines.join('\n')
    : `orThrow: got a Left of ${kindOf(failure)}. Read this error's cause.`
}

/**
 * Gives the value of a `Right`, and throws for a `Left`. A `TreeError` is thrown as it is. Anything
 * else becomes the `cause` of an `Error`, whose message has a line for each problem or conflict.
 * For a `Left` from this package, that message shows no secret.
 *
 * @example
 * ```ts
 * T.orThrow(T.toNested(T.fromFlatRecord({ 'db.port': 1 }))) // => { db: { port: 1 } }
 * ```
 *
 * @category Errors
 */
export function orThrow<A>(result: Either<unknown, A>): A {
  if (!isEither(result))
    throw unexpected('orThrow(result)', 'an Either', result, 'Use left or right.')
  if (result._tag === 'Right') return result.right
  const { left } = result
  // It is recognized by name, since it may come from another copy of the package.
  if (propertyOf(left, 'name') === 'TreeError') throw left
  const error = new Error(messageFor(left))
  // `cause` is a getter, so that loggers do not print it. A conflict holds the user's data from
  // both sides.
  throw Object.defineProperty(error, 'cause', { get: () => left, configurable: true })
}
