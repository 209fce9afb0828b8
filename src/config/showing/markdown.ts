// Escapes users' text for a cell of a Markdown table.

const escaped = (text: string): string => text.replace(/[\\`*_[\]<>|#$~&]/g, '\\$&')

/**
 * Matches what Markdown turns into a link automatically. Trailing punctuation is not part of the
 * link.
 */
const LINK = /(\b(?:https?:\/\/|www\.)[^\s<>|\\`"]*[^\s<>|\\`"'.,:;!?*_~)\]])/i

/**
 * Writes an explicit link. In a bare URL, a backslash would not escape anything, but become part of
 * the address.
 */
const link = (address: string): string =>
  /^www/i.test(address) ? `[${escaped(address)}](<http://${address}>)` : `<${address}>`

export const asMarkdownText = (text: string): string =>
  text
    .split(LINK)
    .map((part, at) => (at % 2 === 1 ? link(part) : escaped(part)))
    .join('')

/**
 * Writes a code span. Nothing can be escaped inside one, so text with a backtick or a `|` is
 * written as escaped plain text instead.
 */
export const asCode = (text = ''): string =>
  text === '' || /[`|]/.test(text) ? asMarkdownText(text) : `\`${text}\``
