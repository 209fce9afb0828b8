import assert from 'node:assert'
import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test, vi } from 'vitest'
import * as T from 'vivitree'
import { reactive } from 'vue'
import { DEEP, deepPath, level, range, refusal } from '../helpers/basics.js'
import { histories } from '../helpers/histories.js'
import * as M from '../helpers/model.js'
import {
  anyTree,
  byNodePath,
  childrenOf,
  describeModel,
  describeNode,
  nodesOf,
} from '../helpers/node-model.js'
import { deep } from '../helpers/operations.js'

describe('nodes', () => {
  test('gives every node below the root, and a node that is kept stays right', () => {
    fc.assert(
      fc.property(anyTree, (tree) => {
        assert.deepStrictEqual([...T.nodes(tree)].map(describeNode), nodesOf(M.from(tree)))
      }),
    )
  })

  test('goes below a node only if expand says so', () => {
    fc.assert(
      fc.property(anyTree, byNodePath(fc.boolean()), (tree, expand) => {
        const visible = [...T.nodes(tree, { expand })].map(describeNode)
        assert.deepStrictEqual(visible, nodesOf(M.from(tree), expand))
      }),
    )
  })

  test('is lazy, and asks expand only about nodes with children', () => {
    const expand = vi.fn(() => true)
    const iterator = T.nodes(T.fromNested({ a: 1, b: { c: 2 }, d: { e: 3 } }), { expand })
    expect(range(3).map(() => iterator.next().value.key)).toEqual(['a', 'b', 'c'])
    expect(expand.mock.calls.map(([node]) => node.key)).toEqual(['b'])
  })

  test('takes any depth', () => {
    const all = [...T.nodes(deep())]
    expect([all.length, all.at(-1).depth, all.at(-1).value]).toEqual([DEEP, DEEP, 1])
    expect(all.at(-1).path).toEqual(deepPath)
  })

  test("a node's subtree is shared, and changing its path changes nothing", () => {
    const tree = T.fromNested({ a: { b: 1 } })
    const [a] = T.nodes(tree)
    a.path.push('x')
    expect(a.path).toEqual(['a'])
    expect(a.tree).toBe(T.subtree(['a'])(tree))
  })

  test('a node works inside a reactive store', () => {
    const [, b] = T.nodes(T.fromNested({ a: { b: { c: 1 } } }))
    const { selected } = reactive({ selected: b })
    expect([selected.path, T.toFlat(selected.tree)]).toEqual([['a', 'b'], [[['c'], 1]]])
  })
})

describe('findNode', () => {
  test('gives the first node that passes', () => {
    fc.assert(
      fc.property(anyTree, byNodePath(fc.nat(5)), (tree, rank) => {
        const passes = (node) => rank(node) === 0
        assert.deepStrictEqual(
          pipe(tree, T.findNode(passes), O.map(describeNode)),
          O.fromNullable(nodesOf(M.from(tree)).find(passes)),
        )
      }),
    )
  })

  test('stops at that node, and takes any depth', () => {
    const isThird = vi.fn((node) => node.key === 'k2')
    T.findNode(isThird)(level(100))
    expect(isThird).toHaveBeenCalledTimes(3)
    expect(T.findNode((node) => node.isLeaf)(deep()).value.depth).toBe(DEEP)
  })
})

const describeAll = (node, children) => ({ ...describeNode(node), children })
const countNodes = (_, children) => children.reduce((sum, count) => sum + count, 1)

describe('foldTree', () => {
  const foldModel = (model, path = []) => ({
    ...describeModel(model, path),
    children: childrenOf(model, path).map((child) => foldModel(child.model, child.path)),
  })

  test("gives each node its children's results, and ends at the root", () => {
    fc.assert(
      fc.property(anyTree, (tree) => {
        assert.deepStrictEqual(T.foldTree(describeAll)(tree), foldModel(M.from(tree)))
      }),
    )
  })

  test('each node gets an array of its own', () => {
    const withKey = (node, children) => (children.push(node.key), children)
    expect(T.foldTree(withKey)(T.fromNested({ a: 1, b: 2 }))).toEqual([['a'], ['b'], undefined])
  })

  test('takes any depth, and visits the root of the empty tree', () => {
    expect([deep(), T.empty].map(T.foldTree(countNodes))).toEqual([DEEP + 1, 1])
  })
})

describe('memoFoldTree', () => {
  /** The results of `describeAll`, by path. */
  const resultsByPath = (result, all = new Map()) => {
    all.set(T.formatPath(result.path), result)
    for (const child of result.children) resultsByPath(child, all)
    return all
  }
  const sameEntries = (a, b) =>
    a.length === b.length &&
    a.every(
      ([path, value], at) =>
        T.formatPath(path) === T.formatPath(b[at][0]) && Object.is(value, b[at][1]),
    )

  test('agrees with foldTree over a history, and makes new results only for changed subtrees', () => {
    fc.assert(
      fc.property(histories, (versions) => {
        const f = vi.fn(describeAll)
        const fold = T.memoFoldTree(f)
        let before = new Map()
        for (const { tree } of versions) {
          f.mockClear()
          const result = fold(tree)
          assert.deepStrictEqual(result, T.foldTree(describeAll)(tree))
          const after = resultsByPath(result)
          let changed = 0
          for (const [path, now] of after) {
            const old = before.get(path)
            if (old && sameEntries(old.entries, now.entries)) assert.strictEqual(now, old)
            else changed++
          }
          assert.strictEqual(f.mock.calls.length, changed)
          before = after
        }
      }),
    )
  })

  test('is right after f has thrown at any point', () => {
    const failures = fc.infiniteStream(fc.oneof(fc.nat(8), fc.constant(Infinity)))
    fc.assert(
      fc.property(histories, failures, (versions, failAfter) => {
        let callsLeft
        const fold = T.memoFoldTree((node, children) => {
          if (callsLeft-- === 0) throw new RangeError('planned')
          return describeAll(node, children)
        })
        for (const { tree } of versions) {
          callsLeft = failAfter.next().value
          let result
          try {
            result = fold(tree)
          } catch (error) {
            assert.strictEqual(error.message, 'planned')
            continue
          }
          assert.deepStrictEqual(result, T.foldTree(describeAll)(tree))
        }
      }),
    )
  })

  test('sees a reordering, and a subtree that has moved to another path', () => {
    const fold = T.memoFoldTree((node, children) => (node.isLeaf ? [node.path] : children.flat()))
    const tree = T.fromNested({ a: { x: 1 }, b: 2 })
    fold(tree)
    expect(fold(T.moveIn(['a'], ['a'], { before: null })(tree))).toEqual([['b'], ['a', 'x']])
    expect(fold(T.moveIn(['a'], ['c'])(tree))).toEqual([['c', 'x'], ['b']])
  })

  test('remembers only the last tree', () => {
    const fold = T.memoFoldTree(() => ({}))
    const [first, second] = [level(1), level(2)]
    const result = fold(first)
    expect(fold(first)).toBe(result)
    fold(second)
    expect(fold(first)).not.toBe(result)
  })

  test('takes any depth, and a call after an edit near the root does not go down again', () => {
    const f = vi.fn(countNodes)
    const fold = T.memoFoldTree(f)
    const tree = deep()
    expect(fold(tree)).toBe(DEEP + 1)
    f.mockClear()
    expect([fold(T.setIn(['x'], 1)(tree)), f.mock.calls.length]).toEqual([DEEP + 2, 2])
  })
})

test.each([
  ['nodes: expected a tree', () => T.nodes({ a: 1 })],
  ['nodes: there is no option "expanded"', () => T.nodes(T.empty, { expanded: () => true })],
  ['nodes: the option expand cannot be a set', () => T.nodes(T.empty, { expand: new Set() })],
  ['findNode: expected the argument test', () => T.findNode('a')],
  ['foldTree: expected the argument f, but got a tree', () => T.foldTree(T.empty)],
  ['memoFoldTree: expected a tree', () => T.memoFoldTree(countNodes)([])],
])('a wrong argument throws at once: %s', (message, call) => {
  expect(refusal(call).message).toContain(message)
})
