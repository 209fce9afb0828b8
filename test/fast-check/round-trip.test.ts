import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as A from 'vivitree/fast-check'
import { level, range } from '../helpers/basics.js'

test.each(range(5))(
  'a format that joins keys with a bare dot shrinks to one entry, with seed %i',
  (seed) => {
    const trees = A.tree(A.key().map(String), fc.nat(), { leavesOnly: true })
    const encode = (tree) => T.toFlat(tree).map(([path, n]) => [path.join('.'), n])
    const decode = (pairs) => T.fromFlat(pairs.map(([text, n]) => [text.split('.'), n]))
    const { counterexample, errorInstance } = fc.check(A.roundTrip(trees, encode, decode), { seed })
    expect(T.size(counterexample[0])).toBe(1)
    expect(errorInstance.message).toMatch(/lost .*\\\..*: 0\n {2}gained /)
  },
)

test('decode may give an Either, and eq may be loose', () => {
  const outcome = (decode, eq) =>
    fc.check(A.roundTrip(fc.constant(level(1)), T.toFlat, decode, eq)).errorInstance?.message
  const negated = (pairs) => E.right(T.map((n) => -n)(T.fromFlat(pairs)))
  expect(outcome(negated)).toMatch(/changed k0: 0 became -0/)
  expect(outcome(negated, { equals: (a, b) => a === b })).toBeUndefined()
  expect(outcome(() => E.left('no'))).toMatch(/decode failed with "no"/)
  expect(outcome(() => ({}))).toMatch(/a plain object, not a tree/)
})

test('treeEquality ignores order and history, and leaves values to the runner', () => {
  const reversed = T.fromFlat(T.toFlat(level(40)).reverse())
  expect(reversed).not.toEqual(level(40))
  expect.addEqualityTesters([A.treeEquality])
  expect({ nested: reversed }).toStrictEqual({ nested: level(40) })
  expect(T.setIn(['t'], [reversed])(T.empty)).toEqual(T.setIn(['t'], [level(40)])(T.empty))
  expect(level(1)).toEqual(T.fromNested({ k0: expect.any(Number) }))
  expect(level(1)).not.toEqual(T.fromNested({ k0: 1 }))
})

test('any value makes the trip, and a failure shows the paths that differ', async () => {
  const failure = (value, decode, eq) =>
    fc.check(A.roundTrip(fc.constant(value), JSON.stringify, decode, eq)).errorInstance?.message
  const value = { rows: [{ at: new Date(0), n: 1 }] }
  expect(failure(value, JSON.parse)).toMatch(
    /^The value did not come back:\n {2}changed rows\[0\].at: Date/,
  )
  expect(
    failure(value, JSON.parse, { equals: (a, b) => a.rows.length === b.rows.length }),
  ).toBeUndefined()
  expect([E.left(1), E.right(1)].map((either) => failure(either, JSON.parse))).toEqual([
    undefined,
    undefined,
  ])
  expect(failure({}, () => E.right([]))).toMatch(/gained the root: \[\]/)
  expect(failure(1, async () => 1)).toMatch(/Use asyncRoundTrip/)
  const later = await fc.check(
    A.asyncRoundTrip(
      fc.constant(value),
      async (given) => JSON.stringify(given),
      async (text) => JSON.parse(text),
    ),
  )
  expect(later.errorInstance.message).toBe(failure(value, JSON.parse))
})

class Money {
  #cents
  constructor(cents) {
    this.#cents = cents
  }
  get cents() {
    return this.#cents
  }
  get negated() {
    return new Money(-this.#cents)
  }
}

class Point {
  constructor(x) {
    this.x = x
    this.self = this
  }
}

const failureOf = (value, back) =>
  fc.check(
    A.roundTrip(fc.constant(value), String, () => back),
    { numRuns: 1 },
  ).errorInstance?.message

test.each([
  ['a URL', (n) => new URL(`https://a.org/${n}`)],
  ['a regular expression', (n) => new RegExp('x', 'gi'[n])],
  ['a typed array', (n) => new Float64Array([1, n])],
  ['a buffer', (n) => new Uint8Array([n]).buffer],
  ['search parameters', (n) => new URLSearchParams({ n })],
  ['an error', (n) => new RangeError(`no ${n}`)],
  ['an instance', (n) => new Point(new URL(`a:${n}`))],
  ['an instance with private state', (n) => new Money(n)],
])('%s is compared by content, wherever it lies', (_, make) => {
  for (const around of [
    (part) => part,
    (part) => ({ rows: [part] }),
    (part) => new Map([[part, new Set([part])]]),
    (part) => T.setIn(['a'], part)(T.empty),
  ]) {
    expect(failureOf(around(make(0)), around(make(0)))).toBeUndefined()
    expect(failureOf(around(make(0)), around(make(1)))).toMatch(/did not come back/)
  }
})

test('another class is a change, and what cannot be read never passes', () => {
  class Sealed {
    #n
    constructor(n) {
      this.#n = n
    }
    has(n) {
      return this.#n === n
    }
  }
  expect(failureOf(new Uint8Array([1]), new Int8Array([1]))).toMatch(/changed the root/)
  expect(failureOf(new Money(1), { cents: 1 })).toMatch(/did not come back/)
  expect(failureOf(new Sealed(1), new Sealed(2))).toMatch(/give eq/)
})

test.each([
  ['rows[0]', ({ rows }) => delete rows[0].a],
  ['rows', ({ rows }) => rows.push(1)],
  ['at', ({ at }) => at.setTime(5)],
  ['tags', ({ tags }) => tags.add(2)],
  ['bytes', ({ bytes }) => bytes.reverse()],
  ['tree.a.b', ({ tree }) => T.toFlat(tree)[0][1].clear()],
])('a change to the input at %s is noticed, and undone for the report', async (path, change) => {
  const make = () => ({
    rows: [{ a: 1, b: 2 }],
    at: new Date(0),
    tags: new Set([1]),
    bytes: new Uint8Array([1, 2]),
    tree: T.setIn(['a', 'b'], new Map([[1, 2]]))(T.empty),
  })
  const [changing, same] = [(value) => (change(value), value), (value) => value]
  for (const trip of [A.roundTrip, A.asyncRoundTrip]) {
    for (const [name, ...functions] of [
      ['encode', changing, same],
      ['decode', same, changing],
    ]) {
      const { errorInstance, counterexample } = await fc.check(
        trip(fc.constant(make()), ...functions),
      )
      expect(errorInstance.message).toBe(`${name} changed the value that was given, at ${path}.`)
      expect(counterexample).toEqual([make()])
    }
  }
})

test.each([
  [
    { b: new Uint8Array([0, 255]) },
    { b: Buffer.from([0, 255]) },
    'changed b: Uint8Array(00 ff) became Buffer(00 ff). The class changed from Uint8Array to Buffer.',
  ],
  [new Uint8Array([1]).buffer, new ArrayBuffer(0), 'ArrayBuffer(01) became ArrayBuffer()'],
  [new Float64Array([-0]), new Float64Array([0]), 'Float64Array([-0]) became Float64Array([0])'],
  [
    new Set([[Buffer.from('a')]]),
    new Map([[1, { b: Buffer.from('b') }]]),
    'Set([[Buffer(61)]]) became Map([[1, {"b": Buffer(62)}]])',
  ],
  [new Money(1), new Point(1), '{"x": 1, "self": …}. The class changed from Money to Point.'],
  ['\ufeffa', 'a', '"\\ufeffa" became "a"'],
  ['a\u00a0\u200b', 'a b', '"a\\u00a0\\u200b" became "a b"'],
  ['e\u0301', '\u00e9', '"e\\u0301" became "\\u00e9"'],
  ['\ufb01', 'fi', '"\\ufb01" became "fi"'],
  ['中é', '??', '"中é" became "??"'],
  [{ 'e\u0301': 1 }, { '\u00e9': 1 }, 'lost e\\u0301: 1'],
  [
    'a'.repeat(601),
    'a'.repeat(600),
    'lengths are 601 and 600, and they first differ at index 600.',
  ],
])('a failure shows a difference that is hard to see: %#', (value, back, line) => {
  expect(failureOf(value, back)).toContain(line)
})

test('a failure shows encoded bytes as hex, and survives a cycle', () => {
  const cyclic = { bytes: Buffer.from([10]) }
  cyclic.self = cyclic
  const { errorInstance } = fc.check(
    A.roundTrip(
      fc.constant(1),
      () => cyclic,
      () => 2,
    ),
  )
  expect(errorInstance.message).toContain('encoded as {"bytes": Buffer(0a), "self": …}')
})
