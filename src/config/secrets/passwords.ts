// Finds passwords inside URLs and connection strings, so that they are hidden even in settings that
// are not marked as secret.
//
// Each `in…` function recognises one syntax and yields the spans of its passwords. `spansIn` merges
// the spans that overlap. A string may be megabytes long, so every search must take linear time.
// That is why many repetitions in the regular expressions have an upper bound.
import type { Key } from '../../support/model.js'

export const SECRET = '[secret]'

type Span = readonly [start: number, end: number]

/**
 * The index of the next match of a global regular expression, or the length of the text if there is
 * none.
 */
function search(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from
  return pattern.exec(text)?.index ?? text.length
}

/**
 * Finds the secret in `rest`, the part of a URL after `://`. In `user:password@host` it runs from
 * the colon to the last `@`. In `token@host` and `token:x-oauth-basic@host` it is the user name.
 */
function credentialsIn(rest: string, scheme: string): Span | undefined {
  const isHttp = /https?$/i.test(scheme)
  const at = rest.lastIndexOf('@')
  const userEnd = search(/[\s/?#:]/g, rest, 0)
  const hasColon = rest[userEnd] === ':' && userEnd < at
  const password = rest.slice(userEnd + 1, at)
  if (isHttp && hasColon && (password === '' || password === 'x-oauth-basic')) return [0, userEnd]
  const isPort = /^\d{1,5}(\/|\?[\w.%[\]-]{1,64}=)/.test(password)
  if (hasColon && !isPort && password !== '') return [userEnd + 1, at]
  const tokenEnd = isHttp || /(nats|rediss?)$/i.test(scheme) ? rest.lastIndexOf('@', userEnd) : -1
  return tokenEnd > 0 ? [0, tokenEnd] : undefined
}

function* inUrls(text: string): Iterable<Span> {
  for (let found = text.indexOf('://'); found >= 0; found = text.indexOf('://', found + 3)) {
    const start = found + 3
    const scheme = text.slice(Math.max(0, found - 6), found)
    const span = credentialsIn(text.slice(start, search(/:\/\/|\n/g, text, start)), scheme)
    if (span) yield [start + span[0], start + span[1]]
  }
}

/** The format of Go's MySQL driver, which has no scheme: `user:password@tcp(host)/name`. */
function* inDataSourceName(text: string): Iterable<Span> {
  const user = /^[\w.@$-]{0,128}:(?!\/\/)/.exec(text)?.[0]
  let end = -1
  if (user)
    for (const { index } of text.matchAll(/@(?:[a-z][a-z\d-]{1,15}\(|tcp\/|\/)/g)) end = index
  if (user && end > user.length) yield [user.length, end]
}

/** Oracle's JDBC format: `jdbc:oracle:thin:user/password@host`. */
function* inOracleUrl(text: string): Iterable<Span> {
  const [start, end] = [/jdbc:oracle:\w{1,8}:[^\s/@]{0,128}\//i.exec(text), text.lastIndexOf('@')]
  if (start && end > start.index + start[0].length) yield [start.index + start[0].length, end]
}

/**
 * Matches `password=` and similar, also at the end of a longer name such as `sslpassword`. A bare
 * `key=` counts only in a URL's query, because elsewhere it often names an ordinary field.
 */
const SECRET_PARAMETER =
  /(?:password|passwd|pwd|secret|token|signature|(?:access|account|api|auth|client|license|master|private|secret|shared|subscription)[_-]?key|(?<=[?&])(?:key|sig)|(?<=;)sig) {0,8}= {0,8}/gi

/**
 * Where the value of a parameter ends, for each separator that can come before its name. A password
 * may itself contain `;` or a space, so those end it only if another `name=` follows (or, for `;`,
 * at the end of the string).
 */
const VALUE_ENDS = {
  query: /[&\s]/g,
  semicolon: /;(?: {0,8}[\w .-]{1,64}=|$)/g,
  space: /\s[\w.-]{1,64} {0,8}=/g,
  either: /;(?: {0,8}[\w .-]{1,64}=|$)|\s[\w.-]{1,64} {0,8}=/g,
}

/**
 * The end of the value that begins at `start`. `before` is the text before the parameter's name.
 */
function endOfValue(text: string, before: string, start: number): number {
  const separator = /([?&;]) {0,8}$|(\s)$/.exec(before.replace(/[\w.-]+$/, ''))
  if (separator?.[1] === '?' || separator?.[1] === '&') return search(VALUE_ENDS.query, text, start)
  const closing = { "'": /(?<![\\'])'(?!')/g, '"': /(?<![\\"])"(?!")/g, '{': /(?<!\})\}(?!\})/g }[
    text[start]
  ]
  const from = closing && text[start + 1] !== text[start] ? search(closing, text, start + 1) : start
  return search(
    separator ? (separator[1] ? VALUE_ENDS.semicolon : VALUE_ENDS.space) : VALUE_ENDS.either,
    text,
    from,
  )
}

function* inNamedParameters(text: string): Iterable<Span> {
  let end = 0
  for (const { index, 0: name } of text.matchAll(SECRET_PARAMETER)) {
    if (index < end) continue
    const start = index + name.length
    end = endOfValue(text, text.slice(Math.max(0, index - 80), index), start)
    if (end > start) yield [start, end]
  }
}

function spansIn(text: string): Span[] {
  if (!text.includes('@') && !text.includes('=')) return []
  const spans: Span[] = []
  for (const [start, end] of [
    ...inUrls(text),
    ...inDataSourceName(text),
    ...inOracleUrl(text),
    ...inNamedParameters(text),
  ].sort(([a], [b]) => a - b)) {
    const last = spans.at(-1)
    if (last && start <= last[1]) spans[spans.length - 1] = [last[0], Math.max(last[1], end)]
    else spans.push([start, end])
  }
  return spans
}

export const passwordsIn = (text: string): string[] =>
  spansIn(text).map((span) => text.slice(...span))

export function hidePasswords(text: string): string {
  let [shown, from] = ['', 0]
  for (const [start, end] of spansIn(text))
    [shown, from] = [shown + text.slice(from, start) + SECRET, end]
  return shown + text.slice(from)
}

/** Hides the passwords in a key, since the key of a record may be a URL. */
export const hideInKey = <K extends Key>(key: K): K =>
  typeof key === 'string' ? (hidePasswords(key) as K) : key

/**
 * Whether a name contains a word such as `password` or `key`. `apiKey` and `PGPASSWORD` do, and
 * `keyboard` does not.
 */
export const isSecretLikeName = (name: Key): boolean =>
  String(name)
    .split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/)
    .some((word) => /(password|secret|token)s?$|^(api)?keys?$/i.test(word))
