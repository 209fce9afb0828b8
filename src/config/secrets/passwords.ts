// Finds passwords inside URLs and connection strings, so that they are hidden even in settings that
// are not marked as secret.
//
// Each `in…` function recognises one syntax and yields the spans of its passwords. `spansIn` merges
// the spans that overlap. A string may be megabytes long, so every search must take linear time.
// That is why many repetitions in the regular expressions have an upper bound.
//
// A mistyped URL is the one most likely to be printed, so these searches also accept a URL with one
// typing mistake. Where text may or may not be a password, it is hidden.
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

/** The schemes in which a user name with no password is usual. In others, that is often a token. */
const SCHEMES_WITH_USER_NAMES =
  /(?:ssh|git|s?ftps?|rsync|postgres(?:ql)?|mysql|mariadb)(?:\+\w+)?$/i

/** Schemes in which a colon starts neither a port nor a password, as in `file:///C:\data` and `sqlite:///:memory:`. */
const SCHEMES_OF_FILES = /(?:file|sqlite3?|duckdb)(?:\+\w+)?$/i

/**
 * A short user name in lower case, which is safe to show. Anything else may be a token, or
 * `user:password` with its colon missing.
 */
const PLAIN_USER_NAME = /^[a-z_][a-z_.-]{0,11}$/

/** What can follow the colon after a host: a port, nothing, or a placeholder such as `${PORT}`. */
const PORT = /^(?:\d{0,5}|\*|\$?\{[^{}]{1,64}\})(?:[/?#,;\s"')]|\.?$|\.\s)/

/** Finds the secret in `rest`, the part of a URL after `://`. */
function credentialsIn(rest: string, scheme: string): Span | undefined {
  const at = rest.lastIndexOf('@')
  const userEnd = search(/[\s/?#:]/g, rest, 0)
  const hasColon = rest[userEnd] === ':'

  // `user:password@host`. The password runs to the last `@`, since it may contain one.
  if (hasColon && userEnd < at) {
    const password = rest.slice(userEnd + 1, at)
    if (/https?$/i.test(scheme) && (password === '' || password === 'x-oauth-basic'))
      return [0, userEnd]
    const isPort = /^\d{1,5}(\/|\?[\w.%[\]-]{1,64}=)/.test(password)
    if (!isPort && password !== '') return [userEnd + 1, at]
  }

  // `token@host`.
  const nameEnd = rest.lastIndexOf('@', userEnd)
  if (nameEnd > 0) {
    const isName =
      SCHEMES_WITH_USER_NAMES.test(scheme) && PLAIN_USER_NAME.test(rest.slice(0, nameEnd))
    return isName ? undefined : [0, nameEnd]
  }

  // `user:passwordhost`, with the `@` missing. Nothing shows where the password ends.
  // An IPv6 address, which starts with `[`, has colons of its own.
  const hasOtherColons = rest.startsWith('[') || SCHEMES_OF_FILES.test(scheme)
  return hasColon && at < 0 && !hasOtherColons && !PORT.test(rest.slice(userEnd + 1, userEnd + 80))
    ? [userEnd + 1, search(/\s/g, rest, userEnd)]
    : undefined
}

function* inUrls(text: string): Iterable<Span> {
  for (let found = text.indexOf('://'); found >= 0; found = text.indexOf('://', found + 3)) {
    const start = text[found + 3] === '/' ? found + 4 : found + 3
    const scheme = text.slice(Math.max(0, found - 24), found)
    const span = credentialsIn(text.slice(start, search(/:\/\/|\n/g, text, start)), scheme)
    if (span) yield [start + span[0], start + span[1]]
  }
}

/** Text that has a colon and then an `@`, but no password between them. Oracle has its own search. */
const HAS_NO_PASSWORD = /^(?:mailto|sips?|xmpp|acct|npm|jdbc:oracle):|@sha256:/i

/**
 * A URL whose `://` is missing or mistyped: `user:password@host`, `pg:/user:password@host` or
 * `https//token@host`. It is not known which colon starts the password, so the first one is taken.
 */
function* inUrlsWithoutScheme(text: string): Iterable<Span> {
  for (const { index, 0: word } of text.matchAll(/\S+/g)) {
    const [head] = word.split('://', 1)
    const at = head.lastIndexOf('@')
    if (at < 0 || HAS_NO_PASSWORD.test(head)) continue
    const before = /(?<!["'])(?::|\/\/(?=[^/:@]{1,512}@))/.exec(head)
    const start = before ? before.index + before[0].length : at
    if (start < at) yield [index + start, index + at]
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

/** A word with each possible typing mistake: one letter dropped, doubled, or swapped with the next. */
const typosOf = (word: string): string[] =>
  [...word].flatMap((letter, at) => {
    const [before, after] = [word.slice(0, at), word.slice(at + 1)]
    const swapped = before + after.slice(0, 1) + letter + after.slice(1)
    return [before + after, before + letter + letter + after, swapped]
  })

const secretParameter = (): RegExp => {
  // These count anywhere, also at the end of a longer name such as `sslpassword`.
  const names =
    'password|passwd|passphrase|pwd|secret|token|signature|credentials?|(?:access|account|api|auth|client|license|master|private|secret|shared|subscription)[_-]?key'
  // These count only as a whole name in a URL, because elsewhere they often name ordinary fields.
  const shortNames = '(?<=[?&])(?:key|auth)|(?<=[?&;])(?:sig|pass)'
  // In a URL's query, `password=` may be mistyped, or lack its `=`.
  const mistyped = `(?<=[?&])(?:${typosOf('password=').join('|')})`
  return new RegExp(`(?:${names}|${shortNames}) {0,8}= {0,8}|${mistyped}`, 'gi')
}

const SECRET_PARAMETER = /* @__PURE__ */ secretParameter()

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
  if (!/[@=?]|:\/\//.test(text)) return []
  const spans: Span[] = []
  for (const [start, end] of [
    ...inUrls(text),
    ...inUrlsWithoutScheme(text),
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

const SECRET_WORD =
  /(password|passwd|passphrase|pwd|secret|token|credential)s?$|^((api)?keys?|pass|pw|creds)$/i

/**
 * Whether a name contains a word such as `password` or `key`. `apiKey` and `PGPASSWORD` do, and
 * `keyboard` does not.
 */
export const isSecretLikeName = (name: Key): boolean =>
  String(name)
    .split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/)
    .some((word) => SECRET_WORD.test(word))
