// One side removes an item, and the other changes something inside it.
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as J from 'vivitree/json'
import { leftOf, rightOf } from '../../helpers/basics.js'

const merge = ([base, ours, theirs], options) =>
  J.merge3(J.fromValue(base), J.fromValue(theirs), options)(J.fromValue(ours))

const card = (id, more) => ({ id, steps: [{ id: `${id}a` }, { id: `${id}b` }], ...more })
const column = (more) => ({
  id: 'todo',
  title: 'To do',
  tags: ['a', 'b'],
  cards: [card(1), card(2), card(3)],
  ...more,
})

describe.each([
  ['by id', (path) => (path.at(-1) === 'tags' ? undefined : { by: 'id' })],
  ['in a scope', () => ({ by: 'id', scope: 'all' })],
])('with lists %s', (_, lists) => {
  const bothWays = (changed) => [
    merge([[column()], [], [changed]], { lists }),
    merge([[column()], [changed], []], { lists }),
  ]

  test.each([
    ['reorders its items', { cards: [card(3), card(1), card(2)] }],
    ['removes an item', { cards: [card(1), card(3)] }],
    ['removes all its items', { cards: [] }],
    ['does both further down', { cards: [card(2, { steps: [{ id: '2b' }] }), card(1)] }],
  ])('it goes if the other side only %s', (_, change) => {
    for (const result of bothWays(column(change))) expect(J.toValue(rightOf(result))).toEqual([])
  })

  test.each([
    ['edits a property', { title: 'Doing', cards: [] }],
    ['removes a property', { title: undefined }],
    ['replaces a list', { cards: {} }],
    ['adds an item', { cards: [card(4)] }],
    ['edits an item', { cards: [card(2, { done: true })] }],
    ['reorders a list that has no ids', { tags: ['b', 'a'] }],
    ['shortens a list that has no ids', { tags: ['a'] }],
  ])('it is a conflict if the other side %s', (_, change) => {
    for (const result of bothWays(column(change)))
      expect(leftOf(result)).toMatchObject([{ path: [0] }])
  })
})

test('a list with a duplicate id is one value, so a change to it is a conflict', () => {
  const changed = column({ cards: [card(1), card(1)] })
  expect(leftOf(merge([[column()], [], [changed]], { lists: { by: 'id' } }))).toHaveLength(1)
})

test('an item that they moved out of it is a conflict of place', () => {
  const versions = [
    { columns: [column()], done: [] },
    { columns: [], done: [] },
    { columns: [column({ cards: [card(3), card(2)] })], done: [card(1)] },
  ]
  expect(leftOf(merge(versions, { lists: { by: 'id', scope: 'all' } }))).toMatchObject([
    { kind: 'place', at: ['done', { id: 1 }], ours: O.none },
  ])
})
