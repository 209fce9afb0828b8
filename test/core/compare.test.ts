import assert from 'node:assert'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { deepPath, expectEntries, level, range, refusal } from '../helpers/basics.js'
import * as M from '../helpers/model.js'
import { byPath, deep, pairs, worn } from '../helpers/operations.js'

const identical = { equals: Object.is }

test('diff, equals, patch and invert agree with the model', () => {
  fc.assert(
    fc.property(pairs, ([a, b]) => {
      const change = (x, y, path) => {
        const [[before], [after]] = [x, y]
        if (x.length > y.length) return [{ op: 'remove', path, before }]
        if (x.length < y.length) return [{ op: 'add', path, after }]
        return Object.is(before, after) ? [] : [{ op: 'replace', path, before, after }]
      }
      const zipped = (f) => M.entries(M.zip(M.from(a), M.from(b), f))
      const expected = zipped(change).map(([, c]) => c)
      const changes = T.diff(a, b, identical)
      assert.deepStrictEqual(changes, expected)
      expect(T.equals(a, b, identical)).toBe(expected.length === 0)

      // The entries of b, with the keys that survive from a still in a's order.
      expectEntries(
        T.patch(changes)(a),
        zipped((_, y) => y),
      )
      assert.deepStrictEqual(byPath(T.patch(T.invert(changes))(b)), byPath(a))
      assert.deepStrictEqual(T.invert(T.invert(changes)), changes)
    }),
    { numRuns: 400 },
  )
})

test('order does not matter to equality, and an empty patch changes nothing', () => {
  fc.assert(
    fc.property(worn, (tree) => {
      const reversed = T.fromFlat(T.toFlat(tree).reverse())
      expect(T.equals(tree, reversed)).toBe(true)
      expect(T.patch(T.diff(tree, reversed))(tree)).toBe(tree)
    }),
  )
})

test.each([32, 1024, 32_768])(
  'a change is found where a level of %i keys grows a layer',
  (width) => {
    const [before, added] = [level(width), { op: 'add', path: ['new'], after: undefined }]
    const after = T.setIn(['new'], undefined)(before)
    expect([T.diff(before, after), T.diff(after, before)]).toStrictEqual([
      [added],
      T.invert([added]),
    ])
  },
)

test('two branches of a wide level differ by their keys, even where all values are the same', () => {
  const edits = fc.array(fc.tuple(fc.boolean(), fc.nat(80)), { maxLength: 12 })
  const branch = (start, steps) =>
    steps.reduce((tree, [keep, key]) => (keep ? T.setIn([key], 0) : T.deleteIn([key]))(tree), start)
  fc.assert(
    fc.property(fc.integer({ min: 14, max: 70 }), edits, edits, (width, ours, theirs) => {
      const start = T.fromFlat(range(width).map((key) => [[key], 0]))
      const [a, b] = [branch(start, ours), branch(start, theirs)]
      const onlyIn = (one, other) => T.keys(one).filter((key) => !T.hasIn([key])(other))
      expect(T.diff(a, b)).toStrictEqual([
        ...onlyIn(a, b).map((key) => ({ op: 'remove', path: [key], before: 0 })),
        ...onlyIn(b, a).map((key) => ({ op: 'add', path: [key], after: 0 })),
      ])
    }),
  )
})

test('patch shares what it does not change, and inverts several patches as one', () => {
  const [a, b, c] = [1, 2, 3].map((n) => T.fromNested({ same: { x: 1 }, n }))
  expect(T.subtree(['same'])(T.patch(T.diff(a, b))(a))).toBe(T.subtree(['same'])(a))
  expectEntries(T.patch(T.invert([...T.diff(a, b), ...T.diff(b, c)]))(c), T.toFlat(a))
})

const same = (a, b) => T.equals(T.setIn([], a)(T.empty), T.setIn([], b)(T.empty))
function loop(value) {
  const node = { value, set: new Set() }
  node.set.add((node.self = node))
  return node
}

test('values are compared by content', () => {
  const makers = [
    () => NaN,
    () => 0,
    () => -0,
    () => undefined,
    () => [],
    () => [undefined],
    () => ({}),
    () => ({ a: undefined }),
    () => ({ b: undefined }),
    () => ({ constructor: {} }),
    () => JSON.parse('{"__proto__":1}'),
    () => new Date(0),
    () => new Date(NaN),
    () => new Map([[1, [1]]]),
    () => new Map([[1, [2]]]),
    () => new Map([[{}, 1]]),
    () => new Set([1]),
    () => new Set([[1], [1], [2]]),
    () => new Set([[1], [2], [2]]),
    () => T.fromNested({ a: [1] }),
    () => T.fromNested({ b: [1] }),
    () => loop(1),
    () => loop(2),
    () => range(100_000).reduce((inner) => [inner], []),
  ]
  const [left, right] = [makers.map((make) => make()), makers.map((make) => make())]
  for (const [i, a] of left.entries()) {
    expect(right.map((b) => same(a, b))).toEqual(right.map((_, j) => i === j))
  }
  expect(same({ a: 1 }, Object.assign(Object.create(null), { a: 1 }))).toBe(true)
  expect(same(new URL('https://a.io'), new URL('https://a.io'))).toBe(false)
})

test('depth 100,000', () => {
  expect([T.equals(deep(1), deep(1)), T.equals(deep(1), deep(2))]).toEqual([true, false])
  expectEntries(T.patch(T.invert(T.diff(deep(1), deep(2))))(deep(2)), [[deepPath, 1]])
})

test('a malformed change is refused', () => {
  expect(refusal(() => T.patch([{ op: 'move', path: [] }])).message).toMatch(
    /change 0 has an invalid op/,
  )
  expect(refusal(() => T.patch([{ op: 'add', path: '/a', after: 1 }])).code).toBe('invalid-path')
})

test.each([
  ['sets', (inner) => new Set([inner])],
  ['the keys of maps', (inner) => new Map([[inner, 1]])],
])('%s nested 5,000 deep are compared', (_, wrap) => {
  const nest = (core) => T.setIn([], range(5000).reduce(wrap, core))(T.empty)
  expect([T.equals(nest([1]), nest([1])), T.equals(nest([1]), nest([2]))]).toEqual([true, false])
})

test('a pair that failed to match in a set is not taken for equal later', () => {
  const [one, two] = [{ n: 1 }, { n: 2 }]
  const holding = (...parts) => T.setIn([], parts)(T.empty)
  const [a, b] = [holding(one, new Set([one, { n: 2 }])), holding(two, new Set([two, { n: 1 }]))]
  expect(T.equals(a, b)).toBe(false)
})

test('a JSON Patch is sent to vivitree/json, and a stored undefined still applies', () => {
  for (const change of [
    { op: 'replace', path: ['a'], value: 2 },
    { op: 'add', path: '/a', value: 2 },
    { op: 'copy', path: '/a', from: '/b' },
  ]) {
    for (const use of [T.patch, T.invert])
      expect(refusal(() => use([change]))).toMatchObject({
        code: 'invalid-argument',
        message: expect.stringContaining('vivitree/json'),
      })
  }
  const stored = JSON.parse(JSON.stringify(T.diff(T.empty, T.fromNested({ a: undefined }))))
  expectEntries(T.patch(stored)(T.empty), [[['a'], undefined]])
})
