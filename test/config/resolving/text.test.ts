import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import {
  BooleanFromString,
  NonEmptyString,
  NumberFromString,
  nonEmptyArray,
  optionFromNullable,
} from 'io-ts-types'
import { expect, test } from 'vitest'
import { doc, env, problems, value } from '../helpers.js'

const named = (rows) => rows.map(([codec, ...rest]) => [codec.name, rest[0], codec, rest[1]])

test.each(
  named([
    ...['007', ' a ', '', 'null', '[1]'].map((text) => [t.string, text, text]),
    ...[
      [' 4 ', 4],
      ['-1.5e2', -150],
      ['007', 7],
      ['.5', 0.5],
    ].map((row) => [t.number, ...row]),
    ...['true', 'YES', 'On', '1'].map((text) => [t.boolean, text, true]),
    ...['False', 'no', 'OFF', '0'].map((text) => [t.boolean, text, false]),
    [t.bigint, '9007199254740993', 9007199254740993n],
    [t.keyof({ a: null }), ' a ', 'a'],
    [t.array(t.string), 'a, 007', ['a', '007']],
    [t.array(t.string), ' ["a,b"]', ['a,b']],
    [t.array(t.number), '1, 2', [1, 2]],
    [t.tuple([t.number, t.boolean]), '1,1', [1, true]],
    [t.type({ n: t.number }), '{"n":1}', { n: 1 }],
    [t.union([t.number, t.null]), 'null', null],
    [t.union([t.null, t.string]), 'null', 'null'],
    [t.union([t.number, t.string]), '1', '1'],
    [t.union([t.string, t.literal(1)]), '1', 1],
    [t.union([t.boolean, t.number]), '1', 1],
    [t.union([t.literal(false), t.number]), 'off', false],
    [t.unknown, '1', '1'],
    [NumberFromString, '1', 1],
    [BooleanFromString, 'true', true],
    [optionFromNullable(t.string), '1', O.some('1')],
    [optionFromNullable(t.number), '1', O.some(1)],
    [nonEmptyArray(t.number), '[1]', [1]],
  ]),
)('%s reads %j', (_, text, codec, expected) => {
  expect(value(t.type({ x: codec }), env({ APP_X: text })).x).toStrictEqual(expected)
})

test.each(
  named([
    ...['1,5', '12px', '0x10', '9007199254740993', 'Infinity', 'NaN', '1e999', '1_000'].map(
      (text) => [t.number, text],
    ),
    [t.boolean, 'maybe'],
    [t.Int, '1.5'],
    [NonEmptyString, ''],
    [t.array(t.string), '[a'],
    [t.array(t.number), '1,x'],
    [t.array(t.number), '[9007199254740993]'],
    [t.partial({}), '[]'],
  ]),
)('%s refuses %j, and names the variable', (_, text, codec) => {
  expect(problems(t.type({ x: codec }), env({ APP_X: text }))).toEqual([
    expect.objectContaining({
      code: 'invalid',
      key: 'APP_X',
      message: expect.stringContaining('APP_X'),
    }),
  ])
})

test('empty text leaves the default, except for a string', () => {
  const Schema = t.type({
    debug: t.boolean,
    list: t.array(t.string),
    n: NumberFromString,
    name: t.string,
  })
  const defaults = doc({ debug: true, list: ['a'], n: '1', name: 'a' })
  expect(
    value(Schema, defaults, env({ APP_DEBUG: '', APP_LIST: '', APP_N: ' ', APP_NAME: '' })),
  ).toEqual({ debug: true, list: ['a'], n: 1, name: '' })
})

test('the tag selects the type, even from a later source', () => {
  const Store = t.union([
    t.type({ kind: t.literal('a'), id: t.string }),
    t.type({ kind: t.literal('b'), id: t.number }),
  ])
  expect(['a', 'b'].map((kind) => value(Store, env({ APP_ID: '007' }), doc({ kind })).id)).toEqual([
    '007',
    7,
  ])
})
