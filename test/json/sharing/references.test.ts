// Histories of one list, whose rows may be equal, empty or repeated: what is read, and which references are kept.
import assert from 'node:assert'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { reactive, ref } from 'vue'
import * as T from 'vivitree'
import * as J from 'vivitree/json'
import { expectEntries, range, refusal, rightOf } from '../../helpers/basics.js'
import { pushTo } from '../../../src/support/groups.js'
import { after, clone, expectDoc, isContainer } from '../helpers.js'

const ROWS = [{}, [], { q: '' }, { q: '' }, ['a'], { a: 1, b: [{}] }, { b: [{}], a: 1 }, 0, null]
const rowOf = (n) => (n % 3 === 0 ? { id: n, tags: ['a'] } : clone(ROWS[n % ROWS.length]))
const text = JSON.stringify
const rowsOf = (doc) => J.getIn(['rows'])(doc)

/** Each changes an array in place, given an index, another and a new row. */
const EDITS = {
  set: (rows, at, _, row) => void (rows[at] = row),
  insert: (rows, at, _, row) => void rows.splice(at, 0, row),
  append: (rows, _, __, row) => void rows.push(row),
  remove: (rows, at) => void rows.splice(at, 1),
  move: (rows, at, to) => void rows.splice(to, 0, ...rows.splice(at, 1)),
  reverse: (rows) => void rows.reverse(),
  copy: (rows, at, to) => void rows.splice(to, 1, ...rows.splice(at, 1, clone(rows[at]))),
  cut: (rows, at) => void rows.splice(at, 40),
  grow: (rows, at, to) => void rows.splice(at, 0, ...range(20).map((n) => rowOf(to + n))),
}

const WRITERS = {
  set: (at, _, row) => J.setIn(['rows', at], row),
  insert: (at, _, row) => J.insertIn(['rows', at], row),
  append: (_, __, row) => J.appendIn(['rows'], row),
  remove: (at) => J.deleteIn(['rows', at]),
  move: (at, to) => J.moveIn(['rows', at], ['rows', to]),
}

const edited = (rows, edit) => ((rows = [...rows]), edit(rows), rows)

/** The ways to replace the list by an edit of it. */
const WAYS = {
  updateIn: (edit) => J.updateIn(['rows'], (rows) => edited(rows, edit)),
  produce: (edit) => J.produce((d) => edit(d.rows)),
  setIn: (edit) => (doc) => J.setIn(['rows'], edited(rowsOf(doc), edit))(doc),
  refetch: (edit) => (doc) => J.setIn(['rows'], clone(edited(rowsOf(doc), edit)))(doc),
}

const steps = fc.array(
  fc.record({
    back: fc.oneof(fc.constant(0), fc.nat()),
    kind: fc.constantFrom(...Object.keys(EDITS)),
    way: fc.constantFrom('writer', 'writer', 'writer', ...Object.keys(WAYS)),
    picks: fc.tuple(fc.nat(), fc.nat(), fc.nat(30)),
    reads: fc.boolean(),
  }),
  { maxLength: 12, size: 'max' },
)

const countsOf = (items) =>
  items.reduce((all, item) => (pushTo(all, text(item), item), all), new Map())

test('every version reads as written, its rows are distinct, and each equal row is an old one', () => {
  const lengths = fc.constantFrom(1, 3, 15, 16, 17, 31, 32, 33, 64, 1024, 1025)
  fc.assert(
    fc.property(lengths, steps, (length, all) => {
      const first = range(length).map(rowOf)
      const versions = [{ doc: J.fromValue({ rows: first }), rows: first }]
      for (const { back, kind, way, picks, reads } of all) {
        const from = versions.at(-1 - (back % versions.length))
        if (from.rows.length === 0) continue
        const [at, to] = picks.map((pick) => pick % from.rows.length)
        const edit = (rows) => EDITS[kind](rows, at, to, rowOf(picks[2]))
        const isWriter = way === 'writer' && kind in WRITERS
        const write = isWriter
          ? WRITERS[kind](at, to, rowOf(picks[2]))
          : (WAYS[way] ?? WAYS.updateIn)(edit)
        versions.push({ doc: write(from.doc), rows: edited(from.rows, edit), from, isWriter })
        if (reads) J.toValue(versions.at(-1).doc)
      }
      for (const { doc, rows, from, isWriter } of versions.reverse()) {
        const read = rowsOf(doc)
        assert.equal(text(read), text(rows))
        if (length < 100) expectDoc(doc, { rows })
        const objects = read.filter(isContainer)
        assert.equal(new Set(objects).size, objects.length)
        if (!from) continue
        assert.equal(doc === from.doc, text(rows) === text(from.rows))
        if (isWriter) continue
        const [olds, news] = [rowsOf(from.doc).filter(isContainer), objects].map(countsOf)
        for (const [content, group] of news) {
          const twins = new Set(olds.get(content))
          assert.equal(
            group.filter((row) => twins.has(row)).length,
            Math.min(group.length, twins.size),
          )
        }
      }
    }),
  )
})

test('equal rows are distinct, wherever they come from', () => {
  const three = () => [{ q: '' }, { q: '' }, {}, {}, [], []]
  const move = (name) => ({ op: 'move', from: `/${name}`, path: '/rows/0' })
  const loose = { rows: [], a: { q: '' }, b: { q: '' }, c: {}, d: {} }
  const padding = range(20).map(() => ({ op: 'test', path: '/rows', value: [] }))
  for (const { rows } of [
    after({ rows: three() }),
    after({}, J.merge({ rows: three() })),
    after({ rows: [{ q: 1 }, { q: 2 }] }, J.deleteMatching([T.DEEP, 'q'])),
    after(loose, ...[...'abcd'].map((name) => J.moveIn([name], ['rows', 0]))),
    after(loose, (doc) => rightOf(J.patch([...padding, ...[...'abcd'].map(move)])(doc))),
    after({ rows: three() }, (doc) => rightOf(J.fromTree(doc))),
  ])
    expect(new Set(rows).size).toBe(rows.length)
})

test('a refetched list keeps its rows through merge and merge3 too', () => {
  const rows = () => range(100).map((n) => ({ n: n % 7, tags: ['a'] }))
  const [doc, refetched] = [J.fromValue({ rows: rows() }), { rows: [{ n: -1 }, ...rows()] }]
  for (const next of [J.merge(refetched)(doc), rightOf(J.merge3(doc, J.fromValue(refetched))(doc))])
    expect(new Set([...rowsOf(next), ...rowsOf(doc)]).size).toBe(101)
})

test('another order is a change to the writers, and the parts beneath keep their references', () => {
  const doc = J.fromValue({
    sort: { name: [1], date: -1 },
    set: new Set([1, 2]),
    map: new Map([[1, { a: 1, b: 2 }]]),
  })
  const flipped = { date: -1, name: [1] }
  for (const write of [
    J.setIn(['sort'], flipped),
    J.updateIn(['sort'], () => flipped),
    J.produce((d) => void (d.sort = flipped)),
  ]) {
    const { sort } = J.toValue(write(doc))
    expect(Object.keys(sort)).toEqual(['date', 'name'])
    expect(sort.name).toBe(J.toValue(doc).sort.name)
  }
  expect([...J.toValue(J.produce(({ set }) => void (set.delete(1), set.add(1)))(doc)).set]).toEqual(
    [2, 1],
  )
  expect(J.setIn(['map'], new Map([[1, { b: 2, a: 1 }]]))(doc)).not.toBe(doc)
  expect(J.setIn(['map'], new Map([[1, { a: 1, b: 2 }]]))(doc)).toBe(doc)
  expect(J.merge({ sort: flipped, set: new Set([2, 1]) })(doc)).toBe(doc)
  expect(rightOf(J.patch([{ op: 'replace', path: '/sort', value: flipped }])(doc))).toBe(doc)
  expect(J.diff(doc, J.setIn(['sort'], flipped)(doc))).toEqual([])
})

test('order is the one that toValue lists, in a wide object too', () => {
  const wide = J.setIn(
    ['7'],
    0,
  )(J.fromValue(Object.fromEntries(range(200).map((n) => [`k${n}`, n]))))
  expect(J.setIn([], clone(J.toValue(wide)))(wide)).toBe(wide)
})

test('insertIn makes a list that is absent', () => {
  for (const index of ['-', 0, '0'])
    expect(after({}, J.insertIn(['tags', index], 'x'))).toEqual({ tags: ['x'] })
  expect(refusal(() => after({}, J.insertIn(['tags', 1], 'x'))).message).toContain(
    'list of length 0',
  )
})

test('what a recipe adds counts against the limits in total, and a fault is named from the root', () => {
  const half = range(23).reduce((inner) => [inner, inner], 0)
  const doc = J.fromValue({ a: 1, b: { c: 1 } })
  expect(
    refusal(() => J.updateIn([], (all) => ({ a: half, b: { ...all.b, c: [half] } }))(doc)).code,
  ).toBe('too-large')
  const loop = {}
  loop.self = loop
  expect(refusal(() => J.updateIn([], (all) => ({ ...all, b: { c: loop } }))(doc)).path).toEqual([
    'b',
    'c',
    'self',
  ])
})

test("the core writes to a document's long list as to any level", () => {
  const [doc, tree] = [J.fromValue(range(40)), T.fromFlat(range(40).map((n) => [[n], n]))]
  const edits = [
    T.setIn([40], 1),
    T.deleteIn([3]),
    T.setIn([41], 1),
    T.setIn([3], 1),
    T.setIn(['x'], 1),
  ]
  for (let count = 1; count <= edits.length; count++) {
    const [ours, model] = [doc, tree].map((start) =>
      edits.slice(0, count).reduce((all, edit) => edit(all), start),
    )
    expectEntries(ours, T.toFlat(model))
  }
})

const deepFreeze = (value) => (
  Object.values(value).filter(isContainer).forEach(deepFreeze),
  Object.freeze(value)
)

function deepProxy(target, known = new WeakMap()) {
  if (!isContainer(target) || Object.isFrozen(target)) return target
  if (!known.has(target))
    known.set(
      target,
      new Proxy(target, { get: (...read) => deepProxy(Reflect.get(...read), known) }),
    )
  return known.get(target)
}

vi.resetModules()
const Other = await import('vivitree/json')

test.each([
  ['frozen', (value) => deepFreeze(J.fromValue(value))],
  ['behind a proxy', (value) => new Proxy(J.fromValue(value), {})],
  ['behind a proxy at every level', (value) => deepProxy(J.fromValue(value))],
  ["in Vue's ref", (value) => ref(J.fromValue(value)).value],
  ["in Vue's reactive", (value) => reactive({ doc: J.fromValue(value) }).doc],
  ['of another copy', Other.fromValue],
])('a document works when it is %s', (_, make) => {
  const rows = range(40).map(() => ({ q: '' }))
  const doc = make({ rows })
  const before = rowsOf(doc)
  expect([before, new Set(before).size, J.toValue(doc) === J.toValue(doc)]).toEqual([
    rows,
    40,
    true,
  ])
  const next = J.deleteIn(['rows', 0])(J.setIn(['rows', 5, 'q'], 'x')(doc))
  expect(rowsOf(next)).toEqual(rows.with(5, { q: 'x' }).slice(1))
  expect(rowsOf(next)[0]).toBe(before[1])
  expect(Other.toValue(next)).toEqual(J.toValue(next))
})
