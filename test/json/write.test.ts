import assert from 'node:assert'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as J from 'vivitree/json'
import { leftOf, range, refusal, rightOf } from '../helpers/basics.js'
import { after, expectDoc, isContainer, names, pathsIn, valueAt, values } from './helpers.js'
import { byIds, historiesOf } from './histories.js'

const containersIn = (value) =>
  pathsIn(value)
    .map((path) => valueAt(value, path))
    .filter(isContainer)

test('every version of a random history agrees with plain data', () => {
  fc.assert(
    fc.property(historiesOf(values, names), (versions) => {
      for (const { doc, value, from, given, snapshot = given } of versions) {
        // An object that a merge or a patch only repeats keeps its old order of keys, so the order is the document's.
        assert.deepStrictEqual(J.toValue(doc), value)
        expectDoc(doc, J.toValue(doc))
        assert.deepStrictEqual(given, snapshot)
        assert.ok(!containersIn(given).some(Object.isFrozen))
        assert.ok(containersIn(J.toValue(doc)).every(Object.isFrozen))
        for (const path of pathsIn(value)) {
          for (const steps of [path, byIds(value, path)])
            assert.equal(J.getIn(steps)(doc), valueAt(J.toValue(doc), path))
        }
        if (!from) continue
        if (JSON.stringify(value) === JSON.stringify(J.toValue(from.doc)))
          assert.equal(doc, from.doc)
        // What the plain edit left at its path is the same reference in the document too.
        for (const path of pathsIn(from.value).filter((p) => J.hasIn(p)(doc))) {
          const isKept = path.every(
            (key, at) =>
              typeof key !== 'number' ||
              valueAt(value, path.slice(0, at)) === valueAt(from.value, path.slice(0, at)),
          )
          if (isKept && valueAt(value, path) === valueAt(from.value, path))
            assert.equal(J.getIn(path)(doc), J.getIn(path)(from.doc))
        }
      }
    }),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  )
})

test.each([
  [['a', 'b', 'c'], J.deleteIn([0]), ['b', 'c']],
  [{ tags: ['a'] }, J.deleteIn(['tags', 0]), { tags: [] }],
  [[{ x: 1 }, { x: 2 }, { x: 3 }], J.deleteIn([1, 'x']), [{ x: 1 }, {}, { x: 3 }]],
  [[{ x: null }, { x: 1 }], J.deleteMatching([T.DEEP], (value) => value === null), [{}, { x: 1 }]],
  [[{ pw: 1 }, { pw: { a: 1 }, n: 2 }], J.deleteMatching(T.parsePattern('**.pw')), [{}, { n: 2 }]],
  [{ a: { b: 1 }, c: 2 }, J.deleteMatching(['a', T.DEEP]), { c: 2 }],
  [[0, 1, 2, 3], J.deleteMatching([T.ANY], (_, [at]) => at < 2), [2, 3]],
  [{ labels: {} }, J.setIn(['labels', 'app'], 'x'), { labels: { app: 'x' } }],
  [{ a: null }, J.setIn(['a', 0, 'b', '0', 1], 1), { a: [{ b: { 0: { 1: 1 } } }] }],
  [{ a: [1] }, J.setIn(['a', '-'], 2), { a: [1, 2] }],
  [{ a: 1 }, J.setIn([404, true], 2), { 404: { true: 2 }, a: 1 }],
  [{}, J.appendIn(['a', 'b'], 1), { a: { b: [1] } }],
  [{}, J.updateIn(['a', 'b'], (old) => old), {}],
  [{ a: 1 }, J.updateIn(['a'], () => undefined), { a: undefined }],
  [{ a: 1, b: 2 }, J.moveIn(['a'], ['z']), { z: 1, b: 2 }],
  [{ a: 1, b: 2, c: 3 }, J.moveIn(['a'], ['c']), { b: 2, c: 1 }],
  [{ a: { b: [1] } }, J.moveIn(['a', 'b'], []), [1]],
  [{ a: 1 }, J.setIn([], {}), {}],
])('%j, case %#', (value, edit, expected) => {
  expectDoc(edit(J.fromValue(value)), expected)
})

test.each([
  ['invalid-key', /l is a list of length 1, so 2 is not a valid index/, J.setIn(['l', 2], 0)],
  ['invalid-key', /"length" is not a valid index/, J.setIn(['l', 'length'], 0)],
  ['invalid-key', /"01" is not a valid index/, J.setIn(['l', '01'], 0)],
  ['invalid-key', /n is a number, so it has no key "x"/, J.setIn(['n', 'x'], 0)],
  ['invalid-key', /o is an object, and not a list/, J.insertIn(['o', 0], 0)],
  ['invalid-key', /o is an object, and not a list/, J.appendIn(['o'], 0)],
  ['invalid-key', /n is a number/, J.appendIn(['n'], 0)],
  ['invalid-key', /list of length 0/, J.moveIn(['l', 0], ['l', 1])],
  ['missing', /nothing is at x/, J.moveIn(['x'], ['y'])],
  ['missing', /nothing is at x/, J.moveIn(['n'], ['x', 'y'])],
  ['invalid-path', /into itself/, J.moveIn(['o'], ['o', 'x'])],
  ['invalid-path', /root cannot be removed/, J.deleteIn([])],
  ['invalid-argument', /fromValue/, (doc) => J.toValue(J.toValue(doc))],
  ['too-large', /fromValue.*maxValues/, (doc) => J.fromValue([J.toValue(doc)], { maxValues: 2 })],
  ['too-deep', /maxDepth/, (doc) => J.fromValue([J.toValue(doc)], { maxDepth: 2 })],
])('refuses with %s: %s', (code, message, edit) => {
  const doc = J.fromValue({ l: [1], o: {}, n: 1 })
  expect(refusal(() => edit(doc))).toMatchObject({ code, message: expect.stringMatching(message) })
})

test("a document keeps none of the caller's containers, and other objects are one value", () => {
  const data = { o: {}, l: [], date: new Date(0), tree: T.fromNested({ a: 1 }) }
  const [doc, write] = [J.fromValue(data), J.setIn(['w'], data.l)]
  data.o.x = data.l.push(1)
  expect(J.toValue(write(doc))).toEqual({ ...data, o: {}, l: [], w: [] })
  expect([J.getIn(['date'])(doc) === data.date, Object.isFrozen(data.date)]).toEqual([true, false])
  expect([
    J.hasIn(['tree', 'a'])(doc),
    J.hasIn(['l', 'length'])(doc),
    J.hasIn([undefined])(doc),
  ]).toEqual([false, false, false])
})

test('items that move, and the equal parts of a replaced value, keep their references', () => {
  const rows = () => range(40).map((id) => ({ id, tags: ['a'], at: new Date(0) }))
  const doc = J.fromValue({ rows: rows() })
  const old = J.getIn(['rows'])(doc)
  for (const edit of [
    J.deleteIn(['rows', 0]),
    J.updateIn(['rows'], (all) => all.slice(1)),
    J.produce((d) => void d.rows.shift()),
    J.merge({ rows: old.slice(1) }),
  ]) {
    expect(J.getIn(['rows'])(edit(doc)).every((row, at) => row === old[at + 1])).toBe(true)
  }
  const parsed = rows().with(3, { tags: ['a'], id: -1 })
  const next = J.getIn(['rows'])(J.setIn([], { rows: parsed })(doc))
  expect(range(40).filter((at) => next[at] !== old[at])).toEqual([3])
  expect(next[3].tags).toBe(old[3].tags)
  expect(J.setIn(['rows', 0], { id: 0, tags: ['a'], at: new Date(0) })(doc)).toBe(doc)
  expect(J.toValue(J.fromValue({ old })).old).toBe(old)
})

test('fromTree is the way back from the core', () => {
  const gappy = T.fromFlatRecord({ 'l[9]': { a: [] }, 'l[2]': 1, 'm[1]': 1, 'm.x': 2 })
  expectDoc(rightOf(J.fromTree(gappy)), { l: { 2: 1, 9: { a: [] } }, m: { 1: 1, x: 2 } })
  expectDoc(rightOf(J.fromTree(gappy, { closeGaps: true })), {
    l: [1, { a: [] }],
    m: { 1: 1, x: 2 },
  })
  expect(leftOf(J.fromTree(T.fromFlatRecord({ a: 1, 'a.b': 2 }))).code).toBe('value-and-children')
  const loop = []
  loop.push(loop)
  expect(leftOf(J.fromTree(T.fromNested({ loop }))).code).toBe('cycle')
})

test('depth 9,000', () => {
  const nest = (core) => range(4500).reduce((inner) => ({ a: [inner] }), core)
  const path = range(9000).map((at) => (at % 2 ? 0 : 'a'))
  const [one, two] = [J.fromValue(nest(1)), J.fromValue(nest(2))]
  const made = [
    J.setIn(path, 2)(one),
    J.setIn([], J.toValue(two))(one),
    J.setIn([], nest(2))(one),
    J.setIn(path, 2)(J.fromValue({})),
    J.appendIn(path.slice(0, -1), 2)(J.deleteMatching([T.DEEP], (value) => value === 1)(one)),
    J.merge(nest(2))(one),
    rightOf(J.patch(J.diff(one, two))(one)),
    rightOf(J.patch(J.diff(J.fromValue({}), two))(J.fromValue({}))),
    rightOf(J.merge3(J.fromValue(nest(1)), two)(one)),
    rightOf(J.fromTree(two, { closeGaps: true })),
  ]
  expect(made.map((doc) => T.equals(doc, two))).not.toContain(false)
  expect(valueAt(after(nest(3)), path)).toBe(3)
})
