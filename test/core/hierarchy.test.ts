import assert from 'node:assert'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import { keys } from '../helpers/arbitraries.js'
import { DEEP, expectEntries, leftOf, range, refusal, rightOf } from '../helpers/basics.js'
import * as M from '../helpers/model.js'
import { anyTree } from '../helpers/node-model.js'

describe('fromParentIds', () => {
  const accessors = { id: (row) => row.id, parentId: (row) => row.parent }
  const build = (rows, orphans) => T.fromParentIds(rows, { ...accessors, orphans })
  const rowsOf = (...pairs) => pairs.map(([id, parent]) => ({ id, parent }))

  /** The entries, or the code of the error. */
  function buildModel(rows, orphans) {
    const byId = new Map(rows.map((row) => [row.id, row]))
    if (byId.size < rows.length) return 'key-collision'
    const isOrphan = ({ parent }) => (parent ?? '') !== '' && !byId.has(parent)
    if (!orphans && rows.some(isOrphan)) return 'missing'
    const reachesTop = (row, steps) =>
      !byId.has(row.parent) || (steps > 0 && reachesTop(byId.get(row.parent), steps - 1))
    if (!rows.every((row) => reachesTop(row, rows.length))) return 'cycle'
    const below = (parent, path) =>
      rows
        .filter((row) => byId.get(row.parent) === parent && !(orphans === 'drop' && isOrphan(row)))
        .flatMap((row) => [[[...path, row.id], row], ...below(row, [...path, row.id])])
    return below(undefined, [])
  }

  /** Shuffled rows that form a tree. Some parents have enough children to be wide. */
  const forests = fc
    .uniqueArray(fc.tuple(fc.oneof(keys, fc.nat(99)), fc.oneof(fc.nat(1), fc.nat())), {
      selector: ([id]) => id,
      comparator: 'SameValueZero',
      maxLength: 80,
      size: 'max',
    })
    .map((all) => all.map(([id, pick], at) => ({ id, parent: all[(pick % (at + 1)) - 1]?.[0] })))
    .chain((rows) => fc.shuffledSubarray(rows, { minLength: rows.length }))

  test('rows in any order make a tree, which gives the rows back', () => {
    fc.assert(
      fc.property(forests, (rows) => {
        const tree = rightOf(build(rows.values()))
        expectEntries(tree, buildModel(rows))
        const back = Array.from(T.nodes(tree), (node) => ({
          id: node.key,
          parent: node.parent?.key,
        }))
        assert.deepStrictEqual(new Set(back), new Set(rows))
        expectEntries(rightOf(build(back)), T.toFlat(tree))
      }),
    )
  })

  test('damaged rows give the tree or the error that the model gives', () => {
    const id = fc.constantFrom(0, 1, 2, 3, '3', '', NaN, true)
    const row = fc.record({ id, parent: fc.oneof(id, fc.constantFrom(null, undefined)) })
    const rows = fc.oneof(fc.array(row), fc.uniqueArray(row, { selector: (r) => r.id }))
    fc.assert(
      fc.property(rows, fc.constantFrom(undefined, 'root', 'drop'), (all, orphans) => {
        const expected = buildModel(all, orphans)
        if (typeof expected === 'string') assert.equal(leftOf(build(all, orphans)).code, expected)
        else expectEntries(rightOf(build(all, orphans)), expected)
      }),
    )
  })

  test('one long chain builds, and one long cycle is reported', () => {
    const chain = range(DEEP).map((id) => ({ id, parent: id + 1 < DEEP ? id + 1 : null }))
    expect(T.findNode((node) => node.isLeaf)(rightOf(build(chain))).value.depth).toBe(DEEP)
    expect(leftOf(build(chain.with(-1, { id: DEEP - 1, parent: 0 }))).message).toContain(
      'ids 0, 1, 2, 3, 4, 5, 6, 7, 8, 9 and 99990 more are their own ancestors',
    )
  })

  test('a row may be a tree, -0 is the id 0, and no rows give the empty tree', () => {
    const row = T.fromNested({ a: 1 })
    const tree = rightOf(T.fromParentIds([row], { id: () => -0, parentId: () => null }))
    expectEntries(tree, [[[0], row]])
    expect(rightOf(build([]))).toBe(T.empty)
  })

  test.each([
    [rowsOf([1], [2], [1], [1]), 'more than one row has the id 1.'],
    [rowsOf(...range(24).map((at) => [at >> 1])), '7, 8, 9 and 2 more.'],
    [rowsOf(['a', 'x'], ['b', 'x']), 'no row has the id "x" (the parent of "a"). Add the'],
    [rowsOf(...range(12).map((at) => [at, at + 50])), '59 (the parent of 9) and 2 more.'],
    [rowsOf([7], [8, '7']), 'The parent id "7" is a string, but the id 7 is a number'],
    [rowsOf(['7'], ['8', 7]), 'The parent id 7 is a number, but the id "7" is a string'],
    [rowsOf([1, 0]), 'row.parent === 0 ? null : row.parent'],
    [rowsOf(['1', '-1']), 'If "-1" marks a root'],
    [rowsOf([9, 1], [1, 2], [2, 1], [3]), 'the rows with the ids 1, 2 are their own ancestors.'],
    [rowsOf([1, 1], [2, 1]), 'If a root names itself as its parent'],
    [rowsOf(['a', '\u001b[2J']), '"\\u001b[2J"'],
  ])('the error names the ids and the remedy: %#', (rows, message) => {
    expect(leftOf(build(rows)).message).toContain(message)
  })

  test('where ids and parent ids differ in type, no remedy is offered that would hide that', () => {
    expect(leftOf(build(rowsOf(['0'], ['1', 0]))).message).not.toMatch(/marks a root|orphans/)
  })

  test.each([
    ['as the id of the row at index 1, but got undefined', () => build([{ id: 1 }, { ID: 2 }])],
    ['the parent id of the row at index 0', () => build(rowsOf([1, { id: 2 }]), 'drop')],
    ['an array or iterable for rows', () => build({ 1: { id: 1 } })],
    ['an object for options', () => T.fromParentIds([])],
    ['the argument parentId', () => T.fromParentIds([], { id: accessors.id })],
    ['the option id cannot be "id"', () => T.fromParentIds([], { ...accessors, id: 'id' })],
    ["Use 'root' or 'drop'", () => build([], 'keep')],
  ])('misuse throws: %s', (message, call) => {
    expect(refusal(call).message).toContain(message)
  })
})

describe('fromHierarchy', () => {
  const accessors = { key: (item) => item.name, children: (item) => item.children }
  const build = (roots, more) => T.fromHierarchy(roots, { ...accessors, ...more })
  const item = (name, ...children) => ({ name, children })

  test('it and foldTree are inverses', () => {
    const toObjects = T.foldTree((node, children) => ({
      name: node.key,
      own: node.hasValue ? [node.value] : [],
      children,
    }))
    fc.assert(
      fc.property(anyTree, (tree) => {
        const roots = toObjects(tree).children
        const entriesOf = (model, path) =>
          [...model.kids].flatMap(([key, kid]) => [
            [[...path, key], kid.own],
            ...entriesOf(kid, [...path, key]),
          ])
        const built = rightOf(build(roots, { value: ({ own }) => own }))
        expectEntries(built, entriesOf(M.from(tree), []))
        const back = T.foldTree((node, children) => ({ name: node.key, own: node.value, children }))
        assert.deepStrictEqual(back(built).children, roots)
      }),
    )
  })

  test('the value is the object, the key gets the index, and children may be absent or any iterable', () => {
    const [b, c] = [{ children: null }, {}]
    const a = { children: new Set([b, c]) }
    expectEntries(rightOf(build([a], { key: (_, index) => index })), [
      [[0], a],
      [[0, 0], b],
      [[0, 1], c],
    ])
  })

  test('an object may occur twice, but not inside itself', () => {
    const shared = item('shared')
    expect(T.size(rightOf(build([item('a', shared), item('b', shared)])))).toBe(4)
    const loop = item('b', item('c'))
    loop.children[0].children.push(loop)
    expect(leftOf(build([item('a', loop), item('z')]))).toMatchObject({
      code: 'cycle',
      path: ['a', 'b', 'c', 'b'],
      message: expect.stringContaining('The cycle has the keys "b", "c".'),
    })
  })

  test('siblings with one key give a Left that names the keys', () => {
    const twins = ['x', 'y', 'x', 'z', 'y'].map((name) => item(name))
    expect(leftOf(build([item('a', ...twins), item('b')]))).toMatchObject({
      code: 'key-collision',
      path: ['a', 'x'],
      message: expect.stringContaining('more than one child of a has each of the keys "x", "y".'),
    })
  })

  test('it takes any depth, and the limits stop data that never ends', () => {
    const chain = range(DEEP - 1).reduce((child) => item('a', child), item('a'))
    expect(T.size(rightOf(build([chain], { maxDepth: DEEP })))).toBe(DEEP)
    expect(refusal(() => build([item('a')], { children: () => [item('a')] })).code).toBe('too-deep')
    const doubling = range(40).reduce((child) => ({ children: [child, child] }), {})
    const limited = { key: (_, index) => index, maxValues: 1000 }
    expect(refusal(() => build([doubling], limited)).code).toBe('too-large')
    expect(T.size(rightOf(build([item('a', item('b'))], { maxValues: 2, maxDepth: 2 })))).toBe(2)
  })

  test("an error that the caller's function throws is not turned into a Left", () => {
    const value = () => T.mapKeys(() => 'same')(T.fromNested({ a: 1, b: 2 }))
    expect(refusal(() => build([item('a')], { value })).code).toBe('key-collision')
  })

  test.each([
    ['Put a single root in an array', () => build(item('a'))],
    ['the children of a, but got a plain object', () => build([{ name: 'a', children: {} }])],
    ['the children of a, but got a string', () => build([{ name: 'a', children: 'text' }])],
    ['a key beneath ["a"], but got undefined', () => build([item('a', {})])],
    ['the argument children', () => T.fromHierarchy([], { key: accessors.key })],
  ])('misuse throws: %s', (message, call) => {
    expect(refusal(call).message).toContain(message)
  })
})

describe('fromChildren', () => {
  test('it is the inverse of children, and shares them', () => {
    fc.assert(
      fc.property(anyTree, (tree) => {
        const rebuilt = T.fromChildren(T.children(tree))
        expectEntries(rebuilt, M.entries({ ...M.from(tree), own: [] }))
        for (const node of T.nodes(tree, { expand: () => false })) {
          if (!node.isLeaf) assert.strictEqual(T.subtree(node.path)(rebuilt), node.tree)
        }
      }),
    )
  })

  test('an empty child is left out', () => {
    expect(T.fromChildren(new Map([['a', T.empty]]))).toBe(T.empty)
  })

  test.each([
    ['more than one child of the root has the key "a"', range(2).map(() => ['a', T.empty])],
    ['a tree for the child "a"', [['a', { b: 1 }]]],
    ['an array of two items', [T.empty]],
    ['Object.entries', { a: T.empty }],
    ['a key beneath []', [[null, T.empty]]],
  ])('it throws: %s', (message, children) => {
    expect(refusal(() => T.fromChildren(children)).message).toContain(message)
  })
})
