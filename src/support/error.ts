import type { Path } from './model.js'

/**
 * Why an operation was refused.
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
 * The package's one error. Misuse and refused input throw it; an outcome that a correct program
 * must expect returns it in an `Either`. The message names the place, the cause and the remedy.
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
  /** The kind of fault, for programs to test. */
  readonly code: TreeErrorCode
  /** Where it was found: the empty path if it has no place in a tree. */
  readonly path: Path

  constructor(code: TreeErrorCode, path: Path, message: string) {
    super(message)
    this.code = code
    this.path = path.slice()
  }
}
