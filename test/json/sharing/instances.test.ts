// What counts as a change to `diff`, `changes` and `merge3`.
import { Redacted } from 'effect'
import { describe, expect, test } from 'vitest'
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
  'an Effect Redacted': (n) => Redacted.make(n),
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

const diff = (before, next) => J.diff(J.fromValue(before), J.fromValue(next))

describe('an equals method that compares only ids', () => {
  class User {
    constructor(
      public id,
      public data,
    ) {}
    // A method that is a field is a different function in each instance.
    equals = (other) => this.id === other.id
  }
  class Address {
    constructor(public city) {}
  }
  class PrivateUser {
    #data
    constructor(data) {
      this.#data = data
    }
    equals() {
      return true
    }
    toJSON() {
      return { data: this.#data }
    }
  }
  const cyclic = (name) => {
    const user = new User(1, { name })
    user.data.self = user
    return user
  }

  test.each([
    ['a field', (name) => new User(1, name)],
    ['a Set in a field', (name) => new User(1, new Set([name]))],
    ['a URL in a field', (name) => new User(1, new URL(`https://example.com/${name}`))],
    ['an instance in a field', (name) => new User(1, new Address(name))],
    ['a secret in a field', (name) => new User(1, Redacted.make(name))],
    ['what toJSON gives', (name) => new PrivateUser(name)],
    ['a field of a cycle', cyclic],
  ])('does not hide a change to %s', (_, make) => {
    expect(diff([make('Ann')], [make('Bob')])).toHaveLength(1)
    expect(diff([make('Ann')], [make('Ann')])).toEqual([])
    // Ids are found by a hash, which must agree with the comparison.
    const [ours, theirs] = [{ x: 1 }, { y: 1 }].map((more) => [{ id: make('Ann'), ...more }])
    expect(J.toValue(rightOf(merge3([], ours, theirs, { lists: { by: 'id' } })))).toHaveLength(1)
  })
})

test("Effect 3's equality method is asked too", () => {
  const EQUAL = Symbol.for('effect/Equal')
  class Secret extends Day {
    #text
    constructor(text) {
      super('hidden')
      this.#text = text
    }
    [EQUAL](other) {
      return this.#text === other.#text
    }
  }
  expect(diff([new Secret('a')], [new Secret('b')])).toHaveLength(1)
  expect(diff([new Secret('a')], [new Secret('a')])).toEqual([])
})

describe('an instance whose toJSON hides its state', () => {
  const [old, next] = [new Day('hidden'), new Day('hidden')]

  test.each([
    ['a property', (v, n) => ({ v, n }), ['v']],
    ['a list', (v, n) => ({ list: [{ v }], n }), ['list', 0, 'v']],
    [
      'an item by id',
      (v, n) => [
        { id: 1, v },
        { id: 2, n },
      ],
      [0, 'v'],
    ],
  ])('is merged by identity in %s', (_, make, path) => {
    for (const sides of [
      [make(old, 1), make(next, 0)],
      [make(next, 0), make(old, 1)],
      [make(old, 0), make(next, 0)],
    ]) {
      const merged = rightOf(merge3(make(old, 0), ...sides, { lists: { by: 'id' } }))
      expect(J.getIn(path)(merged)).toBe(next)
    }
  })

  test('a step by id prefers the item that holds that instance, or else takes the first', () => {
    const doc = J.fromValue([old, next].map((id, n) => ({ id, n })))
    for (const start of [[], [J.DEEP]]) {
      const found = [old, next, new Day('hidden')].map((id) =>
        J.getIn([...start, { id }, 'n'])(doc),
      )
      expect(found).toEqual([0, 1, 0])
    }
  })
})

describe('diff of many rows that hold instances', () => {
  let comparisons = 0
  class Visible {
    constructor(public n) {}
    equals(other) {
      comparisons++
      return this.n === other.n
    }
  }
  class Opaque {
    #n
    constructor(n) {
      this.#n = n
    }
    equals(other) {
      comparisons++
      return this.#n === other.#n
    }
  }

  test.each([Visible, Opaque])('compares each %o a limited number of times', (Class) => {
    const rows = (ids) => ids.map((n) => ({ value: new Class(n) }))
    const [before, next] = [rows(range(2000)), rows(range(2000).reverse())]
    comparisons = 0
    const operations = diff(before, next)
    expect(comparisons).toBeLessThan(100 * 2000)
    const patched = J.toValue(rightOf(J.patch(operations)(J.fromValue(before))))
    expect(patched.filter(({ value }, at) => !value.equals(next[at].value))).toEqual([])
    expect(patched).toHaveLength(2000)
  })
})
