import fc from 'fast-check'
import * as t from 'io-ts'
import * as X from 'io-ts-types'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import * as A from 'vivitree/fast-check'
import { z } from 'zod'
import { doc } from '../config/helpers.js'
import { Everything } from '../config/schemas.js'
import { range, refusal } from '../helpers/basics.js'
import { LIBRARIES } from '../schema/libraries.js'

test.each(Object.entries(LIBRARIES))(
  '%s: every input loads, and every alternative turns up',
  (_, schema) => {
    const inputs = fc.sample(A.fromSchema(schema), 200)
    for (const input of inputs)
      expect(C.load(schema, { strict: true })([doc(input)])._tag).toBe('Right')
    const seen = (read) => new Set(inputs.map(read))
    expect(seen(({ store }) => store?.kind)).toEqual(new Set([undefined, 's3', 'disk']))
    expect(seen(({ port }) => typeof port)).toEqual(new Set(['undefined', 'number']))
  },
)

test('bounds, formats, refinements, records, tuples and like are met', () => {
  const Bounded = z.object({
    port: z.int().min(1024).max(1030),
    share: z.number().gt(0).lt(1),
    even: z.number().multipleOf(2),
    name: z.string().min(20).max(22),
    code: z.string().regex(/^[A-Z]{3}$/),
    to: z.email(),
    id: z.uuid(),
    url: z.url(),
    at: z.iso.datetime(),
    some: z.array(z.tuple([z.null(), z.string().optional()])).min(5),
    byLevel: z.partialRecord(z.enum(['a', 'b']), z.unknown()),
  })
  expect(
    fc.sample(A.fromSchema(Bounded), 50).every((input) => Bounded.safeParse(input).success),
  ).toBe(true)
  const Long = t.brand(t.string, (text) => text.length >= 32, 'Long')
  const Refined = t.type({
    key: C.redacted(Long),
    m: t.record(X.IntFromString, t.Int),
    o: C.setting(X.optionFromNullable(t.number), { like: t.number }),
  })
  expect(
    fc.sample(A.fromSchema(Refined), 50).every((input) => Refined.decode(input)._tag === 'Right'),
  ).toBe(true)
})

test('recursion is bounded, however mutual', () => {
  const types = range(8).map((at) =>
    t.recursion(`T${at}`, () => t.partial({ a: types[(at + 1) % 8], b: types[(at + 3) % 8] })),
  )
  const Json = t.recursion('Json', () => t.union([t.null, t.array(Json), t.record(t.string, Json)]))
  for (const schema of [types[0], Json, z.json()]) {
    const depths = fc
      .sample(A.fromSchema(schema), 200)
      .flatMap((input) =>
        T.toFlat(T.fromNested(input, { indexArrays: true })).map(([path]) => path.length),
      )
    expect([Math.max(...depths) > 1, Math.max(...depths) < 30]).toEqual([true, true])
  }
})

test('a part that cannot be generated throws at once, and an override mends it', () => {
  const Endless = t.recursion('Endless', () => t.type({ next: Endless }))
  const never = () => false
  for (const [schema, path] of [
    [t.type({ rows: t.array(t.type({ at: X.DateFromISOString })) }), ['rows', 0, 'at']],
    [t.partial({ n: t.refinement(t.number, never) }), ['n']],
    [z.object({ a: z.string(), at: z.date().optional() }), ['at']],
    [z.object({ a: z.object({ b: z.string().refine(never) }) }), ['a', 'b']],
    [Endless, []],
  ]) {
    expect(refusal(() => A.fromSchema(schema))).toMatchObject({
      path,
      message: expect.stringContaining('overrides'),
    })
  }
  const overrides = [
    [['since'], fc.constant('2031-01-01')],
    [['limits', T.ANY, 'max'], fc.nat().map(String)],
    [['token'], fc.constant(null)],
    [['tags'], fc.constant(['a'])],
  ]
  expect(
    fc
      .sample(A.fromSchema(Everything, { overrides }), 50)
      .every((input) => Everything.decode(input)._tag === 'Right'),
  ).toBe(true)
  expect(refusal(() => A.fromSchema(t.type({ a: t.null }), { overrides })).message).toMatch(
    /pattern 0 of overrides/,
  )
})
