import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as Tb from 'vivitree/table'
import { refusal } from '../helpers/basics.js'

test("every function but fromNested and toRecord is the core's own", () => {
  expect(
    Object.keys(Tb)
      .filter((name) => Tb[name] !== T[name])
      .sort(),
  ).toEqual(['fromNested', 'toRecord'])
})

test('toRecord makes objects, never arrays, and leaves values whole', () => {
  const table = Tb.fromFlat([
    [[0, '__proto__'], [1]],
    [[1, 'a'], []],
  ])
  expect(JSON.stringify(Tb.toRecord(table))).toBe('{"0":{"__proto__":[1]},"1":{"a":[]}}')
  expect(Tb.toRecord(Tb.empty)).toStrictEqual({})
})

test('toRecord refuses two keys of one spelling, and what is no table', () => {
  expect(
    refusal(() =>
      Tb.toRecord(
        Tb.fromFlat([
          [[7], 1],
          [['7'], 2],
        ]),
      ),
    ),
  ).toMatchObject({
    code: 'key-collision',
    message: expect.stringMatching(/^toRecord: .*7 and "7"/),
  })
  expect(refusal(() => Tb.toRecord({})).message).toMatch(/^toRecord: expected a tree/)
})
