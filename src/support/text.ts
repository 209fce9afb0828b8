// Showing users' keys and paths in messages. The result is one line of limited length, with control
// characters escaped, so that it cannot act as a terminal command.
import type { Key, Path } from './model.js'
import { isPlainObject, tagOf } from './objects.js'
import { writePath } from './path-syntax.js'

const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu

export const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (char) =>
    char < ' '
      ? JSON.stringify(char).slice(1, -1)
      : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )

export const quote = (text: string): string => printable(JSON.stringify(text))

export const clip = (text: string, length = 80): string =>
  text.length > length ? `${text.slice(0, length)}…` : text

export const showKey = (key: Key): string =>
  typeof key === 'string' ? quote(clip(key)) : String(key)

const MOST_LISTED = 10

/** The first ten items, and how many more there are. */
export function showList<A>(items: ReadonlyArray<A>, show: (item: A) => string): string {
  const listed = items.slice(0, MOST_LISTED).map(show).join(', ')
  return items.length > MOST_LISTED ? `${listed} and ${items.length - MOST_LISTED} more` : listed
}

/** A path for a message. A long path is shortened in the middle. */
export function showPath(path: Path): string {
  if (path.length === 0) return 'the root'
  const shown = path.length > 16 ? [...path.slice(0, 8), '…', ...path.slice(-8)] : path
  const clipped = shown.map((key) => (typeof key === 'string' ? clip(key) : key))
  return printable(writePath(clipped, '.')) || '""'
}

/** The kind of a value, such as "an array", without its content, which may be secret. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value)
  const kind = isPlainObject(value) ? 'plain object' : tagOf(value).toLowerCase()
  return `${/^[aeio]/.test(kind) ? 'an' : 'a'} ${printable(kind)}`
}

/** The message of a thrown error, on one line. */
export const reasonOf = (error: unknown): string =>
  error instanceof Error ? printable(String(error.message)) : kindOf(error)

/**
 * Gives what `text.slice(start).split(separator)` gives, several times faster for short strings.
 */
export function splitAt(text: string, separator: string, start = 0): string[] {
  const parts: string[] = []
  for (let end; (end = text.indexOf(separator, start)) >= 0; start = end + separator.length) {
    parts.push(text.slice(start, end))
  }
  parts.push(text.slice(start))
  return parts
}

/** Decodes `%xx` escapes. A string with a `%` that is not an escape is returned as it is. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
