// Fills in `${NAME}` references in a string, for the option `expand`.
//
// A fallback may contain another reference, as in `${A:-${B}}`. So the braces are paired first,
// with a stack. Then the references are visited once each, from left to right, and a fallback that
// is needed is expanded recursively. The cost is linear in the length of the string.
import { propertyOf } from '../../support/objects.js'
import { MissingVariables, RawText } from '../model/input.js'

export type Variables = Readonly<Record<string, string | undefined>>

/**
 * Matches the escape `$${`, or the start of a reference: `${`, a name and an operator such as `:-`.
 */
const REFERENCE_START = /\$\$\{|\$\{([A-Za-z_]\w*)(?=[-+?:}])(:[-?]?|[-+?])?/g

/**
 * Whether a string seems to contain a reference. This only decides whether to suggest the option
 * `expand`, so for speed only the start of a long string is searched.
 */
export const hasReference = (text: string): boolean =>
  /\$\$\{|\$\{[A-Za-z_]\w*(\}|:[^]*\})/.test(text.slice(0, 10_000))

/** Maps the index of each `{` to the index of its matching `}`. */
function closingBraces(text: string): Map<number, number> {
  const [closing, open] = [new Map<number, number>(), [] as number[]]
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    if (brace === '{') open.push(index)
    else if (open.length > 0) closing.set(open.pop() as number, index)
  }
  return closing
}

/**
 * The warning for a form that means something else in a shell, if this is one. It never quotes the
 * fallback, which may be a secret.
 */
function shellDifferenceWarning(
  name: string,
  operator: string,
  value: string | undefined,
): string | undefined {
  const [form, plain, orElse] = [`\${${name}${operator}…}`, `\${${name}}`, `\${${name}:-…}`]
  const notExpanded = `${form} is not expanded here, though a shell would expand it.`
  const escapeHint = 'or begin it with $${ to keep the text.'
  if (operator === ':+')
    return `${form} gives the variable's own value here, or else a fallback that begins with +, unlike in a shell. Write ${plain} or ${orElse}.`
  if (operator === ':=')
    return `${form} has a fallback that begins with = here, unlike in a shell. Write ${orElse}.`
  if (operator === ':?' && value === '')
    return `${name} is empty, which ${form} accepts here, though a shell would stop. Set it, or write ${plain} if it may be empty.`
  if (name !== name.toUpperCase()) return undefined
  if (operator === '-') return `${notExpanded} Write \${${name}:…} for a fallback, ${escapeHint}`
  if (operator === '?') return `${notExpanded} Write \${${name}:?…} to require it, ${escapeHint}`
  return operator === '+' ? `${notExpanded} Write ${plain} for its value, ${escapeHint}` : undefined
}

/**
 * Returns a plain string if there was no reference, `MissingVariables` if a required variable is
 * not set, and otherwise a `RawText`. The value of a variable is never expanded again.
 */
export function expand(
  template: string,
  variables: Variables,
  onWarning: (text: string) => void,
): string | RawText | MissingVariables {
  if (!template.includes('${')) return template
  const closing = closingBraces(template)
  const starts = [...template.matchAll(REFERENCE_START)]
  const [unset, reasons, substitutedValues] = [new Set<string>(), [] as string[], [] as string[]]
  let next = 0
  let hasExpanded = false

  /**
   * Expands `template` from `from` up to `to`. All calls share `next`, so each reference is seen
   * once.
   */
  function expandRange(from: number, to: number): string {
    let text = ''
    while (next < starts.length && starts[next].index < to) {
      const { 0: start, 1: name, 2: operator = '', index } = starts[next++]
      const end = closing.get(index + 1)
      if (index < from) continue
      if (name === undefined) {
        text += `${template.slice(from, index)}\${`
        from = index + start.length
      } else if (end !== undefined) {
        const rest = index + start.length
        const value = propertyOf(variables, name) as string | undefined
        const warning = shellDifferenceWarning(
          name,
          operator === ':' ? operator + template[rest] : operator,
          value,
        )
        if (warning) onWarning(warning)
        if (operator !== '' && !operator.startsWith(':')) continue
        text += template.slice(from, index) + resolveReference(name, operator, value, rest, end)
        from = end + 1
      }
    }
    return text + template.slice(from, to)
  }

  function resolveReference(
    name: string,
    operator: string,
    value: string | undefined,
    from: number,
    to: number,
  ): string {
    hasExpanded = true
    if (value !== undefined && !(value === '' && operator === ':-')) {
      substitutedValues.push(String(value))
      return String(value)
    }
    if (operator === ':' || operator === ':-') return expandRange(from, to)
    unset.add(name)
    if (to > from) reasons.push(template.slice(from, to))
    return ''
  }

  const text = expandRange(0, template.length)
  if (unset.size > 0) return new MissingVariables([...unset], reasons)
  return hasExpanded ? new RawText(text, { expansion: { template, substitutedValues } }) : text
}
