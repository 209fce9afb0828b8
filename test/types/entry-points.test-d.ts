import * as fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import { NumberFromString } from 'io-ts-types'
import { expectTypeOf, test } from 'vitest'
import * as T from 'vivitree'
import * as A from 'vivitree/fast-check'
import { produce, vivify } from 'vivitree/immer'
import { tree, treeFromNested } from 'vivitree/io-ts'
import { z } from 'zod'

type Numbers = T.Tree<string, number>
declare const numbers: Numbers

test('a draft with depth is typed', () => {
  const lists = vivify((d) => d.a.b.push('x'), {
    depth: 2,
    initial: (): ReadonlyArray<string> => [],
  })
  expectTypeOf(lists(T.empty)).toEqualTypeOf<T.Tree<string, ReadonlyArray<string>>>()
  expectTypeOf(
    pipe(
      T.empty,
      vivify((d) => d.a++, { depth: 1, initial: () => 0 }),
    ),
  ).toEqualTypeOf<Numbers>()
  pipe(
    numbers,
    vivify((d) => expectTypeOf(d.a.b).toEqualTypeOf<number | undefined>(), { depth: 2 }),
  )
  // @ts-expect-error: the values are numbers
  vivify((d) => (d.a.b = 'x'), { depth: 2, initial: () => 0 })
  // @ts-expect-error: too deep
  vivify((d) => d.a.b.c++, { depth: 2, initial: () => 0 })
})

test('any other draft is what the recipe declares', () => {
  expectTypeOf(
    pipe(
      numbers,
      produce((d: { n: number }) => d.n++),
    ),
  ).toEqualTypeOf<Numbers>()
  expectTypeOf(
    pipe(
      T.empty,
      vivify((d) => (d.a.b += 1), { initial: () => 0 }),
    ),
  ).toEqualTypeOf<Numbers>()
  // @ts-expect-error: no such property
  produce((d: { n: number }) => d.m++)
})

test('codecs and arbitraries carry the key and value types', () => {
  const codec = tree(t.string, NumberFromString)
  expectTypeOf(codec._A).toEqualTypeOf<Numbers>()
  expectTypeOf(codec.encode(numbers)[0][1]).toBeString()
  expectTypeOf(treeFromNested(t.number)._A).toEqualTypeOf<Numbers>()
  expectTypeOf(A.tree(fc.string(), fc.nat())).toEqualTypeOf<fc.Arbitrary<Numbers>>()
  A.roundTrip(A.tree(fc.string(), fc.nat()), codec.encode, codec.decode)
})

test('decoded gives the type of the outputs', () => {
  const Length = z.string().transform((text) => text.length)
  const overrides = [
    [Length, fc.string()],
    [NumberFromString, fc.string()],
    [['a'], fc.nat()],
  ] as const
  expectTypeOf(A.fromSchema(Length, { overrides })).toEqualTypeOf<fc.Arbitrary<string>>()
  expectTypeOf(A.fromSchema(Length, { decoded: true })).toEqualTypeOf<fc.Arbitrary<number>>()
  expectTypeOf(A.fromSchema(NumberFromString, { avoid: ['-0'] })).toEqualTypeOf<
    fc.Arbitrary<string>
  >()
  expectTypeOf(A.fromSchema(NumberFromString, { decoded: true })).toEqualTypeOf<
    fc.Arbitrary<number>
  >()
})
