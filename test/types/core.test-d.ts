import type { Either } from 'fp-ts/lib/Either.js'
import { flow, pipe } from 'fp-ts/lib/function.js'
import type { Json } from 'fp-ts/lib/Json.js'
import * as N from 'fp-ts/lib/number.js'
import * as O from 'fp-ts/lib/Option.js'
import { expectTypeOf, test } from 'vitest'
import * as T from 'vivitree'

declare const numbers: T.Tree<string, number>
declare const switches: T.Tree<string, 'on' | 'off'>

test('the first write fixes the value type, and keys widen', () => {
  const tree = pipe(T.empty, T.setIn(['a'], 1), T.setIn(['b', 0], 2), T.deleteIn(['c']))
  expectTypeOf(tree).toEqualTypeOf<T.Tree<'a' | 'b' | 0, number>>()
  expectTypeOf(pipe(tree, T.getIn([true]))).toEqualTypeOf<O.Option<number>>()
  expectTypeOf(T.setIn(['a'], 1)(numbers)).toEqualTypeOf<T.Tree<string, number>>()
  expectTypeOf(pipe(numbers, flow(T.setIn(['a'], 1), T.setIn(['b'], 2)))).toExtend<
    T.Tree<string, number>
  >()
  // @ts-expect-error: the values are numbers by now
  pipe(T.empty, T.setIn(['a'], 1), T.setIn(['b'], 'x'))
})

test('a value must fit, unless the write widens', () => {
  expectTypeOf(pipe(switches, T.setIn(['a'], 'on'))).toEqualTypeOf<typeof switches>()
  expectTypeOf(pipe(numbers, T.setInW(['a'], 'x'))).toEqualTypeOf<T.Tree<string, number | string>>()
  // @ts-expect-error: not a switch
  pipe(switches, T.setIn(['a'], 'maybe'))
  // @ts-expect-error: not a number
  T.setIn(['a'], 'x')(numbers)
  // @ts-expect-error: not a key
  T.setIn([null], 1)
})

test('callbacks get the value type', () => {
  const counted = pipe(
    T.empty,
    T.updateIn(
      ['a'],
      () => 0,
      (n) => n + 1,
    ),
    T.updateIn(
      ['b'],
      () => 0,
      (n) => n + 1,
    ),
    T.concatIn(N.SemigroupSum)(['c'], 1),
    T.alterIn(
      ['d'],
      O.map((n) => n + 1),
    ),
    T.alterIn(['d'], () => O.none),
    T.alterIn(['e'], () => O.some(1)),
  )
  expectTypeOf(counted).toEqualTypeOf<T.Tree<'a' | 'b' | 'c' | 'd' | 'e', number>>()
  expectTypeOf(
    pipe(
      T.empty,
      T.alterIn(['a'], () => O.some(1)),
    ),
  ).toEqualTypeOf<T.Tree<'a', number>>()
  expectTypeOf(
    pipe(
      switches,
      T.updateIn(
        ['a'],
        () => 'on',
        (s) => (s === 'on' ? 'off' : 'on'),
      ),
    ),
  ).toEqualTypeOf<typeof switches>()
  expectTypeOf(
    pipe(
      switches,
      T.alterIn(['a'], () => O.some('on')),
    ),
  ).toEqualTypeOf<typeof switches>()
  expectTypeOf(T.alterIn(['a'], () => O.none)(numbers)).toEqualTypeOf<typeof numbers>()
  // @ts-expect-error: not a number
  T.alterIn(['a'], () => O.some('x'))(numbers)
  expectTypeOf(
    pipe(
      numbers,
      T.alterIn(['a'], (o) => (O.isSome(o) ? O.some(o.value + 1) : o)),
    ),
  ).toEqualTypeOf<typeof numbers>()
})

test('converters go straight into pipe and map', () => {
  expectTypeOf(pipe(numbers, T.toFlat, T.fromFlat)).toEqualTypeOf<typeof numbers>()
  expectTypeOf(pipe({ a: { b: 1 } }, T.fromNested)).toEqualTypeOf<typeof numbers>()
  expectTypeOf([{ a: 1 }].map(T.fromNested)).toEqualTypeOf<Array<typeof numbers>>()
  expectTypeOf([numbers].map(T.toFlatRecord)).toEqualTypeOf<Array<Record<string, number>>>()
  expectTypeOf(pipe(numbers, T.toNested)).toEqualTypeOf<Either<T.TreeError, T.Nested<number>>>()
  expectTypeOf(
    T.fromFlat([
      [['a', 1], 1],
      [[true], 2],
    ]),
  ).toExtend<T.Tree<T.Key, number>>()
  expectTypeOf(
    T.fromFlat([
      [['a'], 1],
      [['b', 0], 'x'],
    ]),
  ).toExtend<T.Tree<string | number, number | string>>()
})

test('fromNested infers keys and values', () => {
  interface Settings {
    db: { port: number; since: Date }
    tags: string[]
    extra: { on?: boolean }
  }
  const settings = {} as Settings
  type Empty = Record<string, never>
  expectTypeOf(T.fromNested(settings)).toEqualTypeOf<
    T.Tree<string, number | Date | string[] | boolean | undefined | Empty>
  >()
  expectTypeOf(T.fromNested(settings, { indexArrays: true, dropEmpty: true })).toEqualTypeOf<
    T.Tree<string | number, number | Date | string | boolean | undefined>
  >()
  expectTypeOf(T.fromNested({} as Record<string, number>)).toEqualTypeOf<typeof numbers>()
  expectTypeOf(T.fromNested({ a: 1 }, { separator: '.' })).toEqualTypeOf<T.Tree<T.Key, number>>()
  expectTypeOf(T.fromNested(JSON.parse('1'))).toEqualTypeOf<T.Tree<string, unknown>>()
  const json = T.fromNested({} as Json, { indexArrays: true })
  expectTypeOf(json).toEqualTypeOf<
    T.Tree<string | number, boolean | number | string | null | Empty | never[]>
  >()
  // @ts-expect-error: no such option
  T.fromNested(settings, { indexArray: true })
})
