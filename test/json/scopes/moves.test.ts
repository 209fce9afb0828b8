import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as J from 'vivitree/json'
import { leftOf, range, refusal, rightOf } from '../../helpers/basics.js'

const lists = { by: 'id', scope: 'cards' }
const merge = ([base, ours, theirs], resolve) =>
  J.merge3(J.fromValue(base), J.fromValue(theirs), { lists, resolve })(J.fromValue(ours))
const merged = (...args) => J.toValue(rightOf(merge(...args)))
const diff = (before, next, guard) =>
  J.diff(J.fromValue(before), J.fromValue(next), { lists, guard })

const card = { id: 1, title: 'a' }
const board = (column, item = card) => ({
  todo: [],
  doing: [],
  done: [],
  ...(column && { [column]: [item] }),
})
const node = (id, ...kids) => ({ id, kids })

describe('merge3', () => {
  test('a card that one side moves has the edits of the other', () => {
    const renamed = { ...card, title: 'b' }
    expect(merged([board('todo'), board('doing'), board('todo', renamed)])).toEqual(
      board('doing', renamed),
    )
  })

  test.each([
    ['todo', 'doing', 'done'],
    ['todo', 'doing', undefined],
    [undefined, 'doing', 'done'],
  ])('from %s to %s and to %s is a conflict of place', (...columns) => {
    const versions = columns.map((column) => board(column))
    const [base, ours, theirs] = columns.map((column) => O.fromNullable(column && [column]))
    expect(leftOf(merge(versions))).toEqual([
      { kind: 'place', path: ['doing', 0], at: ['doing', { id: 1 }], base, ours, theirs },
    ])
    for (const [at, side] of ['base', 'ours', 'theirs'].entries())
      expect(merged(versions, (conflict) => conflict[side])).toEqual(versions[at])
    expect(merged(versions, () => O.none)).toEqual(board())
    expect(refusal(() => merge(versions, () => O.some(['elsewhere']))).message).toContain(
      'one of its sides',
    )
  })

  test('an item has not moved just because its owner has', () => {
    const versions = [
      [node(1, node(2)), node(3)],
      [node(3, node(1, node(2)))],
      [node(1), node(3), node(2)],
    ]
    expect(merged(versions)).toEqual([node(3, node(1)), node(2)])
  })

  test('two items that are moved into each other are a conflict', () => {
    const versions = [[node(1), node(2)], [node(2, node(1))], [node(1, node(2))]]
    expect(leftOf(merge(versions)).map(({ kind }) => kind)).toEqual(['place', 'place'])
    expect(merged(versions, ({ theirs }) => theirs)).toEqual(versions[2])
  })

  test('the Left also lists an owner that one side removed, and the other moved such an item into', () => {
    const versions = [[node(1), node(2, node(3))], [node(1, node(2))], [node(2, node(3, node(1)))]]
    expect(leftOf(merge(versions))).toMatchObject([
      { kind: 'place' },
      { kind: 'place' },
      { ours: O.none, theirs: O.some(node(3, node(1))) },
    ])
    expect(merged(versions, ({ theirs }) => theirs)).toEqual(versions[2])
  })

  test("where the chosen place is gone, an item takes the other side's, or an owner is restored", () => {
    const [base, ours] = [
      [node('a', node(1)), node('b')],
      [node('a'), node('b', node(1))],
    ]
    expect(leftOf(merge([base, ours, [base[0]]]))).toMatchObject([
      { ours: O.some(ours[1]), theirs: O.none },
    ])
    expect(merged([base, ours, [base[0]]], ({ theirs }) => theirs)).toEqual([base[0]])
    expect(merged([base, [ours[1]], [base[0]]], ({ theirs }) => theirs)).toEqual([base[0]])
  })

  test('an owner that was emptied and removed is no conflict', () => {
    const edited = { ...node(1), title: 'b' }
    expect(merged([[node('a', node(1))], [node('a', edited)], [node(1)]])).toEqual([edited])
  })

  test('an unsaved row that both sides move is not doubled', () => {
    const versions = ['todo', 'doing', 'done'].map((column) => board(column, { id: null }))
    expect(merged(versions, ({ theirs }) => theirs)).toEqual(versions[2])
  })

  test("a value of resolve's own is stored, unless it doubles an item", () => {
    const versions = [
      [node('a', node(1)), node('b')],
      [node('a'), node('b', node(1))],
      [node('a', node(1))],
    ]
    expect(merged(versions, () => O.some(node('c', node(1))))).toEqual([
      node('a'),
      node('c', node(1)),
    ])
    expect(refusal(() => merge(versions, () => O.some(node('c', node('a'))))).message).toContain(
      'resolve',
    )
  })

  test('what did not change keeps its reference', () => {
    const base = J.fromValue({ ...board('todo'), done: [{ id: 2 }] })
    const moved = J.moveIn(['todo', 0], ['doing', 0])
    const ours = moved(base)
    expect(rightOf(J.merge3(base, moved(base), { lists })(ours))).toBe(ours)
    const pulled = J.toValue(
      rightOf(J.merge3(base, J.fromValue(structuredClone(J.toValue(ours))), { lists })(base)),
    )
    expect(pulled.doing[0]).toBe(J.toValue(base).todo[0])
    expect(pulled.done).toBe(J.toValue(base).done)
  })
})

describe('diff', () => {
  test('a move to another list is one move, after the tests of the item and of its new owner', () => {
    expect(diff([node('a', node(1)), node('b')], [node('a'), node('b', node(1))], true)).toEqual([
      { op: 'test', path: '/0/id', value: 'a' },
      { op: 'test', path: '/0/kids/0/id', value: 1 },
      { op: 'test', path: '/1/id', value: 'b' },
      { op: 'move', from: '/0/kids/0', path: '/1/kids/0' },
    ])
  })

  test('a move into the next row takes two, since JSON Patch cannot say it in one', () => {
    expect(diff([node(1), node(2)], [node(2, node(1))])).toEqual([
      { op: 'move', from: '/0', path: '/1' },
      { op: 'move', from: '/1', path: '/0/kids/0' },
    ])
  })

  test('a list may take the place of another kind of value', () => {
    for (const old of [null, 1, {}, { inner: [{ id: 2 }] }]) {
      const [before, next] = [
        { a: [card], b: old },
        { a: [], b: [card, { id: 2 }] },
      ]
      expect(
        J.toValue(rightOf(J.patch(diff(before, next, 'values'))(J.fromValue(before)))),
      ).toEqual(next)
    }
  })
})

test('an id that is twice in a scope is refused with both places, also in a list that did not change', () => {
  const base = J.fromValue(board('todo'))
  const twice = J.appendIn(['done'], card)(base)
  const later = J.appendIn(['doing'], { id: 2 })(twice)
  for (const [name, run] of [
    ['ours', () => J.merge3(base, base, { lists })(twice)],
    ['theirs', () => J.merge3(base, twice, { lists })(base)],
    ['base', () => J.merge3(twice, later, { lists })(later)],
    ['after', () => J.diff(base, twice, { lists })],
    ['the result', () => J.merge({ done: [card] }, { lists })(base)],
  ])
    expect(refusal(run).message).toContain(
      `${name} has the id 1 twice in the scope "cards": at todo[0] and at done[0]`,
    )
})

test('any depth', () => {
  const chain = (ids) => J.fromValue([ids.reduce((inner, id) => node(id, inner), node('last'))])
  const [base, ours] = [chain(range(3000)), chain([...range(3000).slice(1), 0])]
  const theirs = J.setIn([0, 'title'], 'top')(base)
  const doc = rightOf(J.merge3(base, theirs, { lists })(ours))
  expect(J.getIn([{ id: 0 }, 'kids', 0, 'title'])(doc)).toBe('top')
  expect(J.diff(rightOf(J.patch(J.diff(base, doc, { lists }))(base)), doc)).toEqual([])
})
