// Users' keys and values in messages and pictures: one line, bounded, and never a terminal command.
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

/** A path as a message names it. */
export function showPath(path: Path): string {
  if (path.length === 0) return 'the root'
  const shown = path.length > 16 ? [...path.slice(0, 8), '…', ...path.slice(-8)] : path
  const clipped = shown.map((key) => (typeof key === 'string' ? clip(key) : key))
  return printable(writePath(clipped, '.')) || '""'
}

/** What sort of thing a wrong argument is, without its contents. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value)
  const kind = isPlainObject(value) ? 'plain object' : tagOf(value).toLowerCase()
  return `${/^[aeio]/.test(kind) ? 'an' : 'a'} ${printable(kind)}`
}

/** What was thrown, on one line. */
export const reasonOf = (error: unknown): string =>
  error instanceof Error ? printable(String(error.message)) : kindOf(error)

/** `text.slice(start).split(separator)`, which for short texts is several times as slow. */
export function splitAt(text: string, separator: string, start = 0): string[] {
  const parts: string[] = []
  for (let end; (end = text.indexOf(separator, start)) >= 0; start = end + separator.length) {
    parts.push(text.slice(start, end))
  }
  parts.push(text.slice(start))
  return parts
}

/** Text with its `%xx` decoded, or as it is if a `%` in it is only that. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
