import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as J from 'vivitree/json'
import { refusal, rightOf } from '../../helpers/basics.js'
import { valueAt, values } from '../helpers.js'

const diff = (before, next, options) => J.diff(J.fromValue(before), J.fromValue(next), options)
const apply = (operations, value) => J.patch(operations)(J.fromValue(value))
const byId = { lists: { by: 'id' }, guard: true }

test.each([
  [[{ id: 1 }, { id: 2 }], [{ id: 2 }, { text: 'new' }], byId, [{ id: 9 }, { id: 1 }, { id: 2 }]],
  [[{ id: 1 }, { id: 2 }], [{ id: 2 }, { id: 2 }], byId, [{ id: 9 }, { id: 1 }, { id: 2 }]],
  [['a', 'b'], ['a'], byId, ['z', 'a', 'b']],
  [['a', 'b'], ['a'], { guard: true }, ['z', 'a', 'b']],
  [[{ id: 1, t: 'a' }], [{ id: 1, t: 'b' }], { ...byId, guard: 'values' }, [{ id: 1, t: 'c' }]],
  [[{ id: 1, t: 'a' }], [], { ...byId, guard: 'values' }, [{ id: 1, t: 'c' }]],
  [{ t: 'a' }, {}, { guard: 'values' }, { t: 'c' }],
])('from %j to %j under %j fails on %j', (before, next, options, server) => {
  const operations = diff(before, next, options)
  expect([apply(operations, before)._tag, apply(operations, server)._tag]).toEqual([
    'Right',
    'Left',
  ])
})

test('an item is pinned by the id that it had, even if the new list repeats one', () => {
  expect(
    diff(
      [{ id: 1, t: 'a' }],
      [
        { id: 1, t: 'b' },
        { id: 1, t: 'c' },
      ],
      byId,
    )[0],
  ).toEqual({ op: 'test', path: '/0/id', value: 1 })
})

test('each operation on or in an item comes after a test of it, and each old value is tested', () => {
  const lists = fc.constantFrom(undefined, { by: 'a' }, { by: 'id' }, { by: (item) => item })
  fc.assert(
    fc.property(values, values, lists, (before, next, rule) => {
      const operations = diff(before, next, { lists: rule, guard: 'values' })
      const pinned = new Set()
      let doc = J.fromValue(before)
      operations.forEach((operation, at) => {
        const { op, path, from = path } = operation
        const keys = rightOf(J.parsePointer(from))
        if (op === 'replace' || op === 'remove')
          expect(operations[at - 1]).toMatchObject({ op: 'test', path })
        const item = keys.findIndex((_, depth) =>
          Array.isArray(valueAt(J.toValue(doc), keys.slice(0, depth))),
        )
        // Operations before it may have shifted the outermost item, so it is known by its list.
        const list = J.formatPointer(keys.slice(0, item))
        if (item >= 0 && op === 'test') pinned.add(list)
        else if (item >= 0 && (op !== 'add' || item < keys.length - 1))
          expect(pinned).toContain(list)
        doc = rightOf(J.patch([operation])(doc))
      })
      expect(J.toValue(doc)).toEqual(next)
    }),
  )
})

test('in a list with no ids, a guarded patch removes or replaces only the values that it was made for', () => {
  const lists = fc.array(fc.nat(4), { maxLength: 6 })
  const sum = (numbers) => numbers.reduce((total, n) => total + 10 ** n, 0)
  fc.assert(
    fc.property(lists, lists, fc.nat(6), fc.nat(4), (before, next, at, added) => {
      const server = before.toSpliced(at, 0, added)
      const result = apply(diff(before, next, { guard: true }), server)
      if (result._tag === 'Right') expect(sum(J.toValue(result.right))).toBe(sum([...next, added]))
    }),
  )
})

test('a bad guard is refused by name', () => {
  expect(refusal(() => diff([], [], { guard: 'value' })).message).toContain(
    "true, false or 'values'",
  )
})
