// Each mistake gets a message that says what to write instead, and leaves the state as it was.
import * as E from 'fp-ts/lib/Either.js'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as J from 'vivitree/json'
import { range, refusal } from '../helpers/basics.js'
import { expectDoc } from './helpers.js'

const data = () => ({ title: 'x', size: 3, value: 1, keys: ['k'], kids: [{ a: 1 }], todos: [] })

test.each([
  ['assigns', (d) => void (d.title = 'y')],
  ['assigns, and returns the draft', (d) => Object.assign(d, { title: 'y' })],
  ['assigns the size', (d) => Object.assign(d, { size: 0 })],
  ['assigns the value and the keys', (d) => Object.assign(d, { value: 2, keys: [] })],
  ['deletes the size', (d) => (delete d.size, d)],
  ['pushes', (d) => d.todos.push(1)],
  ['pushes onto kids and keys', (d) => (d.kids.push({ a: 2 }), d.keys.push('l'), d)],
  ['assigns, and then fails', (d) => ((d.size = 0), d.todos.push(1))],
  ['returns new state', (d) => ({ ...d, title: 'y' })],
  ['does nothing', () => undefined],
])('a recipe that %s is told to use produce', (_, recipe) => {
  const state = { part: data() }
  for (const call of [
    () => J.edit(state.part, recipe),
    () => J.edit(state, J.editIn(['part'], recipe)),
  ]) {
    expect(refusal(call).message).toContain('J.produce')
    expectDoc(J.adopt(state), { part: data() })
    expect(J.edit(state.part, J.setIn(['size'], 4))).toStrictEqual({ ...data(), size: 4 })
  }
})

test.each([
  [[J.setIn(['size'], 4)], '...edits'],
  ['', '!!text && edit'],
  [0, '!!text && edit'],
  ['size', 'Use a function'],
  [(d) => ({ ...d }), 'J.updateIn([], …)'],
])('%o as an edit is told what to write', (edit, remedy) => {
  expect(refusal(() => J.edit(data(), edit)).message).toContain(remedy)
})

test("a TypeError from a real edit's callback is passed on as it is", () => {
  const failing = J.updateIn(['title'], (title) => title.push(1))
  for (const edit of [failing, (doc) => failing(doc), J.editIn([], failing)])
    expect(() => J.edit(data(), edit)).toThrow(/title.push is not a function/)
})

test.each([
  ['edit', () => J.edit({}, J.patch([]))],
  ['editIn', () => J.edit({}, J.editIn([], J.patch([])))],
  ['toValue', () => J.toValue(J.patch([])(J.fromValue({})))],
  ['setIn', () => J.setIn(['a'], 1)(E.left('failed'))],
  ['size', () => T.size(E.right(T.empty))],
])('an Either given to %s is named, with orThrow', (name, call) => {
  expect(refusal(call).message).toMatch(new RegExp(`^${name}: .* but got an Either\\. .*orThrow`))
})

test.each(['setIn', 'updateIn', 'editIn', 'deleteIn'])('a function as a step of %s', (name) => {
  const { code, path, message } = refusal(() => J[name](['todos', (todo) => todo.done], (x) => x))
  expect([code, path]).toEqual(['invalid-key', ['todos']])
  expect(message).toMatch(/\{ id: 7 \}.*deleteIn/)
})

test('both remedies for a path into an instance work', () => {
  class Point {
    x = 1
  }
  const point = new Point()
  expect(refusal(() => J.edit(point, J.setIn(['x'], 2))).message).toMatch(/updateIn.*\.\.\.value/)
  expect(
    J.edit(
      point,
      J.updateIn([], () => Object.assign(new Point(), { x: 2 })),
    ).x,
  ).toBe(2)
  expect(J.edit({ ...point }, J.setIn(['x'], 2))).toEqual({ x: 2 })
})

test.each([
  ['the state', (deep) => J.edit(deep, J.setIn(['n'], 1))],
  ['a written value', (deep) => J.edit({}, J.setIn(['deep'], deep), J.setIn(['n'], 1))],
  [
    "a callback's result",
    (deep) =>
      J.edit(
        {},
        J.updateIn(['deep'], () => deep),
        J.setIn(['n'], 1),
      ),
  ],
])('the remedy works where %s is too deep', (_, edit) => {
  const deep = range(10_001).reduce((inner) => ({ inner }), 0)
  expect(refusal(() => edit(deep)).message).toContain('adopt(value, { maxDepth: Infinity })')
  J.adopt(deep, { maxDepth: Infinity })
  expect(edit(deep).n).toBe(1)
})
