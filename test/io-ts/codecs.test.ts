import assert from 'node:assert'
import fc from 'fast-check'
import * as t from 'io-ts'
import { PathReporter } from 'io-ts/lib/PathReporter.js'
import { NumberFromString, withMessage } from 'io-ts-types'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import * as A from 'vivitree/fast-check'
import { tree, treeFromFlatRecord, treeFromNested } from 'vivitree/io-ts'
import { documents, keys, separators, trees } from '../helpers/arbitraries.js'
import { deepPath, expectEntries, leftOf, refusal, rightOf } from '../helpers/basics.js'
import { deep } from '../helpers/operations.js'

const Key = t.union([t.string, t.number, t.boolean])
const viaJson = (codec) => (value) => JSON.parse(JSON.stringify(codec.encode(value)))
const all = (value, options) => [
  tree(Key, value),
  treeFromFlatRecord(value, options),
  treeFromNested(value, options),
]

function expectLaws(codec, source) {
  const encoded = viaJson(codec)(source)
  const decoded = rightOf(codec.decode(encoded))
  expect(T.diff(source, decoded)).toEqual([])
  expect(codec.is(decoded)).toBe(true)
  assert.deepStrictEqual(codec.encode(decoded), encoded)
}

describe('the codec laws', () => {
  test('tree, which also keeps the order', () => {
    const codec = tree(Key, NumberFromString)
    fc.assert(
      fc.property(trees, (source) => {
        expectLaws(codec, source)
        expectEntries(rightOf(codec.decode(viaJson(codec)(source))), T.toFlat(source))
      }),
    )
  })

  test('treeFromFlatRecord', () => {
    fc.assert(
      fc.property(trees, separators, (source, separator) =>
        expectLaws(treeFromFlatRecord(NumberFromString, { separator }), source),
      ),
    )
  })

  const options = fc.record(
    { indexArrays: fc.boolean(), separator: separators, splitDepth: fc.constantFrom(1, 2) },
    { requiredKeys: [] },
  )

  test('treeFromNested, whose `is` says exactly which trees come back', () => {
    const small = A.tree(fc.oneof(keys, fc.nat(1)), fc.integer(), { maxSize: 3, maxDepth: 2 })
    const outcomes = new Set()
    fc.assert(
      fc.property(small, options, (source, o) => {
        const codec = treeFromNested(NumberFromString, o)
        outcomes.add(codec.is(source))
        if (codec.is(source)) return expectLaws(codec, source)
        if (T.toNested(source)._tag === 'Left')
          return assert.throws(() => codec.encode(source), T.TreeError)
        const back = codec.decode(codec.encode(source))
        expect(back._tag === 'Right' && T.equals(back.right, source)).toBe(false)
      }),
      { numRuns: 500 },
    )
    expect(outcomes.size).toBe(2)
  })

  test('treeFromNested, on any document', () => {
    fc.assert(
      fc.property(documents, options, (json, o) => {
        const codec = treeFromNested(t.unknown, o)
        const decoded = rightOf(codec.decode({ json }))
        expectLaws(codec, decoded)
        if (!o.separator) assert.deepStrictEqual(codec.encode(decoded), { json })
      }),
    )
  })
})

test('decoding any value at all never throws', () => {
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
  })
  const pairs = fc.array(fc.tuple(fc.array(anything, { maxLength: 2 }), anything))
  const throwing = new t.Type('Throwing', t.never.is, () => assert.fail('bad'), t.identity)
  const codecs = [t.number, throwing].flatMap((value) => [...all(value), tree(t.unknown, value)])
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  const hostile = [
    proxy,
    {
      get a() {
        throw null
      },
    },
    new Array(2 ** 32 - 1),
    [[new Array(2 ** 32 - 1), 1]],
    Symbol(),
    T.empty,
    new Date(),
  ]
  for (const codec of codecs)
    for (const input of hostile) expect(codec.decode(input)._tag).toBe('Left')
  fc.assert(
    fc.property(fc.oneof(anything, pairs), (input) => {
      for (const codec of codecs) expect(codec.decode(input)._tag).toMatch(/Left|Right/)
    }),
  )
})

test('every bad value is reported under its tree path', () => {
  const bad = T.fromNested({ db: { port: 'x', ok: 1 }, ttl: null })
  const report = (value) =>
    all(value).map((codec, at) => PathReporter.report(codec.decode(all(t.unknown)[at].encode(bad))))
  for (const lines of report(t.number)) {
    expect(lines).toEqual([
      expect.stringMatching(/"x" supplied to .*\/db: .*\/port: number$/),
      expect.stringMatching(/null supplied to .*\/ttl: number$/),
    ])
  }
  for (const lines of report(withMessage(t.number, () => 'no')))
    expect(lines).toEqual(['db.port: no', 'ttl: no'])
})

test('bad entries, bad keys and repeated paths are all reported', () => {
  const input = [
    [['a'], 1],
    ['a', 1],
    [[0], 1],
    [['a'], 2],
  ]
  expect(PathReporter.report(tree(t.string, t.number).decode(input))).toEqual([
    expect.stringMatching(/^Entry 1 is not/),
    expect.stringMatching(/^Invalid value 0 .*\/0: string$/),
    expect.stringMatching(/^The path a is given twice/),
  ])
})

test('a cycle or a passed limit is a failure that can be reported', () => {
  const loop = {}
  loop.self = loop
  expect(PathReporter.report(treeFromNested(t.number).decode(loop))).toEqual([
    expect.stringMatching(/contains itself/),
  ])
  for (const codec of all(t.number, { maxValues: 1 }).slice(1)) {
    expect(leftOf(codec.decode({ a: 1, b: 2 }))[0].message).toMatch(/maxValues/)
    expect(codec.is(T.fromNested({ a: 1, b: 2 }))).toBe(false)
  }
})

test('an empty container is kept only where the value codec takes it', () => {
  const decoded = (value) =>
    T.toFlatRecord(
      rightOf(treeFromNested(value, { indexArrays: true }).decode({ a: {}, b: [], c: [1] })),
    )
  expect([t.number, t.unknown].map(decoded)).toEqual([{ 'c[0]': 1 }, { a: {}, b: [], 'c[0]': 1 }])
})

test('depth 100,000', () => {
  for (const codec of all(t.number, { maxDepth: Infinity })) {
    expectEntries(rightOf(codec.decode(codec.encode(deep()))), [[deepPath, 1]])
    expect(leftOf(codec.decode(codec.encode(deep('x'))))).toHaveLength(1)
  }
})

test('a wrong codec or option is refused when the codec is made', () => {
  expect(refusal(() => tree(t.string)).message).toMatch(/io-ts codec/)
  expect(refusal(() => treeFromNested(t.string, { separator: '' })).code).toBe('invalid-argument')
})
