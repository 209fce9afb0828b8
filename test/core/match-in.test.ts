import assert from 'node:assert'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { deepPath, level, range, refusal } from '../helpers/basics.js'

const key = fc.constantFrom('a', 'b', 1, '1', NaN, '*', '**')
const patternTrees = fc
  .array(fc.tuple(fc.array(key, { maxLength: 4 }), fc.nat()), { maxLength: 60, size: 'max' })
  .map((entries) => T.fromFlat(entries))

test('it gives the patterns by which select finds the path, most specific first', () => {
  const wildcards = fc.constantFrom({}, { any: '**', deep: '*' }, { any: NaN, deep: 1 })
  const path = fc.array(key, { maxLength: 5 })
  fc.assert(
    fc.property(patternTrees, path, wildcards, (tree, keys, options) => {
      const { any = '*', deep = '**' } = options
      const toStep = (step) =>
        Object.is(step, any) ? T.ANY : Object.is(step, deep) ? T.DEEP : step
      // One digit for each position: a literal key, ANY, the end and DEEP, in that order.
      const digit = (step) => (step === T.ANY ? '1' : step === T.DEEP ? '3' : '0')
      const rank = ([pattern]) => `${pattern.map(toStep).map(digit).join('')}2`
      const expected = T.toFlat(tree)
        .filter(([pattern]) => T.size(T.select(pattern.map(toStep))(T.fromFlat([[keys, 0]]))) > 0)
        .sort((a, b) => Number(rank(a) > rank(b)) - Number(rank(a) < rank(b)))
      assert.deepStrictEqual(T.matchIn(keys, options)(tree), expected)
    }),
  )
})

const routes = (...patterns) => T.fromFlat(patterns.map((text) => [text.split('/'), text]))
const matches = (url, tree, options) =>
  T.matchIn(url.split('/'), options)(tree).map(([, text]) => text)

test('a literal comes first, then any, then the end, then deep', () => {
  const tree = routes('**', 'a/b/**', '*/b', 'a/**', 'a/*', 'a/b', 'a', 'a/b/*')
  expect(matches('a/b', tree)).toEqual(['a/b', 'a/b/**', 'a/*', 'a/**', '*/b', '**'])
})

test('patterns that tie keep tree order', () => {
  expect(matches('a/b', routes('**/b/**', '**/a/**'))).toEqual(['**/b/**', '**/a/**'])
})

test('other keys can be the wildcards', () => {
  const topics = routes('home/+/heat', 'home/#', 'home/*/heat')
  expect(matches('home/hall/heat', topics, { any: '+', deep: '#' })).toEqual([
    'home/+/heat',
    'home/#',
  ])
})

test('many deep keys do not make it exponential', () => {
  const pattern = range(60).map((at) => (at % 2 ? 'a' : '**'))
  const tree = T.fromFlat([
    [[...pattern, 'b'], 'no'],
    [pattern, 'yes'],
  ])
  expect(T.matchIn(range(200).fill('a'))(tree)).toEqual([[pattern, 'yes']])
})

test('it takes any depth, and a wide node with holes', () => {
  const pattern = deepPath.map((step) => (step === 'a' ? '*' : step))
  expect(T.matchIn(deepPath)(T.fromFlat([[pattern, 1]]))).toEqual([[pattern, 1]])
  const wide = T.deleteIn(['k5'])(level(100))
  expect([['k5'], ['k6']].map((path) => T.matchIn(path)(wide))).toEqual([[], [[['k6'], 6]]])
})

test.each([
  ['invalid-path', () => T.matchIn('/users/7')],
  ['invalid-key', () => T.matchIn(['users', undefined])],
  ['invalid-argument', () => T.matchIn([], { any: '**' })],
  ['invalid-argument', () => T.matchIn([], { any: T.ANY })],
])('a wrong argument throws %s', (code, call) => {
  expect(refusal(call).code).toBe(code)
})
