// Three everyday jobs, on the media types of mime-db.
import { pipe } from 'fp-ts/lib/function.js'
import * as N from 'fp-ts/lib/number.js'
import mimeDb from 'mime-db'
import * as T from 'vivitree'
import * as J from 'vivitree/json'

const show = (title: string, text: string): void =>
  console.log(`${title}\n${text.replace(/^/gm, '  ')}\n`)

export function showHighlights(): void {
  const rows = Object.entries(mimeDb)
    .filter(([name]) => /^(audio|image|video)\//.test(name))
    .map(([name, { source = 'other' }]): T.Entry<string, number> => [
      [name.split('/')[0], source],
      1,
    ])
  show(
    'Audio, image and video types, counted by who defined them, with totals:',
    pipe(rows, T.fromFlatWith(N.SemigroupSum), T.rollup(N.SemigroupSum), T.draw),
  )

  const doc = J.fromValue(mimeDb)
  const found = pipe(
    doc,
    T.select(T.parsePattern('*.extensions[*]')),
    T.filter((ending) => ending === 'mp3'),
  )
  show(
    'Where the pattern *.extensions[*] finds "mp3":',
    Object.keys(T.toFlatRecord(found)).join('\n'),
  )

  const list = ['image/jpeg', 'extensions'] as const
  const edited = pipe(doc, J.deleteIn([...list, 0]), J.appendIn(list, 'jfif'))
  const [before, after] = [doc, edited].map((version) =>
    JSON.stringify(pipe(version, J.getIn(list))),
  )
  show(
    `A list edit, from ${before} to ${after}, and its JSON Patch:`,
    J.diff(doc, edited)
      .map((operation) => JSON.stringify(operation))
      .join('\n'),
  )
}
