import dotenv from 'dotenv'
import fc from 'fast-check'
import * as t from 'io-ts'
import * as X from 'io-ts-types'
import { marked } from 'marked'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { env, value } from '../helpers.js'
import { SECRET } from '../schemas.js'

const App = t.intersection([
  t.type({
    port: C.setting(t.number, { default: 8080, doc: 'Where to listen' }),
    db: C.setting(
      t.type({
        host: C.setting(t.string, { env: 'PGHOST' }),
        pw: C.redacted(t.string),
        user: t.string,
      }),
      { default: { host: 'h', pw: SECRET } },
    ),
    level: X.withFallback(t.keyof({ info: null, warn: null }), 'info'),
    tags: C.setting(t.array(t.string), { default: ['a,b'] }),
    pools: t.record(t.string, t.type({ size: t.Int })),
  }),
  t.partial({
    tls: t.type({ verify: C.setting(t.boolean, { default: true }) }),
    peers: t.array(t.type({ host: t.string })),
  }),
])

test('settings gives a row for each setting', () => {
  const row = (path, variable, type, more) => ({
    path,
    variable,
    type,
    required: false,
    secret: false,
    ...more,
  })
  expect(C.settings(App, { prefix: 'APP' })).toStrictEqual([
    row(['port'], 'APP_PORT', 'number', { default: 8080, doc: 'Where to listen' }),
    row(['db', 'host'], 'PGHOST', 'string', { default: 'h' }),
    row(['db', 'pw'], 'APP_DB_PW', 'string', { secret: true, default: '[secret]' }),
    row(['db', 'user'], 'APP_DB_USER', 'string', { required: true }),
    row(['level'], 'APP_LEVEL', '"info" | "warn"', { default: 'info' }),
    row(['tags'], 'APP_TAGS', 'list of string', { default: ['a,b'] }),
    row(['pools', T.ANY, 'size'], 'APP_POOLS_<KEY>_SIZE', 'Int'),
    row(['tls', 'verify'], 'APP_TLS_VERIFY', 'boolean', { default: true }),
    row(['peers', T.ANY, 'host'], 'APP_PEERS_<N>_HOST', 'string'),
  ])
})

test('the example file changes nothing when it is loaded', () => {
  const example = C.reference(App, { prefix: 'APP_', format: 'env' })
  const given = env({ APP_DB_USER: 'u' })
  expect(Object.keys(dotenv.parse(example))).toEqual([
    'APP_PORT',
    'PGHOST',
    'APP_LEVEL',
    'APP_TAGS',
  ])
  expect(value(App, env(dotenv.parse(example)), given)).toEqual(value(App, given))
  expect(C.reference(App)).toContain(
    'port  (PORT)\n    Where to listen\n    number, default 8080\n',
  )
})

const awkward = fc
  .array(
    fc.constantFrom(
      '\n',
      '\r\n',
      '|',
      '#',
      '"',
      "'",
      '`',
      '$',
      '${A}',
      '\\',
      'n',
      ' ',
      'A=1',
      '<b>',
      '*',
      '&lt;',
      '\u2028',
    ),
    { maxLength: 5 },
  )
  .map((parts) => parts.join(''))
const described = (text, doc) =>
  t.type({
    a: C.setting(t.string, { default: text, doc }),
    b: C.setting(t.string, { default: '\'"`' }),
    c: C.setting(t.string, { default: 'c c' }),
  })

test('dotenv reads each default back, or its line is commented out', () => {
  fc.assert(
    fc.property(awkward, awkward, (text, doc) => {
      const { A, ...others } = dotenv.parse(C.reference(described(text, doc), { format: 'env' }))
      expect(others).toEqual({ C: 'c c' })
      const canBeQuoted = !text.endsWith('\\') && !/'|\r/.test(text)
      if (canBeQuoted || A !== undefined) expect(A).toBe(text)
    }),
    { numRuns: 2000 },
  )
})

test('docs and defaults stay text in Markdown', () => {
  const ENTITIES = { lt: '<', gt: '>', amp: '&', quot: '"', '#39': "'" }
  const textOf = (html) =>
    html
      .replace(/<\/?code>/g, '')
      .replaceAll('<br>', '\n')
      .replace(/<.*?>/g, 'MARKUP')
      .replace(/&(#?\w+);/g, (_, name) => ENTITIES[name])
  fc.assert(
    fc.property(
      awkward,
      awkward.filter((doc) => !doc.includes('\u2028')),
      (text, doc) => {
        const cells = [
          ...marked
            .parse(C.reference(described(text, doc), { format: 'markdown' }))
            .matchAll(/<td>(.*?)<\/td>/g),
        ]
        expect(cells).toHaveLength(15)
        expect([JSON.parse(textOf(cells[3][1])), textOf(cells[4][1]).trim()]).toEqual([
          text,
          doc.replaceAll('\r', '').trim(),
        ])
      },
    ),
    { numRuns: 1000 },
  )
})
