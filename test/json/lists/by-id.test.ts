// `merge3` and `diff` with the option `lists`.
import fc from 'fast-check'
import fastJsonPatch from 'fast-json-patch'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as J from 'vivitree/json'
import { leftOf, range, refusal, rightOf } from '../../helpers/basics.js'
import { boards, editedBy, edits, editsOf, everyItem, idsIn, listsOf } from './boards.js'
import { after, clone, expectDoc, valueAt, values } from '../helpers.js'

const lists = { by: 'id' }
const merge = (base, ours, theirs, options) =>
  J.merge3(J.fromValue(base), J.fromValue(theirs), { lists, ...options })(J.fromValue(ours))
const merged = (...sides) => J.toValue(rightOf(merge(...sides)))
const diff = (before, next, options) =>
  J.diff(J.fromValue(before), J.fromValue(next), { lists, ...options })

describe('merge3', () => {
  test('an unchanged side gives the other, and alike changes agree', () => {
    fc.assert(
      fc.property(boards, edits, (base, list) => {
        const side = editedBy('a', base, list)
        for (const pair of [
          [side, base],
          [base, side],
          [side, side],
        ])
          expect(merged(base, ...pair)).toEqual(side)
      }),
    )
  })

  test('edits to different items never conflict, and no item or edit is lost or doubled', () => {
    // Each side has half of the cards. Only we rename a column, and nobody removes one.
    const owns = (half) => (item, kind) =>
      'cards' in item
        ? half === 0 && kind === 'edit'
        : typeof item.id === 'string' || item.id % 2 === half
    fc.assert(
      fc.property(boards, edits, edits, (base, a, b) => {
        const [ours, theirs] = [editedBy('a', base, a, owns(0)), editedBy('b', base, b, owns(1))]
        const doc = rightOf(merge(base, ours, theirs))
        expectDoc(doc, J.toValue(doc))
        const [was, ...sides] = [base, ours, theirs].map(
          (board) => new Map(everyItem(board).map(({ id, title }) => [id, title])),
        )
        const isKept = ([id]) => !was.has(id) || sides.every((side) => side.has(id))
        const all = sides.flatMap((side) => [...side])
        const expected = new Map(
          [...all, ...all.filter(([, title]) => title !== 'new')].filter(isKept),
        )
        const found = everyItem(J.toValue(doc)).map(({ id, title }) => [id, title])
        expect([found.length, new Map(found)]).toEqual([expected.size, expected])
      }),
    )
  })

  test("where only one side adds or moves, the order is that side's", () => {
    fc.assert(
      fc.property(boards, editsOf('insert', 'move', 'edit'), editsOf('remove'), (base, a, b) => {
        const [active, passive] = [editedBy('a', base, a), editedBy('b', base, b)]
        for (const sides of [
          [active, passive],
          [passive, active],
        ]) {
          for (const [column, items] of listsOf(
            merged(base, ...sides, { resolve: () => O.none }),
          )) {
            const ids = idsIn(items)
            expect(ids).toEqual(idsIn(listsOf(active).get(column)).filter((id) => ids.includes(id)))
          }
        }
      }),
    )
  })

  test("each conflict's at reads its part in all three, and its path reads ours or else theirs", () => {
    let count = 0
    fc.assert(
      fc.property(boards, edits, edits, (base, a, b) => {
        const sides = { base, ours: editedBy('a', base, a), theirs: editedBy('b', base, b) }
        for (const conflict of merge(...Object.values(sides)).left ?? []) {
          for (const [name, board] of Object.entries(sides))
            expect(O.fromNullable(J.getIn(conflict.at)(J.fromValue(board)))).toEqual(conflict[name])
          if (O.isSome(conflict.ours))
            expect(valueAt(sides.ours, conflict.path)).toEqual(conflict.ours.value)
          count++
        }
        const ids = idsIn(
          everyItem(
            merged(...Object.values(sides), { resolve: (c) => O.alt(() => c.theirs)(c.ours) }),
          ),
        )
        expect(new Set(ids).size).toBe(ids.length)
      }),
    )
    expect(count).toBeGreaterThan(10)
  })

  // A capital is an item that was edited.
  const items = (text) => [...text].map((letter) => ({ id: letter.toLowerCase(), letter }))
  test.each([
    ['abc', 'axbc', 'aybc', 'axybc'],
    ['abc', 'xabc', 'yzabc', 'xyzabc'],
    ['abc', 'cab', 'abcy', 'cyab'],
    ['abc', 'ac', 'abyc', 'ayc'],
    ['abcd', 'abxcd', 'bcda', 'bxcda'],
    ['abcd', 'bcad', 'bcda', 'bcad'],
    ['ab', 'axb', 'ayxb', 'ayxb'],
    ['abcd', 'bacd', 'abdc', 'badc'],
    ['abc', 'axc', 'aBc', 'axBc'],
    ['abc', 'aBc', 'ayc', 'aByc'],
  ])('from %s, %s and %s give %s', (base, ours, theirs, expected) => {
    const restoring = { resolve: (c) => O.alt(() => c.theirs)(c.ours) }
    expect(merged(...[base, ours, theirs].map(items), restoring)).toEqual(items(expected))
  })

  test('an absent list is empty, and one that cannot be matched is merged whole', () => {
    expect(merged({}, { l: items('a') }, { l: items('b') })).toEqual({ l: items('ab') })
    for (const sides of [
      ...[items('aa'), [{}], [1], [{ id: undefined }]].map((odd) => [odd, items('b'), items('c')]),
      [items('a'), items('aa'), items('c')],
      [items('a'), items('b'), items('aa')],
    ])
      expect(leftOf(merge(...sides))).toMatchObject([{ path: [], at: [] }])
  })

  test('rows that the merge leaves alone keep their references', () => {
    const ours = J.fromValue(items('abx'))
    const doc = rightOf(
      J.merge3(J.fromValue(items('ab')), J.fromValue(items('Ba')), { lists })(ours),
    )
    expect(J.getIn([{ id: 'a' }])(doc)).toBe(J.getIn([0])(ours))
  })
})

/** The length of a longest rising run, the slow way. */
const longestRun = (numbers) =>
  Math.max(
    0,
    ...numbers.reduce(
      (runs, n) => [...runs, 1 + Math.max(0, ...runs.filter((_, at) => numbers[at] < n))],
      [],
    ),
  )

describe('diff', () => {
  test('both appliers get the new board, with the fewest moves', () => {
    fc.assert(
      fc.property(boards, edits, fc.boolean(), (before, list, guard) => {
        const next = editedBy('a', before, list)
        const operations = clone(diff(before, next, { guard }))
        expect(J.toValue(rightOf(J.patch(operations)(J.fromValue(before))))).toEqual(next)
        expect(
          fastJsonPatch.applyPatch(clone(before), clone(operations), true).newDocument,
        ).toEqual(next)
        const moves = [...listsOf(next)].map(([column, items]) => {
          const old = idsIn(listsOf(before).get(column) ?? [])
          const places = idsIn(items)
            .map((id) => old.indexOf(id))
            .filter((at) => at >= 0)
          return places.length - longestRun(places)
        })
        expect(operations.filter(({ op }) => op === 'move')).toHaveLength(
          moves.reduce((a, b) => a + b),
        )
        expect(operations.filter(({ op }) => op !== 'test').length).toBeLessThanOrEqual(list.length)
      }),
    )
  })

  test('a shuffled list', () => {
    const ids = fc.shuffledSubarray(range(60)).map((all) => all.map((id) => ({ id })))
    fc.assert(
      fc.property(ids, ids, (before, next) => {
        expect(
          J.toValue(rightOf(J.patch(diff(before, next, { guard: true }))(J.fromValue(before)))),
        ).toEqual(next)
      }),
    )
  })

  test('with guard, on rows that have shifted it fails or touches only the rows meant', () => {
    const outcomes = { Left: 0, Right: 0 }
    fc.assert(
      fc.property(boards, edits, editsOf('insert', 'remove', 'move'), (base, a, b) => {
        const [ours, server] = [editedBy('a', base, a), editedBy('b', base, b)]
        const result = J.patch(diff(base, ours, { guard: true }))(J.fromValue(server))
        outcomes[result._tag]++
        if (result._tag === 'Left') return
        const titles = (board) => new Map(everyItem(board).map(({ id, title }) => [id, title]))
        const [was, meant, got] = [base, ours, J.toValue(result.right)].map(titles)
        for (const column of server.columns) {
          const isRemoved = (id) => was.has(id) && !meant.has(id)
          for (const { id, title } of [column, ...column.cards])
            expect(got.get(id)).toBe(
              isRemoved(id) || isRemoved(column.id) ? undefined : (meant.get(id) ?? title),
            )
        }
      }),
    )
    expect(Math.min(outcomes.Left, outcomes.Right)).toBeGreaterThan(10)
  })

  test('an item is tested once, after the item that holds it', () => {
    const board = (...cards) => [{ id: 'c', cards }]
    expect(
      diff(board({ id: 1 }, { id: 2, n: 0 }, { id: 3 }), board({ id: 2, n: 1 }, { id: 1 }), {
        guard: true,
      }),
    ).toEqual([
      { op: 'test', path: '/0/id', value: 'c' },
      { op: 'test', path: '/0/cards/1/id', value: 2 },
      { op: 'replace', path: '/0/cards/1/n', value: 1 },
      { op: 'test', path: '/0/cards/2/id', value: 3 },
      { op: 'remove', path: '/0/cards/2' },
      { op: 'move', from: '/0/cards/1', path: '/0/cards/0' },
    ])
  })
})

test('no data makes either throw', () => {
  fc.assert(
    fc.property(
      values,
      values,
      values,
      fc.constantFrom('id', 'a', ['a', 'b'], '__proto__'),
      (a, b, c, by) => {
        expect(
          J.toValue(rightOf(J.patch(diff(a, b, { lists: { by }, guard: true }))(J.fromValue(a)))),
        ).toEqual(b)
        const doc = rightOf(
          merge(a, b, c, { lists: { by }, resolve: (conflict) => conflict.theirs }),
        )
        expectDoc(doc, J.toValue(doc))
      },
    ),
  )
})

test('an id may be several names, or a date, and a function may choose it for each list', () => {
  const port = (protocol, more) => ({ port: 53, protocol, ...more })
  const by = ['port', 'protocol']
  const base = { ports: [port('tcp'), port('udp')], days: [{ on: new Date(0) }] }
  const choose = ([name]) => ({ ports: { by }, days: { by: 'on' } })[name]
  const sides = [1, 2].map((n) => ({
    ports: [port('udp', { n }), port('tcp')],
    days: [{ on: new Date(0), n }],
  }))
  expect(leftOf(merge(base, ...sides, { lists: choose })).map(({ at }) => at)).toEqual([
    ['ports', { port: 53, protocol: 'udp' }, 'n'],
    ['days', { on: new Date(0) }, 'n'],
  ])
  expect(
    diff(base.ports, [port('tcp')], { lists: { by }, guard: true }).map(({ path }) => path),
  ).toEqual(['/1/port', '/1/protocol', '/1'])
  expect(after(base.ports, J.merge([port('udp', { n: 1 })], { lists: { by } }))).toEqual([
    port('tcp'),
    port('udp', { n: 1 }),
  ])
})

test.each([{ by: [] }, { by: [1] }, 'append', () => 'id'])(
  'a bad option is refused by name: %o',
  (bad) => {
    for (const run of [
      () => diff([1], [2], { lists: bad }),
      () => merge([1], [2], [3], { lists: bad }),
    ])
      expect(refusal(run)).toMatchObject({
        code: 'invalid-argument',
        message: expect.stringContaining('lists'),
      })
  },
)

test('a conflict in an item whose id is a Set can be read in each version', () => {
  const [base, ours, theirs] = ['a', 'b', 'c'].map((name) =>
    J.fromValue([{ id: new Set([1, 2]), name }]),
  )
  const [{ at }] = leftOf(J.merge3(base, theirs, { lists: { by: 'id' } })(ours))
  expect([base, ours, theirs].map((doc) => J.getIn(at)(doc))).toEqual(['a', 'b', 'c'])
})
