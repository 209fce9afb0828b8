// The errors that ask for an override, or that say what is wrong with one.
import { toStandardJsonSchema as valibot } from '@valibot/to-json-schema'
import fc from 'fast-check'
import * as t from 'io-ts'
import * as X from 'io-ts-types'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import * as A from 'vivitree/fast-check'
import { z } from 'zod'
import { z as z3 } from 'zod3'
import { refusal } from '../helpers/basics.js'

const isCode = (text) => text === 'ORD-1'
const codes = fc.constant('ORD-1')
const messageOf = (schema, overrides?) => refusal(() => A.fromSchema(schema, { overrides })).message

const zod = (z) => ({
  Code: z.string().refine(isCode),
  object: z.object,
  partial: (fields) => z.object(fields).partial(),
  array: z.array,
  record: (values) => z.record(z.string(), values),
  pair: (second) => z.tuple([z.null(), second]),
})

const LIBRARIES = {
  'zod 4': zod(z),
  'zod 3': zod(z3),
  'io-ts': {
    Code: t.refinement(t.string, isCode),
    object: t.type,
    partial: t.partial,
    array: t.array,
    record: (values) => t.record(t.string, values),
    pair: (second) => t.tuple([t.null, second]),
  },
}

/** Checks the patterns in the error, and that the schema generates once they are pasted. */
function expectPatterns(schema, expected) {
  const printed = messageOf(schema).match(/(?<=pattern (is )?)\[.*\]$/gm)
  expect(printed).toEqual(expected)
  const overrides = printed.map((source) => [new Function('T', `return ${source}`)(T), codes])
  expect(JSON.stringify(fc.sample(A.fromSchema(schema, { overrides }), 50))).toContain('ORD-1')
}

describe.each(Object.entries(LIBRARIES))(
  '%s',
  (_, { Code, object, partial, array, record, pair }) => {
    test('an error prints patterns that can be pasted', () => {
      expectPatterns(Code, ['[]'])
      expectPatterns(
        object({
          rows: array(object({ 'a.b': Code })),
          byId: record(Code),
          pair: pair(Code),
          '*': Code,
        }),
        ['["rows", T.ANY, "a.b"]', '["byId", T.ANY]', '["pair", 1]', '["*"]'],
      )
    })

    test('a misspelt override is reported beside the part that still needs one', () => {
      const schema = object({ rows: array(Code) })
      expect(messageOf(schema, [[['row', T.ANY], codes]])).toMatch(
        /\["rows", T.ANY\]\n {2}Also, pattern 0 of overrides, \["row", T.ANY\], matches no part/,
      )
      expect(messageOf(schema, [[object({}), codes]])).toContain(
        'schema 0 of overrides is not used',
      )
    })

    test('a correct override is not blamed for another part', () => {
      const schema = object({ a: Code, b: record(Code) })
      expect(messageOf(schema, [[['b', T.ANY], codes]])).not.toContain('matches no part')
    })

    test.each([[['code']], [Code]])('an override with invalid values is named: %#', (target) => {
      expect(messageOf(partial({ code: Code }), [[target, fc.constant('ord-1')]])).toMatch(
        /code: the schema rejected the values of override 0, such as "ord-1".*Correct that entry/,
      )
    })
  },
)

test('patterns reach into sets, maps, wrappers and the rest of an object or a tuple', () => {
  const { Code } = LIBRARIES['zod 4']
  expectPatterns(z.object({ n: z.null() }).catchall(Code), ['["*"]'])
  expectPatterns(z.tuple([z.null()], Code), ['[1]'])
  expectPatterns(X.nonEmptyArray(t.type({ code: LIBRARIES['io-ts'].Code })), ['[T.ANY, "code"]'])
  expect(messageOf(z.map(z.string(), z.set(Code)))).toMatch(/\[T.ANY, T.ANY\]$/)
})

test('a library that validates only whole inputs gets the same help', () => {
  const Code = v.pipe(v.string(), v.check(isCode))
  expectPatterns(valibot(v.object({ byId: v.record(v.string(), Code) })), ['["byId", T.ANY]'])
  for (const code of [Code, v.optional(Code)])
    expect(messageOf(valibot(v.object({ code })), [[['code'], fc.constant(1)]])).toContain(
      'code: the schema rejected the values of override 0',
    )
})

test('an override that a rule on its parent always rejects is not skipped', () => {
  const schema = z
    .object({ code: z.string().optional() })
    .refine(({ code }) => !code || isCode(code))
  expect(messageOf(schema, [[['code'], fc.constant('ord-1')]])).toContain('values of override 0')
})

test('the error for an unused override says that another one may cover it', () => {
  const Name = z.string()
  const [schema, names] = [z.object({ name: Name }), fc.constant('a')]
  const withOverrides = (overrides) => () => A.fromSchema(schema, { overrides })
  expect(
    withOverrides([
      [Name, names],
      [['name'], names],
    ]),
  ).toThrow('another override covers')
  expect(
    withOverrides([
      [['name'], names],
      [['name'], names],
    ]),
  ).toThrow('an earlier pattern covers')
})

test('an override with no pair around it is not blamed for being an array', () => {
  expect(() => A.fromSchema(z.string(), { overrides: [z.string(), fc.string()] })).toThrow(
    'the option overrides cannot be this array. Use an array of pairs',
  )
})
