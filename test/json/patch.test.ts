import { createRequire } from 'node:module'
import fc from 'fast-check'
import fastJsonPatch from 'fast-json-patch'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as J from 'vivitree/json'
import { leftOf, range, rightOf } from '../helpers/basics.js'
import { clone, expectDoc, names, tameValues, values } from './helpers.js'
import { historiesOf } from './histories.js'

const load = createRequire(import.meta.url)
const suite = ['tests', 'spec_tests'].flatMap((name) => load(`json-patch-test-suite/${name}.json`))
const patched = (value, operations, limits) => J.patch(operations, limits)(J.fromValue(value))

// A repeated "op" is lost in parsing, so those two cases cannot be run.
test.each(suite.filter(({ error }) => !/two 'op'/.test(error)))(
  'the public suite, case %#: $comment',
  ({ doc, patch, error, expected }) => {
    const result = patched(doc, patch)
    expect(result._tag).toBe(error ? 'Left' : 'Right')
    if (expected !== undefined) expect(J.toValue(result.right)).toEqual(expected)
  },
)

const pairsOf = (json, name) =>
  fc.oneof(
    fc.tuple(json, json).map((two) => two.map(J.fromValue)),
    fc
      .tuple(historiesOf(json, name), fc.nat())
      .map(([all, pick]) => [all[pick % all.length].doc, all.at(-1).doc]),
  )

test('a diff takes one version to the other', () => {
  fc.assert(
    fc.property(pairsOf(values, names), ([before, after]) => {
      const result = rightOf(J.patch(J.diff(before, after))(before))
      expect(T.equals(result, after)).toBe(true)
      expectDoc(result, J.toValue(result))
      expect(J.diff(result, after)).toEqual([])
    }),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  )
})

test('fast-json-patch applies our diffs, and we apply its diffs', () => {
  fc.assert(
    fc.property(pairsOf(tameValues, fc.constantFrom('a', '~/', '0')), (pair) => {
      const [before, after] = pair.map((doc) => J.fromValue({ root: J.toValue(doc) }))
      const [old, next] = [before, after].map((doc) => clone(J.toValue(doc)))
      expect(J.toValue(rightOf(J.patch(fastJsonPatch.compare(old, next))(before)))).toEqual(next)
      const there = fastJsonPatch.applyPatch(old, J.diff(before, after), true).newDocument
      expect(there).toEqual(next)
      expect(fastJsonPatch.applyPatch(there, J.diff(after, before), true).newDocument).toEqual(
        J.toValue(before),
      )
    }),
  )
})

test('insertions and removals of shared items are one operation each', () => {
  const start = J.fromValue(range(200).map((id) => ({ id })))
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.boolean(), fc.nat(180)), { maxLength: 8 }), (edits) => {
      const edited = edits.reduce(
        (doc, [adds, at], n) => (adds ? J.insertIn([at], { id: -1 - n }) : J.deleteIn([at]))(doc),
        start,
      )
      const operations = J.diff(start, edited)
      expect(operations.length).toBeLessThanOrEqual(edits.length)
      expect(J.toValue(rightOf(J.patch(operations)(start)))).toEqual(J.toValue(edited))
    }),
  )
})

test('a diff of lists is short', () => {
  const rows = range(1000).map((id) => ({ id, name: `n${id}` }))
  const doc = J.fromValue(rows)
  expect(J.diff(doc, J.appendIn([], 'new')(J.deleteIn([0])(doc)))).toEqual([
    { op: 'remove', path: '/0' },
    { op: 'add', path: '/999', value: 'new' },
  ])
  expect(J.diff(doc, J.fromValue(rows.toSpliced(500, 1)))).toEqual([{ op: 'remove', path: '/500' }])
  expect(J.diff(doc, J.moveIn([3], [900])(doc)).map(({ op }) => op)).toEqual(['remove', 'add'])
  expect(J.diff(J.fromValue([1, 3, 4, 5]), J.fromValue([1, 2, 3, 4, 5]))).toEqual([
    { op: 'add', path: '/1', value: 2 },
  ])
  const many = J.fromValue(range(100_000))
  const reversed = J.updateIn([], (all) => all.toReversed())(many)
  expect(J.diff(many, reversed).length).toBeLessThan(200_000)
})

test('no patch reaches a prototype', () => {
  for (const path of [
    '/__proto__/polluted',
    '/constructor/prototype/polluted',
    '/l/__proto__/polluted',
  ]) {
    for (const op of ['add', 'replace', 'copy', 'move', 'remove', 'test'])
      expect(patched({ a: 1, l: [] }, [{ op, path, from: '/a', value: 1 }])._tag).toBe('Left')
  }
  expect(patched({}, [{ op: 'copy', from: '/constructor', path: '/a' }])._tag).toBe('Left')
  const own = J.toValue(
    rightOf(patched({}, [{ op: 'add', path: '/__proto__', value: { polluted: 1 } }])),
  )
  expect([Object.keys(own), own.polluted, {}.polluted, [].polluted]).toEqual([
    ['__proto__'],
    undefined,
    undefined,
    undefined,
  ])
})

test('a bad patch is a Left that names its operation, and never throws', () => {
  const loop = {}
  loop.self = loop
  const fine = { op: 'add', path: '/b', value: 1 }
  expect(leftOf(patched({}, fine)).index).toBe(-1)
  for (const bad of [
    null,
    { op: 'add', path: 'a', value: 1 },
    { op: 'add', path: '/~2', value: 1 },
    { ...fine, value: loop },
    { op: 'remove', path: '' },
  ])
    expect(leftOf(patched({}, [fine, bad]))).toEqual({
      index: 1,
      message: expect.stringMatching(/^Operation 1: /),
    })
  fc.assert(
    fc.property(
      fc.anything(),
      (anything) => void expect(patched({}, [anything])._tag).toBe('Left'),
    ),
  )
  expect(patched({ n: 0 }, [{ op: 'test', path: '/n', value: -0 }])._tag).toBe('Right')
})

test('a patch cannot take a document past the limits', () => {
  const doubling = range(30).map((at) => ({ op: 'copy', from: '', path: `/k${at}` }))
  expect(leftOf(patched({ a: 1 }, doubling)).message).toMatch(/maxValues/)
  for (const deepening of [
    { op: 'add', path: '/b/c', value: [1] },
    { op: 'copy', from: '/a', path: '/b/c' },
    { op: 'move', from: '/a', path: '/b/c' },
  ]) {
    expect(leftOf(patched({ a: [1], b: {} }, [deepening], { maxDepth: 2 })).message).toMatch(
      /passes 2 levels/,
    )
    expect(patched({ a: [1], b: {} }, [deepening], { maxDepth: 3 })._tag).toBe('Right')
  }
})

test('pointers come back whole', () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(names, fc.constantFrom('~1', '~01', '/'))), (path) => {
      expect(rightOf(J.parsePointer(J.formatPointer(path)))).toEqual(path)
    }),
  )
  for (const text of ['a', '/~', '/~2', '#/a'])
    expect(leftOf(J.parsePointer(text)).code).toBe('invalid-path')
})
