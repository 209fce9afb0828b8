import type { Either } from 'fp-ts/lib/Either.js'
import { checkText, ownPath } from '../support/arguments.js'
import type { TreeError } from '../support/error.js'
import type { Path } from '../support/model.js'
import { left, right } from '../support/results.js'
import { notAPointer, pointerOf, readPointer } from './patching/pointer-syntax.js'

/**
 * The path that a JSON Pointer (RFC 6901) stands for. Its keys are all text, which in a document also
 * finds the items of lists. O(length of the text).
 *
 * @example
 * ```ts
 * J.parsePointer('/servers/0/a~1b') // => E.right(['servers', '0', 'a/b'])
 * ```
 *
 * @category JSON Patch
 */
export function parsePointer(text: string): Either<TreeError, Path<string>> {
  const usage = 'parsePointer(text)'
  checkText(usage, 'text', text)
  const path = readPointer(text)
  return path ? right(path) : left(notAPointer(usage, text))
}

/**
 * A path as a JSON Pointer. O(length of the text).
 *
 * @example
 * ```ts
 * J.formatPointer(['servers', 0, 'a/b']) // => '/servers/0/a~1b'
 * ```
 *
 * @category JSON Patch
 */
export function formatPointer(path: Path): string {
  return pointerOf(ownPath('formatPointer(path)', path))
}
