// Records as values: `depth`, `isValue` and `valueKey`, in the core and through `treeFromNested`.
import fc from 'fast-check'
import * as t from 'io-ts'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import * as A from 'vivitree/fast-check'
import { treeFromNested } from 'vivitree/io-ts'
import { documents, keys } from '../helpers/arbitraries.js'
import { expectEntries, leftOf, range, refusal, rightOf } from '../helpers/basics.js'
import { checkInvariants } from '../helpers/invariants.js'

const names = keys.map(String).filter((name) => name !== '$type' && name !== '_')
const Token = t.type({ $type: t.string, $value: t.unknown })
const tokens = fc.record({ $type: fc.string(), $value: documents })

function expectBack(tree, options, codec = t.unknown) {
  const back = T.fromNested(rightOf(T.toNested(tree, options)), options)
  checkInvariants(back)
  expect(T.equals(back, tree, { equals: Object.is })).toBe(true)
  const Nested = treeFromNested(codec, options)
  expect(Nested.is(tree)).toBe(true)
  expect(T.equals(rightOf(Nested.decode(Nested.encode(tree))), tree)).toBe(true)
}

describe('round trips', () => {
  test('a tree of any documents at one depth', () => {
    const cases = fc
      .integer({ min: 1, max: 4 })
      .chain((depth) =>
        fc.tuple(
          fc.constant(depth),
          fc.array(fc.tuple(A.path(names, { minLength: depth, maxLength: depth }), documents)),
        ),
      )
    fc.assert(fc.property(cases, ([depth, entries]) => expectBack(T.fromFlat(entries), { depth })))
  })

  test('a tree of tokens at any depth', () => {
    const trees = A.tree(names, tokens, { leavesOnly: true }).filter((tree) => !T.hasIn([])(tree))
    fc.assert(fc.property(trees, (tree) => expectBack(tree, { isValue: Token.is }, Token)))
  })

  test('values on inner paths, through valueKey', () => {
    const hasLevels = (tree) => T.keys(tree).length > 0
    fc.assert(
      fc.property(
        A.tree(names, fc.oneof(fc.integer(), fc.constant([1]))).filter(hasLevels),
        (tree) => expectBack(tree, { valueKey: '_' }),
      ),
    )
    fc.assert(
      fc.property(A.tree(names, tokens).filter(hasLevels), (tree) =>
        expectBack(tree, { valueKey: '_', isValue: Token.is }, Token),
      ),
    )
  })
})

describe('depth', () => {
  test('counts the levels of the document, and a scalar above it is still a value', () => {
    const data = { 'a.b': [{ n: 1 }], c: 2 }
    expectEntries(T.fromNested(data, { depth: 2, separator: '.', indexArrays: true }), [
      [['a', 'b', 0], { n: 1 }],
      [['c'], 2],
    ])
  })

  test('an empty level is no value unless that is asked for, and an empty value is one', () => {
    const data = { none: {}, ops: { ann: {} } }
    expect(T.toFlatRecord(T.fromNested(data, { depth: 2 }))).toEqual({ 'ops.ann': {} })
    expect(T.size(T.fromNested(data, { depth: 2, dropEmpty: false }))).toBe(2)
    const Staff = treeFromNested(t.type({ age: t.number }), { depth: 2 })
    expect(leftOf(Staff.decode(data))).toHaveLength(1)
  })

  test('an object that stands at two levels is read as each asks', () => {
    const shared = Object.fromEntries(range(100).map((at) => [`k${at}`, { n: at }]))
    const tree = T.fromNested({ a: shared, b: { c: shared } }, { depth: 3 })
    expect(T.getIn(['a', 'k1', 'n'])(tree).value).toBe(1)
    expect(T.getIn(['b', 'c', 'k1'])(tree).value).toBe(shared.k1)
  })
})

describe('isValue', () => {
  test('gets each container beneath the root with its own path, and what it keeps is not read', () => {
    const kept = {
      get unread() {
        throw new Error('read')
      },
    }
    const seen = []
    const isValue = (container, path) => (seen.push(path), container === kept)
    const data = { a: { 'b.c': [kept, {}] }, d: { e: 1 } }
    const tree = T.fromNested(data, { isValue, separator: '.', indexArrays: true })
    expect(seen).toEqual([['a'], ['a', 'b', 'c'], ['a', 'b', 'c', 0], ['a', 'b', 'c', 1], ['d']])
    expect(T.getIn(['a', 'b', 'c', 0])(tree).value).toBe(kept)
  })

  test('is asked at each path of a shared object', () => {
    const shared = Object.fromEntries(range(100).map((at) => [`k${at}`, { n: at }]))
    const isValue = (_, path) => path[0] === 'b' && path.length === 2
    expect(T.getIn(['b', 'k1'])(T.fromNested({ a: shared, b: shared }, { isValue })).value).toBe(
      shared.k1,
    )
  })
})

test('valueKey is read whole, at the root too, and before a name is split', () => {
  const options = { valueKey: 'a.b', separator: '.' }
  expectEntries(T.fromNested({ 'a.b': { n: 1 }, 'x.y': { 'a.b': 2, z: 3 } }, options), [
    [[], { n: 1 }],
    [['x', 'y'], 2],
    [['x', 'y', 'z'], 3],
  ])
})

test('with a separator, the root is a record whatever its prototype', () => {
  const options = { separator: '__' }
  const env = Object.assign(Object.create(Object.create({})), { DB__HOST: 'a' })
  expectEntries(T.fromNested(env, options), [[['DB', 'HOST'], 'a']])
  expect(T.toFlat(rightOf(treeFromNested(t.string, options).decode(env)))).toEqual([
    [['DB', 'HOST'], 'a'],
  ])
  expect(T.equals(T.fromNested(process.env, options), T.fromFlatRecord(process.env, options))).toBe(
    true,
  )
  expectEntries(T.fromNested(new Date(0), options), [[[], new Date(0)]])
})

test.each([{ depth: 1.5 }, { depth: 0 }, { depth: '2' }, { isValue: true }, { notation: 'dots' }])(
  'a bad option is refused by name: %j',
  (options) => {
    for (const run of [() => T.fromNested({}, options), () => treeFromNested(t.number, options)])
      expect(refusal(run).message).toContain(`the option ${Object.keys(options)[0]}`)
  },
)
