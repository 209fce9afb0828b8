// Filling in `${NAME}` in a string.
import { propertyOf } from '../../support/objects.js'
import { MissingVariables, Text } from '../model/input.js'

export type Variables = Readonly<Record<string, string | undefined>>

/** An escape, or the start of a reference with the sign that follows its name. */
const START = /\$\$\{|\$\{([A-Za-z_]\w*)(?=[-+?:}])(:[-?]?|[-+?])?/g

/** For a hint. Only the start of a long text is searched, which keeps that quick. */
export const hasReference = (text: string): boolean =>
  /\$\$\{|\$\{[A-Za-z_]\w*(\}|:[^]*\})/.test(text.slice(0, 10_000))

/** For the place of each `{`, that of its `}`. */
function closingBraces(text: string): Map<number, number> {
  const [closing, open] = [new Map<number, number>(), [] as number[]]
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    if (brace === '{') open.push(index)
    else if (open.length > 0) closing.set(open.pop() as number, index)
  }
  return closing
}

/** What to say of a form that a shell reads otherwise. It quotes no fallback, which may be a secret. */
function doubtAbout(name: string, sign: string, value: string | undefined): string | undefined {
  const [form, plain, orElse] = [`\${${name}${sign}…}`, `\${${name}}`, `\${${name}:-…}`]
  const stays = `${form} is not expanded here, though a shell would expand it.`
  const keep = 'or begin it with $${ to keep the text.'
  if (sign === ':+')
    return `${form} gives the variable's own value here, or else a fallback that begins with +, unlike in a shell. Write ${plain} or ${orElse}.`
  if (sign === ':=')
    return `${form} has a fallback that begins with = here, unlike in a shell. Write ${orElse}.`
  if (sign === ':?' && value === '')
    return `${name} is empty, which ${form} accepts here, though a shell would stop. Set it, or write ${plain} if it may be empty.`
  if (name !== name.toUpperCase()) return undefined
  if (sign === '-') return `${stays} Write \${${name}:…} for a fallback, ${keep}`
  if (sign === '?') return `${stays} Write \${${name}:?…} to require it, ${keep}`
  return sign === '+' ? `${stays} Write ${plain} for its value, ${keep}` : undefined
}

/** One pass, so that what a variable holds is never expanded. */
export function expand(
  written: string,
  variables: Variables,
  onDoubt: (text: string) => void,
): string | Text | MissingVariables {
  if (!written.includes('${')) return written
  const closing = closingBraces(written)
  const starts = [...written.matchAll(START)]
  const [unset, reasons, filledIn] = [new Set<string>(), [] as string[], [] as string[]]
  let next = 0
  let isReferring = false

  /** The text between two places. Each start is looked at once, in order. */
  function between(from: number, to: number): string {
    let text = ''
    while (next < starts.length && starts[next].index < to) {
      const { 0: start, 1: name, 2: sign = '', index } = starts[next++]
      const end = closing.get(index + 1)
      if (index < from) continue
      if (name === undefined) {
        text += `${written.slice(from, index)}\${`
        from = index + start.length
      } else if (end !== undefined) {
        const rest = index + start.length
        const value = propertyOf(variables, name) as string | undefined
        const doubt = doubtAbout(name, sign === ':' ? sign + written[rest] : sign, value)
        if (doubt) onDoubt(doubt)
        if (sign !== '' && !sign.startsWith(':')) continue
        text += written.slice(from, index) + reference(name, sign, value, rest, end)
        from = end + 1
      }
    }
    return text + written.slice(from, to)
  }

  function reference(
    name: string,
    sign: string,
    value: string | undefined,
    from: number,
    to: number,
  ): string {
    isReferring = true
    if (value !== undefined && !(value === '' && sign === ':-')) {
      filledIn.push(String(value))
      return String(value)
    }
    if (sign === ':' || sign === ':-') return between(from, to)
    unset.add(name)
    if (to > from) reasons.push(written.slice(from, to))
    return ''
  }

  const text = between(0, written.length)
  if (unset.size > 0) return new MissingVariables([...unset], reasons)
  return isReferring ? new Text(text, { expansion: { written, filledIn } }) : text
}
