import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { paths, trees } from '../helpers/arbitraries.js'
import { deepPath, leftOf, refusal } from '../helpers/basics.js'
import * as Model from '../helpers/model.js'
import { worn } from '../helpers/operations.js'

const tree = T.fromNested({ north: { bergen: { nuts: 1 }, oslo: { nuts: 2 } }, none: undefined })

test('a read of what is not there finds nothing', () => {
  for (const path of [['south'], ['none', 'x'], ['toString'], [undefined], [{}], [null, 1]]) {
    expect(T.getIn(path)(tree)).toStrictEqual(O.none)
    expect(T.subtree(path)(tree)).toBe(T.empty)
    expect(leftOf(T.requireIn(path)(tree)).code).toBe('missing')
  }
})

test('undefined is a value', () => {
  expect(T.requireIn(['none'])(tree)).toEqual(E.right(undefined))
})

test.each([
  [['north', 'olso', 'nuts'], /north has no key "olso". Did you mean "oslo"\?/],
  [['north'], /only children. Use subtree/],
  [['none', 'x'], /none is one value/],
])('requireIn explains a miss at %j', (path, message) => {
  expect(leftOf(T.requireIn(path)(tree))).toMatchObject({
    path,
    message: expect.stringMatching(message),
  })
})

test('a message is one short line, whatever the path', () => {
  for (const path of [deepPath, ['x'.repeat(1e6)], ['a\nError: \u001b[2J\u2028\u0085']]) {
    expect(leftOf(T.requireIn(path)(tree)).message).toMatch(/^[^\p{Cc}\p{Zl}]{1,300}$/u)
  }
})

test('every read refuses text for a path, and an object for a tree', () => {
  for (const read of [T.getIn, T.hasIn, T.requireIn, T.subtree]) {
    expect(refusal(() => read('a.b')).code).toBe('invalid-path')
    expect(refusal(() => read([])({})).code).toBe('invalid-argument')
  }
  for (const read of [T.size, T.isEmpty, T.keys, T.children]) {
    expect(refusal(() => read(null)).code).toBe('invalid-argument')
  }
})

test('getIn, which has a loop of its own, finds what the shared walk does', () => {
  fc.assert(
    fc.property(worn, paths, (tree, other) => {
      for (const [path] of [...T.toFlat(tree), [[]]]) {
        for (const near of [path, path.slice(0, -1), [...path, ...other], other])
          expect(T.getIn(near)(tree)).toEqual(O.fromEither(T.requireIn(near)(tree)))
      }
    }),
  )
})

test('entriesAlong gives the value at each prefix, at any depth', () => {
  fc.assert(
    fc.property(trees, paths, fc.nat(), (tree, beyond, pick) => {
      const path = [...(T.toFlat(tree)[pick % T.size(tree)]?.[0] ?? []), ...beyond]
      const prefixes = [...path.keys(), path.length].map((length) => path.slice(0, length))
      expect(T.entriesAlong(path)(tree)).toEqual(
        prefixes.flatMap((prefix) =>
          Model.at(Model.from(tree), prefix).own.map((value) => [prefix, value]),
        ),
      )
    }),
  )
  expect(T.entriesAlong(deepPath)(T.fromFlat([[deepPath, 1]]))).toEqual([[deepPath, 1]])
})
