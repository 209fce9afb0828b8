// What an id may be, rows that have none, and names that are nearly right.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as J from 'vivitree/json'
import { leftOf, range, refusal, rightOf } from '../../helpers/basics.js'
import { after } from '../helpers.js'

const merge3 = (lists, ...[base, ours, theirs]) =>
  J.merge3(J.fromValue(base), J.fromValue(theirs), { lists })(J.fromValue(ours))
const merged = (...args) => J.toValue(rightOf(merge3(...args)))
const diff = (lists, before, next) =>
  J.diff(J.fromValue(before), J.fromValue(next), { lists, guard: true })
const patched = (value, operations) => J.toValue(rightOf(J.patch(operations)(J.fromValue(value))))
const byId = { by: 'id' }

describe('a function as the id', () => {
  const pod = (name, more) => ({ meta: { name }, ...more })
  const lists = { by: (item) => item.meta.name }

  test('reaches a nested name, in all three', () => {
    const base = [pod('a'), pod('b')]
    expect(
      merged(lists, base, [pod('b', { x: 1 }), pod('a')], [pod('a'), pod('b', { y: 1 })]),
    ).toEqual([pod('b', { x: 1, y: 1 }), pod('a')])
    expect(after(base, J.merge([pod('b', { x: 1 })], { lists }))).toEqual([
      pod('a'),
      pod('b', { x: 1 }),
    ])
    expect(diff(lists, base, [pod('b'), pod('a')])).toEqual([
      { op: 'test', path: '/1', value: pod('b') },
      { op: 'move', from: '/1', path: '/0' },
    ])
    const [{ at }] = leftOf(
      merge3(lists, base, [pod('b', { x: 1 })], [pod('a'), pod('b', { x: 2 })]),
    )
    expect(at).toEqual([0, 'x'])
  })

  test('gives a default, or makes a set', () => {
    const ports = { by: (p) => [p.port, p.protocol ?? 'TCP'] }
    expect(
      merged(ports, [{ port: 1 }], [{ port: 1, protocol: 'TCP' }], [{ port: 1, name: 'a' }]),
    ).toEqual([{ port: 1, protocol: 'TCP', name: 'a' }])
    const set = { by: (tag) => tag }
    expect(merged(set, [...'ab'], [...'bc'], [...'abcd'])).toEqual([...'bcd'])
    expect(after([...'ab'], J.merge([...'bc'], { lists: set }))).toEqual([...'abc'])
  })

  test('is needed once for each item that merge is given', () => {
    const messageFor = (rows) =>
      refusal(() => after([], J.merge(rows, { lists: { by: (row) => row.n } }))).message
    expect(messageFor([{ n: 1 }, {}])).toContain('item 1 has no id')
    expect(messageFor([{ n: 1 }, { n: 1 }])).toContain('items 0 and 1 have the same id')
  })

  test('that throws names the list and the remedy', () => {
    expect(refusal(() => diff(lists, { tags: ['a'] }, { tags: [] })).message).toMatch(
      /list at tags, the "by" function threw for item 0.*make lists a function/,
    )
  })
})

describe('unsaved rows', () => {
  test.each([null, undefined])(
    'with the id %s are not fused, and the others are still matched',
    (id) => {
      expect(
        merged(
          byId,
          [{ id: 1 }],
          [
            { id: 1, x: 1 },
            { id, b: 2 },
          ],
          [
            { id, a: 1 },
            { id: 1, y: 1 },
          ],
        ),
      ).toEqual([
        { id, a: 1 },
        { id: 1, x: 1, y: 1 },
        { id, b: 2 },
      ])
    },
  )

  test('a null id says that the list has ids', () => {
    const rows = [
      { id: null, b: 2 },
      { id: null, a: 1 },
    ]
    expect(merged(byId, [], [rows[0]], [rows[1]])).toEqual(rows)
    expect(after([rows[0]], J.merge(rows, { lists: byId }))).toEqual(rows)
    expect(after([rows[0]], J.merge([rows[1]], { lists: byId, nullRemoves: true }))).toEqual(rows)
  })

  test('one that both sides may have edited is a conflict of its list', () => {
    const row = (text, id = null) => ({ id, text })
    for (const theirs of [[row('c')], [row('a', 7)], []])
      expect(leftOf(merge3(byId, [row('a')], [row('b')], theirs))).toMatchObject([{ path: [] }])
    expect(merged(byId, [row('a')], [row('b')], [row('a'), row('c')])).toEqual([row('b'), row('c')])
  })

  test.each([[['a', 'b']], [(row) => [row.a, row.b]], [(row) => [row.a, row.absent]]])(
    'a composite id that is all null is no id: %o',
    (by) => {
      const [ours, theirs] = ['x', 'y'].map((text) => ({ a: null, b: null, text }))
      expect(merged({ by }, [], [ours], [theirs])).toEqual([ours, theirs])
      expect(after([ours], J.merge([theirs], { lists: { by } }))).toEqual([ours, theirs])
    },
  )

  test('a list whose items have no part of a composite id is one value', () => {
    const lists = { by: (row) => [row.a, row.b] }
    expect(leftOf(merge3(lists, ['x'], ['x', 'y'], ['x', 'z']))).toMatchObject([{ path: [] }])
    expect(after(['x'], J.merge(['y'], { lists }))).toEqual(['y'])
  })

  test('a null in a composite id is a value', () => {
    const [lists, key] = [{ by: ['a', 'b'] }, { a: 1, b: null }]
    expect(merged(lists, [key], [{ ...key, x: 1 }], [{ ...key, y: 1 }])).toEqual([
      { ...key, x: 1, y: 1 },
    ])
    expect(after([key], J.merge([{ ...key, x: 1 }], { lists, nullRemoves: true }))).toEqual([
      { ...key, x: 1 },
    ])
  })
})

test.each([
  ['meta.name', 'by: (item) => item.meta.name'],
  ['/meta/name', 'by: (item) => item.meta.name'],
  ['ID', 'Write "id"'],
  [['id', 'META'], 'Write "meta"'],
])('the name %j is refused with the remedy', (by, remedy) => {
  const [a, b, c] = range(3).map((id) => ({ rows: [{ id, meta: { name: 'n' } }] }))
  for (const run of [
    () => after(a, J.merge(b, { lists: { by } })),
    () => merge3({ by }, a, b, c),
    () => merge3({ by, scope: 'rows' }, a, b, c),
  ])
    expect(refusal(run)).toMatchObject({ path: ['rows'], message: expect.stringContaining(remedy) })
})

describe('a key that is nearly right', () => {
  const [base, next] = [1, 2].map((ID) => ({ users: [], links: [{ ID }] }))

  test.each([byId, { by: 'id', scope: 'rows' }])(
    'is no error where it changes nothing: %j',
    (lists) => {
      expect(patched(base, diff(lists, base, next))).toEqual(next)
      for (const sides of [
        [next, base],
        [base, next],
      ])
        expect(merged(lists, base, ...sides)).toEqual(next)
      expect(merged(lists, base, next, { ...base, n: 1 })).toEqual({ ...next, n: 1 })
      expect(after({ links: [] }, J.merge(next, { lists }))).toEqual(next)
      expect(after(next, J.merge(next, { lists }))).toEqual(next)
    },
  )

  test('is an error where a moved item would be doubled', () => {
    const versions = [{ a: [{ ID: 1 }] }, { b: [{ ID: 1, text: 'edited' }] }, { c: [{ ID: 1 }] }]
    expect(refusal(() => merge3({ by: 'id', scope: 'rows' }, ...versions)).message).toContain(
      'Write "ID"',
    )
  })
})

describe('a rule that would double items', () => {
  const [a, b, c] = range(3).map((n) => [{ id: 1, n }])
  const messagesFor = (lists) =>
    [
      () => after(a, J.merge(b, { lists })),
      () => merge3(lists, a, b, c),
      () => diff(lists, a, b),
    ].map((run) => refusal(run).message)

  test.each(['scop', 'Scope', 'scopes', 'scpoe'])('%s is rejected for scope', (key) => {
    const rule = { by: 'id', [key]: 'rows' }
    for (const message of [...messagesFor(rule), ...messagesFor(() => rule)])
      expect(message).toContain(`the rule has "${key}". Write "scope".`)
  })

  test('other unknown keys are allowed', () => {
    for (const more of [
      { label: 'rows' },
      { score: 1 },
      { store: 'a', code: 'b' },
      { scope: 'rows', scopes: 'x' },
    ])
      expect(merged({ by: 'id', ...more }, a, b, a)).toEqual(b)
  })

  test('an id that is a promise is rejected', () => {
    for (const message of messagesFor({ by: async (row) => row.id }))
      expect(message).toContain('returned a promise for item 0')
  })
})

test('a name that some list has is no mistake in another', () => {
  expect(
    after({ a: [{ id: 1 }], b: [{ ID: 1 }] }, J.merge({ a: [{ id: 2 }] }, { lists: { by: 'ID' } }))
      .a,
  ).toEqual([{ id: 2 }])
})

test.each([undefined, 'replace', 'append'])('a lists function may give %s to all three', (rule) => {
  const lists = () => rule
  expect(after([1], J.merge([2], { lists }))).toEqual(rule === 'append' ? [1, 2] : [2])
  expect(patched([1], diff(lists, [1], [2]))).toEqual([2])
  expect(leftOf(merge3(lists, [1], [2], [3]))).toHaveLength(1)
})

test('undefined inside an id or a guarded value is as JSON has it', () => {
  const parts = fc.constantFrom(
    {},
    { x: undefined },
    { x: null },
    [undefined],
    [null],
    undefined,
    null,
    1,
  )
  const rows = fc.array(fc.oneof(fc.record({ a: parts, b: parts, n: fc.nat(1) }), parts), {
    maxLength: 4,
  })
  fc.assert(
    fc.property(rows, rows, fc.constantFrom('a', ['a', 'b']), (before, next, by) => {
      expect(JSON.parse(JSON.stringify(patched(before, diff({ by }, before, next))))).toEqual(
        JSON.parse(JSON.stringify(next)),
      )
    }),
  )
})

test('no order that both sides agree on is reversed', () => {
  const orders = fc.shuffledSubarray(range(9))
  fc.assert(
    fc.property(orders, orders, orders, (base, ours, theirs) => {
      const result = merged({ by: (n) => n }, base, ours, theirs)
      const common = ours.filter((n) => theirs.includes(n))
      expect(new Set(result)).toEqual(
        new Set([...common, ...[...ours, ...theirs].filter((n) => !base.includes(n))]),
      )
      for (const [at, a] of common.entries())
        for (const b of common.slice(at + 1))
          if (theirs.indexOf(a) < theirs.indexOf(b))
            expect(result.indexOf(a)).toBeLessThan(result.indexOf(b))
    }),
  )
})
