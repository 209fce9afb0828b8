import type { Either } from 'fp-ts/lib/Either.js'
import { checkText, ownPath, refusal } from '../support/arguments.js'
import type { TreeError } from '../support/error.js'
import type { Key, Path } from '../support/model.js'
import { left, right } from '../support/results.js'
import { showKey, splitAt } from '../support/text.js'

export function pointerStep(key: Key): string {
  const name = String(key)
  return /[~/]/.test(name) ? `/${name.replaceAll('~', '~0').replaceAll('/', '~1')}` : `/${name}`
}

/** The names in a pointer, or `undefined` if the text is none. */
export function readPointer(text: string): string[] | undefined {
  if (text === '') return []
  if (!text.startsWith('/')) return undefined
  const names = splitAt(text, '/', 1)
  if (!text.includes('~')) return names
  return /~(?![01])/.test(text)
    ? undefined
    : names.map((name) => name.replaceAll('~1', '/').replaceAll('~0', '~'))
}

export const notAPointer = (usage: string, text: string): TreeError =>
  refusal(
    'invalid-path',
    usage,
    [],
    `${showKey(text)} is no JSON Pointer. Begin each key with "/", and within a key write ~0 for "~" and ~1 for "/".`,
  )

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
  return ownPath('formatPointer(path)', path).map(pointerStep).join('')
}
