// The links and headings of a Markdown page.
import { readFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'

const prose = (page) => readFileSync(page, 'utf8').replace(/```[^]*?```/g, '')

export const anchorsOf = (page) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

/** Each link to another file, or to a heading, as `[file, anchor]`. */
export const linksIn = (page) =>
  [
    ...prose(page)
      .replace(/`.*?`/g, '')
      .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)/g),
  ].map(([, to, anchor]) => [to ? resolve(dirname(page), to) : page, anchor])
