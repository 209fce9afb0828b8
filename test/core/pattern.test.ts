import fc from 'fast-check'
import { observable } from 'mobx'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { ref } from 'vue'
import { deepPath, expectEntries, level, range, refusal } from '../helpers/basics.js'
import { deep, worn } from '../helpers/operations.js'

const isNumber = (key) => typeof key === 'number'
const patterns = fc.array(fc.constantFrom(T.ANY, T.DEEP, T.DEEP, isNumber, 'a', 'b', 1, 20, NaN), {
  maxLength: 4,
})

function matches([step, ...rest], path) {
  if (step === undefined) return path.length === 0
  if (step === T.DEEP) return range(path.length + 1).some((skip) => matches(rest, path.slice(skip)))
  const fits = step === T.ANY || (step === isNumber ? isNumber(path[0]) : Object.is(step, path[0]))
  return path.length > 0 && fits && matches(rest, path.slice(1))
}

test('all three operations agree with a backtracking matcher', () => {
  fc.assert(
    fc.property(worn, patterns, (tree, pattern) => {
      const entries = T.toFlat(tree)
      const hits = entries.filter(([path]) => matches(pattern, path))
      const [selected, rest] = [T.select(pattern)(tree), T.deleteMatching(pattern)(tree)]
      expectEntries(selected, hits)
      expectEntries(
        rest,
        entries.filter((entry) => !hits.includes(entry)),
      )
      expect(selected === tree).toBe(hits.length === entries.length)
      expect(rest === tree).toBe(hits.length === 0)

      const seen = []
      const marked = T.modifyMatching(pattern, (n, path) => `hit ${seen.push([path, n])}`)(tree)
      expect(seen).toEqual(hits)
      expectEntries(
        marked,
        entries.map((e) => (hits.includes(e) ? [e[0], `hit ${hits.indexOf(e) + 1}`] : e)),
      )
    }),
    { numRuns: 600 },
  )
})

test('many DEEPs visit a match once, and ask about each key a bounded number of times', () => {
  let asked = 0
  const pattern = range(20).flatMap(() => [T.DEEP, () => ++asked > 0])
  const tree = T.fromFlat([[range(60), 0]])
  expectEntries(T.modifyMatching(pattern, (n) => n + 1)(tree), [[range(60), 1]])
  expect(asked).toBeLessThanOrEqual(60 * 20)
})

test('nothing is asked about the keys beside a literal one', () => {
  const asked = []
  T.select(['k7', (key) => asked.push(key)])(
    T.fromFlat([...level(100)].map(([[key], n]) => [[key, n], n])),
  )
  expect(asked).toEqual([7])
})

test('pattern text', () => {
  expect(T.parsePattern('a.*.**.\\*.\\**.\\\\*.a*[0]')).toEqual([
    'a',
    T.ANY,
    T.DEEP,
    '*',
    '**',
    '\\*',
    'a*',
    0,
  ])
  expect(T.parsePattern('a\\[*]/*', { separator: '/' })).toEqual(['a[*]', T.ANY])
  const tree = T.fromFlatRecord({ 'a[0].x': 1, 'a.0.x': 2 })
  expectEntries(T.select(T.parsePattern('a[*].x'))(tree), [[['a', 0, 'x'], 1]])
})

test('depth 100,000', () => {
  for (const pattern of [deepPath, [T.DEEP, 'b', T.DEEP, 'a']]) {
    expectEntries(T.modifyMatching(pattern, (n) => n + 1)(T.select(pattern)(deep())), [
      [deepPath, 2],
    ])
    expect(T.deleteMatching(pattern)(deep())).toBe(T.empty)
  }
})

test('bad patterns are refused', () => {
  expect(refusal(() => T.select('a.*')).message).toMatch(/parsePattern/)
  expect(refusal(() => T.select(['a', /x/])).message).toMatch(
    /step 1 of a pattern, but got a regexp/,
  )
  expect(refusal(() => T.parsePattern('a', { separator: '*' })).code).toBe('invalid-argument')
})

test('a pattern works as reactive state, and as a clone', () => {
  const tree = T.fromNested({ db: { a: 1, b: { c: 2 } }, log: 3 })
  for (const wrap of [(pattern) => ref(pattern).value, observable, structuredClone]) {
    const sizes = ['db.*', 'db.**'].map((text) =>
      T.size(T.select(wrap(T.parsePattern(text)))(tree)),
    )
    expect(sizes).toEqual([1, 2])
  }
})
