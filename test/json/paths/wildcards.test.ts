import assert from 'node:assert'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as J from 'vivitree/json'
import { after, expectDoc, isContainer, pathsIn, valueAt, values } from '../helpers.js'

const { ANY, DEEP } = J
const node = (id, ...kids) => ({ id, kids })
const outline = [node(1, node(2, node(3))), node(4), node(5)]
const shape = (nodes) =>
  nodes.map(({ id, kids }) => (kids.length ? `${id}(${shape(kids)})` : id)).join(' ')

test.each([
  [[{ n: 1 }, { n: 2 }], J.setIn([ANY, 'n'], 0), [{ n: 0 }, { n: 0 }]],
  [{ a: 1, b: 2 }, J.updateIn([T.ANY], (n) => n + 1), { a: 2, b: 3 }],
  [{ a: [1, 2, 3], b: { c: 1 } }, J.deleteIn([ANY, ANY]), { a: [], b: {} }],
  [[[1, 2], [3], []], J.deleteIn([ANY, 0]), [[2], [], []]],
  [[{ l: [1] }, {}], J.appendIn([ANY, 'l'], 2), [{ l: [1, 2] }, { l: [2] }]],
  [[[{ id: 1 }], [{ id: 2 }]], J.setIn([ANY, { id: 2 }, 'x'], 1), [[{ id: 1 }], [{ id: 2, x: 1 }]]],
  [{ c: { 404: 1, 500: 2 } }, J.deleteMatching(['c', 404]), { c: { 500: 2 } }],
  [{ l: ['a', 'b'] }, J.deleteMatching(['l', '0']), { l: ['b'] }],
  [[{ wildcard: '*' }, { wildcard: 'x' }], J.deleteIn([{ wildcard: '*' }]), [{ wildcard: 'x' }]],
])('ANY and numbers in %j, case %#', (value, edit, expected) => {
  expectDoc(edit(J.fromValue(value)), expected)
})

test.each([[{ a: [] }], [{ a: {} }], [{ a: 1 }], [{}]])('ANY finds nothing in %j', (value) => {
  for (const edit of [J.setIn(['a', ANY], 1), J.deleteIn(['a', ANY]), J.appendIn(['a', ANY], 1)])
    expect(J.edit(value, edit)).toBe(value)
})

test('ANY does what a write to each place does', () => {
  fc.assert(
    fc.property(values, fc.nat(), (value, n) => {
      const path = pathsIn(value)[n % pathsIn(value).length]
      const level = valueAt(value, path)
      const each = Object.keys(isContainer(level) ? level : []).map((key) => [...path, key])
      const wrap = (old) => [old]
      assert.deepStrictEqual(
        after(value, J.updateIn([...path, ANY], wrap)),
        after(value, ...each.map((place) => J.updateIn(place, wrap))),
      )
      assert.deepStrictEqual(
        after(value, J.deleteIn([...path, ANY])),
        after(value, ...each.toReversed().map((place) => J.deleteIn(place))),
      )
    }),
  )
})

test('DEEP finds the first item, depth first', () => {
  fc.assert(
    fc.property(values, fc.constantFrom(null, true, 0, 1, 2, 'x'), (value, a) => {
      const path = pathsIn(value).find(
        (at) => typeof at.at(-1) === 'number' && valueAt(value, at)?.a === a,
      )
      expect(J.getIn([DEEP, { a }])(J.adopt(value))).toBe(path && valueAt(value, path))
    }),
  )
})

test.each([
  [J.deleteIn([DEEP, { id: 3 }]), '1(2) 4 5'],
  [J.deleteIn([1, DEEP, { id: 3 }]), '1(2(3)) 4 5'],
  [J.moveIn([DEEP, { id: 4 }], [DEEP, { id: 5 }, 'kids', '-']), '1(2(3)) 5(4)'],
  [J.moveIn([DEEP, { id: 3 }], [DEEP, { id: 2 }], { after: true }), '1(2 3) 4 5'],
  [J.moveIn([{ id: 1 }], [{ id: 5 }], { after: true }), '4 5 1(2(3))'],
  [J.moveIn([{ id: 5 }], [{ id: 1 }], { after: true }), '1(2(3)) 5 4'],
  [J.moveIn([{ id: 4 }], [{ id: 4 }], { after: true }), '1(2(3)) 4 5'],
  [J.insertIn([DEEP, { id: 3 }], node(6), { after: true }), '1(2(3 6)) 4 5'],
  [J.insertIn([0], node(6), { after: true }), '1(2(3)) 6 4 5'],
  [J.appendIn([ANY, DEEP, { id: 3 }, 'kids'], node(6)), '1(2(3(6))) 4 5'],
])('an outline is edited by id, case %#', (edit, expected) => {
  expect(shape(J.edit(outline, edit))).toBe(expected)
})

test.each([
  [() => J.getIn([ANY]), 'invalid-key', /ANY.*many places/],
  [() => J.hasIn([ANY]), 'invalid-key', /ANY/],
  [() => J.insertIn([ANY, 'kids', 0], 1), 'invalid-key', /ANY/],
  [() => J.moveIn([0], [ANY]), 'invalid-key', /ANY/],
  [() => J.deleteIn([DEEP, 'kids']), 'invalid-key', /DEEP.*\{ id: 7 \}/],
  [() => J.setIn([DEEP, { id: 9 }, 'x'], 1), 'missing', /no item at or beneath/],
  [() => J.setIn([{ id: 9 }, 'kids', ANY], 1), 'missing', /no item of/],
  [() => J.moveIn([{ id: 1 }], [DEEP, { id: 3 }]), 'invalid-path', /into itself/],
  [() => J.moveIn([0], [0, 'kids', '-']), 'invalid-path', /\{ id: 7 \}/],
  [() => J.insertIn([3], 1, { after: true }), 'missing', /nothing is at/],
  [() => J.moveIn([1], [0, 'id'], { after: true }), 'invalid-key', /Leave out the option after/],
])('case %# is refused with %s', (edit, code, message) => {
  expect(() => edit()(J.fromValue(outline))).toThrow(
    expect.objectContaining({ code, message: expect.stringMatching(message) }),
  )
})

test.each(['*', '**'])('a row that has the property wildcard: %j is a step by id', (wildcard) => {
  const state = J.toValue(J.fromValue({ l: [{ id: 1, wildcard }, { id: 2 }] }))
  const [row] = state.l
  expect(J.edit(state, J.deleteIn(['l', row]))).toEqual({ l: [{ id: 2 }] })
  expect(J.edit(state, J.setIn(['l', row, 'id'], 3)).l.map(({ id }) => id)).toEqual([3, 2])
  expect(J.getIn(['l', row])(J.adopt(state))).toBe(row)
})
