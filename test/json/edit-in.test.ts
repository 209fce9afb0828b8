import { describe, expect, test, vi } from 'vitest'
import * as T from 'vivitree'
import * as J from 'vivitree/json'
import { range, refusal } from '../helpers/basics.js'
import { expectDoc } from './helpers.js'

const task = (id, ...subtasks) => ({ id, done: false, subtasks })

describe('editIn', () => {
  const state = { tasks: [task(1, task(2, task(3))), task(4)], owner: null, title: 'a' }

  test('applies its edits in order, relative to the part, and shares the rest', () => {
    const next = J.edit(
      state,
      J.editIn(['tasks', { id: 4 }], J.setIn(['id'], 5), J.updateIn(['id'], String)),
    )
    expect(next.tasks).toEqual([state.tasks[0], task('5')])
    expect(next.tasks[0]).toBe(state.tasks[0])
  })

  test.each([
    [['tasks', { id: 9 }]],
    [['tasks', { id: undefined }]],
    [['tasks', { id: 9 }, 'subtasks', 0]],
    [['tasks', 2]],
    [['tasks', '-']],
    [[J.DEEP, { id: 9 }]],
    [['owner']],
    [['owner', 'name']],
    [['title', 'length']],
    [['nothing', J.ANY]],
  ])('changes nothing, and runs no edit, where %j finds nothing', (path) => {
    const edit = vi.fn(J.setIn(['done'], true))
    const doc = J.adopt(state)
    expect([J.editIn(path, edit)(doc) === doc, edit.mock.calls]).toEqual([true, []])
  })

  test('takes the root, a scalar, DEEP and ANY, and an edit can call itself', () => {
    const finish = (doc) =>
      J.editIn([], J.setIn(['done'], true), J.editIn(['subtasks', J.ANY], finish))(doc)
    const next = J.edit(
      state,
      J.editIn([J.DEEP, { id: 2 }], finish),
      J.editIn(['title'], J.setIn([], 'b')),
    )
    const done = T.values(T.select([T.DEEP, 'done'])(J.adopt(next)))
    expect([done, next.title]).toEqual([[false, true, true, false], 'b'])
  })

  test('items that become empty stay distinct, and an empty part that is unchanged stays itself', () => {
    const emptied = J.editIn([J.ANY], J.deleteIn(['a']))(J.fromValue([{ a: 1 }, { a: 2 }]))
    expectDoc(emptied, [{}, {}])
    expect(J.toValue(emptied)[0]).not.toBe(J.toValue(emptied)[1])
    expect(J.editIn([J.ANY], J.deleteIn(['a']))(emptied)).toBe(emptied)
  })

  test('the inner edits throw as usual', () => {
    const inner = J.setIn(['subtasks', { id: 9 }, 'done'], true)
    expect(refusal(() => J.edit(state, J.editIn(['tasks', 0], inner)))).toMatchObject({
      code: 'missing',
      message: expect.stringContaining('editIn'),
    })
  })

  test('it and edit skip false, null and undefined, and nothing else', () => {
    expect(J.edit(state, false, null, undefined, J.editIn([], false, null, undefined))).toBe(state)
    for (const wrong of [true, 0, '']) {
      expect(refusal(() => J.edit(state, wrong)).code).toBe('invalid-argument')
      expect(refusal(() => J.editIn([], wrong)).code).toBe('invalid-argument')
    }
  })
})

describe('deleteIn with a test', () => {
  const isOdd = (n) => n % 2 === 1

  test.each([
    [[J.ANY], [1, 2, 3, 5, 6], [2, 6]],
    [[J.ANY], { a: 1, b: 2, c: 3 }, { b: 2 }],
    [[J.ANY], range(100), range(50).map((n) => 2 * n)],
    [
      [J.ANY, J.ANY],
      [[1, 3], [2], { a: 5, b: 7 }, [4, 9]],
      [[], [2], {}, [4]],
    ],
    [
      [J.ANY, 0],
      [[1, 3], [2], []],
      [[3], [2], []],
    ],
    [['a'], { a: 1 }, {}],
    [['a'], { a: 2 }, { a: 2 }],
    [[], 2, 2],
  ])('at %j it removes the values that pass', (path, before, after) => {
    expectDoc(J.deleteIn(path, isOdd)(J.fromValue(before)), after)
  })

  test('the test gets each value that is there once, as your own object', () => {
    const state = { rows: [{ id: 1 }, { id: 2, note: undefined }] }
    const keep = vi.fn(() => false)
    expect(
      J.edit(state, J.deleteIn(['rows', J.ANY], keep), J.deleteIn(['rows', J.ANY, 'note'], keep)),
    ).toBe(state)
    expect(keep.mock.calls).toEqual([[state.rows[0]], [state.rows[1]], [undefined]])
    expect(keep.mock.calls[0][0]).toBe(state.rows[0])
  })

  test('a number is ignored, and any other wrong test throws', () => {
    expect(J.edit({ a: 1, b: 2, c: 3 }, ...[['a'], ['b']].map(J.deleteIn))).toEqual({ c: 3 })
    expect(refusal(() => J.deleteIn([J.ANY], { done: true })).message).toContain('Use a function')
    expect(
      refusal(() =>
        J.edit(
          [1],
          J.deleteIn([J.ANY], async () => false),
        ),
      ).message,
    ).toContain('async')
  })
})
