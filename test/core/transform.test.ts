import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import { contramap } from 'fp-ts/lib/Ord.js'
import * as S from 'fp-ts/lib/string.js'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { trees } from '../helpers/arbitraries.js'
import { deepPath, expectEntries, level, refusal } from '../helpers/basics.js'
import * as M from '../helpers/model.js'
import { deep, worn } from '../helpers/operations.js'

const byText = contramap((key) => `${key} ${typeof key}`)(S.Ord)

test('maps, filters and partitions agree with the same on entries', () => {
  fc.assert(
    fc.property(worn, fc.integer({ min: 1, max: 9 }), fc.boolean(), (tree, modulus, few) => {
      const entries = T.toFlat(tree)
      const passes = (n) => (n % modulus === 0) === few
      const passesAt = (path, n) => passes(n + path.length)
      const [kept, keptAt] = [
        entries.filter(([, n]) => passes(n)),
        entries.filter((e) => passesAt(...e)),
      ]
      const maybe = O.fromPredicate(passes)

      expectEntries(
        T.map((...args) => args)(tree),
        entries.map(([p, n]) => [p, [n]]),
      )
      expectEntries(
        T.mapWithIndex((...args) => args)(tree),
        entries.map((e) => [e[0], e]),
      )
      expectEntries(T.filter(passes)(tree), kept)
      expectEntries(T.filterWithIndex(passesAt)(tree), keptAt)
      expectEntries(T.filterMap(maybe)(tree), kept)
      expectEntries(T.compact(T.map(maybe)(tree)), kept)
      expectEntries(
        T.filterMapWithIndex((p, n) => (passesAt(p, n) ? O.some(p) : O.none))(tree),
        keptAt.map(([p]) => [p, p]),
      )
      for (const [parts, right] of [
        [T.partition(passes)(tree), kept],
        [T.partitionWithIndex(passesAt)(tree), keptAt],
      ]) {
        expectEntries(parts.right, right)
        expectEntries(
          parts.left,
          entries.filter((e) => !right.includes(e)),
        )
      }
    }),
  )
})

test('sortKeys agrees with the model, and a second sort changes nothing', () => {
  const sort = ({ own, kids }) => ({
    own,
    kids: new Map(
      [...kids].sort(([a], [b]) => byText.compare(a, b)).map(([key, child]) => [key, sort(child)]),
    ),
  })
  fc.assert(
    fc.property(worn, (tree) => {
      const sorted = T.sortKeys(byText)(tree)
      expectEntries(sorted, M.entries(sort(M.from(tree))))
      expect(T.sortKeys(byText)(sorted)).toBe(sorted)
    }),
  )
})

test('what does not change is shared', () => {
  fc.assert(
    fc.property(worn, (tree) => {
      for (const same of [T.map((n) => n), T.filter(() => true), T.filterMap(O.some)])
        expect(same(tree)).toBe(tree)
      expect(T.partition(() => true)(tree).right).toBe(tree)
      const beside = T.setSubtree(['kept'], T.setIn(['x'], 1)(tree))(T.fromNested({ changed: 'a' }))
      const mapped = T.map((value) => (value === 'a' ? 'b' : value))(beside)
      expect(T.subtree(['kept'])(mapped)).toBe(T.subtree(['kept'])(beside))
    }),
  )
})

test('partition asks once about each value, and map may return trees', () => {
  const asked = []
  T.partition((n) => asked.push(n))(level(3))
  expect(asked).toEqual([0, 1, 2])
  expectEntries(T.map(level)(level(2)), [
    [['k0'], T.empty],
    [['k1'], level(1)],
  ])
})

test('depth 100,000', () => {
  const steps = [
    T.map((n) => n + 1),
    T.filterWithIndex(() => true),
    T.sortKeys(S.Ord),
    T.map(O.some),
    T.compact,
  ]
  expectEntries(
    steps.reduce((tree, step) => step(tree), deep()),
    [[deepPath, 2]],
  )
  expect(T.partition(() => true)(deep()).left).toBe(T.empty)
})

test('a callback of the wrong kind is refused', () => {
  expect(refusal(() => T.map(level(1))).message).toMatch(/^map: .* a tree. Use a function/)
  expect(refusal(() => T.filterMap((n) => n)(level(1))).message).toMatch(
    /an Option at k0, but got a number/,
  )
})

test('partitionMap and separate split a tree by an Either', () => {
  const sideOf = (n) => (n % 2 ? E.right(n) : E.left(String(n)))
  fc.assert(
    fc.property(trees, (tree) => {
      const entries = T.toFlat(tree)
      for (const { left, right } of [
        T.partitionMap(sideOf)(tree),
        T.separate(T.map(sideOf)(tree)),
      ]) {
        expectEntries(
          left,
          entries.flatMap(([path, n]) => (n % 2 ? [] : [[path, String(n)]])),
        )
        expectEntries(
          right,
          entries.filter(([, n]) => n % 2),
        )
      }
    }),
  )
  const deep = T.fromFlat([[deepPath, 1]])
  expect(T.partitionMap(E.right)(deep).right).toBe(deep)
  expect(refusal(() => T.separate(T.fromNested({ a: 1 }))).message).toMatch(/an Either at a/)
})
