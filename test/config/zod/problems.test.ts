// What a refusal says, and what it keeps to itself.
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import * as t from 'io-ts'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { z } from 'zod'
import { leftOf, refusal, rightOf } from '../../helpers/basics.js'
import { brief, config, doc, env, outputs, problems } from '../helpers.js'
import { SECRET } from '../schemas.js'
import { FLAVOURS } from './flavours.js'

const vars = (variables) => env(variables, {})

describe.each(Object.entries(FLAVOURS))('%s', (_, f) => {
  const { z } = f
  const [o, s, n] = [z.object, z.string(), z.number()]
  const report = (schema, source, secrets) =>
    C.report(leftOf(C.load(schema, { secrets })([source])))
  const saying = (schema, words) =>
    f.rule(schema, (value, context) => context.addIssue({ code: 'custom', message: words(value) }))

  test('a throw is a problem at its setting, beside the others', () => {
    const App = o({
      json: f.transform(s, (text) => JSON.parse(text)),
      db: o({ url: f.refine(s, (url) => new URL(url).port) }),
      n,
    })
    const bad = vars({ JSON: 'oops', DB_URL: 'nope', N: 'x' })
    const good = config(App, vars({ JSON: '1', DB_URL: 'http://a:1', N: '1' }))
    for (const result of [C.load(App)([bad]), C.reload([bad])(good)])
      expect(brief(leftOf(result))).toEqual(['invalid json', 'invalid db.url', 'invalid n'])
    expect(C.report(leftOf(C.setIn(['json'], '{')(good)))).toMatch(
      /^json \(edit\): got "\{" \(the schema threw: /,
    )
  })

  test('only a schema that is asynchronous throws', () => {
    for (const part of [
      f.transform(s, async (text) => text),
      f.refine(s, async () => true),
      f.preprocess(async (text) => text, s),
    ])
      expect(refusal(() => C.load(o({ a: o({ b: part }) }))([vars({ A_B: 'x' })])).message).toMatch(
        /asynchronously/,
      )
  })

  test("a rule keeps the author's words, at and above a secret", () => {
    const KEY = f.refine(s, (key) => key.length === 32, { message: 'must be 32 bytes' })
    expect(report(o({ KEY }), vars({ KEY: SECRET }), [['KEY']])).toBe(
      'KEY (env KEY): got [secret] (must be 32 bytes). Change it to keep that rule.',
    )
    const Either = f.refine(o({ A: f.optional(s), KEY: f.optional(s) }), (x) => x.A ?? x.KEY, {
      message: 'set A or KEY',
    })
    expect(report(Either, vars({}), [['KEY']])).toMatch(
      /^the root: it breaks a rule of its schema \(set A or KEY\)/,
    )
  })

  test("a built-in check keeps the author's words at a secret, but not zod's, nor the secret", () => {
    const matching = (message) =>
      s.regex ? s.regex(/^sk-/, message) : s.check(z.regex(/^sk-/, message))
    const reportFor = (API_KEY) => report(o({ API_KEY }), vars({ API_KEY: SECRET }))
    expect(reportFor(matching('must start with sk-'))).toBe(
      'API_KEY (env API_KEY): got [secret] (must start with sk-). Change it to keep that rule.',
    )
    for (const message of [undefined, `not ${SECRET}`])
      expect(reportFor(matching(message))).toContain('got [secret]. It breaks a rule')
    const long = s.min
      ? s.min(99, 'use the whole key')
      : s.check(z.minLength(99, 'use the whole key'))
    expect(reportFor(long)).toContain('(use the whole key)')
  })

  test('each rule is reported, at the setting that it names, given or not', () => {
    const App = f.rule(o({ HOST: f.optional(s), KEY: s }), (_, context) => {
      context.addIssue({ code: 'custom', path: ['HOST'], message: 'needed for mail' })
      for (const message of ['one', 'two']) context.addIssue({ code: 'custom', message })
    })
    expect(report(App, vars({ KEY: SECRET }), [['KEY']]).split('\n')).toEqual([
      'HOST: it is missing (needed for mail). Give a string, for example in HOST.',
      expect.stringMatching(/^the root .*\(one; two\)/),
    ])
  })

  test.each([
    ['whole', o({ KEY: saying(s, (key) => `WORDS ${key}`) })],
    [
      'four characters, in another case',
      o({ KEY: saying(s, (key) => `WORDS ${key.slice(2, 6).toUpperCase()}`) }),
    ],
    ['as a transform made it', o({ KEY: saying(f.transform(s, btoa), (key) => `WORDS ${key}`) })],
    [
      'as a preprocess made it',
      o({
        KEY: f.preprocess(
          btoa,
          saying(s, (key) => `WORDS ${key}`),
        ),
      }),
    ],
    [
      'as its own transform made it, above',
      saying(o({ KEY: f.transform(s, btoa) }), ({ KEY }) => `WORDS ${KEY}`),
    ],
    [
      'as a transform above made it',
      saying(
        f.transform(o({ KEY: s }), ({ KEY }) => ({ b: btoa(KEY) })),
        ({ b }) => `WORDS ${b}`,
      ),
    ],
    [
      'at another setting',
      f.rule(o({ KEY: s, A: f.optional(s) }), ({ KEY }, context) =>
        context.addIssue({ code: 'custom', path: ['A'], message: `WORDS ${KEY}` }),
      ),
    ],
    ['thrown', o({ KEY: f.transform(s, () => JSON.parse('WORDS')) })],
  ])('a message that may quote a secret is hidden: %s', (_, schema) => {
    expect(report(schema, vars({ KEY: SECRET }), [['KEY']])).not.toContain('WORDS')
  })

  test('a short secret, the password of a URL and what was filled in count too', () => {
    const Quoting = o({ X: saying(s, (text) => `WORDS ${text}`) })
    const Plain = o({ X: saying(s, () => 'WORDS on a postgres URL') })
    for (const [source, secrets] of [
      [vars({ X: 'zq' }), [['X']]],
      [vars({ X: `postgres://u:${SECRET}@db` })],
      [doc({ X: 'postgres://${HOST}' }, { expand: { HOST: SECRET } })],
    ])
      expect(
        [Quoting, Plain].map((schema) => report(schema, source, secrets).includes('WORDS')),
      ).toEqual([false, true])
    expect(report(Quoting, vars({ X: '' }), [['X']])).toContain('WORDS')
  })

  test("a secret elsewhere does not hide a setting's own rule", () => {
    const App = o({ KEY: s, URL: saying(s, () => 'must be a postgres URL') })
    expect(report(App, vars({ KEY: 'postgres', URL: 'x' }), [['KEY']])).toContain(
      'must be a postgres URL',
    )
  })

  test('an issue inside a text names the variable and the options', () => {
    const App = o({
      L: f.pipe(
        f.transform(s, (text) => text.split(',')),
        z.array(z.enum(['a', 'b'])),
      ),
    })
    expect(problems(App, vars({ L: 'a,c' }))).toMatchObject([
      {
        code: 'invalid',
        path: ['L'],
        key: 'L',
        message: expect.stringMatching(/^L \(env L\): got "a,c".*"a" or "b" at \[1\]/),
      },
    ])
  })

  test('what a transform derives from a secret gets no line', () => {
    const App = f.transform(
      o({ KEY: f.mark(s), SPARE: f.optional(s), MORE: f.byDefault(s, '') }),
      (x) => ({ ...x, SPARE: x.KEY, MORE: x.KEY }),
    )
    expect(C.describe(config(App, vars({ KEY: SECRET })))).toBe(
      'KEY = [secret]  (env KEY)\nMORE = ""  (default)',
    )
  })

  test.each([
    [f.pipe(s, f.mark(s)), SECRET],
    [f.byDefault(f.nullable(f.optional(f.mark(s))), null), SECRET],
    [
      f.pipe(
        f.transform(s, (text) => JSON.parse(text)),
        o({ pw: f.mark(s) }),
      ),
      `{"pw":"${SECRET}"}`,
    ],
    [f.preprocess((x) => ({ pw: x.pass }), o({ pw: f.mark(s) })), { pass: SECRET }],
    [f.pipe(o({ pw: s }), o({ pw: f.mark(s) })), { pw: SECRET }],
    [z.map(s, f.mark(s)), new Map([['a', SECRET]])],
  ])('a mark holds through wrappers and pipes: %#', (schema, x) => {
    expect(outputs(C.load(o({ x: schema }))([doc({ x })]))).not.toContain(SECRET)
    expect(C.load(o({ x: schema }))([doc({ x })])._tag).toBe('Right')
  })

  test('a call of redact that cannot be seen throws, until the setting is listed', () => {
    const Inside = o({ db: o({ pw: f.transform(s, (text) => C.redact(text.trim())) }) })
    const Moved = f.transform(o({ db: o({ pw: s }) }), ({ db }) => ({ login: [C.redact(db.pw)] }))
    for (const schema of [Inside, Moved]) {
      const sources = [vars({ DB_PW: SECRET })]
      const error = refusal(() => C.load(schema)(sources))
      expect([error.code, error.path, /option secrets/.test(error.message)]).toEqual([
        'invalid-argument',
        ['db', 'pw'],
        true,
      ])
      const loaded = C.load(schema, { secrets: [['db', 'pw']] })(sources)
      expect(outputs(loaded) + JSON.stringify(rightOf(loaded).value)).not.toContain(SECRET)
    }
  })

  test.each(['redacted', 'secret', 'setting'])('%s refuses a zod schema at once', (name) => {
    expect(refusal(() => C[name](s)).message).toMatch(/C\.redact.*secrets/)
  })
})

test('redact holds through extend and partial', () => {
  const App = z
    .object({ pw: z.string().transform(C.redact) })
    .extend({ n: z.number() })
    .partial()
  const loaded = config(App, vars({ PW: SECRET }))
  expect([C.describe(loaded), `${loaded.value.pw}`, C.reveal(loaded.value.pw)]).toEqual([
    'pw = [secret]  (env PW)',
    '[secret]',
    SECRET,
  ])
})

test('a message that quotes what overwrite made of a secret is hidden', () => {
  const App = z.object({
    KEY: z
      .string()
      .overwrite(btoa)
      .refine(() => false, { error: ({ input }) => `WORDS ${input}` }),
  })
  expect(
    C.report(leftOf(C.load(App, { secrets: [['KEY']] })([vars({ KEY: SECRET })]))),
  ).not.toContain('WORDS')
})

test.each([
  z.object({ X: z.string().regex(/^a/) }),
  z.object({ X: z.string().min(2).startsWith('a') }),
  z.object({
    X: z
      .url()
      .refine(() => false)
      .or(z.number()),
  }),
  z.object({ X: z.stringbool() }),
  t.type({ X: t.refinement(t.string, () => false) }),
  toStandardJsonSchema(
    v.object({
      X: v.pipe(
        v.string(),
        v.check(() => false),
      ),
    }),
  ),
])('nobody who gave a string is told only to give one: %#', (schema) => {
  for (const secrets of [[], [['X']]])
    expect(
      C.report(leftOf(C.load(schema, { secrets })([vars({ X: 'https://b.io' })]))),
    ).not.toMatch(/Give a string/)
})

test("a fault of the program's own is thrown, and not taken for bad data", () => {
  const fault = new TypeError('a fault')
  const step = (key) => {
    if (key === 'a') throw fault
    return true
  }
  const load = C.load(z.record(z.string(), z.number()), { secrets: [[T.DEEP, step]] })
  expect(() => load([doc({ a: 'x' })])).toThrow(fault)
})
