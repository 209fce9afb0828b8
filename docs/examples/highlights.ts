// Everyday jobs, on the media types of mime-db.
import * as fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as N from 'fp-ts/lib/number.js'
import { reverse } from 'fp-ts/lib/Ord.js'
import mimeDb from 'mime-db'
import * as T from 'vivitree'
import * as A from 'vivitree/fast-check'
import * as J from 'vivitree/json'
import * as Tb from 'vivitree/table'

type Highlight = readonly [title: string, text: string]

const asLines = (items: ReadonlyArray<unknown>): string =>
  items.map((item) => JSON.stringify(item)).join('\n')

const report = (): Highlight => [
  'Audio, image and video types, counted by who defined them, sorted and cut:',
  pipe(
    Object.entries(mimeDb),
    Tb.groupBy(([name, { source = 'other' }]) => [name.split('/')[0], source]),
    Tb.select([(kind) => ['audio', 'image', 'video'].includes(kind), T.ANY]),
    Tb.map((types) => types.length),
    T.rollup(N.SemigroupSum),
    T.sortBy(reverse(N.Ord)),
    T.take(3),
    T.draw,
  ),
]

const endings = pipe(J.fromValue(mimeDb), T.select(T.parsePattern('*.extensions[*]')))

const query = (): Highlight => [
  'Where the pattern *.extensions[*] finds "mp3":',
  Object.keys(
    pipe(
      endings,
      T.filter((ending) => ending === 'mp3'),
      T.toFlatRecord,
    ),
  ).join('\n'),
]

function pipeline(): Highlight {
  const check = (ending: unknown) =>
    /^[a-z\d]+$/.test(String(ending))
      ? E.right(ending)
      : E.left(`${ending} is not only letters and digits`)
  const { left, right } = pipe(endings, T.partitionMap(check))
  return [
    `An fp-ts pipeline passes ${T.size(right)} file endings, and keeps ${T.size(left)} errors with their paths:`,
    pipe(left, T.take(2), T.drawWith(String)),
  ]
}

function sync(): Highlight {
  const list = ['image/jpeg', 'extensions'] as const
  const [base, ours, theirs] = [
    mimeDb,
    J.edit(mimeDb, J.deleteIn([...list, 0])),
    J.edit(mimeDb, J.appendIn(list, 'jfif')),
  ].map(J.adopt)
  const merged = J.orThrow(
    pipe(ours, J.merge3(base, theirs, { lists: { by: (ending) => ending } })),
  )
  const [before, after] = [base, merged].map((doc) => JSON.stringify(pipe(doc, J.getIn(list))))
  return [
    `Two people's edits of plain state, merged from ${before} to ${after}, as a JSON Patch:`,
    asLines(J.diff(base, merged)),
  ]
}

function loss(): Highlight {
  const lines = fc.array(A.key().map(String), { minLength: 1 })
  const property = A.roundTrip(
    lines,
    (cells) => cells.join('.'),
    (text) => text.split('.'),
  )
  const { counterexample } = fc.check(property, { seed: 1 })
  return [
    "The testing kit finds what join('.') and split('.') lose:",
    asLines(counterexample ?? []),
  ]
}

export function showHighlights(): void {
  for (const [title, text] of [report(), query(), pipeline(), sync(), loss()])
    console.log(`${title}\n${text.replace(/^/gm, '  ')}\n`)
}
