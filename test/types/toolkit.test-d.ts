import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import type { Kind2 } from 'fp-ts/HKT'
import { concatAll } from 'fp-ts/lib/Monoid.js'
import * as N from 'fp-ts/lib/number.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RTE from 'fp-ts/lib/ReaderTaskEither.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import type { Separated } from 'fp-ts/lib/Separated.js'
import * as S from 'fp-ts/lib/string.js'
import { expectTypeOf, test } from 'vitest'
import * as T from 'vivitree'

type Numbers = T.Tree<string, number>
declare const numbers: Numbers
declare const mixed: T.Tree<string, number | string>

test('callbacks need no annotation inside pipe', () => {
  const result = pipe(
    numbers,
    T.map((n) => n + 1),
    T.filter((n) => n > 1),
    T.filterWithIndex(([key], n) => key.length > n),
    T.mapWithIndex(([key], n) => key.length + n),
    T.filterMap((n) => O.some(n + 1)),
    T.filterMapWithIndex(([key], n) => O.some(key.length + n)),
    T.regroup(N.SemigroupSum)(([key]) => [key.trim()]),
    T.rollup(N.SemigroupSum),
    T.sortKeys(S.Ord),
  )
  expectTypeOf(result).toEqualTypeOf<Numbers>()
  expectTypeOf(
    pipe(
      numbers,
      T.partition((n) => n > 1),
    ).left,
  ).toEqualTypeOf<Numbers>()
  expectTypeOf(
    pipe(
      numbers,
      T.partitionWithIndex(([key], n) => key.length > n),
    ).left,
  ).toEqualTypeOf<Numbers>()
  expectTypeOf(
    pipe(
      numbers,
      T.reduceWithIndex(0, ([key], sum, n) => sum + n + key.length),
    ),
  ).toBeNumber()
  expectTypeOf(pipe(numbers, T.top(N.Ord)(1))[0][0]).toEqualTypeOf<T.Path<string>>()
  expectTypeOf(
    pipe(
      [{ city: 'x' }],
      T.groupBy((row) => [row.city]),
    ),
  ).toEqualTypeOf<T.Tree<string, ReadonlyNonEmptyArray<{ city: string }>>>()
})

test('refinements narrow', () => {
  expectTypeOf(pipe(mixed, T.filter(N.isNumber))).toEqualTypeOf<Numbers>()
  expectTypeOf(
    pipe(
      mixed,
      T.filter((v) => typeof v === 'number'),
    ),
  ).toEqualTypeOf<Numbers>()
  expectTypeOf(pipe(mixed, T.partition(N.isNumber)).right).toEqualTypeOf<Numbers>()
})

test('patterns keep the type of the tree', () => {
  const stored = ['a', T.ANY, T.DEEP]
  const result = pipe(
    numbers,
    T.select(stored),
    T.select(T.parsePattern('a.*')),
    T.select([(key) => key.startsWith('a'), 0]),
    T.deleteMatching([(key) => key.startsWith('a')]),
    T.modifyMatching([T.ANY], (n, [key]) => n + key.length),
    T.modifyMatching(T.parsePattern('*'), (n) => n + 1),
    T.modifyMatching(T.parsePattern('*'), () => 0),
  )
  expectTypeOf(result).toEqualTypeOf<Numbers>()
  expectTypeOf(T.select(['a'])(numbers)).toEqualTypeOf<Numbers>()
  expectTypeOf(T.modifyMatching(['a'], (n: number) => n + 1)(numbers)).toEqualTypeOf<Numbers>()
})

test('merges widen, and changes fit back', () => {
  expectTypeOf(pipe(numbers, T.mergeDeep(mixed))).toEqualTypeOf<typeof mixed>()
  expectTypeOf(pipe(T.empty, T.union(N.SemigroupSum)(numbers))).toEqualTypeOf<Numbers>()
  expectTypeOf(
    pipe(numbers, T.patch(T.invert(T.diff(numbers, numbers, N.Eq)))),
  ).toEqualTypeOf<Numbers>()
  expectTypeOf(
    concatAll(T.getUnionMonoid<string, number>(N.SemigroupSum))([numbers]),
  ).toEqualTypeOf<Numbers>()
})

test('the tree is a higher-kinded type, and traverses under any applicative', () => {
  expectTypeOf<Kind2<T.URI, string, number>>().toEqualTypeOf<Numbers>()
  const check = (n: number): E.Either<string, number> => E.right(n)
  expectTypeOf(pipe(numbers, T.traverse(E.Applicative)(check))).toEqualTypeOf<
    E.Either<string, Numbers>
  >()
  const all = E.getApplicativeValidation(S.Semigroup)
  expectTypeOf(
    pipe(
      numbers,
      T.traverseWithIndex(all)(([key], n) => check(n + key.length)),
    ),
  ).toEqualTypeOf<E.Either<string, Numbers>>()
  expectTypeOf(
    pipe(numbers, T.map(RTE.of<Date, Error, number>), T.sequence(RTE.ApplicativeSeq)),
  ).toEqualTypeOf<RTE.ReaderTaskEither<Date, Error, Numbers>>()
})

test('values, every, some and the indexed functions infer inside pipe', () => {
  expectTypeOf(pipe(numbers, T.values)).toEqualTypeOf<number[]>()
  expectTypeOf(
    pipe(
      numbers,
      T.every((n) => n > 1),
    ),
  ).toEqualTypeOf<boolean>()
  expectTypeOf(
    pipe(
      numbers,
      T.some((n) => n > 1),
    ),
  ).toEqualTypeOf<boolean>()
  expectTypeOf(pipe(mixed, T.every(N.isNumber))).toEqualTypeOf<boolean>()
  expectTypeOf(
    pipe(
      mixed,
      T.every((v) => typeof v === 'number'),
    ),
  ).toEqualTypeOf<boolean>()
  expectTypeOf(
    pipe(
      numbers,
      T.reduceRightWithIndex('', ([key], n, text) => text + key.repeat(n)),
    ),
  ).toEqualTypeOf<string>()
  expectTypeOf(
    pipe(
      numbers,
      T.partitionMapWithIndex(([key], n) => (n > 0 ? E.right(n) : E.left(key))),
    ),
  ).toEqualTypeOf<Separated<T.Tree<string, string>, Numbers>>()
  // @ts-expect-error: the values are not strings
  pipe(numbers, T.some(S.isEmpty))
  // @ts-expect-error: the values are not strings
  pipe(numbers, T.every(S.isEmpty))
})

test('every narrows the values and keeps the keys', () => {
  if (T.every(N.isNumber)(mixed)) expectTypeOf(mixed).toEqualTypeOf<Numbers>()
  else expectTypeOf(mixed).toEqualTypeOf<T.Tree<string, number | string>>()
})

test('wither and wilt infer inside pipe, under applicatives of each arity', () => {
  type Sides = Separated<T.Tree<string, string>, Numbers>
  const side = (n: number): E.Either<string, number> => E.right(n)
  const all = E.getApplicativeValidation(S.Semigroup)
  expectTypeOf(
    pipe(
      numbers,
      T.wither(O.Applicative)((n) => O.some(O.some(n + 1))),
    ),
  ).toEqualTypeOf<O.Option<Numbers>>()
  expectTypeOf(
    pipe(
      numbers,
      T.wither(E.Applicative)((n) => (n > 0 ? E.right(O.some(n)) : E.left(String(n)))),
    ),
  ).toEqualTypeOf<E.Either<string, Numbers>>()
  expectTypeOf(
    pipe(
      numbers,
      T.wither(all)((n) => E.right(O.some(n + 1))),
    ),
  ).toEqualTypeOf<E.Either<string, Numbers>>()
  expectTypeOf(
    pipe(
      numbers,
      T.wither(RTE.ApplicativeSeq)((n) => RTE.of<Date, Error, O.Option<number>>(O.some(n))),
    ),
  ).toEqualTypeOf<RTE.ReaderTaskEither<Date, Error, Numbers>>()
  expectTypeOf(
    pipe(
      numbers,
      T.wilt(O.Applicative)((n) => O.some(side(n))),
    ),
  ).toEqualTypeOf<O.Option<Sides>>()
  expectTypeOf(
    pipe(
      numbers,
      T.wilt(all)((n) => E.right(side(n))),
    ),
  ).toEqualTypeOf<E.Either<string, Sides>>()
  expectTypeOf(
    pipe(
      numbers,
      T.wilt(RTE.ApplicativeSeq)((n) => RTE.of<Date, Error, E.Either<string, number>>(side(n))),
    ),
  ).toEqualTypeOf<RTE.ReaderTaskEither<Date, Error, Sides>>()
  expectTypeOf(T.Witherable.wilt(O.Applicative)(numbers, (n) => O.some(side(n)))).toEqualTypeOf<
    O.Option<Sides>
  >()
  // @ts-expect-error: the effect must give an Option
  T.wither(O.Applicative)((n: number) => O.some(n))
  // @ts-expect-error: the effect must give an Either
  T.wilt(O.Applicative)((n: number) => O.some(n))
})
