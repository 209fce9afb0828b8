import assert from 'node:assert'
import { createRequire } from 'node:module'
import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import * as A from 'vivitree/fast-check'
import { documents, separators } from '../helpers/arbitraries.js'
import {
  DEEP,
  deepPath,
  expectEntries,
  leftOf,
  range,
  refusal,
  rightOf,
} from '../helpers/basics.js'
import { checkInvariants } from '../helpers/invariants.js'
import * as M from '../helpers/model.js'

const nest = (tree, options) => rightOf(T.toNested(tree, options))
const flat = (data, options) => T.toFlatRecord(T.fromNested(data, options))

function expectRoundTrips(json, options) {
  const tree = T.fromNested(json, options)
  checkInvariants(tree)
  assert.equal(JSON.stringify(nest(tree)), JSON.stringify(json))
  assert.deepStrictEqual(nest(T.fromFlatRecord(T.toFlatRecord(tree))), json)
}

describe('round trips', () => {
  test('generated JSON', () => {
    fc.assert(
      fc.property(documents, fc.boolean(), (json, indexArrays) =>
        expectRoundTrips(json, { indexArrays }),
      ),
      { numRuns: 1000 },
    )
  })

  test.each([
    '{"floors":{"3":"x"}}',
    '{"app.css":1}',
    '{"routes":{"":"home"}}',
    '{"rows":[{},{"n":"x"}]}',
    '{"__proto__":{"polluted":1},"constructor":{"prototype":{"__proto__":2}}}',
    '{"__proto__":1}',
    '[]',
    '{}',
    'null',
  ])('%s', (text) => {
    for (const indexArrays of [false, true]) expectRoundTrips(JSON.parse(text), { indexArrays })
    expect({}.polluted).toBeUndefined()
  })

  test.each(['mime-db', '@mdn/browser-compat-data'])('%s', (name) => {
    const data = createRequire(import.meta.url)(name)
    expectRoundTrips(data, { indexArrays: name === 'mime-db' })
    const entries = T.toFlat(T.fromNested(data))
    assert.equal(JSON.stringify(T.toFlat(T.fromFlat(entries))), JSON.stringify(entries))
  })

  test('depth 100,000', () => {
    const data = nest(T.fromFlat([[deepPath, 1]]))
    for (const separator of [undefined, '.']) {
      expectEntries(T.fromNested(data, { maxDepth: DEEP, separator }), [[deepPath, 1]])
    }
  })
})

describe('fromNested', () => {
  // The definition: every leaf under its split path, the last one winning.
  function reference(data, { indexArrays, separator, splitDepth = Infinity, dropEmpty }) {
    const isLevel = (x) => typeof x === 'object' && x !== null && (indexArrays || !Array.isArray(x))
    const isEmpty = (x) => isLevel(x) && Object.keys(x).length === 0
    const leaves = (x, path, depth) => {
      if (isEmpty(x) && (dropEmpty || (depth === 0 && !Array.isArray(x)))) return []
      if (!isLevel(x) || isEmpty(x)) return [[path, x]]
      return Object.entries(x).flatMap(([name, child]) => {
        const split = depth < splitDepth ? T.parsePath(name, { separator }) : [name]
        return leaves(child, [...path, ...(Array.isArray(x) ? [+name] : split)], depth + 1)
      })
    }
    const model = M.from(leaves(data, [], 0))
    return M.entries(model).filter(([p, v]) => !isEmpty(v) || M.at(model, p).kids.size === 0)
  }

  test('normalises mixed documents as the definition says', () => {
    const name = fc.constantFrom('a', 'b', 'a.a', 'a.b', 'b.a.a', 'a[0]', '[]')
    const { overlapping } = fc.letrec((tie) => ({
      overlapping: fc.dictionary(
        name,
        fc.oneof({ maxDepth: 3 }, fc.constantFrom(1, 2, {}, [], [3]), tie('overlapping')),
      ),
    }))
    const options = fc.record({
      indexArrays: fc.boolean(),
      dropEmpty: fc.boolean(),
      separator: fc.oneof(fc.constant('.'), separators),
      splitDepth: fc.option(fc.nat(2), { nil: undefined, freq: 2 }),
    })
    fc.assert(
      fc.property(fc.oneof(documents, overlapping), options, (data, o) => {
        expectEntries(T.fromNested(data, o), reference(data, o))
      }),
      { numRuns: 1500 },
    )
  })

  test('plain objects of any realm are levels, and other objects are values', () => {
    const others = { date: new Date(0), map: new Map(), own: new (class Own {})(), tree: T.empty }
    const bare = Object.assign(Object.create(null), { x: 1 })
    expect(flat({ ...others, bare, far: runInNewContext('({ y: 2 })') })).toEqual({
      ...others,
      'bare.x': 1,
      'far.y': 2,
    })
  })

  test('an object that is reached twice is no cycle, and is split by where it stands', () => {
    const shared = Object.fromEntries(range(100).map((at) => [`k.${at}`, at]))
    const data = { a: shared, b: { c: shared }, d: shared }
    const options = { separator: '.', splitDepth: 2 }
    expectEntries(T.fromNested(data, options), reference(data, options))
  })
})

describe('limits', () => {
  const aliases = (levels, width, leaf) =>
    range(levels).reduce(
      (inner) => Object.fromEntries(range(width).map((at) => [`k.${at}`, inner])),
      leaf,
    )

  test.each([{}, { maxDepth: Infinity, maxValues: Infinity }, { maxDepth: 3 }])(
    'a cycle is named where it closes, with %j',
    (limits) => {
      const data = { a: { list: [] } }
      data.a.list.push(data.a)
      const error = refusal(() => T.fromNested(data, { indexArrays: true, ...limits }))
      expect(error).toMatchObject({ code: 'cycle', path: ['a', 'list', 0] })
    },
  )

  test('data at a limit passes, and data past it does not', () => {
    for (const [data, options, depth, values] of [
      [{ a: { b: 1, c: {} } }, {}, 2, 2],
      [{ 'a.b': { 'c.d': 1 } }, { separator: '.' }, 4, 1],
      [((shared) => ({ a: shared, b: { c: shared } }))(aliases(3, 5, 1)), {}, 5, 250],
    ]) {
      const read = (maxDepth, maxValues) => T.fromNested(data, { ...options, maxDepth, maxValues })
      expect(T.size(read(depth, values))).toBe(values)
      expect(refusal(() => read(depth - 1, values)).code).toBe('too-deep')
      expect(refusal(() => read(depth, values - 1)).code).toBe('too-large')
    }
  })

  test.each([2, { d: 2 }])('too many values name the same place, beside %j', (c) => {
    const error = refusal(() => T.fromNested({ a: { b: 1, c } }, { maxValues: 1 }))
    expect(error).toMatchObject({ code: 'too-large', path: ['a', 'b'] })
  })

  test('the default depth is 10,000', () => {
    expect(T.size(T.fromNested(aliases(10_000, 1, 1)))).toBe(1)
    expect(refusal(() => T.fromNested(aliases(10_001, 1, 1))).code).toBe('too-deep')
  })

  test.each([{}, { separator: '.' }, { dropEmpty: true }])(
    'aliases are refused, with %j',
    (options) => {
      for (const data of [aliases(10, 10, 1), aliases(60, 2, {})]) {
        expect(refusal(() => T.fromNested(data, options)).code).toBe('too-large')
      }
    },
  )

  test('a huge sparse array is refused', () => {
    expect(refusal(() => T.fromNested(new Array(2 ** 31), { indexArrays: true })).code).toBe(
      'too-large',
    )
  })
})

describe('toNested', () => {
  test.each([
    [{ '[1]': 'b', '[0]': 'a' }, {}, ['a', 'b']],
    [{ '[0]': 'a', '[2]': 'c' }, {}, { 0: 'a', 2: 'c' }],
    [{ '[0]': 'a', '[0.5]': 'c' }, {}, { 0: 'a', 0.5: 'c' }],
    [{ '[0]': 'a' }, { buildArrays: false }, { 0: 'a' }],
    [{ a: {}, 'a.b': 1, c: [], 'c[0]': 2 }, {}, { a: { b: 1 }, c: [2] }],
    [{ a: 1, 'a[0]': 2 }, { valueKey: '_' }, { a: { _: 1, 0: 2 } }],
    [{ a: T.empty }, {}, { a: T.empty }],
  ])('%j with %j', (record, options, expected) => {
    assert.deepStrictEqual(nest(T.fromFlatRecord(record), options), expected)
  })

  test.each([
    [{ a: 1, 'a.b': 2 }, {}, 'value-and-children', /valueKey/],
    [{ a: [1], 'a[0]': 2 }, {}, 'value-and-children', /indexArrays/],
    [{ 'a.7': 1, 'a[7]': 2 }, {}, 'key-collision', /7 and "7"/],
    [{ a: 1, 'a._': 2 }, { valueKey: '_' }, 'key-collision', /valueKey/],
  ])('%j has no nested form', (record, options, code, message) => {
    const error = leftOf(T.toNested(T.fromFlatRecord(record), options))
    expect(error).toMatchObject({ code, path: ['a'], message: expect.stringMatching(message) })
  })

  test('a wide list that lost its last item is still a list', () => {
    const tree = T.deleteIn([39])(T.fromNested(range(40), { indexArrays: true }))
    expect(nest(tree)).toEqual(range(39))
  })
})

describe('valueKey changes no data in silence', () => {
  const options = { valueKey: '_' }

  test('a key that spells it collides, in any level', () => {
    const tree = T.fromFlatRecord({ 'a._': 1, 'a.b': 2 })
    expect(leftOf(T.toNested(tree, options))).toMatchObject({ code: 'key-collision', path: ['a'] })
    expect(JSON.stringify(T.fromNested({ a: { $value: 1 } }))).toBe('{"a":{"$value":1}}')
  })

  test('it holds an empty container', () => {
    expect(nest(T.fromFlatRecord({ a: [], 'a.b': ['x'] }), options)).toEqual({
      a: { _: [], b: ['x'] },
    })
  })

  test('one empty object may be its value and a level', () => {
    const shared = {}
    const tree = T.fromNested({ a: shared, _: shared }, options)
    expectEntries(tree, [
      [[], {}],
      [['a'], {}],
    ])
    expect(T.getIn(['a'])(tree).value).toBe(shared)
  })

  test('what is written is read back, or refused', () => {
    const outcomes = new Set()
    const trees = A.tree(fc.constantFrom('a', 'b', '_'), fc.constantFrom(1, [], {}, ['x']))
    fc.assert(
      fc.property(
        trees.filter((tree) => T.keys(tree).length > 0),
        (tree) => {
          const nested = T.toNested(tree, options)
          outcomes.add(nested._tag)
          if (T.toFlat(tree).some(([path]) => path.includes('_')))
            expect(leftOf(nested).code).toBe('key-collision')
          else expectEntries(T.fromNested(nested.right, options), T.toFlat(tree))
        },
      ),
    )
    expect(outcomes.size).toBe(2)
  })
})
