import { pipe } from 'fp-ts/lib/function.js'
import type * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import { expectTypeOf, test } from 'vitest'
import * as T from 'vivitree'
import { produce } from 'vivitree/immer'
import { treeFromNested } from 'vivitree/io-ts'

interface Person {
  age: number
  home: { city: string }
}
interface Group {
  [name: string]: Person | Group
}
type People = T.Tree<string, Person>

declare const staff: Record<string, Record<string, Person>>
declare const groups: Group
declare const people: People
declare function isPerson(value: unknown): value is Person
declare function isMember(value: Person | Group): value is Person

test('depth and a type guard give the record as the value', () => {
  expectTypeOf(T.fromNested(staff, { depth: 2 })).toEqualTypeOf<People>()
  expectTypeOf(T.fromNested(staff, { isValue: isPerson })).toEqualTypeOf<People>()
  expectTypeOf(T.fromNested(groups, { isValue: isMember })).toEqualTypeOf<People>()
  const ann = pipe(staff, (data) => T.fromNested(data, { depth: 2 }), T.getIn(['ops', 'ann']))
  expectTypeOf(ann).toEqualTypeOf<O.Option<Person>>()
  const inline = T.fromNested(groups, {
    isValue: (part, path): part is Person => path.length > 1 && 'age' in part,
  })
  expectTypeOf(inline).toEqualTypeOf<People>()
})

test('the type has all else that can be a value', () => {
  expectTypeOf(T.fromNested({ v: true, ...{ staff } }, { depth: 3 })).toEqualTypeOf<
    T.Tree<string, boolean | Person>
  >()
  expectTypeOf(T.fromNested(staff, { depth: 2, dropEmpty: false })).toEqualTypeOf<
    T.Tree<string, Person | Record<string, never>>
  >()
  expectTypeOf(T.fromNested(staff, { depth: 1 + 1 })).toEqualTypeOf<T.Tree<string, unknown>>()
  expectTypeOf(T.fromNested(staff, { isValue: (_, path) => path.length === 2 })).toEqualTypeOf<
    T.Tree<string, unknown>
  >()
  expectTypeOf(T.fromNested({ a: { _: [1], b: 'x' } }, { valueKey: '_' })).toEqualTypeOf<
    T.Tree<string, number[] | string>
  >()
  expectTypeOf(T.fromNested({ 'a.0': 1 }, { notation: 'dotted' })).toEqualTypeOf<
    T.Tree<string | number, number>
  >()
})

test('a draft with depth is typed by the tree', () => {
  const older = pipe(
    people,
    produce(
      (d) => {
        d.ops.ann = { ...d.ops.ann, age: d.ops.ann.age + 1 }
      },
      { depth: 2 },
    ),
  )
  expectTypeOf(older).toEqualTypeOf<People>()
  // @ts-expect-error: not a person
  produce<2, Person>((d) => (d.ops.ann = 1), { depth: 2 })
  expectTypeOf([(d: { n: number }) => d.n++].map(produce)).toBeArray()
})

test('a codec of records', () => {
  const Age = t.type({ age: t.number })
  const Staff = treeFromNested(Age, { depth: 2, isValue: Age.is, valueKey: '_' })
  expectTypeOf(Staff._A).toEqualTypeOf<T.Tree<string, { age: number }>>()
})
