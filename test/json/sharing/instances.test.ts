// What counts as a change to `diff`, `changes` and `merge3`.
import { expect, test } from 'vitest'
import * as J from 'vivitree/json'
import { leftOf, range, rightOf } from '../../helpers/basics.js'

const merge3 = (...[base, ours, theirs, options]) =>
  J.merge3(J.fromValue(base), J.fromValue(theirs), options)(J.fromValue(ours))

test.each([
  [{ note: undefined }, { note: 'x' }, {}, { note: 'x' }],
  [{ note: 'x' }, { note: undefined }, {}, { note: undefined }],
  [
    { note: 'x', n: 0 },
    { note: 'x', n: 1 },
    { note: undefined, n: 0 },
    { note: undefined, n: 1 },
  ],
  [{ a: { b: undefined } }, { a: {} }, {}, {}],
])('to merge3, undefined is absent: %j %j %j', (base, ours, theirs, expected) => {
  expect(J.toValue(rightOf(merge3(base, ours, theirs)))).toStrictEqual(expected)
})

class Money {
  constructor(public cents) {}
  equals(other) {
    return this.cents === other.cents
  }
}

class Day {
  #day
  constructor(day) {
    this.#day = day
  }
  toJSON() {
    return this.#day
  }
}

const VALUES = {
  URL: (n) => new URL(`https://example.com/${n}`),
  RegExp: (n) => new RegExp('a', 'gim'[n]),
  Buffer: (n) => Buffer.from([n]),
  Float64Array: (n) => Float64Array.of(n),
  'a class with equals': (n) => new Money(n),
  'a class with toJSON': (n) => new Day(n),
  'a Set of those': (n) => new Set([{ day: new Day(n) }]),
}

test.each(Object.entries(VALUES))('an equal %s is no change, and another is one', (_, make) => {
  const [a, b, other] = [0, 0, 1].map((n) => J.fromValue({ v: make(n), rows: [{ v: make(n) }] }))
  expect([J.diff(a, b), J.changes(a, b)]).toEqual([[], {}])
  expect([J.diff(a, other).length, Object.keys(J.changes(a, other)).length]).toEqual([2, 2])
  expect(rightOf(J.merge3(a, b)(other))).toBe(other)
  expect(leftOf(merge3(...range(3).map((n) => ({ v: make(n) }))))).toHaveLength(1)

  const rows = (more) => [{ id: make(0), ...more }, { id: make(1) }]
  const byId = merge3(rows(), rows({ x: 1 }).reverse(), rows({ y: 1 }), { lists: { by: 'id' } })
  expect(J.toValue(rightOf(byId))).toMatchObject([{}, { x: 1, y: 1 }])
})

test('a write stores the instance that it is given', () => {
  const [doc, url] = [J.fromValue({ url: VALUES.URL(0) }), VALUES.URL(0)]
  for (const write of [J.setIn(['url'], url), J.merge({ url })])
    expect(J.getIn(['url'])(write(doc))).toBe(url)
})

test('an instance whose toJSON may hide a field equals only itself', () => {
  class User {
    constructor(public password) {}
    toJSON() {
      return 'user'
    }
  }
  expect(J.diff(J.fromValue([new User('a')]), J.fromValue([new User('b')]))).toHaveLength(1)
})
