import { usageError } from '../../support/arguments.js'
import type { TreeError } from '../../support/error.js'
import type { Key, Path } from '../../support/model.js'
import { showKey, splitAt } from '../../support/text.js'

export function pointerStep(key: Key): string {
  const name = String(key)
  return /[~/]/.test(name) ? `/${name.replaceAll('~', '~0').replaceAll('/', '~1')}` : `/${name}`
}

export const pointerOf = (path: Path): string => path.map(pointerStep).join('')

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
  usageError(
    'invalid-path',
    usage,
    [],
    `${showKey(text)} is no JSON Pointer. Begin each key with "/", and within a key write ~0 for "~" and ~1 for "/".`,
  )
