import type { Path } from './model.js'

/**
 * Why an operation failed.
 *
 * @category Errors
 */
export type TreeErrorCode =
  | 'invalid-path'
  | 'invalid-key'
  | 'invalid-argument'
  | 'cycle'
  | 'too-deep'
  | 'too-large'
  | 'value-and-children'
  | 'key-collision'
  | 'missing'
  | 'invalid-draft'

/**
 * The error class of the package. Wrong arguments and invalid input throw it. A failure that a
 * correct program must expect is returned in an `Either` instead. The message names the place, the
 * cause and the remedy.
 *
 * @example
 * ```ts
 * const failed = T.requireIn(['port'])(T.empty)
 * E.isLeft(failed) && [failed.left.code, failed.left.path] // => ['missing', ['port']]
 * ```
 *
 * @category Errors
 */
export class TreeError extends Error {
  override readonly name = 'TreeError'
  /** The kind of error. Test this in your code, because the message may change between releases. */
  readonly code: TreeErrorCode
  /**
   * The path where the error was found. It is empty if the error is not about one place in a tree.
   */
  readonly path: Path

  constructor(code: TreeErrorCode, path: Path, message: string) {
    super(message)
    this.code = code
    this.path = path.slice()
  }
}
