// Costs that must follow the change and not the tree: each is timed on a small and a large input.
import * as N from 'fp-ts/lib/number.js'
import * as T from 'vivitree'
import { produce, vivify } from 'vivitree/immer'
import * as J from 'vivitree/json'
import { inChild } from './child.js'
import { race, repeating } from './race.js'
import { duration, judged, table, times } from './table.js'
import { range, wide } from './workloads.js'

/** A job on a level of 1,000 keys and on one of 100,000, given the level and a key in its middle. */
const byWidth = (prepare) => ({
  sizes: [1000, 100_000],
  limit: 5,
  prepare(width) {
    const tree = T.fromNested(wide(width))
    return prepare(tree, T.keys(tree)[width / 2])
  },
})

const comparing = (compare, edit) =>
  byWidth((tree, key) => {
    const edited = edit([key])(tree)
    return () => compare(tree, edited)
  })

const merging = (merge) =>
  byWidth((tree, key) => {
    const one = T.fromFlat([[[key], -1]])
    return () => merge(one)(tree)
  })

const listDiff = (edit) => ({
  sizes: [1000, 100_000],
  limit: 5,
  prepare(length) {
    const doc = J.fromValue(range(length).map((n) => ({ n })))
    const edited = edit(doc)
    return () => J.diff(doc, edited)
  },
})

const overwrite = (path) => T.setIn(path, -1)

const scalings = {
  '`diff` after one edit': comparing(T.diff, overwrite),
  '`diff` after one removal': comparing(T.diff, T.deleteIn),
  '`equals` after one edit': comparing(T.equals, overwrite),
  '`equals` after one removal': comparing(T.equals, T.deleteIn),
  '`mergeDeep` of one key': merging(T.mergeDeep),
  '`union` with one key': merging(T.union(N.SemigroupSum)),
  '`select`, literal key first': byWidth((tree, key) => () => T.select([key, T.DEEP])(tree)),
  '`modifyMatching`, literal key first': byWidth(
    (tree, key) => () => T.modifyMatching([key, T.DEEP], (n) => -n)(tree),
  ),
  '`deleteMatching`, literal key first': byWidth(
    (tree, key) => () => T.deleteMatching([key, T.DEEP])(tree),
  ),
  '`produce`, one edit': byWidth((tree, key) => () => produce((d) => void d[key]++)(tree)),
  'inserting into one old version': byWidth((tree) => () => T.setIn(['new'], 1)(tree)),
  '`vivify`, testing for missing keys': {
    sizes: [500, 5000],
    prepare: (count) => () =>
      vivify((d) => range(count).some((key) => d.a[key].x && 'a' in d))(T.empty),
  },
  '`J.diff` after one edit in a list': listDiff(J.setIn([500, 'n'], -1)),
  '`J.diff` after one append': listDiff(J.appendIn([], { n: -1 })),
}

export function measure(name) {
  const { sizes, prepare } = scalings[name]
  const [small, large] = sizes.map((size) => repeating(prepare(size)))
  return race({ small, large }, { compare: false })
}

export const scaling = () =>
  table(
    ['job', 'sizes', 'small', 'large ÷ small'],
    Object.entries(scalings).map(([name, { sizes, limit = Infinity }]) => {
      const { small, large } = inChild('./scaling.js', 'measure', name)
      const shown = sizes.map((size) => size.toLocaleString('en-US')).join(' → ')
      return [name, shown, duration(small), judged(times(large / small), large / small < limit)]
    }),
  )
