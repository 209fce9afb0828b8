import fc from 'fast-check'
import { getApplicativeComposition } from 'fp-ts/lib/Applicative.js'
import * as E from 'fp-ts/lib/Either.js'
import * as I from 'fp-ts/lib/Identity.js'
import * as IO from 'fp-ts/lib/IO.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as Task from 'fp-ts/lib/Task.js'
import { filterE, wiltDefault, witherDefault } from 'fp-ts/lib/Witherable.js'
import * as Writer from 'fp-ts/lib/Writer.js'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import { deepPath, expectEntries, level, range, refusal } from '../helpers/basics.js'
import * as M from '../helpers/model.js'
import { deep, worn } from '../helpers/operations.js'

const property = (name, ...args) => test(name, () => fc.assert(fc.property(...args)))
const toOption = fc.func(fc.option(fc.integer()).map(O.fromNullable))
const toEither = fc.func(fc.oneof(fc.integer().map(E.left), fc.integer().map(E.right)))

/** An applicative that logs the order of its effects. */
const Logged = Writer.getApplicative(RA.getMonoid())
const logged = (f) => (n) => () => [f(n), [n]]
const valuesOf = (tree) => M.entries(M.from(tree)).map(([, n]) => n)

/** The model's entries after `f`, which gets a path and a value and returns an `Option`. */
const kept = (tree, f) =>
  M.entries(
    M.zip(M.from(tree), M.none, (own, _, path) => own.flatMap((n) => RA.fromOption(f(path, n)))),
  )

function expectSides({ left, right }, tree, f) {
  expectEntries(
    left,
    kept(tree, (path, n) => O.getLeft(f(path, n))),
  )
  expectEntries(
    right,
    kept(tree, (path, n) => O.getRight(f(path, n))),
  )
}

describe('against the model', () => {
  property('wither runs each effect once, in tree order', worn, toOption, (tree, f) => {
    const [result, log] = T.wither(Logged)(logged(f))(tree)()
    expectEntries(
      result,
      kept(tree, (_, n) => f(n)),
    )
    expect(log).toEqual(valuesOf(tree))
  })

  property('wilt runs each effect once, in tree order', worn, toEither, (tree, f) => {
    const [result, log] = T.wilt(Logged)(logged(f))(tree)()
    expectSides(result, tree, (_, n) => f(n))
    expect(log).toEqual(valuesOf(tree))
  })

  property('partitionMapWithIndex passes a path that f may keep', worn, toEither, (tree, f) => {
    const calls = []
    const result = T.partitionMapWithIndex((path, n) => {
      calls.push([path, n])
      return f(path, n)
    })(tree)
    expectSides(result, tree, f)
    expect(calls).toEqual(M.entries(M.from(tree)))
  })
})

describe('the laws of Witherable', () => {
  const { wither, wilt, traverse, map } = T.Witherable
  const sides = ({ left, right }) => [T.toFlat(left), T.toFlat(right)]
  const rarities = fc.integer({ min: 2, max: 300 })
  /** `f` in an effect that sometimes fails. */
  const failing = (rarity, f) => (n) => (n % rarity === 1 ? E.left(n) : E.right(f(n)))

  property('identity', worn, (tree) => {
    expect(wither(I.Applicative)(tree, O.some)).toBe(tree)
    const { left, right } = wilt(I.Applicative)(tree, E.right)
    expect(left).toBe(T.empty)
    expect(right).toBe(tree)
  })

  property('composition', worn, rarities, toOption, toOption, (tree, rarity, first, second) => {
    const [f, g] = [failing(rarity, first), logged(second)]
    const run = E.map((writer) => Writer.map(T.toFlat)(writer)())
    const composed = wither(getApplicativeComposition(E.Applicative, Logged))(tree, (n) =>
      E.map(O.wither(Logged)(g))(f(n)),
    )
    const stepwise = E.map((t) => wither(Logged)(t, g))(wither(E.Applicative)(tree, f))
    expect(run(composed)).toEqual(run(stepwise))
  })

  property('naturality', worn, rarities, toOption, toEither, (tree, rarity, option, either) => {
    for (const [operation, f, read] of [
      [wither, failing(rarity, option), O.map(T.toFlat)],
      [wilt, failing(rarity, either), O.map(sides)],
    ]) {
      expect(read(O.fromEither(operation(E.Applicative)(tree, f)))).toEqual(
        read(operation(O.Applicative)(tree, (n) => O.fromEither(f(n)))),
      )
    }
  })

  property(
    'both agree with the defaults of fp-ts',
    worn,
    rarities,
    toOption,
    toEither,
    (tree, rarity, option, either) => {
      for (const [operation, byDefault, f, read] of [
        [wither, witherDefault, failing(rarity, option), E.map(T.toFlat)],
        [wilt, wiltDefault, failing(rarity, either), E.map(sides)],
      ]) {
        expect(read(operation(E.Applicative)(tree, f))).toEqual(
          read(byDefault(T.Traversable, T.Compactable)(E.Applicative)(tree, f)),
        )
      }
    },
  )

  property(
    'they generalize filterMap, partitionMap and traverse',
    worn,
    rarities,
    toOption,
    toEither,
    (tree, rarity, option, either) => {
      expectEntries(wither(I.Applicative)(tree, option), T.toFlat(T.filterMap(option)(tree)))
      expect(sides(wilt(I.Applicative)(tree, either))).toEqual(sides(T.partitionMap(either)(tree)))
      const f = failing(rarity, (n) => n + 1)
      expect(E.map(T.toFlat)(wither(E.Applicative)(tree, (n) => E.map(O.some)(f(n))))).toEqual(
        E.map(T.toFlat)(traverse(E.Applicative)(tree, f)),
      )
    },
  )

  test('the instance has the members of Traversable and Filterable, and works with filterE', () => {
    expect(T.Witherable).toStrictEqual({ ...T.Traversable, ...T.Filterable, wither, wilt })
    const large = filterE(T.Witherable)(O.Applicative)((n) => O.some(n > 1))
    expectEntries(large(map(level(2), (n) => n + 1)).value, [[['k1'], 2]])
  })
})

test('unchanged branches are shared, and an unchanged tree is returned itself', () => {
  const tree = T.fromNested({ a: { x: 1, y: 2 }, b: { x: 3, y: -4 } })
  const side = (n) => (n > 0 ? E.right(n) : E.left(n))
  for (const result of [
    T.wither(I.Applicative)((n) => O.fromEither(side(n)))(tree),
    T.wilt(I.Applicative)(side)(tree).right,
    T.partitionMapWithIndex((_, n) => side(n))(tree).right,
  ]) {
    expect(T.values(result)).toEqual([1, 2, 3])
    expect(T.subtree(['a'])(result)).toBe(T.subtree(['a'])(tree))
  }
  expect(T.wilt(I.Applicative)(E.left)(tree).left).toBe(tree)
  expect(T.partitionMapWithIndex((_, n) => E.left(n))(tree).left).toBe(tree)
  expect(T.partitionMapWithIndex((_, n) => E.right(n))(tree).right).toBe(tree)
})

test('under arrays, there is one result for each combination, in order', () => {
  const withered = T.wither(RA.Applicative)((n) => [O.some(n), O.none])(level(2))
  expect(withered.map(T.values)).toEqual([[0, 1], [0], [1], []])
  const wilted = T.wilt(RA.Applicative)((n) => [E.left(n), E.right(n)])(level(2))
  expect(wilted.map(({ left }) => T.values(left))).toEqual([[0, 1], [0], [1], []])
})

test('an IO over 100,000 values can run twice', () => {
  const side = (n) => (n % 2 ? E.left(n) : E.right(n))
  const even = range(50_000).map((n) => n * 2)
  const withered = T.wither(IO.Applicative)((n) => () => O.fromEither(side(n)))(level(100_000))
  const wilted = T.wilt(IO.Applicative)((n) => () => side(n))(level(100_000))
  for (const tree of [withered(), withered(), wilted().right, wilted().right])
    expect(T.values(tree)).toEqual(even)
})

test('depth 100,000', async () => {
  const tree = deep()
  const withered = await T.wither(Task.ApplicativeSeq)((n) => Task.of(O.some([n])))(tree)()
  expectEntries(withered, [[deepPath, [1]]])
  expect(T.wither(I.Applicative)(() => O.none)(tree)).toBe(T.empty)
  expectEntries(T.wilt(I.Applicative)((n) => E.left(n + 1))(tree).left, [[deepPath, 2]])
  expectEntries(T.partitionMapWithIndex((path) => E.right(path.length))(tree).right, [
    [deepPath, 100_000],
  ])
})

test.each([
  [() => T.wither(O.some), /^wither: expected the argument applicative/],
  [() => T.wither(O.Applicative)(level(1)), /^wither: expected the argument f.* it is curried/],
  [() => T.wither(O.Applicative)(O.some)({}), /^wither: expected a tree/],
  [() => T.wilt(O.some), /^wilt: expected the argument applicative/],
  [() => T.wilt(O.Applicative)(level(1)), /^wilt: expected the argument f.* it is curried/],
  [() => T.wilt(O.Applicative)(O.some)({}), /^wilt: expected a tree/],
  [() => T.partitionMapWithIndex(1), /^partitionMapWithIndex: expected the argument f/],
  [() => T.partitionMapWithIndex(E.left)({}), /^partitionMapWithIndex: expected a tree/],
])('a wrong argument throws: %#', (run, message) => {
  expect(refusal(run)).toMatchObject({
    code: 'invalid-argument',
    message: expect.stringMatching(message),
  })
})

test.each([
  [T.wither(O.Applicative)(O.some), /^wither: expected an Option at a\.b, but got a number/],
  [T.wilt(O.Applicative)(O.some), /^wilt: expected an Either at a\.b, but got a number/],
  [T.partitionMapWithIndex(O.some), /^partitionMapWithIndex: expected an Either at a\.b/],
])('a wrong result of f throws with its path: %#', (run, message) => {
  expect(refusal(() => run(T.fromNested({ a: { b: 1 } })))).toMatchObject({
    code: 'invalid-argument',
    path: ['a', 'b'],
    message: expect.stringMatching(message),
  })
})
