import type * as t from 'io-ts'
import * as T from '../../index.js'
import { isEqual, looksEqual } from '../../schema/equality.js'
import { libraryOf } from '../../schema/libraries.js'
import { MadeDefaults } from '../../schema/made-defaults.js'
import { isPreprocessed, parseWith } from '../../schema/query.js'
import type { StandardSchema, ZodSchema } from '../../schema/standard.js'
import { isKey } from '../../support/keys.js'
import { isPlainContainer } from '../../support/objects.js'
import { readOptions, type OptionRules } from '../../support/options.js'
import { showValue } from '../../support/show-value.js'
import { printable } from '../../support/text.js'
import { TextConversions, readingsOf } from '../model/conversions.js'
import { Text } from '../model/input.js'
import { EDIT } from '../model/origin.js'
import { Problems } from '../model/problems.js'
import { Merger } from '../resolving/merge.js'
import { isCover } from '../secrets/veil.js'
import { canBeExported } from '../sources/variable-names.js'
import { asCode, asMarkdownText } from './markdown.js'
import { SETTINGS_RULES, rowsOf, type Row, type Setting, type SettingsOptions } from './settings.js'

const linesOf = (text = ''): string[] =>
  text === '' ? [] : text.split(/\r\n|[\r\n]/).map(printable)

const nameOf = ({ path }: Setting): string =>
  printable(T.formatPath(path.map((step) => (isKey(step) ? step : '*'))))

const NO_VARIABLE = 'no variable: bind one with the option names'

/** Its variable, if a shell can export that once a key or an index is filled in. */
const variableOf = ({ variable }: Setting): string | undefined =>
  canBeExported(variable.replace(/<KEY>|<N>/g, 'A')) ? variable : undefined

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
    `${nameOf(setting)}  (${variableOf(setting) ?? NO_VARIABLE})`,
    ...[...linesOf(setting.doc), facts(setting)].map((line) => `    ${line}`),
  ])
}

function asMarkdown(rows: ReadonlyArray<Row>): string[] {
  const cells = rows.map(({ setting }) => [
    asCode(nameOf(setting)),
    asCode(variableOf(setting)),
    asMarkdownText(setting.type) + (setting.secret ? ', secret' : ''),
    setting.required ? 'required' : asCode(showDefault(setting)),
    linesOf(setting.doc).map(asMarkdownText).join('<br>'),
  ])
  const header = ['setting', 'variable', 'type', 'default', 'description']
  return [header, header.map(() => '---'), ...cells].map((row) => `| ${row.join(' | ')} |`)
}

/** Control characters but tab and line feed, and what no file can hold. */
const UNWRITABLE = /[^\P{Cc}\t\n]|\p{Bidi_Control}|\p{Cs}/u

/** Text as dotenv, Node's `--env-file` and a shell all read it back, if any way of quoting can hold it. */
function quoted(text: string): string | undefined {
  if (/^[\w./:@,+-]*$/.test(text)) return text
  // To dotenv, a backslash would protect the closing quote.
  if (UNWRITABLE.test(text) || text.endsWith('\\')) return undefined
  if (!text.includes("'")) return `'${text}'`
  return /["$`\\!]/.test(text) ? undefined : `"${text}"`
}

/** The text of a variable that leaves a setting as its default has it, if there is one. */
function defaultText({ setting, shape, showsDefault, inheritsDefault }: Row): string | undefined {
  const { default: value } = setting
  if (!showsDefault) return undefined
  const text = isPlainContainer(value)
    ? JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part))
    : String(value)
  const spellsIt = readingsOf(shape, new Text(text)).some((reading) => isEqual(reading, value))
  // The default may be an output, or may go to a function that expects text.
  if (inheritsDefault || libraryOf(shape).encoder || !shape.source.decoder)
    return spellsIt && !isPreprocessed(shape) ? quoted(text) : undefined
  const choices = { conversions: new TextConversions(), defaults: new MadeDefaults() }
  const given = new Merger(choices, new Problems()).merge(
    shape,
    [{ value: new Text(text), origin: EDIT }],
    () => false,
  )
  const verdict = given && parseWith(shape, given.data)
  return verdict?.ok && looksEqual(verdict, parseWith(shape, undefined)) ? quoted(text) : undefined
}

function asEnv(rows: ReadonlyArray<Row>): string[] {
  return rows.flatMap((row, at) => {
    const { setting, isConditional } = row
    const variable = variableOf(setting)
    const text = defaultText(row)
    const line = `${variable}=${text ?? ''}`
    const isLive = text !== undefined && !isConditional && canBeExported(setting.variable)
    const comments = [...linesOf(setting.doc), facts(setting)].map((comment) => `# ${comment}`)
    const last =
      variable === undefined
        ? `# ${nameOf(setting)}: ${NO_VARIABLE}`
        : isLive
          ? line
          : `# ${printable(line)}`
    return [...(at > 0 ? [''] : []), ...comments, last]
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
  schema: t.Mixed | StandardSchema | ZodSchema,
  options?: SettingsOptions & { readonly format?: 'text' | 'markdown' | 'env' | undefined },
): string {
  const usage = 'reference(schema, options?)'
  const { format = 'text', ...given } = readOptions(usage, options, RULES)
  return FORMATS[format](rowsOf(usage, schema, given)).join('\n')
}
