// Converts between paths and JSON Pointers.
import type { Either } from 'fp-ts/lib/Either.js'
import { checkText, ownPath } from '../support/arguments.js'
import type { TreeError } from '../support/error.js'
import type { Path } from '../support/model.js'
import { left, right } from '../support/results.js'
import { notAPointer, pointerOf, readPointer } from './patching/pointer-syntax.js'

/**
 * Parses a JSON Pointer (RFC 6901) into a path. All its keys are strings. In a document, a string
 * such as `'0'` also works as a list index. O(length of the pointer).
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
 * Formats a path as a JSON Pointer. O(length of the pointer).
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
