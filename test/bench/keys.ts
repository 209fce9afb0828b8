// Keys that defeat common hash functions, against ordinary keys of their type and length.
import * as T from 'vivitree'
import { inChild } from './child.js'
import { race, repeating } from './race.js'
import { table, times } from './table.js'
import { range } from './workloads.js'

const BITS = 15

const spelt = (zero, one) => (n) =>
  range(BITS)
    .map((bit) => ((n >> bit) & 1 ? one : zero))
    .join('')

const kinds = {
  'text that collides in base 31': [spelt('Aa', 'Cb'), spelt('Aa', 'BB')],
  'multiples of 2³²': [(n) => n, (n) => n * 2 ** 32],
  'fractions between 0 and 1': [(n) => n, (n) => n / 2 ** BITS],
}

const grow = (entries) =>
  entries.reduce((tree, [path, value]) => T.setIn(path, value)(tree), T.empty)

const jobs = {
  fromFlat: (entries) => () => T.fromFlat(entries),
  'growing by setIn': (entries) => () => grow(entries),
  getIn(entries) {
    const tree = grow(entries)
    return () => entries.reduce((sum, [path]) => sum + T.getIn(path)(tree).value, 0)
  },
}

export function measure(kind, job) {
  const [ordinary, awkward] = kinds[kind].map((key) =>
    repeating(jobs[job](range(2 ** BITS).map((n) => [[key(n)], n]))),
  )
  const ns = race({ ordinary, awkward }, { compare: false })
  return ns.awkward / ns.ordinary
}

export const keys = () =>
  table(
    ['keys', ...Object.keys(jobs)],
    Object.keys(kinds).map((kind) => [
      kind,
      ...Object.keys(jobs).map((job) => times(inChild('./keys.js', 'measure', kind, job))),
    ]),
  )
