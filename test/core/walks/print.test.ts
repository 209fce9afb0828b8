import assert from 'node:assert'
import { inspect } from 'node:util'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { level, range } from '../../helpers/basics.js'

const tree = T.fromFlatRecord({ log: 'on', 'log.to[0]': { file: true } })

test('console.log, String and fast-check show the contents', () => {
  expect(inspect(tree)).toBe(`Tree(2) { [ 'log' ] => 'on', [ 'log', 'to', 0 ] => { file: true } }`)
  expect(inspect(level(500))).toMatch(
    /^Tree\(500\) \{[^]*'k99' \] => 99,\s+... 400 more items\n\}$/,
  )
  expect(inspect({ a: { b: tree } })).toContain(`[ 'log', 'to', 0 ] =>`)
  expect(inspect({ a: { b: { c: tree } } })).toContain('c: [Tree]')
  expect(String(tree)).toBe('fromFlat([[["log"], "on"], [["log", "to", 0], {"file": true}]])')
  expect(fc.stringify(tree)).toBe(String(tree))
})

test('any value prints', () => {
  const loop = []
  loop.push(loop)
  const values = [
    loop,
    1n,
    -0,
    undefined,
    new Date(0),
    new Set([1]),
    Object.create(null),
    T.empty,
    /a/,
  ]
  expect(String(T.setIn([], values)(T.empty))).toBe(
    'fromFlat([[[], [[…], 1n, -0, undefined, Date(1970-01-01T00:00:00.000Z), Set([1]), {}, fromFlat([]), /a/]]])',
  )
})

test('JSON.stringify never refuses', () => {
  expect(JSON.stringify(tree)).toBe('{"log":{"$value":"on","to":[{"file":true}]}}')
  expect(JSON.stringify(T.fromFlatRecord({ 7: 1, '[7]': 2 }))).toBe('[[["7"],1],[[7],2]]')
  expect(JSON.stringify(T.fromNested(level(1)))).toBe('{"k0":0}')
})

test('iteration gives entries one at a time, each with a path of its own', () => {
  const [first, second] = level(1000)
  expect([first, second]).toEqual([
    [['k0'], 0],
    [['k1'], 1],
  ])
})

test('test runners tell trees with different contents apart', () => {
  const records = [
    {},
    { a: {} },
    { a: undefined },
    { b: undefined },
    { a: 1 },
    { a: {}, 'a.b': 1 },
    { 'a.b': 1 },
  ]
  const trees = [...records.map(T.fromFlatRecord), level(40), T.setIn(['k39'], 0)(level(40))]
  for (const a of trees) {
    for (const b of trees.filter((other) => other !== a)) {
      expect(a).not.toEqual(b)
      assert.notDeepStrictEqual(a, b)
    }
  }
})

test('shared values and shared branches are printed only so far', () => {
  const arrays = range(9).reduce((inner) => range(10).map(() => inner), 1)
  const branches = range(9).reduce(
    (inner) => range(10).reduce((all, key) => T.setSubtree([key], inner)(all), T.empty),
    level(1),
  )
  for (const huge of [T.setIn(['a'], arrays)(T.empty), branches])
    expect(String(huge).slice(1_000_000)).toBe('…')
  expect(T.draw(T.setIn(['a'], arrays)(T.empty)).at(-1)).toBe('…')
  expect(inspect(branches)).toMatch(/^Tree\(1000000000\) [^]*\.\.\. 999999900 more items\n\}$/)
  expect(inspect(level(2), { maxArrayLength: 1 })).toMatch(/'k0' \] => 0,\s+\.\.\. 1 more item\n/)
})
