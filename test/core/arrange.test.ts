import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as N from 'fp-ts/lib/number.js'
import { reverse } from 'fp-ts/lib/Ord.js'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { trees } from '../helpers/arbitraries.js'
import { DEEP, deepPath, expectEntries, level, refusal } from '../helpers/basics.js'
import * as Model from '../helpers/model.js'

const eachLevel = ({ own, kids }, f) => ({
  own,
  kids: new Map(f([...kids]).map(([key, kid]) => [key, eachLevel(kid, f)])),
})

function expectModel(tree, arrange, entries) {
  const result = arrange(tree)
  expectEntries(result, entries)
  expect(arrange(result)).toBe(result)
}

test('sortBy is stable, and children with no value go last', () => {
  fc.assert(
    fc.property(trees.map(T.map((n) => Math.abs(n % 3))), (tree) => {
      const rank = ([, { own }]) => own[0] ?? 3
      const sorted = eachLevel(Model.from(tree), (kids) =>
        kids.toSorted((a, b) => rank(a) - rank(b)),
      )
      expectModel(tree, T.sortBy(N.Ord), Model.entries(sorted))
    }),
  )
})

test('take keeps the first children of each level', () => {
  fc.assert(
    fc.property(trees, fc.nat(20), (tree, n) => {
      const cut = eachLevel(Model.from(tree), (kids) => kids.slice(0, n))
      expectModel(tree, T.take(n), Model.entries(cut))
    }),
  )
  expect(pipe(level(100), T.deleteIn(['k0']), T.take(2.5), T.keys)).toEqual(['k1', 'k2'])
})

test('truncate keeps the short paths', () => {
  fc.assert(
    fc.property(trees, fc.integer({ min: -1, max: 4 }), (tree, depth) => {
      expectModel(
        tree,
        T.truncate(depth),
        T.toFlat(tree).filter(([path]) => path.length <= depth),
      )
    }),
  )
})

test('they take any depth, and give the same tree when nothing changes', () => {
  const tree = T.fromFlat([[deepPath, 1]])
  for (const arrange of [T.sortBy(N.Ord), T.take(1), T.take(Infinity), T.truncate(DEEP)])
    expect(arrange(tree)).toBe(tree)
  expect(T.truncate(DEEP - 1)(tree)).toBe(T.empty)
})

test('a report is one pipeline', () => {
  const files = T.fromFlatRecord({ 'a.x': 1, 'b.y.deep': 5, 'b.z': 2, c: 3 })
  const report = pipe(
    files,
    T.rollup(N.SemigroupSum),
    T.truncate(2),
    T.sortBy(reverse(N.Ord)),
    T.take(2),
    T.drawWith((n) => `${n} kB`),
  )
  expect(report).toBe('11 kB\n├── b: 7 kB\n│   ├── y: 5 kB\n│   └── z: 2 kB\n└── c: 3 kB')
})

test.each([
  [() => T.take('2'), /take: expected the argument n.*number of children/],
  [() => T.take(NaN), /take: /],
  [() => T.truncate(T.empty), /truncate: .*curried/],
  [() => T.sortBy((a, b) => a - b), /sortBy: .*compare/],
])('misuse %# is refused', (run, message) => expect(refusal(run).message).toMatch(message))
