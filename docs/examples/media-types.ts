// The steps of the tour that are about its own data: the media types of mime-db.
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

export type Step = readonly [title: string, text: string]

const asLines = (items: ReadonlyArray<unknown>): string =>
  items.map((item) => JSON.stringify(item)).join('\n')

export const count = (): Step => [
  'See what is there. groupBy and rollup count three kinds of type, each with its top three sources:',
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

/** A hierarchy of kind, type and extension, such as audio, mpeg, mp3. */
const catalog = T.fromFlat(
  Object.entries(mimeDb).flatMap(([name, { extensions = [], compressible = false }]) =>
    extensions.map((extension) => [[...name.split('/'), extension], { compressible }] as const),
  ),
)

export const search = (): Step => [
  'Add a search box. filterNodes keeps the nodes named "mp3", with their ancestors:',
  pipe(
    catalog,
    T.filterNodes((node) => node.key === 'mp3', { descendants: true }),
    T.drawWith(({ compressible }) => (compressible ? 'compress' : 'send as it is')),
  ),
]

interface MenuItem {
  readonly name: string
  readonly extensions: number
  readonly children: ReadonlyArray<MenuItem>
}

export function menu(): Step {
  const { children } = pipe(
    catalog,
    T.prune((node) => node.depth === 1 && !['audio', 'font', 'video'].includes(node.key)),
    T.foldTree((node, children: MenuItem[]): MenuItem => ({
      name: node.key ?? 'all',
      extensions: node.isLeaf ? 1 : children.reduce((sum, child) => sum + child.extensions, 0),
      children,
    })),
  )
  return [
    'Build a menu. prune drops some kinds, and foldTree makes { name, children } with totals:',
    children
      .map(
        (kind) => `${kind.name} has ${kind.extensions} extensions in ${kind.children.length} types`,
      )
      .join('\n'),
  ]
}

const extensions = pipe(J.fromValue(mimeDb), T.select(T.parsePattern('*.extensions[*]')))

export const query = (): Step => [
  'Find those entries in the JSON. select matches the pattern *.extensions[*], and "mp3" is at:',
  Object.keys(
    pipe(
      extensions,
      T.filter((extension) => extension === 'mp3'),
      T.toFlatRecord,
    ),
  ).join('\n'),
]

export function validate(): Step {
  const check = (extension: unknown) =>
    /^[a-z\d]+$/.test(String(extension))
      ? E.right(extension)
      : E.left(`${extension} is not only letters and digits`)
  const { left, right } = pipe(extensions, T.partitionMap(check))
  return [
    `Check the data. partitionMap passes ${T.size(right)} extensions, and keeps ${T.size(left)} errors with their paths:`,
    pipe(left, T.take(2), T.drawWith(String)),
  ]
}

export function merge(): Step {
  const list = ['image/jpeg', 'extensions'] as const
  const [base, ours, theirs] = [
    mimeDb,
    J.edit(mimeDb, J.deleteIn([...list, 0])),
    J.edit(mimeDb, J.appendIn(list, 'jfif')),
  ].map(J.adopt)
  const merged = J.orThrow(
    pipe(ours, J.merge3(base, theirs, { lists: { by: (extension) => extension } })),
  )
  const [before, after] = [base, merged].map((doc) => JSON.stringify(pipe(doc, J.getIn(list))))
  return [
    `Merge two people's edits. merge3 turns ${before} into ${after}, and diff writes the patch:`,
    asLines(J.diff(base, merged)),
  ]
}

export function fuzz(): Step {
  const lines = fc.array(A.key().map(String), { minLength: 1 })
  const property = A.roundTrip(
    lines,
    (cells) => cells.join('.'),
    (text) => text.split('.'),
  )
  const { counterexample } = fc.check(property, { seed: 1 })
  return [
    "Test a simpler format. roundTrip finds a path that join('.') and split('.') lose:",
    asLines(counterexample ?? []),
  ]
}
