// JSON Merge Patch, against the package json-merge-patch.
import fc from 'fast-check'
import mergePatch from 'json-merge-patch'
import { expect, test } from 'vitest'
import * as J from 'vivitree/json'
import { after, clone, expectDoc, tameValues } from './helpers.js'

const nullRemoves = { nullRemoves: true }
const changes = (before, next) => J.changes(J.fromValue(before), J.fromValue(next))
const isRecord = (value) => value?.constructor === Object

/** The format cannot set a property to null. */
const withoutNulls = (value) =>
  isRecord(value)
    ? Object.fromEntries(
        Object.entries(value).flatMap(([name, part]) =>
          part === null ? [] : [[name, withoutNulls(part)]],
        ),
      )
    : value
const storable = tameValues.map(withoutNulls)

test('we apply any patch as it does', () => {
  fc.assert(
    fc.property(tameValues, tameValues, (value, patch) => {
      const doc = J.merge(patch, nullRemoves)(J.fromValue(value))
      expect(J.toValue(doc)).toEqual(mergePatch.apply(clone(value), clone(patch)))
      expectDoc(doc, J.toValue(doc))
    }),
  )
})

test('each applies what the other writes', () => {
  fc.assert(
    fc.property(storable, storable, (a, b) => {
      const [before, next] = [
        { root: a ?? 0, same: a ?? 0 },
        { root: b ?? 0, same: a ?? 0 },
      ]
      const ours = clone(changes(before, next))
      expect(ours).not.toHaveProperty('same')
      expect(mergePatch.apply(clone(before), ours)).toEqual(next)
      expect(after(before, J.merge(ours, nullRemoves))).toEqual(next)
      const theirs = mergePatch.generate(before, next) ?? {}
      expect(after(before, J.merge(theirs, nullRemoves))).toEqual(
        mergePatch.apply(clone(before), theirs),
      )
    }),
  )
})

test.each([
  [
    { a: 1, b: 1, c: 1, d: null },
    { a: undefined, b: null, d: null, e: undefined },
    { a: null, b: null, c: null },
  ],
  [{ l: [1, 2], o: { n: 1 } }, { l: [1, undefined], o: { n: 1 } }, { l: [1, null] }],
  [
    { a: { b: 1 }, c: 1 },
    { a: {}, c: {} },
    { a: { b: null }, c: {} },
  ],
  [[1], [1], [1]],
  [1, { a: 1 }, { a: 1 }],
  [{}, JSON.parse('{"__proto__":1}'), JSON.parse('{"__proto__":1}')],
])('from %j to %j is %j', (before, next, expected) => {
  expect(changes(before, next)).toStrictEqual(expected)
})

test('with by, null removes inside matched items and new ones', () => {
  const patch = [
    { id: 1, note: null },
    { id: 2, note: null },
  ]
  expect(
    after([{ id: 1, note: 'a' }], J.merge(patch, { ...nullRemoves, lists: { by: 'id' } })),
  ).toEqual([{ id: 1 }, { id: 2 }])
})
