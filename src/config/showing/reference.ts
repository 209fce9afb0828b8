// The function `reference`, which formats the rows from settings.ts as help text, a Markdown table
// or an example `.env` file.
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
import { TextConversions, conversionsOf } from '../model/conversions.js'
import { RawText } from '../model/input.js'
import { EDIT } from '../model/origin.js'
import { ProblemCollector } from '../model/problems.js'
import { Merger } from '../resolving/merge.js'
import { isMask } from '../secrets/redactor.js'
import { canBeExported } from '../sources/variable-names.js'
import { asCode, asMarkdownText } from './markdown.js'
import {
  SETTINGS_RULES,
  rowsOf,
  type SettingRow,
  type Setting,
  type SettingsOptions,
} from './settings.js'

const linesOf = (text = ''): string[] =>
  text === '' ? [] : text.split(/\r\n|[\r\n]/).map(printable)

const nameOf = ({ path }: Setting): string =>
  printable(T.formatPath(path.map((step) => (isKey(step) ? step : '*'))))

const NO_VARIABLE = 'no variable: bind one with the option names'

/** The setting's variable, if its name is valid in a shell once `<KEY>` and `<N>` are filled in. */
const variableOf = ({ variable }: Setting): string | undefined =>
  canBeExported(variable.replace(/<KEY>|<N>/g, 'A')) ? variable : undefined

function showDefault(setting: Setting): string | undefined {
  if (!('default' in setting)) return undefined
  return isMask(setting.default) ? setting.default : showValue(setting.default)
}

function summaryOf(setting: Setting): string {
  const shown = showDefault(setting)
  const notes = [
    setting.type,
    setting.required && 'required',
    setting.secret && 'secret',
    shown && `default ${shown}`,
  ]
  return notes.filter(Boolean).join(', ')
}

function asText(rows: ReadonlyArray<SettingRow>): string[] {
  return rows.flatMap(({ setting }) => [
    `${nameOf(setting)}  (${variableOf(setting) ?? NO_VARIABLE})`,
    ...[...linesOf(setting.doc), summaryOf(setting)].map((line) => `    ${line}`),
  ])
}

function asMarkdown(rows: ReadonlyArray<SettingRow>): string[] {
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

/**
 * Characters that must not go in the file: control characters other than tab and line feed,
 * bidirectional controls, and lone surrogates.
 */
const UNWRITABLE = /[^\P{Cc}\t\n]|\p{Bidi_Control}|\p{Cs}/u

/**
 * Quotes a string so that dotenv, Node's `--env-file` and a shell all read it back unchanged.
 * Returns `undefined` if no quoting works for all three.
 */
function quoted(text: string): string | undefined {
  if (/^[\w./:@,+-]*$/.test(text)) return text
  // dotenv would treat a final backslash as escaping the closing quote.
  if (UNWRITABLE.test(text) || text.endsWith('\\')) return undefined
  if (!text.includes("'")) return `'${text}'`
  return /["$`\\!]/.test(text) ? undefined : `"${text}"`
}

/**
 * The quoted value for a variable that has the same effect as the setting's default, if there is
 * one.
 */
function defaultText({
  setting,
  shape,
  showsDefault,
  inheritsDefault,
}: SettingRow): string | undefined {
  const { default: value } = setting
  if (!showsDefault) return undefined
  const text = isPlainContainer(value)
    ? JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part))
    : String(value)
  const convertsToDefault = conversionsOf(shape, new RawText(text)).some((converted) =>
    isEqual(converted, value),
  )
  // A default may be a decoded value, or may go to a function that expects a string. So where
  // possible, decode the string and compare the result with that of giving nothing. In the cases
  // below, only check that the string converts back to the default.
  if (inheritsDefault || libraryOf(shape).encoder || !shape.source.decoder)
    return convertsToDefault && !isPreprocessed(shape) ? quoted(text) : undefined
  const choices = { conversions: new TextConversions(), defaults: new MadeDefaults() }
  const merged = new Merger(choices, new ProblemCollector()).merge(
    shape,
    [{ value: new RawText(text), origin: EDIT }],
    () => false,
  )
  const result = merged && parseWith(shape, merged.data)
  return result?.ok && looksEqual(result, parseWith(shape, undefined)) ? quoted(text) : undefined
}

function asEnv(rows: ReadonlyArray<SettingRow>): string[] {
  return rows.flatMap((row, at) => {
    const { setting, isConditional } = row
    const variable = variableOf(setting)
    const text = defaultText(row)
    const line = `${variable}=${text ?? ''}`
    const isUncommented = text !== undefined && !isConditional && canBeExported(setting.variable)
    const comments = [...linesOf(setting.doc), summaryOf(setting)].map((comment) => `# ${comment}`)
    const last =
      variable === undefined
        ? `# ${nameOf(setting)}: ${NO_VARIABLE}`
        : isUncommented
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
 * Formats the rows of {@link settings} as `'text'` for `--help`, as a `'markdown'` table, or as an
 * `'env'` example file. In the example file, a line is commented out if it has no default to show,
 * or if setting the variable would create something optional.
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
  const { format = 'text', ...settingsOptions } = readOptions(usage, options, RULES)
  return FORMATS[format](rowsOf(usage, schema, settingsOptions)).join('\n')
}
