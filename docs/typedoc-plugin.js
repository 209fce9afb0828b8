// A TypeDoc plugin: it names each page by its first heading, and links the types of our peers.
import { basename } from 'node:path'
import { Converter } from 'typedoc'

const HEADING = /^# (.+)\n+/

const MANUALS = {
  'fp-ts': (file) => `https://gcanti.github.io/fp-ts/modules/${basename(file, '.d.ts')}.ts`,
  'io-ts': () => 'https://github.com/gcanti/io-ts',
  immer: () => 'https://immerjs.github.io/immer/',
  'fast-check': () => 'https://fast-check.dev/docs/reference/',
}

export function load({ converter }) {
  converter.on(Converter.EVENT_CREATE_DOCUMENT, (_, page) => {
    page.name = HEADING.exec(page.content[0].text)?.[1] ?? page.name
  })
  converter.addUnknownSymbolResolver((_reference, _from, _part, symbol) =>
    MANUALS[symbol?.packageName]?.(symbol.packagePath),
  )
}
