import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import lodash from 'lodash'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { paths, trees } from '../helpers/arbitraries.js'
import { DEEP, deepPath, expectEntries, level, refusal } from '../helpers/basics.js'
import { historiesAgreeWithModel } from '../helpers/histories.js'
import { checkInvariants } from '../helpers/invariants.js'
import * as M from '../helpers/model.js'

test('every version of a random history agrees with the model', () => {
  fc.assert(historiesAgreeWithModel)
})

test('keys compare as in a Map, in narrow and wide levels', () => {
  for (const width of [0, 40, 20_000]) {
    const keys = [1, '1', true, 'true', NaN, -0, 0, '', '__proto__']
    const tree = T.fromFlat(keys.reduce((t, key, at) => T.setIn([key], at)(t), level(width)))
    expect(T.keys(tree).slice(width)).toEqual([1, '1', true, 'true', NaN, 0, '', '__proto__'])
    expect([NaN, -0].map((key) => T.getIn([key])(tree))).toEqual([O.some(4), O.some(6)])
  }
})

test('a write shares every branch that it does not change', () => {
  fc.assert(
    fc.property(trees, paths, (tree, path) => {
      for (const next of [T.setIn(path, 'new')(tree), T.deleteIn(path)(tree)]) {
        for (let depth = 0; depth < path.length; depth++) {
          const parent = path.slice(0, depth)
          for (const [key, child] of T.children(T.subtree(parent)(tree))) {
            if (key === path[depth] || T.keys(child).length === 0) continue
            expect(T.subtree([...parent, key])(next)).toBe(child)
          }
        }
      }
    }),
  )
})

test('a write that changes nothing returns the tree that it was given', () => {
  fc.assert(
    fc.property(trees, paths, (tree, anywhere) => {
      for (const [path, value] of tree) expect(T.setIn(path, value)(tree)).toBe(tree)
      expect(T.alterIn(anywhere, (same) => same)(tree)).toBe(tree)
      expect(T.deleteIn([...anywhere, 'absent'])(tree)).toBe(tree)
      expect(T.setSubtree(anywhere, T.subtree(anywhere)(tree))(tree)).toBe(tree)
    }),
  )
})

test('"nothing changed" means Object.is', () => {
  const tree = T.fromNested({ nan: NaN, zero: 0 })
  expect(T.setIn(['nan'], NaN)(tree)).toBe(tree)
  expect(T.getIn(['zero'])(T.setIn(['zero'], -0)(tree))).toEqual(O.some(-0))
})

test('values are neither copied nor frozen, and a tree is a value like any other', () => {
  for (const value of [{ a: 1 }, [1], new Date(0), level(2), T.empty]) {
    const tree = T.setIn(['v'], value)(T.empty)
    expect(T.getIn(['v'])(tree).value).toBe(value)
    expect(Object.isFrozen(value)).toBe(false)
    expect([T.size(tree), T.hasIn(['v', 'k0'])(tree)]).toEqual([1, false])
  }
})

test('a path array is not retained', () => {
  const path = ['a']
  const write = T.setIn(path, 1)
  path[0] = 'z'
  expectEntries(write(T.empty), [[['a'], 1]])
})

test('a callback may write to trees itself', () => {
  const count = (n) => n + T.size(T.setIn(['x', 'y'], 0)(level(3)))
  expectEntries(T.updateIn(['a', 'b'], () => 1, count)(T.empty), [[['a', 'b'], 5]])
})

test('writes and reads at depth 100,000', () => {
  const tree = pipe(
    T.empty,
    T.setIn(deepPath, 1),
    T.updateIn(
      deepPath,
      () => 0,
      (n) => n + 1,
    ),
  )
  checkInvariants(tree)
  expect(T.getIn(deepPath)(tree)).toEqual(O.some(2))
  expect([...tree][0][0]).toHaveLength(DEEP)
  expect(String(tree)).toMatch(/"a"\], 2\]\]\)$/)
  expect(T.deleteIn(deepPath)(tree)).toBe(T.empty)
})

test.each([
  ['invalid-path', /got a string.*parsePath/, () => T.setIn('a.b', 1)],
  ['invalid-path', /got undefined/, () => T.setSubtree(undefined, T.empty)],
  ['invalid-key', /beneath \["a"\], but got undefined/, () => T.setIn(['a', undefined], 1)],
  ['invalid-key', /got a symbol/, () => T.deleteIn([Symbol()])],
  ['invalid-argument', /fromNested/, () => T.setIn(['a'], 1)({})],
  ['invalid-argument', /clone/, () => T.setIn(['a'], 1)(structuredClone(level(40)))],
  ['invalid-argument', /expected a tree/, () => T.setSubtree(['a'], { b: 1 })],
  ['invalid-argument', /initial, but got a number/, () => T.updateIn(['a'], 0, (n) => n)],
  ['invalid-argument', /Use some/, () => T.alterIn(['a'], () => 1)(T.empty)],
  ['invalid-argument', /concat/, () => T.concatIn((a, b) => a + b)],
])('refuses with %s: %s', (code, message, run) => {
  expect(refusal(run)).toMatchObject({ code, message: expect.stringMatching(message) })
})

test('moveIn agrees with the model between the paths that a tree has', () => {
  const cut = fc.tuple(fc.nat(), fc.nat(4), fc.array(fc.constantFrom('a', 'new'), { maxLength: 1 }))
  fc.assert(
    fc.property(trees, cut, cut, (tree, ...cuts) => {
      const all = [[], ...T.toFlat(tree).map(([path]) => path)]
      const [from, to] = cuts.map(([n, end, more]) => [
        ...all[n % all.length].slice(0, end),
        ...more,
      ])
      expectEntries(T.moveIn(from, to)(tree), M.entries(M.move(M.from(tree), from, to)))
      expect(T.moveIn(from, from)(tree)).toBe(tree)
      expect(T.moveIn([...from, 'absent'], to)(tree)).toBe(tree)
    }),
    { numRuns: 500 },
  )
})

test.each([
  ['a', 'z', ['z.x', 'b', 'c.y']],
  ['c', 'a', ['a.y', 'b']],
  ['a.x', 'a.p.q', ['a.p.q', 'b', 'c.y']],
  ['a', 'a.x', ['a.x.x', 'b', 'c.y']],
  ['a.x', 'a', ['a', 'b', 'c.y']],
  ['b', 'a.b', ['a.x', 'a.b', 'c.y']],
  ['[]', 'r', ['r.a.x', 'r.b', 'r.c.y']],
  ['c', '[]', ['y']],
])('moveIn from %s to %s', (from, to, expected) => {
  const moved = T.moveIn(
    T.parsePath(from),
    T.parsePath(to),
  )(T.fromFlatRecord({ 'a.x': 1, b: 2, 'c.y': 3 }))
  expect(Object.keys(T.toFlatRecord(moved))).toEqual(expected)
})

test('a tool that merges into the empty tree, or into a bare value, changes no other tree', () => {
  for (const target of [T.empty, T.subtree(['k0'])(level(1))]) {
    lodash.defaultsDeep({}, { x: target }, { x: T.fromNested({ q: 2 }) })
    lodash.defaultsDeep({}, { x: target }, { x: level(40) })
  }
  lodash.merge(T.getIn(['a'])(T.empty), O.some(1))
  expectEntries(T.setIn(['a', 'b'], 1)(T.empty), [[['a', 'b'], 1]])
  expect([T.keys(T.empty), T.getIn(['q'])(T.empty)]).toEqual([[], O.none])
})
