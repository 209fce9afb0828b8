// Costs that must follow the change and not the tree: each is timed on a small and a large input.
import assert from 'node:assert'
import * as N from 'fp-ts/lib/number.js'
import * as T from 'vivitree'
import { produce, vivify } from 'vivitree/immer'
import * as J from 'vivitree/json'
import { inChild } from './child.js'
import { race, repeating } from './race.js'
import { duration, judged, table, times } from './table.js'
import { random, range, rows, shuffled, wide } from './workloads.js'

/** The most that a job may grow if it should not follow the size at all. */
const FLAT = 5

/** A job on a level of 1,000 keys and on one of 100,000, given the level and a key in its middle. */
const byWidth = (prepare) => ({
  sizes: [1000, 100_000],
  limit: FLAT,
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
  limit: FLAT,
  prepare(length) {
    const doc = J.fromValue(range(length).map((n) => ({ n })))
    const edited = edit(doc)
    return () => J.diff(doc, edited)
  },
})

/** A job that should take ten times as long on ten times the input. */
const linear = (size, prepare) => ({ sizes: [size, size * 10], prepare })

const patching = (value, operations) => {
  const doc = J.fromValue(value)
  return () => assert.ok(J.patch(operations)(doc).right)
}

const diffing = (before, after) => {
  const docs = [before, after].map((value) => J.fromValue(value, { maxDepth: Infinity }))
  return () => J.diff(...docs)
}

const byId = { lists: { by: 'id' } }

/** Three parses of one list, of which two each have an edit, an insertion and a removal. */
const matching = (job, order = (list) => list) => ({
  ...linear(10_000, (length) => {
    const edited = (at, id) =>
      order(
        rows(length)
          .with(at, { id: at })
          .toSpliced(2 * at, 1, { id }),
      )
    const docs = [rows(length), edited(100, -1), edited(300, -2)].map((value) => J.fromValue(value))
    return () => job(...docs)
  }),
  limit: 15,
})

const keyedDiff = (base, ours) => J.diff(base, ours, byId)
const keyedMerge = (base, ours, theirs) => assert.ok(J.merge3(base, theirs, byId)(ours).right)

const scoped = { lists: { by: 'id', scope: 'rows' } }

/** Every row goes to another list, in another order, while the other side edits each. */
const allMoving = (job) =>
  linear(2000, (length) => {
    const edited = rows(length).map((row) => ({ ...row, done: 'yes' }))
    const docs = [
      { a: rows(length), b: [] },
      { a: [], b: shuffled(rows(length)) },
      { a: edited, b: [] },
    ].map((value) => J.fromValue(value))
    return () => job(...docs)
  })

/** One row goes to another short list, beside a long one that stays. */
const oneMoving = (job) => ({
  sizes: [1000, 100_000],
  limit: FLAT,
  prepare(length) {
    const base = J.fromValue({ a: [{ id: -1 }], b: [], rest: rows(length) })
    const sides = [J.moveIn(['a', 0], ['b', 0]), J.setIn(['a', 0, 'done'], true)].map((edit) =>
      edit(base),
    )
    return () => job(base, ...sides)
  },
})

const scopedDiff = (base, ours) => J.diff(base, ours, { ...scoped, guard: true })
const scopedMerge = (base, ours, theirs) => assert.ok(J.merge3(base, theirs, scoped)(ours).right)

const withSets = (length) => range(length).map((n) => ({ members: new Set([{ n }]) }))

const nested = (depth, core) =>
  range(depth).reduce((inner, at) => [inner, ...(core ? [at] : [])], core)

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
  '`J.merge3`, where theirs edits one entry': byWidth((tree, key) => {
    const theirs = J.setIn([key], -1)(tree)
    return () => J.merge3(tree, theirs)(tree)
  }),
  "`J.merge` of one item, with `'append'`": {
    sizes: [1000, 100_000],
    limit: FLAT,
    prepare(length) {
      const doc = J.fromValue(rows(length))
      return () => J.merge([{ id: -1 }], { lists: 'append' })(doc)
    },
  },
  '`J.merge` by ids that are dates': linear(1000, (length) => {
    const items = range(length).map((time) => ({ id: new Date(time) }))
    const doc = J.fromValue(items)
    return () => J.merge(items, { lists: { by: 'id' } })(doc)
  }),
  '`J.setIn` of a refetched list that has shifted': linear(1000, (length) => {
    const [doc, refetched] = [J.fromValue(rows(length)), [{ id: -1 }, ...rows(length)]]
    return () => J.setIn([], refetched)(doc)
  }),
  '`J.diff` of two parses, two edits apart': linear(1000, (length) =>
    diffing(rows(length), [{ id: -1 }, ...rows(length).slice(0, -1)]),
  ),
  '`J.diff` of two parses, shuffled': linear(1000, (length) =>
    diffing(rows(length), shuffled(rows(length))),
  ),
  '`J.diff` of nested lists of unequal lengths': linear(150, (depth) =>
    diffing(nested(depth, 0), nested(depth, 1)),
  ),
  '`J.diff` by id': matching(keyedDiff),
  '`J.diff` by id, shuffled': matching(keyedDiff, shuffled),
  '`J.merge3` by id': matching(keyedMerge),
  '`J.merge3` by id, shuffled': matching(keyedMerge, shuffled),
  '`J.diff` with a scope, one row moves': oneMoving(scopedDiff),
  '`J.diff` with a scope, every row moves': allMoving(scopedDiff),
  '`J.merge3` with a scope, one row moves': oneMoving(scopedMerge),
  '`J.merge3` with a scope, every row moves': allMoving(scopedMerge),
  '`J.merge3` by id, by depth': linear(450, (depth) => {
    const chain = (core) => range(depth).reduce((inner, id) => [{ id, inner }], core)
    const docs = [{}, { a: 1 }, { b: 1 }].map((core) => J.fromValue(chain(core)))
    return () => keyedMerge(...docs)
  }),
  '`J.diff` of rows that differ in a `Set` of objects': linear(200, (length) =>
    diffing(withSets(length), shuffled(withSets(length))),
  ),
  '`J.setIn` of such rows': linear(200, (length) => {
    const [doc, refetched] = [J.fromValue(withSets(length)), shuffled(withSets(length))]
    return () => J.setIn([], refetched)(doc)
  }),
  '`J.patch` that moves small rows to another list': linear(5000, (length) =>
    patching(
      { a: range(length).map((id) => ({ id, n: 0 })), b: [] },
      range(length).map(() => ({ op: 'move', from: '/a/0', path: '/b/-' })),
    ),
  ),
  '`J.patch` that edits a list and moves it down and back': linear(1000, (length) =>
    patching(
      { a: range(length), b: {} },
      range(length).flatMap((value) => [
        { op: 'add', path: '/a/0', value },
        { op: 'move', from: '/a', path: '/b/a' },
        { op: 'move', from: '/b/a', path: '/a' },
      ]),
    ),
  ),
  '`J.patch` that removes every tenth row': linear(10_000, (length) =>
    patching(
      rows(length),
      range(length / 10).map((at) => ({ op: 'remove', path: `/${at * 9}` })),
    ),
  ),
  '`J.patch` that moves a twentieth of the rows': linear(25_000, (length) => {
    const next = random()
    return patching(
      range(length),
      range(length / 20).map(() => ({
        op: 'move',
        from: `/${next(length)}`,
        path: `/${next(length)}`,
      })),
    )
  }),
  '`J.patch` that removes each last item': linear(1000, (length) =>
    patching(
      range(length),
      range(length).map((at) => ({ op: 'remove', path: `/${length - 1 - at}` })),
    ),
  ),
  '`J.patch` that renames each property': linear(1000, (width) =>
    patching(
      wide(width),
      Object.keys(wide(width)).map((name) => ({
        op: 'move',
        from: `/${name}`,
        path: `/new-${name}`,
      })),
    ),
  ),
  '`J.fromValue` and `toValue`, by containers': linear(250_000, (count) => {
    const value = range(count).map((n) => [n])
    return () => J.toValue(J.fromValue(value))
  }),
}

export function measure(name) {
  const { sizes, prepare, limit } = scalings[name]
  const [smallJob, largeJob] = sizes.map((size) => prepare(size))
  // A long job gets no warm-up after a collection, so the small one is repeated to pay for that as rarely.
  const count = limit === FLAT ? 1 : 10
  const { run } = repeating(smallJob)
  const repeated = { run: (from, times) => run(from, times * count) }
  const { small, large } = race({ small: repeated, large: repeating(largeJob) }, { compare: false })
  return { small: small / count, large }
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
