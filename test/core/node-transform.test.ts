import assert from 'node:assert'
import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as N from 'fp-ts/lib/number.js'
import { contramap } from 'fp-ts/lib/Ord.js'
import * as S from 'fp-ts/lib/string.js'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import { keys } from '../helpers/arbitraries.js'
import { DEEP, deepPath, expectEntries, level, refusal } from '../helpers/basics.js'
import * as M from '../helpers/model.js'
import {
  anyTree,
  byNodePath,
  childrenOf,
  describeNode,
  nodesOf,
  withChildren,
} from '../helpers/node-model.js'
import { deep } from '../helpers/operations.js'

const sometimes = byNodePath(fc.nat(3).map((n) => n === 0))

/** Checks a result's entries, and that each branch whose entries did not change is the same object. */
function expectResult(tree, result, model) {
  expectEntries(result, M.entries(model))
  const sameEntries = (a, b) =>
    a.toString() === b.toString() &&
    T.values(a).every((value, at) => Object.is(value, T.values(b)[at]))
  if (sameEntries(tree, result)) assert.strictEqual(result, tree)
  for (const node of T.nodes(tree)) {
    const after = T.subtree(node.path)(result)
    if (!node.isLeaf && sameEntries(node.tree, after)) assert.strictEqual(after, node.tree)
  }
}

describe('filterNodes', () => {
  const filterModel = (model, passes, descendants, path = []) =>
    withChildren(
      model,
      childrenOf(model, path).map(({ key, model: kid, path: kidPath, node }) => {
        if (passes(node) && (descendants || !node.hasValue)) return [key, kid]
        const filtered = filterModel(kid, passes, descendants, kidPath)
        return [key, passes(node) || filtered.kids.size > 0 ? filtered : M.none]
      }),
    )

  test('keeps the matches and their ancestors', () => {
    fc.assert(
      fc.property(anyTree, sometimes, fc.boolean(), (tree, passes, descendants) => {
        const result = T.filterNodes(passes, { descendants })(tree)
        expectResult(tree, result, filterModel(M.from(tree), passes, descendants))
      }),
    )
  })

  test("keeps the root's value, an ancestor's value, and what is below a match with no value", () => {
    const tree = T.fromFlatRecord({ '[]': 0, a: 1, 'a.hit.x': 2, 'a.y': 3, hit: 4, 'hit.z': 5 })
    const found = T.filterNodes((node) => node.key === 'hit')(tree)
    expect(T.toFlatRecord(found)).toEqual({ '[]': 0, a: 1, 'a.hit.x': 2, hit: 4 })
    expect(T.toFlat(T.filterNodes(() => false)(tree))).toEqual([[[], 0]])
  })
})

describe('prune', () => {
  const pruneModel = (model, passes, path = []) =>
    withChildren(
      model,
      childrenOf(model, path).map((child) => [
        child.key,
        passes(child.node) ? M.none : pruneModel(child.model, passes, child.path),
      ]),
    )

  test('removes the nodes that pass, and does not visit what is below them', () => {
    fc.assert(
      fc.property(anyTree, sometimes, (tree, passes) => {
        const tested = []
        const result = T.prune((node) => (tested.push(node), passes(node)))(tree)
        const model = M.from(tree)
        expectResult(tree, result, pruneModel(model, passes))
        assert.deepStrictEqual(
          tested.map(describeNode),
          nodesOf(model, (node) => !passes(node)),
        )
      }),
    )
  })
})

describe('sortNodes', () => {
  const sortModel = (model, rank, path = []) =>
    withChildren(
      model,
      childrenOf(model, path)
        .sort((a, b) => rank(a.node) - rank(b.node))
        .map((child) => [child.key, sortModel(child.model, rank, child.path)]),
    )

  test('sorts siblings stably, by the nodes of the tree that was given', () => {
    fc.assert(
      fc.property(anyTree, fc.func(fc.nat(2)), (tree, random) => {
        // It depends on the order inside the subtree, which sorting changes.
        const rank = ({ path, entries }) => random(path, entries[0][0])
        const ord = contramap((node) => rank(describeNode(node)))(N.Ord)
        expectResult(tree, T.sortNodes(ord)(tree), sortModel(M.from(tree), rank))
      }),
    )
  })
})

describe('mapKeys', () => {
  test('renames each key in tree order, or throws if siblings collide', () => {
    const newKeys = byNodePath(fc.oneof(fc.constant(undefined), keys))
    fc.assert(
      fc.property(anyTree, newKeys, (tree, newKey) => {
        const rename = (node) => newKey(node) ?? node.key
        let collides = false
        const renameModel = (model, path) => {
          const pairs = childrenOf(model, path).map((child) => [
            rename(child.node),
            renameModel(child.model, child.path),
          ])
          collides ||= new Map(pairs).size < pairs.length
          return withChildren(model, pairs)
        }
        const expected = renameModel(M.from(tree), [])
        const asked = []
        const run = () => T.mapKeys((key, node) => (asked.push([key, node]), rename(node)))(tree)
        if (collides) return assert.strictEqual(refusal(run).code, 'key-collision')
        expectEntries(run(), M.entries(expected))
        assert.deepStrictEqual(
          asked.map(([key, node]) => [key, describeNode(node)]),
          nodesOf(M.from(tree)).map((node) => [node.key, node]),
        )
      }),
    )
  })

  test('shares a branch whose keys stay, even under a new key', () => {
    const tree = T.fromNested({ A: { x: { y: 1 } } })
    const lower = T.mapKeys((key) => key.toLowerCase())(tree)
    expect(T.subtree(['a'])(lower)).toBe(T.subtree(['A'])(tree))
  })

  test('a wide node finds its new keys, and -0 is stored as 0', () => {
    const numbered = pipe(
      level(100),
      T.deleteIn(['k5']),
      T.mapKeys((key) => -key.slice(1)),
    )
    expect([T.getIn([-7])(numbered).value, T.keys(numbered)[0]]).toEqual([7, 0])
  })

  test('a collision names both keys', () => {
    const tree = T.fromNested({ db: { Port: 1, host: 2, PORT: 3 } })
    expect(refusal(() => T.mapKeys((key) => key.toLowerCase())(tree))).toMatchObject({
      code: 'key-collision',
      path: ['db', 'port'],
      message: expect.stringContaining('"Port", "PORT" under db would become one key, "port"'),
    })
  })

  test('a result that is no key throws, with its place', () => {
    const tree = T.fromNested({ db: { port: 1 } })
    expect(refusal(() => T.mapKeys((key) => ({ db: 'store' })[key])(tree))).toMatchObject({
      code: 'invalid-key',
      path: ['db'],
    })
  })
})

describe('inherit', () => {
  test('combines the values along each path, from the root down', () => {
    fc.assert(
      fc.property(anyTree, (tree) => {
        const pair = (a, b) => [a, b]
        const inheritModel = ({ own, kids }, above) => {
          const along = [...above, ...own]
          return withChildren(
            { own: own.length > 0 ? [along.reduce(pair)] : [] },
            [...kids].map(([key, kid]) => [key, inheritModel(kid, along)]),
          )
        }
        const result = T.inherit({ concat: pair })(tree)
        expectEntries(result, M.entries(inheritModel(M.from(tree), [])))
      }),
    )
  })

  test('shares the branches whose values stay', () => {
    const tree = T.fromFlatRecord({ a: 5, 'a.x': 1, b: 1, 'b.x': 2 })
    const greatest = T.inherit({ concat: Math.max })(tree)
    expect(T.values(greatest)).toEqual([5, 5, 1, 2])
    expect(T.subtree(['b'])(greatest)).toBe(T.subtree(['b'])(tree))
  })
})

test('they take any depth, and give the same tree when nothing changes', () => {
  const tree = deep()
  const byKey = contramap((node) => node.key)(S.Ord)
  for (const transform of [
    T.filterNodes((node) => node.isLeaf),
    T.prune(() => false),
    T.sortNodes(byKey),
    T.mapKeys((key) => key),
    T.inherit(N.SemigroupSum),
  ]) {
    expect(transform(tree)).toBe(tree)
    expect(transform(T.empty)).toBe(T.empty)
  }
  expect(T.filterNodes(() => false)(tree)).toBe(T.empty)
  expect(T.prune((node) => node.isLeaf)(tree)).toBe(T.empty)
  expect(T.toFlat(T.mapKeys((_, node) => node.depth)(tree))[0][0].at(-1)).toBe(DEEP)
  expect(pipe(tree, T.setIn([], 2), T.inherit(N.SemigroupSum), T.values)).toEqual([2, 3])
  const forked = T.setIn([...deepPath.slice(0, -1), 'A'], 2)(tree)
  expect(pipe(forked, T.sortNodes(byKey), T.values)).toEqual([2, 1])
})

test.each([
  ['filterNodes: expected the argument test', () => T.filterNodes('src')],
  ['filterNodes: there is no option "children"', () => T.filterNodes(Boolean, { children: true })],
  ['prune: expected a tree', () => T.prune(Boolean)({})],
  ['sortNodes: expected the argument ord', () => T.sortNodes((a, b) => a.depth - b.depth)],
  ['mapKeys: expected the argument f', () => T.mapKeys({ a: 'b' })],
  ['inherit: expected the argument semigroup', () => T.inherit(Math.max)],
])('a wrong argument throws at once: %s', (message, call) => {
  expect(refusal(call).message).toContain(message)
})
