import type * as t from 'io-ts'
import * as T from '../../index.js'
import type { StandardSchema } from '../../schema/json-schema/read.js'
import { isKey } from '../../support/keys.js'
import { isPlainContainer } from '../../support/objects.js'
import { readOptions, type OptionRules } from '../../support/options.js'
import { showValue } from '../../support/show-value.js'
import { printable } from '../../support/text.js'
import { isEqual } from '../../schema/equality.js'
import { readingsOf } from '../model/readings.js'
import { Text } from '../model/input.js'
import { SETTINGS_RULES, rowsOf, type Row, type Setting, type SettingsOptions } from './settings.js'
import { isCover } from '../secrets/veil.js'

const linesOf = (text = ''): string[] =>
  text === '' ? [] : text.split(/\r\n|[\r\n]/).map(printable)

const nameOf = ({ path }: Setting): string =>
  printable(T.formatPath(path.map((step) => (isKey(step) ? step : '*'))))

function showDefault(setting: Setting): string | undefined {
  if (!('default' in setting)) return undefined
  return isCover(setting.default) ? setting.default : showValue(setting.default)
}

function facts(setting: Setting): string {
  const shown = showDefault(setting)
  const notes = [
    setting.type,
    setting.required && 'required',
    setting.secret && 'secret',
    shown && `default ${shown}`,
  ]
  return notes.filter(Boolean).join(', ')
}

function asText(rows: ReadonlyArray<Row>): string[] {
  return rows.flatMap(({ setting }) => [
    `${nameOf(setting)}  (${printable(setting.variable)})`,
    ...[...linesOf(setting.doc), facts(setting)].map((line) => `    ${line}`),
  ])
}

const escapeMarkdown = (text: string): string => text.replace(/[\\`*_[\]<>|#$~&]/g, '\\$&')

/** Inside a code span nothing can be escaped, so text that would end it or its cell is written plainly. */
const code = (text = ''): string =>
  text === '' || /[`|]/.test(text) ? escapeMarkdown(text) : `\`${text}\``

function asMarkdown(rows: ReadonlyArray<Row>): string[] {
  const cells = rows.map(({ setting }) => [
    code(nameOf(setting)),
    code(printable(setting.variable)),
    escapeMarkdown(setting.type) + (setting.secret ? ', secret' : ''),
    setting.required ? 'required' : code(showDefault(setting)),
    linesOf(setting.doc).map(escapeMarkdown).join('<br>'),
  ])
  const header = ['setting', 'variable', 'type', 'default', 'description']
  return [header, header.map(() => '---'), ...cells].map((row) => `| ${row.join(' | ')} |`)
}

/** Text as dotenv reads it back, if any of its ways of quoting can hold it. */
function quoted(text: string): string | undefined {
  if (/^[\w./:@,+-]*$/.test(text)) return text
  const ends = /[\r\n]/.test(text)
  // In double quotes `\n` and `\r` are line ends, and other readers of these files expand `$`.
  const escaped = /"|\\[nr]/.test(text)
    ? undefined
    : `"${text.replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`
  const quote = text.includes('\r') ? undefined : ["'", '`'].find((mark) => !text.includes(mark))
  const literal = quote && quote + text + quote
  // A backslash would protect the closing quote.
  if (!text.endsWith('\\') && (escaped ?? literal))
    return (ends && !text.includes('$')) || quote === '`'
      ? (escaped ?? literal)
      : (literal ?? escaped)
  return /^[\s'"`]|[#\r\n\u2028\u2029]|\s$/.test(text) ? undefined : text
}

/** The text of a variable that gives a setting its default, if there is one. */
function defaultText({ setting, shape, showsDefault }: Row): string | undefined {
  const { default: value } = setting
  if (!showsDefault) return undefined
  const text = isPlainContainer(value)
    ? JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part))
    : String(value)
  return readingsOf(shape, new Text(text)).some((reading) => isEqual(reading, value))
    ? quoted(text)
    : undefined
}

function asEnv(rows: ReadonlyArray<Row>): string[] {
  return rows.flatMap((row, at) => {
    const { setting, isConditional } = row
    const text = defaultText(row)
    const isLive = text !== undefined && !isConditional && /^[\w.-]+$/.test(setting.variable)
    const line = `${setting.variable}=${text ?? ''}`
    const comments = [...linesOf(setting.doc), facts(setting)].map((comment) => `# ${comment}`)
    return [...(at > 0 ? [''] : []), ...comments, isLive ? line : `# ${printable(line)}`]
  })
}

const FORMATS = { text: asText, markdown: asMarkdown, env: asEnv }

const RULES: OptionRules = {
  ...SETTINGS_RULES,
  format: [(format) => Object.hasOwn(FORMATS, format as string), "'text', 'markdown' or 'env'"],
}

/**
 * The rows of {@link settings} as `'text'` for `--help`, a `'markdown'` table, or an `'env'` example
 * file. There a line is commented out if it has no default to show, or would create something optional.
 *
 * @example
 * ```ts
 * console.log(C.reference(t.type({ port: C.setting(t.number, { default: 80 }) }), { format: 'env' }))
 * // # number, default 80
 * // PORT=80
 * ```
 *
 * @category Reference
 */
export function reference(
  schema: t.Mixed | StandardSchema,
  options?: SettingsOptions & { readonly format?: 'text' | 'markdown' | 'env' | undefined },
): string {
  const usage = 'reference(schema, options?)'
  const { format = 'text', ...given } = readOptions(usage, options, RULES)
  return FORMATS[format](rowsOf(usage, schema, given)).join('\n')
}
