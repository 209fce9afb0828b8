// Path text is a bijection between texts and paths. Whether a character is syntax depends only on
// what follows it, so reading left to right and writing right to left make the same decisions.
import type { Key, Path } from './model.js'
import { keyFromText } from './keys.js'

/** No number is spelt with more than 25 characters. */
const BRACKET = /\[([^[\]]{1,25})\]/y
const LONGEST_BRACKET = 27

/** `[]` is the empty path, so each lone key that looks like it takes one backslash more. */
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

/** Text without these is only keys and separators. */
export const hasBracketOrEscape = (text: string): boolean =>
  text.includes('[') || text.includes('\\')

export const readPath = (text: string, separator: string): Key[] =>
  readPathWith(text, separator, keyFromText)

/** Reads path text in which `read` says what a bracket may hold. */
export function readPathWith<B>(
  text: string,
  separator: string,
  read: ReadBracket<B>,
): Array<string | B> {
  if (!hasBracketOrEscape(text)) return text.split(separator)
  if (LIKE_EMPTY_PATH.test(text)) return text === '[]' ? [] : [text.slice(1)]

  // Adjacent brackets are syntax together or not at all, so each run is judged once.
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
  // The string key being read is `key` and then the text since `from`. None follows a bracket.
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
    // Before the first bracket, empty keys are counted by their separators: `.[0]` has one.
    onlyEmptyKeys &&= key === ''
    if (key !== undefined && !(bracket && onlyEmptyKeys)) path.push(key)
    const held = bracket ? bracketAt(text, at, read) : undefined
    if (held) path.push(held[0])
    key = held ? undefined : ''
    from = at = held ? held[1] : at + separator.length
  }
  if (key !== undefined) path.push(key + text.slice(from))
  return path
}

/** A key's text where it does not depend on the keys that follow, which is nearly always. */
export function keyText(key: string, separator: string): string | undefined {
  if (hasBracketOrEscape(key)) return undefined
  if (!key.includes(separator[0])) return key
  return separator.length > 1 ? undefined : key.replaceAll(separator, '\\$&')
}

/** Escapes a string key, given the text that follows it up to the next bracket, and if any does. */
function escapeKey(
  key: string,
  following: string,
  doubling: boolean,
  separator: string,
  window: number,
): string {
  let text = ''
  for (let at = key.length - 1; at >= 0; at--) {
    const char = key[at]
    const ahead = char + following
    if (char !== '\\') {
      const bracket = char === '[' ? bracketAt(ahead, 0, keyFromText) : undefined
      doubling = bracket ? endsKey(ahead, bracket[1], separator) : ahead.startsWith(separator)
    }
    const written = doubling ? `\\${char}` : char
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
