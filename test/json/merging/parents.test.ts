// Moved items whose new parent is gone, or is inside the item itself.
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as J from 'vivitree/json'
import { leftOf, rightOf } from '../../helpers/basics.js'

const lists = { by: 'id', scope: 'nodes' }

/** Reads an outline such as `a(b c) d`. A capital letter after an id is that item's text. */
function outline(text) {
  const stack = [[]]
  for (const [token] of text.matchAll(/[a-z\d][A-Z]?|[()]/g)) {
    if (token === '(') stack.push(stack.at(-1).at(-1).kids)
    else if (token === ')') stack.pop()
    else stack.at(-1).push({ id: token[0], text: token.slice(1), kids: [] })
  }
  return stack[0]
}

function merge(texts, resolve) {
  const [base, ours, theirs] = texts.map((text) => J.fromValue(outline(text)))
  return J.merge3(base, theirs, { lists, resolve })(ours)
}

const idOf = ({ at }) => at.findLast((step) => step.id).id

/** Merges with an answer for each id, and checks that exactly those ids are asked about, each once. */
function mergedWith(texts, answers) {
  const asked = []
  const result = merge(texts, (conflict) => {
    asked.push(idOf(conflict))
    return conflict[answers[idOf(conflict)]] ?? O.none
  })
  expect(asked.sort()).toEqual(Object.keys(answers).sort())
  return J.toValue(rightOf(result))
}

test('the Left lists the conflicts inside items that are in a cycle', () => {
  const texts = ['1(4 2) 0(3)', '1 0(3(4(2A)))', '1(2B(4 0(3)))']
  const listed = leftOf(merge(texts))
  expect(
    listed.map((conflict) => [idOf(conflict), conflict.kind ?? conflict.path.at(-1)]),
  ).toContainEqual(['2', 'text'])
  for (const side of ['ours', 'theirs']) {
    const asked = []
    merge(texts, (conflict) => asked.push(conflict) && conflict[side])
    expect(listed).toEqual(expect.arrayContaining(asked))
  }
})

test("an item whose new parent is removed goes to the other side's list", () => {
  expect(mergedWith(['a(x) b', 'a b(x)', 'a(x)'], { b: 'theirs' })).toEqual(outline('a(x)'))
})

test('a parent that we removed is restored, without a question, if the item has no other list', () => {
  expect(mergedWith(['a(x) b', 'b(x)', 'a(x)'], { b: 'theirs' })).toEqual(outline('a(x)'))
})

test('our parent is restored if resolve removes the parents of both sides', () => {
  const texts = ['x a b', 'a(x)', 'bB(x)']
  expect(mergedWith(texts, { x: 'ours', a: 'theirs', b: 'ours' })).toEqual(outline('a(x)'))
})

test('an item goes with its parent if resolve drops that, and their list is gone too', () => {
  const texts = ['x p a b c', 'a(p(x)) c', 'a bB(x) c(p)']
  expect(mergedWith(texts, { x: 'ours', p: 'none', b: 'ours' })).toEqual(outline('a c'))
})

test('answers that keep a cycle are repaired', () => {
  expect(mergedWith(['a b', 'b(a)', 'a(b)'], { a: 'ours', b: 'theirs' })).toEqual(outline('a(b)'))
})

test("an item whose list in the base is gone goes to a side's list", () => {
  expect(mergedWith(['a(x) b c', 'b(x) c', 'b c(x)'], { x: 'base' })).toEqual(outline('b(x) c'))
})

test('an answer holds, though the item that caused the conflict then goes elsewhere', () => {
  expect(mergedWith(['x a(b)', 'a(x)', 'x'], { a: 'base' })).toEqual(outline('a(b) x'))
})

test('a cycle that forms when an item goes to its other list is repaired', () => {
  // We put x in p, which resolve removes. Their list for x is inside y, which we moved into x.
  const texts = ['y(x) p', 'p(x(y))', 'y(x)']
  expect(mergedWith(texts, { p: 'theirs' })).toEqual(outline('y(x)'))
})
