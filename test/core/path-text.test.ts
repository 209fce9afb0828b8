import assert from 'node:assert'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { keys, separators } from '../helpers/arbitraries.js'
import { DEEP, refusal } from '../helpers/basics.js'

// The table of examples is fixtures/format-1/path-text.json.

test('every path comes back from its text', () => {
  const key = fc.oneof(
    keys,
    fc.double().map((n) => n + 0),
    fc.string({ unit: 'binary' }),
  )
  fc.assert(
    fc.property(fc.array(key), separators, (path, separator) => {
      assert.deepStrictEqual(T.parsePath(T.formatPath(path, { separator }), { separator }), path)
    }),
    { numRuns: 5000 },
  )
})

test.each(['.', '::', '1', ':.:'])(
  'every short text and its cuts are exact under %s',
  (separator) => {
    const options = { separator }
    const pieces = ['.', ':', '\\', '[', ']', '1', '[1]']
    let lists = [[]]
    for (let length = 1; length <= 5; length++) {
      lists = lists.flatMap((list) => pieces.map((piece) => [...list, piece]))
      for (const list of lists) {
        const text = list.join('')
        assert.equal(T.formatPath(T.parsePath(text, options), options), text)
        for (const path of [
          [text],
          [text, 1],
          [list.slice(0, 2).join(''), list.slice(2).join('')],
        ]) {
          assert.deepStrictEqual(T.parsePath(T.formatPath(path, options), options), path)
        }
      }
    }
  },
)

test('long runs of syntax are read and written back', () => {
  for (const unit of ['[0]', '\\', '.', '[', '\\.', '.[0]']) {
    for (const text of [unit.repeat(DEEP), `${unit.repeat(DEEP)}x`]) {
      assert.equal(T.formatPath(T.parsePath(text)), text)
    }
  }
})

test('an index in place of options is ignored, and bad options are refused', () => {
  expect(['a.b', 'c'].map(T.parsePath).map(T.formatPath)).toEqual(['a.b', 'c'])
  const bad = [
    { separator: '' },
    { separator: '[' },
    { separator: 1 },
    { seperator: '/' },
    '/',
    null,
  ]
  for (const options of bad) {
    expect(refusal(() => T.parsePath('a', options)).code).toBe('invalid-argument')
  }
  expect(refusal(() => T.parsePath(['a'])).code).toBe('invalid-argument')
  expect(refusal(() => T.formatPath([null])).code).toBe('invalid-key')
})
