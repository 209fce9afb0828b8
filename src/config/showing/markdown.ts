// Users' text in a cell of a Markdown table.

const escaped = (text: string): string => text.replace(/[\\`*_[\]<>|#$~&]/g, '\\$&')

/** What Markdown takes for a link. It ends before a sign that ends a sentence. */
const LINK = /(\b(?:https?:\/\/|www\.)[^\s<>|\\`"]*[^\s<>|\\`"'.,:;!?*_~)\]])/i

/** In a bare link a backslash is no escape, but a part of the address. */
const link = (address: string): string =>
  /^www/i.test(address) ? `[${escaped(address)}](<http://${address}>)` : `<${address}>`

export const asMarkdownText = (text: string): string =>
  text
    .split(LINK)
    .map((part, at) => (at % 2 === 1 ? link(part) : escaped(part)))
    .join('')

/** Inside a code span nothing can be escaped, so text that would end it or its cell is written plainly. */
export const asCode = (text = ''): string =>
  text === '' || /[`|]/.test(text) ? asMarkdownText(text) : `\`${text}\``
