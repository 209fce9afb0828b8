// Formats and parses JSON Pointers (RFC 6901), such as `/servers/0/host`.
import { usageError } from '../../support/arguments.js'
import type { TreeError } from '../../support/error.js'
import type { Key, Path } from '../../support/model.js'
import { showKey, splitAt } from '../../support/text.js'

/** One key as it appears in a pointer: escaped, and with its leading slash. */
export function pointerSegment(key: Key): string {
  const segment = String(key)
  return /[~/]/.test(segment)
    ? `/${segment.replaceAll('~', '~0').replaceAll('/', '~1')}`
    : `/${segment}`
}

export const pointerOf = (path: Path): string => path.map(pointerSegment).join('')

/** The keys in a pointer, or `undefined` if the string is not a valid pointer. */
export function readPointer(text: string): string[] | undefined {
  if (text === '') return []
  if (!text.startsWith('/')) return undefined
  const keys = splitAt(text, '/', 1)
  if (!text.includes('~')) return keys
  return /~(?![01])/.test(text)
    ? undefined
    : keys.map((segment) => segment.replaceAll('~1', '/').replaceAll('~0', '~'))
}

export const notAPointer = (usage: string, text: string): TreeError =>
  usageError(
    'invalid-path',
    usage,
    [],
    `${showKey(text)} is not a JSON Pointer. Begin each key with "/", and within a key write ~0 for "~" and ~1 for "/".`,
  )
