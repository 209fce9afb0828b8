// The order of keys and of items after `merge3`.
import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as J from 'vivitree/json'
import { longestIncreasingSubsequence } from '../../../src/json/sharing/sequences.js'
import { range, rightOf } from '../../helpers/basics.js'
import { expectDoc } from '../helpers.js'

const RUNS = { numRuns: 4 * fc.readConfigureGlobal().numRuns }

const merged = ([base, ours, theirs], options) =>
  J.toValue(rightOf(J.merge3(J.fromValue(base), J.fromValue(theirs), options)(J.fromValue(ours))))

const objectOf = (keys) => Object.fromEntries([...keys].map((key) => [key, 0]))
const asItems = (orders) => merged(orders, { lists: { by: (item) => item } })
const asKeys = (orders) => Object.keys(merged(orders.map(objectOf)))

test.each([
  ['b', 'b', 'ab', 'ab'],
  ['ab', 'abx', 'ayb', 'aybx'],
  ['ab', 'axb', 'ayb', 'axyb'],
  ['cba', 'cbax', 'abc', 'abcx'],
  ['abcdef', 'bcdefa', 'aebcdf', 'ebcdfa'],
  ['abcd', 'bcda', 'adbc', 'dbca'],
  ['abcd', 'bcad', 'bcda', 'bcad'],
  ['abcdefg', 'bcagdef', 'abdegcf', 'bagdecf'],
  ['abcd', 'acbd', 'cbad', 'cbad'],
  ['abc', 'anbc', 'bcanm', 'bcanm'],
])('from %s, %s and %s give %s', (...orders) => {
  const [base, ours, theirs, expected] = orders.map((letters) => [...letters])
  expect(asItems([base, ours, theirs])).toEqual(expected)
  expect(asKeys([base, ours, theirs])).toEqual(expected)
})

const changes = fc.array(
  fc.tuple(fc.constantFrom('move', 'move', 'add', 'append', 'remove'), fc.nat(99), fc.nat(99)),
  { maxLength: 4 },
)

/** Both sides draw new items from one small pool, so they sometimes add the same item. */
function changed(base, list) {
  const items = [...base]
  for (const [kind, pick, to] of list) {
    const added = `new${pick % 5}`
    if (kind === 'remove') items.splice(pick % items.length, 1)
    else if (kind === 'move')
      items.splice(to % items.length, 0, ...items.splice(pick % items.length, 1))
    else if (!items.includes(added))
      items.splice(kind === 'append' ? items.length : to % (items.length + 1), 0, added)
  }
  return items
}

const orders = fc
  .tuple(fc.oneof(fc.nat(8), fc.integer({ min: 30, max: 70 })), changes, changes)
  .map(([length, ours, theirs]) => {
    const base = range(length).map((n) => `k${n}`)
    return [base, changed(base, ours), changed(base, theirs)]
  })

const precedes = (a, b) => (order) => order.indexOf(a) < order.indexOf(b)

function movedIn(base, side) {
  const staying = longestIncreasingSubsequence(side.map((item) => base.indexOf(item)))
  return side.filter((item, at) => base.includes(item) && !staying.includes(at))
}

/** The items of all three versions, with each pair as the side that changed it has it, if that is possible. */
function referenceOrder([base, ours, theirs]) {
  const items = base.filter((item) => ours.includes(item) && theirs.includes(item))
  const goesFirst = (a, b) => {
    const [inBase, inOurs, inTheirs] = [base, ours, theirs].map(precedes(a, b))
    return inOurs === inBase ? inTheirs : inOurs
  }
  const ranks = items.map((b) => items.filter((a) => goesFirst(a, b)).length)
  return new Set(ranks).size === items.length
    ? range(items.length).map((rank) => items[ranks.indexOf(rank)])
    : undefined
}

describe('against the rules, stated directly', () => {
  test('each pair has the order of the side that changed it, if one order satisfies all pairs', () => {
    let checked = 0
    fc.assert(
      fc.property(orders, (versions) => {
        const [base, ours, theirs] = versions
        const expected = referenceOrder(versions)
        const theyMoved = movedIn(base, theirs)
        if (!expected || movedIn(base, ours).some((item) => theyMoved.includes(item))) return
        checked++
        expect(asItems(versions).filter((item) => base.includes(item))).toEqual(expected)
      }),
      RUNS,
    )
    expect(checked).toBeGreaterThan(RUNS.numRuns / 2)
  })

  test('no item is lost or doubled, and a pair that both sides agree on is never reversed', () => {
    fc.assert(
      fc.property(orders, (versions) => {
        const [base, ours, theirs] = versions
        const result = asItems(versions)
        const common = ours.filter((item) => theirs.includes(item))
        const added = [...ours, ...theirs].filter((item) => !base.includes(item))
        expect([...result].sort()).toEqual([...new Set([...common, ...added])].sort())
        const reversed = common.flatMap((a) =>
          common.filter((b) => [ours, theirs].every(precedes(a, b)) && precedes(b, a)(result)),
        )
        expect(reversed).toEqual([])
      }),
      RUNS,
    )
  })

  test('an item that both sides moved stays where ours put it, if one order satisfies the other pairs', () => {
    const moveOne = fc.tuple(fc.constant('move'), fc.nat(1), fc.nat(99))
    const moves = fc.array(moveOne, { minLength: 1, maxLength: 3 })
    let checked = 0
    fc.assert(
      fc.property(moves, moves, (...lists) => {
        const base = [...'abcdefgh']
        const [ours, theirs] = lists.map((list) => changed(base, list))
        const [weMoved, theyMoved] = [movedIn(base, ours), movedIn(base, theirs)]
        const result = asItems([base, ours, theirs])
        const bothMoved = weMoved.filter((item) => theyMoved.includes(item))
        const others = base.filter((item) => !bothMoved.includes(item))
        if (!referenceOrder([others, ours, theirs])) return
        const unmoved = others.filter((item) => ![...weMoved, ...theyMoved].includes(item))
        const agree = (a, b) => [ours, theirs].every(precedes(a, b))
        for (const item of bothMoved) {
          checked++
          for (const other of unmoved) {
            const isBefore = precedes(item, other)(result)
            // The first rule is stronger: an item that both sides have on one side of it takes it along.
            const isTakenAlong = base.some((third) =>
              isBefore
                ? agree(item, third) && precedes(third, other)(result)
                : agree(third, item) && precedes(other, third)(result),
            )
            if (!isTakenAlong) expect(isBefore).toBe(precedes(item, other)(ours))
          }
        }
      }),
      RUNS,
    )
    expect(checked).toBeGreaterThan(RUNS.numRuns / 10)
  })

  test('an item that only they added follows its predecessor, after the items that we added there', () => {
    fc.assert(
      fc.property(orders, (versions) => {
        const [, ours, theirs] = versions
        const result = asItems(versions).filter((item) => theirs.includes(item))
        const theirKept = theirs.filter((item) => result.includes(item))
        const predecessor = (item, order) => order[order.indexOf(item) - 1]
        for (const item of result.filter((one) => !ours.includes(one)))
          expect(predecessor(item, result)).toBe(predecessor(item, theirKept))
      }),
      RUNS,
    )
  })
})

describe('keys', () => {
  /** Edits `doc` key by key, so that the result shares all that it can. */
  function editedInto(doc, keys) {
    const old = Object.keys(J.toValue(doc))
    let staying = 0
    const lastKept = (key, at) => old.indexOf(key) > (at === 0 ? -1 : old.indexOf(keys[at - 1]))
    while (staying < keys.length && lastKept(keys[staying], staying)) staying++
    const removed = old.filter((key) => !keys.slice(0, staying).includes(key))
    const edits = [
      ...removed.map((key) => J.deleteIn([key])),
      ...keys.slice(staying).map((key) => J.setIn([key], 0)),
    ]
    return edits.reduce((result, edit) => edit(result), doc)
  }

  test('merge like items, whether or not the versions share objects', () => {
    fc.assert(
      fc.property(orders, (versions) => {
        const expected = asItems(versions)
        expect(asKeys(versions)).toEqual(expected)
        const base = J.fromValue(objectOf(versions[0]))
        const [ours, theirs] = versions.slice(1).map((keys) => editedInto(base, keys))
        expectDoc(rightOf(J.merge3(base, theirs)(ours)), objectOf(expected))
      }),
      RUNS,
    )
  })

  test.each([
    ['an object', (e) => e],
    ['a list with no rule', (e) => [[e]]],
    ['an item by id', (e) => [{ id: 1, e }]],
    ['an item with no id', (e) => [{ id: null, e }]],
  ])('keep the order that they gave them in %s', (_, wrap) => {
    for (const [before, next] of [
      ['b', 'ab'],
      ['ba', 'ab'],
    ]) {
      const [old, theirs] = [before, next].map((keys) => wrap(objectOf(keys)))
      const values = [
        { v: 1, e: old },
        { v: 2, e: old },
        { v: 1, e: theirs },
      ]
      const options = { lists: { by: 'id' } }
      const base = J.fromValue(values[0])
      const shared = values.slice(1).map((value) => J.setIn([], value)(base))
      for (const result of [
        merged(values, options),
        J.toValue(rightOf(J.merge3(base, shared[1], options)(shared[0]))),
      ])
        expect(JSON.stringify(result)).toBe(JSON.stringify({ v: 2, e: theirs }))
    }
  })

  test('keep their order in a row, while we edit another row or the same one', () => {
    const rows = (keys, n, m) => [
      { id: 1, ...objectOf(keys), n },
      { id: 2, m },
    ]
    expect(
      JSON.stringify(
        merged([rows('ba', 0, 0), rows('ba', 1, 1), rows('ab', 0, 0)], { lists: { by: 'id' } }),
      ),
    ).toBe(JSON.stringify(rows('ab', 1, 1)))
  })

  test('a key that resolve restores goes back to its place', () => {
    const versions = [objectOf('abc'), objectOf('ac'), { a: 0, b: 1, c: 0 }]
    const resolve = ({ ours, theirs }) => (O.isSome(ours) ? ours : theirs)
    expect(Object.keys(merged(versions, { resolve }))).toEqual([...'abc'])
  })

  test('integer keys come first, as in any object', () => {
    expect(asKeys([[...'5b'], [...'5bx'], [...'17ab']])).toEqual([...'17abx'])
  })
})
