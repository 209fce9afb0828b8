// Reading and writing paths as strings in the exact notation, such as `servers[0].app\.css`. It is
// a stored format, which docs/conversions.md specifies, so it must never change.
//
// Every path has exactly one string, and every string is exactly one path. For that, a character is
// escaped only where it would be read as syntax: at a separator, or at a run of brackets that ends
// a key. Backslashes are doubled only directly before such a place, and are ordinary characters
// elsewhere.
//
// Whether a character is syntax depends only on the text after it. So the writer works from right
// to left, and makes the same decisions as the reader, which works from left to right. Both take
// linear time.
import type { Key, Path } from './model.js'
import { keyFromText } from './keys.js'

/** `String` of a number is at most 25 characters long. */
const BRACKET = /\[([^[\]]{1,25})\]/y
const LONGEST_BRACKET = 27

/**
 * The string `[]` means the empty path. So a path that is just the key `[]`, or that key after
 * backslashes, gets one more backslash.
 */
const LIKE_EMPTY_PATH = /^\\*\[\]$/

type ReadBracket<B> = (content: string) => B | undefined

/** The key in the bracket that opens at `at`, and where that bracket ends. */
function bracketAt<B>(text: string, at: number, read: ReadBracket<B>): [B, number] | undefined {
  BRACKET.lastIndex = at
  const content = BRACKET.exec(text)?.[1]
  if (content === undefined) return undefined
  const key = read(content)
  return key === undefined ? undefined : [key, at + content.length + 2]
}

const endsKey = (text: string, at: number, separator: string): boolean =>
  at === text.length || text.startsWith(separator, at)

/** A string with neither is just keys and separators. */
export const hasBracketOrEscape = (text: string): boolean =>
  text.includes('[') || text.includes('\\')

export const readPath = (text: string, separator: string): Key[] =>
  readPathWith(text, separator, keyFromText)

/**
 * Parses a path. `read` converts the content of a bracket, or gives `undefined` if the bracket is
 * not syntax.
 */
export function readPathWith<B>(
  text: string,
  separator: string,
  read: ReadBracket<B>,
): Array<string | B> {
  if (!hasBracketOrEscape(text)) return text.split(separator)
  if (LIKE_EMPTY_PATH.test(text)) return text === '[]' ? [] : [text.slice(1)]

  // Adjacent brackets are either all syntax or all part of a key, so each run of them is checked
  // only once.
  let runEnd = 0
  let runIsSyntax = false
  const isBracket = (at: number): boolean => {
    if (at >= runEnd) {
      runEnd = at
      for (let next; (next = bracketAt(text, runEnd, read));) runEnd = next[1]
      runIsSyntax = runEnd > at && endsKey(text, runEnd, separator)
    }
    return runIsSyntax
  }

  const path: Array<string | B> = []
  // The string key being read is `key` plus the text since `from`. Directly after a bracket there
  // is none.
  let key: string | undefined = ''
  let from = 0
  let onlyEmptyKeys = true
  for (let at = 0; at < text.length;) {
    const bracket = text[at] === '[' && isBracket(at)
    if (!bracket && !text.startsWith(separator, at)) {
      at++
      continue
    }
    let slashes = 0
    while (text[at - slashes - 1] === '\\') slashes++
    if (key !== undefined) key += text.slice(from, at - Math.ceil(slashes / 2))
    if (slashes % 2 === 1) {
      from = at++
      continue
    }
    // `[0]` is the path `[0]`, with no empty key before the bracket. The path `['', 0]` is written
    // `.[0]`.
    onlyEmptyKeys &&= key === ''
    if (key !== undefined && !(bracket && onlyEmptyKeys)) path.push(key)
    const bracketed = bracket ? bracketAt(text, at, read) : undefined
    if (bracketed) path.push(bracketed[0])
    key = bracketed ? undefined : ''
    from = at = bracketed ? bracketed[1] : at + separator.length
  }
  if (key !== undefined) path.push(key + text.slice(from))
  return path
}

/**
 * The escaped form of a key. It is `undefined` in the rare case that this depends on the keys that
 * follow.
 */
export function keyText(key: string, separator: string): string | undefined {
  if (hasBracketOrEscape(key)) return undefined
  if (!key.includes(separator[0])) return key
  return separator.length > 1 ? undefined : key.replaceAll(separator, '\\$&')
}

/**
 * Escapes a string key, from right to left. `following` is the text after the key, up to the next
 * bracket, and `window` is how much of that can matter. `beforeSyntax` says whether the text after
 * the current character is syntax, in which case a backslash there is doubled.
 */
function escapeKey(
  key: string,
  following: string,
  beforeSyntax: boolean,
  separator: string,
  window: number,
): string {
  let text = ''
  for (let at = key.length - 1; at >= 0; at--) {
    const char = key[at]
    const ahead = char + following
    if (char !== '\\') {
      const bracket = char === '[' ? bracketAt(ahead, 0, keyFromText) : undefined
      beforeSyntax = bracket ? endsKey(ahead, bracket[1], separator) : ahead.startsWith(separator)
    }
    const written = beforeSyntax ? `\\${char}` : char
    text = written + text
    following = (written + following).slice(0, window)
  }
  return text
}

export function writePath(path: Path, separator: string): string {
  const [first] = path
  if (path.length === 0) return '[]'
  if (path.length === 1 && typeof first === 'string' && LIKE_EMPTY_PATH.test(first)) {
    return `\\${first}`
  }
  const window = LONGEST_BRACKET + separator.length
  let text = ''
  let following = ''
  for (let at = path.length - 1; at >= 0; at--) {
    const key = path[at]
    if (typeof key !== 'string') {
      text = `[${key}]${text}`
      following = ''
      continue
    }
    let written =
      keyText(key, separator) ?? escapeKey(key, following, text !== '', separator, window)
    if (at > 0) written = separator + written
    text = written + text
    following = (written + following).slice(0, window)
  }
  const leadingBracket = first === '' && typeof (path.find((key) => key !== '') ?? '') !== 'string'
  return leadingBracket ? separator + text : text
}
