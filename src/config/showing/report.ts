import { checkIterable } from '../../support/arguments.js'
import { printable } from '../../support/text.js'
import type { Problem } from '../model/problems.js'

/**
 * Formats problems as readable text, one on each line.
 *
 * @example
 * ```ts
 * pipe(load([C.fromEnv('env', { DB_PORT: '1x' })]), E.mapLeft(C.report))
 * // => E.left('db.port (env DB_PORT): got "1x". Give a decimal number.')
 * ```
 *
 * @category Problems
 */
export function report(problems: Iterable<Problem>): string {
  checkIterable('report(problems)', 'problems', problems, 'Pass the problems that load gave.')
  return Array.from(problems, ({ message }) => printable(message)).join('\n')
}
