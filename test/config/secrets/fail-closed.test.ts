import * as t from 'io-ts'
import { expect, test, vi } from 'vitest'
import * as C from 'vivitree/config'
import { z } from 'zod'
import { z as z3 } from 'zod3'
import { refusal } from '../../helpers/basics.js'
import { config, doc, env, outputs, problems } from '../helpers.js'

const [o, s, n] = [z.object, z.string(), z.number()]
const SECRET = 'hunter2'
const marked = s.meta({ writeOnly: true })
const loose = (pattern, values) => z.looseRecord(s.regex(pattern), values)

/** A schema of a kind that no zod has yet, whose part is behind a getter. */
function ofUnknownKind() {
  const schema = z.custom(() => true)
  Object.assign(schema._zod.def, { type: 'future', getter: () => marked })
  return schema
}

test.each([
  [o({ pin: s.transform(C.redact) }).and(o({ pin: n }))],
  [o({ pin: n }).and(o({ pin: z.union([marked, n]) }))],
  [t.intersection([t.type({ pin: t.number }), t.type({ pin: C.secret(t.string) })])],
  [loose(/^x/, s).and(loose(/^p/, marked))],
  [o({ pin: z.templateLiteral(['', marked]) })],
  [o({ pin: s.check(z.property('length', n.meta({ writeOnly: true }))) })],
  [o({ pin: z.pipe(z.transform((x) => x).meta({ writeOnly: true }), s) })],
  [o({ pin: s.pipe(z.transform((x) => x).meta({ writeOnly: true })) })],
  [o({ pin: z.stringFormat('password', () => true) })],
  [o({ pin: ofUnknownKind() })],
])('a mark holds: %#', (schema) => {
  for (const source of [doc({ pin: SECRET }), env({ PIN: SECRET }, {})])
    expect(outputs(C.load(schema)([source]))).not.toContain(SECRET)
})

test("one record's mark does not hide another's keys", () => {
  expect(C.describe(config(loose(/^p/, marked).and(loose(/^x/, s)), doc({ x: 'open' })))).toBe(
    'x = "open"  (doc)',
  )
})

test.each([
  s.overwrite(C.redact),
  s.check((context) => void (context.value = C.redact(context.value))),
])('a box that no mark accounts for is refused: %#', (pin) =>
  expect(refusal(() => C.load(o({ pin }))([doc({ pin: SECRET })])).message).toMatch(
    /option secrets/,
  ),
)

test.each(['token', 'apiKey', 'PGPASSWORD', 'client-secret', 'SSH_KEYS'])(
  'no problem quotes %s',
  (name) => {
    const schemas = [
      o({ [name]: s.min(20).transform((x) => C.redact(x)) }),
      z3.object({ [name]: z3.enum(['a', 'b']) }),
      o({ [name]: s }).superRefine((all, context) =>
        context.addIssue({ code: 'custom', message: `bad ${all[name]}` }),
      ),
      t.type({ [name]: t.number }),
    ]
    for (const schema of schemas)
      expect(C.report(problems(schema, doc({ [name]: SECRET })))).not.toContain(SECRET)
    expect(
      config(o({ [name]: n.catch(1) }), doc({ [name]: SECRET })).warnings[0].message,
    ).not.toContain(SECRET)
  },
)

test('such a problem still says what to give, and other names are quoted', () => {
  const report = C.report(
    problems(o({ keyType: z.enum(['rsa']), keyboard: n }), doc({ keyType: 'x', keyboard: 'y' })),
  )
  expect(report).toMatch(/Give "rsa"[^]*got "y"/)
})

test('a loose root hides the variables that it does not declare', () => {
  const loaded = config(z.looseObject({ port: n }), env({ PORT: '1', AWS_THING: SECRET }, {}))
  expect(C.describe(loaded)).toBe('port = 1  (env PORT)\naws_thing = [hidden]  (env AWS_THING)')
  expect(outputs({ _tag: 'Right', right: loaded })).not.toContain(SECRET)
})

test.each([
  'AccountName=a;AccountKey=X;EndpointSuffix=b',
  'Endpoint=sb://a/;SharedAccessKeyName=root;SharedAccessKey=X',
  'https://a.io/?token=X',
  'https://a.io/?api_key=X&page=1',
  'https://a.io/?v=1&sig=X',
  'https://a.io/?key=X',
  'nats://X@host',
  'jdbc:oracle:thin:user/X@host:1521/db',
])('a key in a connection string is hidden: %s', (text) => {
  const loaded = config(o({ url: s }), doc({ url: text.replace('X', SECRET) }))
  expect(C.describe(loaded)).toBe(`url = "${text.replace('X', '[secret]')}"  (doc)`)
})

test("what is also in a setting's name is no leak", () => {
  const schema = o({ REDIS_URL: s.optional(), pass: marked }).refine(
    ({ REDIS_URL }) => REDIS_URL,
    'REDIS_URL must be defined',
  )
  expect(C.report(problems(schema, doc({ pass: 'redis-dev' })))).toContain(
    'REDIS_URL must be defined',
  )
})

test('redact works with no TextEncoder, as under jsdom', ({ onTestFinished }) => {
  vi.stubGlobal('TextEncoder', undefined)
  onTestFinished(() => void vi.unstubAllGlobals())
  const load = (pin) => config(o({ pin: s.transform(C.redact) }), doc({ pin }))
  expect(load('a')).toEqual(load('a'))
  expect(load('a')).not.toEqual(load('b'))
})
