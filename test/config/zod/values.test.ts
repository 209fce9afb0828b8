// The value is the library's own, and what is shown is what was given or declared.
import { randomUUID } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { z } from 'zod'
import { z as z3 } from 'zod3'
import { leftOf, refusal, rightOf } from '../../helpers/basics.js'
import { brief, config, doc, env, problems, value } from '../helpers.js'
import { FLAVOURS } from './flavours.js'

const vars = (variables) => env(variables, {})

describe.each(Object.entries(FLAVOURS))('%s', (_, f) => {
  const { z } = f
  const [o, s, n] = [z.object, z.string(), z.number()]
  const read = (schema, X) => value(o({ X: schema }), vars({ X })).X

  test.each([
    ['a flag', f.preprocess((v) => v === 'true', z.boolean()), 'true', true],
    [
      'a flag that is on by default',
      f.preprocess((v) => v !== 'false', z.boolean()),
      'false',
      false,
    ],
    ['an optional flag', f.optional(f.preprocess((v) => v === 'true', z.boolean())), 'yes', false],
    ['words', f.preprocess((v) => v.split(' '), z.array(s)), 'a b', ['a', 'b']],
    ['JSON', f.preprocess((v) => JSON.parse(v), o({ a: n })), '{"a":1}', { a: 1 }],
    [
      'a word for a section',
      f.preprocess((host) => ({ host }), o({ host: s })),
      'a',
      { host: 'a' },
    ],
    ['text that it refuses', f.preprocess((v) => v, n), '5', 5],
    ['a list that it refuses', f.preprocess((v) => [v].flat(), z.array(n)), '1,2', [1, 2]],
    ['text that a catch would take', f.preprocess((v) => v, f.orElse(n, 1)), '5', 5],
    ['false under Boolean', f.preprocess(Boolean, z.boolean()), 'false', false],
    ['false under coerce', z.coerce.boolean(), 'false', false],
    ['what only coerce reads', z.coerce.number(), '0x10', 16],
    ['a cast in a union', z.union([n, z.coerce.bigint()]), '5', 5n],
    ['text before a literal', z.union([z.literal(1), s]), '1', '1'],
    ['a bigint', z.bigint(), '9007199254740993', 9007199254740993n],
  ])('text: %s', (_, schema, text, expected) => {
    expect(read(schema, text)).toEqual(expected)
  })

  test('converted text does not evade a rule', () => {
    const isShort = f.refine(n, (ms) => ms < 9000, { message: 'too long' })
    const Timeout = o({ X: f.preprocess((v) => (typeof v === 'string' ? v * 1000 : v), isShort) })
    expect(C.report(problems(Timeout, vars({ X: '50' })))).toMatch(/too long/)
    const Flag = f.refine(o({ X: f.preprocess((v) => v === 'true', z.boolean()) }), ({ X }) => !X, {
      path: ['X'],
    })
    expect(brief(problems(Flag, vars({ X: 'true' })))).toEqual(['invalid X'])
  })

  test("a section's preprocess gets text as typed, and converted only what the schema refuses", () => {
    const App = f.preprocess(
      (v) => ({ ...v, ON: v.ON === 'true' }),
      o({ ON: z.boolean(), PORT: n, TRIES: f.orElse(n, 1), db: o({}) }),
    )
    const loaded = config(App, vars({ ON: 'true', PORT: '80', TRIES: '3' }))
    expect([loaded.value, loaded.warnings]).toEqual([{ ON: true, PORT: 80, TRIES: 3, db: {} }, []])
    expect(brief(problems(App, vars({ PORT: 'x' })))).toEqual(['invalid PORT'])
  })

  test("a section's preprocess gets every key, once, and a key that it passes by is a warning", () => {
    const migrate = (v) =>
      Object.assign(v, { ms: v.ms * 10, host: v.server }) && delete v.server && v
    const loaded = config(
      f.preprocess(migrate, z.strictObject({ host: s, ms: n })),
      doc({ server: 'a', ms: 1, hots: 1 }),
    )
    expect([loaded.value, brief(loaded.warnings)]).toEqual([
      { host: 'a', ms: 10 },
      ['unknown-key hots'],
    ])
    expect(
      value(o({ x: f.preprocess((v) => [v].flat(), z.array(o({ a: n }))) }), doc({ x: { a: 1 } })),
    ).toEqual({ x: [{ a: 1 }] })
  })

  test('with no variables, a preprocess at the root gets an empty object', () => {
    const App = f.preprocess(
      (v) => ({ ...v, isEmpty: v !== undefined }),
      o({ a: f.byDefault(s, 'a'), isEmpty: z.boolean() }),
    )
    const loaded = config(App, vars({}))
    expect([loaded.value, C.describe(loaded)]).toEqual([
      { a: 'a', isEmpty: true },
      'a = "a"  (default)',
    ])
  })

  test('JSON for a preprocessed section still merges with its parts', () => {
    const App = o({
      db: f.preprocess((v) => (typeof v === 'string' ? JSON.parse(v) : v), o({ a: n, b: n })),
    })
    expect(value(App, vars({ DB: '{"a":1}', DB_B: '2' }))).toEqual({ db: { a: 1, b: 2 } })
  })

  test('a catch is no default', () => {
    const App = o({
      who: f.orElse(o({ admin: f.optional(z.boolean()), user: s }), { admin: true, user: 'root' }),
    })
    expect(value(App, doc({ who: { user: 'b' } })).who).toEqual({ user: 'b' })
    expect([C.describe(config(App)), config(App).warnings]).toEqual([
      'who.admin = true  (default)\nwho.user = "root"  (default)',
      [],
    ])
  })

  test.each([
    [f.orElse(z.array(n), [80]), '1,x', 'X[0] = 80  (default)', ['invalid X']],
    [z.array(f.orElse(n, 80)), '1,x', 'X[0] = 1  (env X)\nX[1] = 80  (default)', ['invalid X.1']],
    [f.pipe(f.transform(s, Number), f.orElse(n, 80)), 'x', 'X = 80  (default)', ['invalid X']],
    [
      f.pipe(
        f.transform(s, (t) => [t]),
        z.array(f.orElse(n, 80)),
      ),
      'x',
      'X = "x"  (env X)',
      ['invalid X'],
    ],
    [f.orElse(n, (context) => context.input ?? context.value), 'x', 'the root', ['invalid X']],
    [
      f.byDefault(
        f.transform(s, (t) => t.slice(0, 1)),
        'a',
      ),
      'a/',
      'X = "a/"  (env X)',
      [],
    ],
  ])(
    'a fallback is shown and warned of, where it is declared: %#',
    (schema, X, shown, warnings) => {
      const loaded = config(o({ X: schema }), vars({ X }))
      expect(brief(loaded.warnings)).toEqual(warnings)
      if (shown === 'the root') expect(JSON.stringify(loaded)).toBe('{}')
      else expect(C.describe(loaded)).toBe(shown)
    },
  )

  test('the default of a section merges beneath a part of it', () => {
    const App = o({ db: f.byDefault(o({ host: s, port: n }), { host: 'a', port: 1 }) })
    expect(C.describe(config(App, vars({ DB_PORT: '2' })))).toBe(
      'db.host = "a"  (default)\ndb.port = 2  (env DB_PORT)',
    )
    expect(value(App, vars({ DB_PORT: '' })).db).toEqual({ host: 'a', port: 1 })
  })

  test('a default that a function makes is shown as it is in force', () => {
    const App = f.transform(o({ ID: f.byDefault(s, () => randomUUID()) }), ({ ID }) => ({
      instance: ID,
    }))
    const loaded = config(App)
    expect(C.describe(loaded)).toBe(`ID = "${loaded.value.instance}"  (default)`)
  })

  test('a record with listed keys takes them in any case', () => {
    const Regions = o({ x: (z.partialRecord ?? z.record)(z.enum(['EU', 'US']), n) })
    expect(value(Regions, vars({ X_EU: '1' }))).toEqual({ x: { EU: 1 } })
    const Upper = o({
      x: z.record(
        f.refine(s, (key) => /^[A-Z]+$/.test(key)),
        n,
      ),
    })
    expect(value(Upper, vars({ X_EU: '1' }))).toEqual({ x: { EU: 1 } })
  })

  test('a key that zod leaves out is a warning', () => {
    const loaded = config(z.record(s, n), doc(JSON.parse('{"a":1,"__proto__":2}')))
    expect([C.describe(loaded), brief(loaded.warnings)]).toEqual([
      'a = 1  (doc)',
      ['unknown-key __proto__'],
    ])
  })

  test('a lazy schema is read once, and one with no end is refused', () => {
    const Chain = z.lazy(() => o({ n, next: f.optional(Chain) }))
    expect(value(Chain, vars({ N: '1', NEXT_N: '2' }))).toEqual({ n: 1, next: { n: 2 } })
    const endless = () => o({ next: f.optional(z.lazy(() => endless())) })
    expect(refusal(() => C.load(endless())).message).toMatch(/Keep it in a constant/)
  })
})

describe("zod 4's defaults are outputs", () => {
  const [o, s, n] = [z.object, z.string(), z.number()]
  const times1000 = (x) => x * 1000

  test.each([
    [o({ ms: n.overwrite(times1000) }).default({ ms: 5000 }), { ms: 5000 }],
    [o({ ms: n.transform(times1000) }).default({ ms: 5000 }), { ms: 5000 }],
    [o({ k: s.min(1) }).default({ k: '' }), { k: '' }],
    [o({ a: n.default(1) }).default({}), {}],
    [s.default(undefined), undefined],
    [s.meta({ id: 'Top 5%' }).default('a'), 'a'],
  ])('one that no source gives is left as it is: %#', (schema, expected) => {
    expect([value(schema), value(o({ x: schema })).x]).toEqual([expected, expected])
  })

  test.each([n.transform(times1000), n.overwrite(times1000)])(
    'a field that would be changed is not merged: %#',
    (ms) => {
      const App = o({ db: o({ host: s, user: s, ms }).default({ host: 'a', user: 'u', ms: 5000 }) })
      expect(brief(problems(App, vars({ DB_HOST: 'b' })))).toEqual(['missing db.ms'])
      expect(value(App, vars({ DB_HOST: 'b', DB_MS: '1' })).db).toEqual({
        host: 'b',
        user: 'u',
        ms: 1000,
      })
      expect(brief(leftOf(C.setIn(['db', 'host'], 'b')(config(App))))).toEqual(['missing db.ms'])
    },
  )
})

test('a default of zod 3 is an input', () => {
  const App = z3.object({
    db: z3
      .object({ host: z3.string(), ms: z3.number().transform((x) => x * 1000) })
      .default({ host: 'a', ms: 5 }),
  })
  expect([value(App).db.ms, value(App, vars({ DB_HOST: 'b' })).db.ms]).toEqual([5000, 5000])
  expect(value(App.partial())).toEqual({})
})

test('a loose record keeps what its keys do not match', () => {
  const loaded = config(
    z.looseRecord(z.string().regex(/^n/), z.number()),
    doc({ n: 1, other: { k: 'v' } }),
  )
  expect([loaded.value, loaded.warnings]).toEqual([{ n: 1, other: { k: 'v' } }, []])
})

test('the tree holds what was given, and no default that was left to zod', () => {
  const loaded = config(z.object({ a: z.number(), b: z.number().default(2) }), vars({ A: '1' }))
  expect(rightOf(T.toNested(loaded.tree))).toEqual({ a: 1 })
})
