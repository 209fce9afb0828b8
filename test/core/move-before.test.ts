import assert from 'node:assert'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { deepPath, expectEntries, level, refusal } from '../helpers/basics.js'
import * as M from '../helpers/model.js'
import { deep } from '../helpers/operations.js'

const key = fc.constantFrom('a', 'b', 0, NaN)
const path = fc.array(key, { maxLength: 3 })
const smallTrees = fc
  .array(fc.tuple(path, fc.nat(9)), { maxLength: 30, size: 'max' })
  .map((entries) => T.fromFlat(entries))

const startsWith = (whole, start) =>
  start.length <= whole.length && start.every((step, at) => Object.is(step, whole[at]))

/** The model after the move, or `undefined` if `before` is no sibling. */
function moveModel(model, from, to, before) {
  const moved = M.at(model, from)
  if (M.isEmpty(moved)) return model
  const ownKey = to.at(-1)
  if (Object.is(before, ownKey)) {
    return M.isEmpty(M.at(model, to)) ? undefined : M.move(model, from, to)
  }
  if (to.length === 0) return before === null ? moved : undefined
  const isNested = startsWith(from, to) || startsWith(to, from)
  const written = isNested ? M.move(model, from, to) : M.edit(model, to, () => moved)
  const parent = M.at(written, to.slice(0, -1))
  if (before !== null && !parent.kids.has(before)) return undefined
  const others = [...parent.kids].filter(([sibling]) => !Object.is(sibling, ownKey))
  const at = others.findIndex(([sibling]) => Object.is(sibling, before))
  const kids = new Map(others.toSpliced(at < 0 ? others.length : at, 0, [ownKey, moved]))
  const placed = M.edit(written, to.slice(0, -1), () => ({ own: parent.own, kids }))
  return isNested ? placed : M.edit(placed, from, () => M.none)
}

test('before changes only the position of the moved node', () => {
  const paths = fc.oneof(
    fc.tuple(path, path),
    path.map((same) => [same, same]),
  )
  fc.assert(
    fc.property(smallTrees, paths, fc.option(key), (tree, [from, to], before) => {
      const expected = moveModel(M.from(tree), from, to, before)
      const run = () => T.moveIn(from, to, { before })(tree)
      if (!expected) return assert.strictEqual(refusal(run).code, 'missing')
      expectEntries(run(), M.entries(expected))
      assert.ok(T.equals(run(), T.moveIn(from, to)(tree)))
    }),
  )
})

const tree = T.fromNested({ a: { x: 1 }, b: { y: 2, z: 3 }, c: 4 })

test.each([
  [['c'], ['c'], 'a', 'c a.x b.y b.z'],
  [['a'], ['a'], null, 'b.y b.z c a.x'],
  [['c'], ['b', 'c'], 'z', 'a.x b.y b.c b.z'],
  [['c'], ['d', 'c'], null, 'a.x b.y b.z d.c'],
  [['a'], ['d'], 'a', 'd.x b.y b.z c'],
  [['a', 'x'], ['x'], 'a', 'x b.y b.z c'],
  [['b', 'z'], ['b'], 'a', 'b a.x c'],
  [['c'], ['a'], 'a', 'a b.y b.z'],
])('%j to %j before %j gives %s', (from, to, before, order) => {
  const moved = T.moveIn(from, to, { before })(tree)
  expect(Object.keys(T.toFlatRecord(moved)).join(' ')).toBe(order)
})

test('a move that changes nothing gives the same tree, and a reordering shares the branches', () => {
  expect(T.moveIn(['a'], ['a'], { before: 'b' })(tree)).toBe(tree)
  expect(T.moveIn(['a'], ['a'], { before: 'a' })(tree)).toBe(tree)
  expect(T.moveIn(['c'], ['c'], { before: null })(tree)).toBe(tree)
  expect(T.moveIn(['nothing'], ['c'], { before: 'nowhere' })(tree)).toBe(tree)
  const reordered = T.moveIn(['b'], ['b'], { before: 'a' })(tree)
  expect(T.subtree(['b'])(reordered)).toBe(T.subtree(['b'])(tree))
})

test('it works among many siblings, and at any depth', () => {
  const wide = T.deleteIn(['k1'])(level(100))
  const entries = T.toFlat(wide)
  expectEntries(T.moveIn(['k99'], ['k99'], { before: 'k2' })(wide), [
    entries[0],
    entries.at(-1),
    ...entries.slice(1, -1),
  ])
  const beside = [...deepPath.slice(0, -1), 'new']
  const moved = T.moveIn(['x'], beside, { before: deepPath.at(-1) })(T.setIn(['x'], 2)(deep()))
  expect(T.values(moved)).toEqual([2, 1])
})

test('a sibling that is missing, or an option that is wrong, throws', () => {
  expect(refusal(() => T.moveIn(['c'], ['b', 'c'], { before: 'x' })(tree))).toMatchObject({
    code: 'missing',
    path: ['b', 'x'],
    message: expect.stringContaining('b.c has no sibling "x"'),
  })
  expect(refusal(() => T.moveIn(['c'], ['c'], { before: ['a'] })).message).toContain(
    'the key of a sibling',
  )
  expect(refusal(() => T.moveIn(['c'], ['c'], { after: 'a' })).code).toBe('invalid-argument')
})
