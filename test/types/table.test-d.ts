import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as N from 'fp-ts/lib/number.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Separated } from 'fp-ts/lib/Separated.js'
import type { These } from 'fp-ts/lib/These.js'
import { expectTypeOf, test } from 'vitest'
import * as T from 'vivitree'
import * as Tb from 'vivitree/table'

type State = 'NY' | 'CA'
type Keys = [State, number, boolean]
type Births = Tb.Table<Keys, number>
declare const births: Births
declare const rows: Array<{ state: State; year: number; isTwin: boolean; count: number }>
const sum = N.SemigroupSum

test('the tuple is inferred, and a literal widens', () => {
  expectTypeOf(Tb.fromFlat([[['a', 1, true], 1]])).toEqualTypeOf<
    Tb.Table<[string, number, boolean], number>
  >()
  expectTypeOf(
    Tb.fromFlatWith(sum)(rows.map((r) => [[r.state, r.year, r.isTwin], r.count])),
  ).toEqualTypeOf<Births>()
  const grouped = pipe(
    rows,
    Tb.groupBy((r) => [r.state, r.year, r.isTwin]),
    Tb.map((all) => all.length),
  )
  expectTypeOf(grouped).toEqualTypeOf<Births>()
  expectTypeOf(pipe(births, Tb.toFlat, Tb.fromFlat)).toEqualTypeOf<Births>()
  expectTypeOf(pipe(births, Tb.toFlat, Tb.fromFlatWith(sum), Tb.keys)).toEqualTypeOf<State[]>()
  const started = pipe(Tb.empty, Tb.setIn(['a', true], 1), Tb.setIn(['b', false], 2))
  expectTypeOf(started).toEqualTypeOf<Tb.Table<[string, boolean], number>>()
  const counted = pipe(
    Tb.empty,
    Tb.updateIn(
      [rows[0]!.state],
      () => 0,
      (n) => n + 1,
    ),
  )
  expectTypeOf(counted).toEqualTypeOf<Tb.Table<[State], number>>()
  const uneven = Tb.fromFlat([
    [['a'], 1],
    [['a', 'b'], 2],
  ])
  // @ts-expect-error: two lengths make no table
  Tb.keys(uneven)
  // @ts-expect-error: any length
  Tb.groupBy((name: string) => name.split('/'))
  // @ts-expect-error: two lengths
  Tb.groupBy((n: number) => (n > 0 ? [n] : [n, n]))([1])
  // @ts-expect-error: no key
  Tb.groupBy((year: number) => [new Date(year)])
})

test('a declared type guides what is made', () => {
  const declared: Births = Tb.fromFlat([
    [['NY', 2001, true], 1],
    [['CA', 2002, false], 2],
  ])
  const given = Tb.fromFlat<Keys, number>([[['NY', 2001, true], 1]])
  const reduced = rows.reduce<Births>(
    (all, r) => pipe(all, Tb.concatIn(sum)([r.state, r.year, true], 1)),
    Tb.empty,
  )
  expectTypeOf([declared, given, reduced]).toEqualTypeOf<Births[]>()
  // @ts-expect-error: a tree may have any paths
  expectTypeOf<Births>(T.fromFlat([[['NY', 2001, true], 1]]))
  // @ts-expect-error: so may what the core makes of a table
  expectTypeOf<Births>(pipe(births, T.rollup(sum)))
})

test('a whole path is checked by position, in pipe and outside it', () => {
  expectTypeOf(pipe(births, Tb.getIn(['NY', 2001, true]))).toEqualTypeOf<O.Option<number>>()
  expectTypeOf(Tb.getIn(['NY', 2001, true])(births)).toEqualTypeOf<O.Option<number>>()
  const edited = pipe(
    births,
    Tb.setIn(['NY', 2001, true], 1),
    Tb.updateIn(
      ['CA', 2001, true],
      () => 0,
      (n) => n + 1,
    ),
    Tb.alterIn(
      ['CA', 2001, true],
      O.map((n) => n + 1),
    ),
    Tb.alterIn(['CA', 2001, true], () => O.none),
    Tb.deleteIn(['CA']),
  )
  expectTypeOf(edited).toEqualTypeOf<Births>()
  expectTypeOf(Tb.setIn(['NY', 2001, true], 1)(births)).toEqualTypeOf<Births>()
  expectTypeOf(
    Tb.updateIn(
      ['NY', 2001, true],
      () => 0,
      (n) => n + 1,
    )(births),
  ).toEqualTypeOf<Births>()
  expectTypeOf(
    pipe(
      {} as Tb.Table<[number], State>,
      Tb.updateIn(
        [1],
        (): State => 'CA',
        (s) => s,
      ),
      Tb.setIn([1], 'NY'),
    ),
  ).toEqualTypeOf<Tb.Table<[number], State>>()
  // @ts-expect-error: swapped
  pipe(births, Tb.getIn([2001, 'NY', true]))
  // @ts-expect-error: too short
  pipe(births, Tb.hasIn(['NY', 2001]))
  // @ts-expect-error: too short
  Tb.getIn(['NY', 2001])(births)
  // @ts-expect-error: too long
  pipe(births, Tb.setIn(['NY', 2001, true, 1], 1))
  // @ts-expect-error: no state
  Tb.setIn(['TX', 2001, true], 1)(births)
  // @ts-expect-error: no number
  pipe(births, Tb.setIn(['NY', 2001, true], 'one'))
  // @ts-expect-error: no number
  Tb.setIn(['NY', 2001, true], 'one')(births)
  // @ts-expect-error: too short
  pipe(births, Tb.concatIn(sum)(['NY'], 1))
})

test('a prefix is dropped from the type', () => {
  expectTypeOf(pipe(births, Tb.subtree(['NY']))).toEqualTypeOf<
    Tb.Table<[number, boolean], number>
  >()
  expectTypeOf(pipe(births, Tb.subtree(['NY', 2001]), Tb.keys)).toEqualTypeOf<boolean[]>()
  expectTypeOf(Tb.children(births)).toEqualTypeOf<
    Array<[State, Tb.Table<[number, boolean], number>]>
  >()
  // @ts-expect-error: a year is no state
  pipe(births, Tb.subtree([2001]))
  // @ts-expect-error: the same
  Tb.deleteIn([2001])(births)
})

test('callbacks get the tuple, and results keep it', () => {
  const kept = pipe(
    births,
    Tb.mapWithIndex(([state, year], n) => state.length + year + n),
    Tb.filter((n) => n > 0),
    Tb.filterWithIndex(([, year]) => year > 2000),
    Tb.filterMapWithIndex(([, , isTwin], n) => (isTwin ? O.some(n) : O.none)),
    Tb.select([T.ANY, (year) => year > 2000, true]),
    Tb.select([(state) => state < 'M', T.DEEP]),
    Tb.sortKeys(T.KeyOrd),
    Tb.take(2),
  )
  expectTypeOf(kept).toEqualTypeOf<Births>()
  const checked = pipe(
    births,
    Tb.traverseWithIndex(E.Applicative)(([state], n) => (n > 0 ? E.right(n) : E.left(state))),
  )
  expectTypeOf(checked).toEqualTypeOf<E.Either<State, Births>>()
  const pivoted = pipe(
    births,
    Tb.regroup(sum)(([state, year]) => [year, state]),
  )
  expectTypeOf(pivoted).toEqualTypeOf<Tb.Table<[number, State], number>>()
  for (const [[state, year]] of births)
    expectTypeOf([state, year] as const).toEqualTypeOf<readonly [State, number]>()
  expectTypeOf(pipe(births, Tb.top(N.Ord)(1))).toEqualTypeOf<Array<[Readonly<Keys>, number]>>()
  expectTypeOf(Tb.toRecord(births).NY?.[2001]?.true).toEqualTypeOf<number | undefined>()
  expectTypeOf(pipe(births, T.rollup(sum))).toEqualTypeOf<
    T.Tree<State | number | boolean, number>
  >()
  // @ts-expect-error: too short, so it would match nothing
  pipe(births, Tb.select(['NY', T.ANY]))
  // @ts-expect-error: a year is no string
  pipe(births, Tb.select([T.ANY, (year: string) => year > '2000', true]))
  // @ts-expect-error: swapped
  Tb.select([2001, 'NY', true])(births)
  // @ts-expect-error: it cannot order states
  pipe(births, Tb.sortKeys(N.Ord))
})

test('two tables have one tuple', () => {
  const names = pipe(births, Tb.map(String))
  const joined = pipe(
    births,
    Tb.union(sum)(births),
    Tb.union(sum)(Tb.empty),
    Tb.intersection(sum)(births),
    Tb.without(names),
  )
  expectTypeOf(joined).toEqualTypeOf<Births>()
  expectTypeOf(pipe(Tb.empty, Tb.union(sum)(births))).toEqualTypeOf<Births>()
  expectTypeOf(pipe(births, Tb.align(names))).toEqualTypeOf<Tb.Table<Keys, These<number, string>>>()
  // @ts-expect-error: another length
  pipe(births, Tb.union(sum)(Tb.fromFlat([[['NY', 2001], 1]])))
  // @ts-expect-error: swapped
  pipe(births, Tb.align(Tb.fromFlat([[[2001, 'NY', true], 1]])))
})

test('a generic value compiles', () => {
  const put = <V extends object>(table: Tb.Table<[string], V>, value: V): Tb.Table<[string], V> =>
    pipe(
      table,
      Tb.setIn(['a'], value),
      Tb.updateIn(
        ['b'],
        () => value,
        (old) => old,
      ),
    )
  expectTypeOf(put<Date>).returns.toEqualTypeOf<Tb.Table<[string], Date>>()
})

test("the core's wildcards still stand for one another", () => {
  expectTypeOf(T.ANY).toExtend<typeof T.DEEP>()
  expectTypeOf(T.DEEP).toExtend<typeof T.ANY>()
})

test('sortBy, partition and compact keep the tuple', () => {
  const kept = pipe(
    births,
    Tb.sortBy(N.Ord),
    Tb.map((n) => O.some(n)),
    Tb.compact,
    Tb.partition((n) => n > 1),
  )
  expectTypeOf(kept).toEqualTypeOf<Separated<Births, Births>>()
  const mixed = {} as Tb.Table<Keys, number | string>
  expectTypeOf(
    pipe(
      mixed,
      Tb.partition((v): v is number => typeof v === 'number'),
    ),
  ).toEqualTypeOf<Separated<typeof mixed, Births>>()
  // @ts-expect-error: it cannot order strings
  pipe(mixed, Tb.sortBy(N.Ord))
  // @ts-expect-error: the values are not Options
  pipe(births, Tb.compact)
})

test('fromNested infers the key type of each level', () => {
  type ByName<V> = Tb.Table<[string, string], V>
  expectTypeOf(Tb.fromNested({ a: { 2030: 4 }, b: {} }, { depth: 2 })).toEqualTypeOf<
    ByName<number>
  >()
  expectTypeOf(Tb.fromNested({ a: { b: [1] } }, { depth: 1 })).toEqualTypeOf<
    Tb.Table<[string], { b: number[] }>
  >()
  expectTypeOf(
    Tb.fromNested({} as Record<State, Record<number, Date>>, { depth: 2 }),
  ).toEqualTypeOf<ByName<Date>>()
  expectTypeOf(Tb.fromNested({ a: new Map([[true, 1]]) }, { depth: 2 })).toEqualTypeOf<
    Tb.Table<[string, boolean], number>
  >()
  const maps = new Map<State, ReadonlyMap<number, Map<boolean, number>>>()
  expectTypeOf(
    pipe(
      maps,
      (data) => Tb.fromNested(data, { depth: 3 }),
      Tb.filterWithIndex(([, year]) => year > 2000),
    ),
  ).toEqualTypeOf<Births>()
  expectTypeOf(Tb.fromNested({ a: new Map([[1, 1]]), b: { x: 'x' } }, { depth: 2 })).toEqualTypeOf<
    Tb.Table<[string, string | number], string | number>
  >()
  interface Optional {
    a?: { b?: number }
  }
  expectTypeOf(Tb.fromNested({} as Optional, { depth: 2 })).toEqualTypeOf<
    ByName<number | undefined>
  >()
  const wrap = <V extends object>(
    data: Record<string, Map<number, V>>,
  ): Tb.Table<[string, number], V> => Tb.fromNested(data, { depth: 2 })
  expectTypeOf(wrap<Date>).returns.toEqualTypeOf<Tb.Table<[string, number], Date>>()
})

test('fromNested can be wrapped in a function with generic keys', () => {
  const wrap = <K extends string, V>(data: Map<K, V>) => Tb.fromNested(data, { depth: 1 })
  expectTypeOf(wrap(new Map<State, Date>())).toEqualTypeOf<Tb.Table<[State], Date>>()
})

test('fromNested assumes nothing about data of an unknown type', () => {
  type Unknown = Tb.Table<[T.Key, T.Key], unknown>
  expectTypeOf(Tb.fromNested(JSON.parse('{}'), { depth: 2 })).toEqualTypeOf<Unknown>()
  expectTypeOf(Tb.fromNested({} as unknown, { depth: 2 })).toEqualTypeOf<Unknown>()
  expectTypeOf(Tb.fromNested({} as object, { depth: 2 })).toEqualTypeOf<Unknown>()
  expectTypeOf(Tb.fromNested(new Map<unknown, unknown>(), { depth: 2 })).toEqualTypeOf<Unknown>()
  expectTypeOf(Tb.fromNested({} as Record<string, unknown>, { depth: 2 })).toEqualTypeOf<
    Tb.Table<[string, T.Key], unknown>
  >()
})

test('fromNested rejects a depth or a level that cannot make a table', () => {
  const data = { a: { b: 1 } }
  // @ts-expect-error: too shallow
  Tb.keys(Tb.fromNested(data, { depth: 3 }))
  // @ts-expect-error: one branch is too shallow
  Tb.keys(Tb.fromNested({ ...data, c: null }, { depth: 2 }))
  // @ts-expect-error: an array is not opened
  Tb.keys(Tb.fromNested({ a: [1] }, { depth: 2 }))
  // @ts-expect-error: a date is not opened
  Tb.keys(Tb.fromNested({ a: new Date() }, { depth: 2 }))
  // @ts-expect-error: a date is not a key
  Tb.keys(Tb.fromNested(new Map<Date, number>(), { depth: 1 }))
  // @ts-expect-error: the tuple needs a known length
  Tb.keys(Tb.fromNested(data, { depth: 2 as number }))
  // @ts-expect-error: the tuple needs one length
  Tb.keys(Tb.fromNested(data, { depth: 2 as 1 | 2 }))
  // @ts-expect-error: too low
  Tb.keys(Tb.fromNested(data, { depth: 0 }))
  // @ts-expect-error: negative
  Tb.keys(Tb.fromNested(data as unknown, { depth: -1 }))
  // @ts-expect-error: not a whole number
  Tb.keys(Tb.fromNested(data as unknown, { depth: 1.5 }))
  // @ts-expect-error: depth is required
  Tb.fromNested(data)
  // @ts-expect-error: a record's keys are strings, whatever the declared type asks for
  expectTypeOf<Tb.Table<[number], number>>(Tb.fromNested({ 2030: 4 }, { depth: 1 }))
})
