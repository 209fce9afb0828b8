import { expect, test } from 'vitest'
import * as J from 'vivitree/json'
import { refusal } from '../../helpers/basics.js'
import { after } from '../helpers.js'

const card = (id, ...kids) => ({ id, kids })
const data = { cards: [card(1), card(2, card(21)), card(3)], '-1': 0, byName: { '-1': { id: 1 } } }
const doc = J.fromValue(data)
const at = (id, ...rest) => ['cards', { id }, ...rest]

test.each([
  [J.moveIn(at(3), at(2)), [card(1), card(3), card(2, card(21))]],
  [J.moveIn(at(1), at(3)), [card(2, card(21)), card(1), card(3)]],
  [J.moveIn(at(1), at(2, 'kids', { id: 21 })), [card(2, card(1), card(21)), card(3)]],
  [J.moveIn(at(2, 'kids', { id: 21 }), at(3, 'kids', '-')), [card(1), card(2), card(3, card(21))]],
  [J.moveIn(at(1, 'id'), at(1, 'key')), [{ key: 1, kids: [] }, card(2, card(21)), card(3)]],
  [J.insertIn(at(1), card(0)), [card(0), ...data.cards]],
])('edit %#', (edit, cards) => {
  expect(after(data, edit).cards).toEqual(cards)
})

test('an item that moves to itself, or before its next, stays, and none moves into itself', () => {
  for (const to of [at(2), at(3), ['cards', 1]]) expect(J.moveIn(at(2), to)(doc)).toBe(doc)
  expect(refusal(() => J.moveIn(['cards', 1], at(2, 'kids', 0))(doc)).code).toBe('invalid-path')
})

test.each([
  [at(9)],
  [at('1')],
  [at(undefined)],
  [[{ id: 1 }]],
  [['byName', { id: 1 }]],
  [['none', { id: 1 }]],
  [['cards', { id: 1, on: undefined }]],
])('where %j matches nothing, no item is made up', (path) => {
  for (const steps of [path, [...path, 'kids']]) {
    expect([J.getIn(steps)(doc), J.hasIn(steps)(doc)]).toEqual([undefined, false])
    expect(J.updateIn(steps, () => expect.unreachable())(doc)).toBe(doc)
    expect(J.deleteIn(steps)(doc)).toBe(doc)
    for (const write of [
      J.setIn(steps, 1),
      J.insertIn(steps, 1),
      J.appendIn(steps, 1),
      J.moveIn(steps, ['x']),
    ])
      expect(refusal(() => write(doc))).toMatchObject({ code: 'missing', path: path.slice(0, -1) })
    expect(refusal(() => J.moveIn(['-1'], steps)(doc)).code).toBe('missing')
  }
})

test('an empty step finds nothing, and is refused by a writer', () => {
  expect(J.hasIn(['cards', {}])(doc)).toBe(false)
  for (const writer of [J.setIn, J.updateIn, J.deleteIn, J.insertIn, J.appendIn])
    expect(refusal(() => writer(['cards', {}], () => 1)(doc)).code).toBe('invalid-key')
})

test('a step is the first item with all its properties, equal by content, as they were when it was given', () => {
  const rows = J.fromValue([
    1,
    ['a'],
    { on: new Date(0), n: 1 },
    { on: new Date(0), n: 2 },
    { on: new Date(0), n: 2, last: 1 },
  ])
  const step = { on: new Date(0), n: 2 }
  const remove = J.deleteIn([step])
  step.n = 1
  expect(J.toValue(remove(rows)).map((row) => row.n)).toEqual([undefined, undefined, 1, 2])
  expect([J.getIn([{ n: 2 }, 'last'])(rows), J.hasIn([{ 0: 'a' }])(rows)]).toEqual([
    undefined,
    false,
  ])
})
