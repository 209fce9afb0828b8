// A URL with a typing mistake is the one that gets printed, so its password must stay hidden.
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import fc from 'fast-check'
import * as t from 'io-ts'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import * as C from 'vivitree/config'
import { z } from 'zod'
import { z as z3 } from 'zod3'
import { env, outputs, problems } from '../helpers.js'

const isUrl = (text) => URL.canParse(text)
const quoting = (text) => ({ message: `${text} is not allowed` })

const SCHEMAS = {
  'a string': z.object({ target: z.string() }),
  'z.url()': z.object({ target: z.url() }),
  'z.url() with a protocol': z.object({ target: z.url({ protocol: /^postgres$/ }) }),
  'z.url() with a fallback': z.object({ target: z.url().catch('https://a.io') }),
  'a pipe to z.url()': z.object({ target: z.string().trim().pipe(z.url()) }),
  'new URL': z.object({ target: z.string().transform((text) => new URL(text)) }),
  'zod 3': z3.object({ target: z3.string().url() }),
  'a message that quotes it': z3.object({ target: z3.string().refine(() => false, quoting) }),
  'a number': z.object({ target: z.number() }),
  'io-ts': t.type({ target: t.refinement(t.string, isUrl, 'Address') }),
  valibot: toStandardJsonSchema(v.object({ target: v.pipe(v.string(), v.url()) })),
}

// No other output has three of these letters in a row. The manual lists the passwords that cannot be
// told from ordinary text after a mistake: all lower case, or with unescaped reserved characters.
const passwords = fc
  .array(fc.stringMatching(/^[\w%!*~.$+=-]{0,3}[QZXJ]{3}[\w%!*~.$+=-]{0,3}$/), {
    minLength: 1,
    maxLength: 3,
  })
  .map((parts) => parts.join(''))

const urls = fc.record({
  scheme: fc.constantFrom(
    'postgres',
    'mysql',
    'mongodb+srv',
    'redis',
    'amqps',
    'https',
    'jdbc:mysql',
  ),
  user: fc.constantFrom('app', 'a', '', 'Admin.1'),
  host: fc.constantFrom('db', 'db.a.io:5432', '10.0.0.1:1', '[::1]:5432', 'a:1,b:2'),
  rest: fc.constantFrom('', '/x', '/x?ssl=1'),
  password: passwords,
  isInQuery: fc.boolean(),
})

const urlOf = ({ scheme, user, host, rest, password, isInQuery }) =>
  isInQuery
    ? `${scheme}://${host}/x?${user && `user=${user}&`}password=${password}${rest && '&ssl=1'}`
    : `${scheme}://${user}:${password}@${host}${rest}`

/** The text with each character dropped, doubled, or swapped with the next. */
const mistypings = (text) =>
  [...text].flatMap((character, at) => {
    const [before, after] = [text.slice(0, at), text.slice(at + 1)]
    const swapped = before + after.slice(0, 1) + character + after.slice(1)
    return [before + after, before + character + character + after, swapped]
  })

test('no output shows the password of a URL with any one typing mistake', () => {
  fc.assert(
    fc.property(urls, fc.constantFrom(...Object.keys(SCHEMAS)), (url, name) => {
      const load = C.load(SCHEMAS[name])
      for (const target of mistypings(urlOf(url))) {
        const shown = outputs(load([env({ APP_TARGET: target })]))
        // A swap can move one character of the password out of it.
        expect(shown.match(/.*[QZXJ]{3}.*/)?.[0], target).toBeUndefined()
      }
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) },
  )
})

describe('text that fails a URL check is not quoted', () => {
  test.each([
    ...['z.url()', 'z.url() with a protocol', 'a pipe to z.url()', 'zod 3', 'valibot'].map(
      (name) => [name, SCHEMAS[name]],
    ),
    ['io-ts', t.type({ target: t.refinement(t.string, isUrl, 'DatabaseUrl') })],
    ['a list', z.object({ target: z.array(z.url()) })],
  ])('%s', (_, schema) => {
    const report = C.report(problems(schema, env({ APP_TARGET: 'app hunter2 db' })))
    expect(report).toContain('got [hidden]')
    expect(report).toContain('Check its scheme')
    expect(report).not.toContain('hunter')
  })

  test('nor is it in the warning for a fallback', () => {
    const loaded = C.load(SCHEMAS['z.url() with a fallback'])([env({ APP_TARGET: 'app hunter2' })])
    expect(C.report(loaded.right.warnings)).toContain('got [hidden], which is invalid')
  })

  test("zod's reason and an empty string are still shown", () => {
    expect(C.report(problems(SCHEMAS['z.url()'], env({ APP_TARGET: '' })))).toContain(
      'got "" (Invalid URL)',
    )
  })
})
