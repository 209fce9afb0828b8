import assert from 'node:assert'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { paths, separators, trees } from '../helpers/arbitraries.js'
import { deepPath, expectEntries, level, range, refusal } from '../helpers/basics.js'
import * as M from '../helpers/model.js'

const entries = fc.array(fc.tuple(paths, fc.string()), { maxLength: 80, size: 'max' })

test('fromFlat and fromFlatWith agree with the model', () => {
  fc.assert(
    fc.property(entries, (flat) => {
      expectEntries(T.fromFlat(flat), M.entries(M.from(flat)))
      const joined = flat.reduce((m, [p, v]) => M.set(m, p, M.at(m, p).own.join('') + v), M.none)
      expectEntries(T.fromFlatWith({ concat: (a, b) => a + b })(flat), M.entries(joined))
    }),
  )
})

test.each([1, 16, 17, 100])('entries in order may return to a level of %i keys', (width) => {
  const row = (name, from) =>
    Array.from({ length: width }, (_, at) => [[name, 'in', from + at], `${name}${from}`])
  const flat = [...row('a', 0), ...row('b', 0), [['a'], '!'], ...row('c', 0), ...row('a', 1)]
  for (const given of [flat, [...flat, ...row('b', 1), ...row('a', 2)]]) {
    expectEntries(T.fromFlat(given), M.entries(M.from(given)))
  }
})

test('entries come back in order, also through structuredClone', () => {
  fc.assert(
    fc.property(trees, (tree) => {
      expectEntries(T.fromFlat(structuredClone(T.toFlat(tree))), [...tree])
    }),
  )
})

test('a flat record names each value by formatPath, and gives the tree back', () => {
  fc.assert(
    fc.property(trees, separators, (tree, separator) => {
      const named = (t) => new Map([...t].map(([p, v]) => [T.formatPath(p, { separator }), v]))
      const record = T.toFlatRecord(tree, { separator })
      assert.deepStrictEqual(new Map(Object.entries(record)), named(tree))
      assert.deepStrictEqual(named(T.fromFlatRecord(record, { separator })), named(tree))
    }),
  )
})

test.each(['', '.', '::', ':', '\\', '[0]', '[x]'])(
  'a key of any length that holds "%s" is named by formatPath',
  (odd) => {
    const paths = range(20).flatMap((length) => {
      const key = 'k'.repeat(length) + odd
      return [[key], ['a', 1, key], ['a', key, 'b'], ['a', key, 0]]
    })
    for (const separator of ['.', '::']) {
      const record = T.toFlatRecord(T.fromFlat(paths.map((path, at) => [path, at])), { separator })
      const named = paths.map((path, at) => [T.formatPath(path, { separator }), at])
      expect(record).toStrictEqual(Object.fromEntries(named))
    }
  },
)

test('a name with a value and longer names keeps both, in either order', () => {
  for (const record of [
    { log: 'on', 'log.level': 'warn' },
    { 'log.level': 'warn', log: 'on' },
  ]) {
    expectEntries(T.fromFlatRecord(record), [
      [['log'], 'on'],
      [['log', 'level'], 'warn'],
    ])
  }
})

test('an iterable is read once, and may reuse its path array', () => {
  function* rows() {
    const path = ['a', 0]
    for (; path[1] < 2; path[1]++) yield [path, level(1)]
  }
  expectEntries(T.fromFlat(rows()), [
    [['a', 0], level(1)],
    [['a', 1], level(1)],
  ])
})

test('depth 100,000', () => {
  const record = T.toFlatRecord(T.fromFlat([[deepPath, 1]]))
  expectEntries(T.fromFlatRecord(record, { maxDepth: Infinity }), [[deepPath, 1]])
  expect(refusal(() => T.fromFlatRecord(record)).code).toBe('too-deep')
})

test('process.env is a record', () => {
  expect(T.toFlatRecord(T.fromFlatRecord(process.env))).toEqual({ ...process.env })
})

test.each([
  ['invalid-argument', /fromFlatRecord/, () => T.fromFlat({ 'a.b': 1 })],
  ['invalid-argument', /entry 1 is not a pair/, () => T.fromFlat([[['a'], 1], [['b']]])],
  ['invalid-path', /parsePath/, () => T.fromFlat(Object.entries({ 'a.b': 1 }))],
  [
    'invalid-key',
    /beneath \["a"\], but got null/,
    () =>
      T.fromFlat([
        [['a', 1], 1],
        [['a', null], 1],
      ]),
  ],
  ['invalid-key', /got undefined/, () => T.fromFlat([[[undefined], 1]])],
  ['invalid-argument', /use fromFlat/, () => T.fromFlatRecord(new Map())],
  ['too-large', /maxValues/, () => T.fromFlatRecord({ a: 1, b: 2 }, { maxValues: 1 })],
])('refuses with %s: %s', (code, message, run) => {
  expect(refusal(run)).toMatchObject({ code, message: expect.stringMatching(message) })
})

test('fromFlatRecord reads each name as parsePath does, whatever name came before', () => {
  const name = fc.string({ unit: fc.constantFrom('a', 'b', ':', ':', '[0]', '\\'), maxLength: 7 })
  const property = fc.property(
    fc.array(name),
    fc.constantFrom(':', '::', ':a:'),
    (names, separator) => {
      const record = Object.fromEntries(names.map((text, at) => [text, at]))
      const entries = Object.entries(record).map(([text, at]) => [
        T.parsePath(text, { separator }),
        at,
      ])
      expectEntries(T.fromFlatRecord(record, { separator }), T.toFlat(T.fromFlat(entries)))
    },
  )
  return fc.assert(property)
})
