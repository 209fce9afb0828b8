import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import * as J from 'vivitree/json'
import { leftOf, refusal, rightOf } from '../helpers/basics.js'
import { after, clone, expectDoc, names, values } from './helpers.js'
import { historiesOf } from './histories.js'

describe('merge', () => {
  const by = { lists: { by: 'id' } }

  test.each([
    [{ allow: ['a', 'b', 'c'] }, { allow: ['z'] }, undefined, { allow: ['z'] }],
    [
      { a: { b: 1 } },
      { a: {}, c: undefined, d: [{ e: undefined }] },
      undefined,
      { a: { b: 1 }, d: [{}] },
    ],
    [{ a: { b: 1 }, c: 1 }, { a: null, c: { d: undefined } }, undefined, { a: null, c: {} }],
    [{ a: [1], b: [] }, { a: [1], b: [2] }, { lists: 'append' }, { a: [1, 1], b: [2] }],
    [
      [{ id: 1, a: 1, l: [1] }, { id: 2 }],
      [{ id: '1' }, { id: 1, l: [2] }],
      by,
      [{ id: 1, a: 1, l: [2] }, { id: 2 }, { id: '1' }],
    ],
    [
      [{ id: new Date(0), a: 1 }],
      [{ id: new Date(0), b: 2 }],
      by,
      [{ id: new Date(0), a: 1, b: 2 }],
    ],
    [
      { a: [1], b: [1] },
      { a: [2], b: [2] },
      { lists: ([key]) => (key === 'a' ? 'append' : 'replace') },
      { a: [1, 2], b: [2] },
    ],
  ])('%j with %j', (value, given, options, expected) => {
    expectDoc(J.merge(given, options)(J.fromValue(value)), expected)
  })

  test.each([
    [[{ id: 1 }, {}], by, /list at l, item 1 has no "id"/],
    [[{ id: 2 }, { id: 2 }], by, /items 0 and 1 have the same "id"/],
    [[], { lists: () => 'concat' }, /returned "concat"/],
    [[], { lists: 'concat' }, /option lists/],
  ])('refuses %j', (l, options, message) => {
    expect(refusal(() => after({ l: [{ id: 1 }] }, J.merge({ l }, options)))).toMatchObject({
      code: 'invalid-argument',
      message: expect.stringMatching(message),
    })
  })
})

test('an instance or another document does not replace the root in silence', () => {
  class Dto {
    a = 2
  }
  expect(refusal(() => after({ a: 1 }, J.merge(new Dto()))).message).toContain('{ ...value }')
  expect(refusal(() => after({ a: 1 }, J.merge(J.fromValue({ a: 2 }))))).toMatchObject({
    code: 'invalid-argument',
    message: expect.stringContaining('toValue'),
  })
})

describe('merge3', () => {
  const afresh = (doc) => J.fromValue(clone(J.toValue(doc)))
  const triples = fc
    .tuple(historiesOf(fc.record({ a: values, b: values }).map(clone), names), fc.nat(), fc.nat())
    .map(([all, i, j]) => [all[0].doc, all[i % all.length].doc, all[j % all.length].doc])
  const outcome = (result) =>
    result._tag === 'Right' ? J.toValue(result.right) : new Set(result.left)

  test('an unchanged side gives the other, and alike changes agree', () => {
    fc.assert(
      fc.property(triples, ([base, side]) => {
        for (const same of [(doc) => doc, afresh]) {
          expect(T.equals(rightOf(J.merge3(base, side)(same(base))), side)).toBe(true)
          expect(rightOf(J.merge3(base, same(base))(side))).toBe(side)
          expect(rightOf(J.merge3(base, same(side))(side))).toBe(side)
        }
      }),
    )
  })

  test("swapping the sides swaps only the conflicts' sides, and sharing changes nothing", () => {
    const seen = new Set()
    fc.assert(
      fc.property(triples, ([base, ours, theirs]) => {
        const [result, swapped] = [J.merge3(base, theirs)(ours), J.merge3(base, ours)(theirs)]
        seen.add(result._tag)
        if (swapped._tag === 'Left')
          swapped.left = swapped.left.map((c) => ({ ...c, ours: c.theirs, theirs: c.ours }))
        expect(outcome(swapped)).toEqual(outcome(result))
        expect(outcome(J.merge3(afresh(base), afresh(theirs))(afresh(ours)))).toEqual(
          outcome(result),
        )
        const resolved = rightOf(J.merge3(base, theirs, { resolve: (c) => c.theirs })(ours))
        expectDoc(resolved, J.toValue(resolved))
      }),
    )
    expect(seen.size).toBe(2)
  })

  test('a conflict is at the highest path that cannot be merged, and resolve settles it', () => {
    const [base, ours, theirs] = [
      { l: [1], o: { a: 1 } },
      { l: [1, 2], new: { a: 1 } },
      { z: 1, l: [0, 1], o: { a: 2 }, new: { b: 2 } },
    ].map(J.fromValue)
    expect(leftOf(J.merge3(base, theirs)(ours))).toEqual([
      { path: ['l'], base: O.some([1]), ours: O.some([1, 2]), theirs: O.some([0, 1]) },
      { path: ['o'], base: O.some({ a: 1 }), ours: O.none, theirs: O.some({ a: 2 }) },
    ])
    const dropping = { resolve: () => O.none }
    expectDoc(rightOf(J.merge3(base, theirs, dropping)(ours)), { z: 1, new: { a: 1, b: 2 } })
    expectDoc(rightOf(J.merge3(J.fromValue(1), J.fromValue(2), dropping)(J.fromValue(3))), {})
  })
})
