import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import dotenv from 'dotenv'
import fc from 'fast-check'
import * as t from 'io-ts'
import * as X from 'io-ts-types'
import { marked } from 'marked'
import { expect, onTestFinished, test } from 'vitest'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { z } from 'zod'
import { z as z3 } from 'zod3'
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

test('a live line means the same to dotenv, to node --env-file and to sh', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'vivitree-'))
  onTestFinished(() => rmSync(cwd, { recursive: true }))
  const printing =
    'JSON.stringify(Object.entries(process.env).filter(([name]) => name.startsWith("APP_")))'
  const read = (...command) =>
    Object.fromEntries(
      JSON.parse(execFileSync(command[0], command.slice(1), { cwd, env: {}, encoding: 'utf8' })),
    )

  const known = [
    'echo "it\'s" > f',
    "it's $(echo ran)",
    "it's",
    '~',
    'a\tb',
    ' a ',
    'a\nb',
    '\\n',
    'é',
    '\0',
    'a;b',
    "'!",
  ]
  const texts = [...known, ...fc.sample(awkward, 10 * fc.readConfigureGlobal().numRuns)]
  const settings = texts.map((text, at) => [
    `k${at}`,
    C.setting(t.string, { default: text, doc: texts[at + 1] }),
  ])
  const example = C.reference(t.type(Object.fromEntries(settings)), {
    prefix: 'APP_',
    format: 'env',
  })
  writeFileSync(join(cwd, 'example.env'), example)

  const parsed = dotenv.parse(example)
  expect(Object.keys(parsed).length).toBeGreaterThan(texts.length / 2)
  for (const [name, text] of Object.entries(parsed))
    expect(text).toBe(texts[name.slice('APP_K'.length)])
  expect(read(process.execPath, '--env-file=example.env', '-p', printing)).toEqual(parsed)
  expect(
    read(
      '/bin/sh',
      '-c',
      'set -ae; . ./example.env; exec "$0" -p "$1"',
      process.execPath,
      printing,
    ),
  ).toEqual(parsed)
})

test.each(['https://a.io/pool_size#x?a=1&b=2', 'www.a.io/pool_size'])(
  'the link %s works in Markdown',
  (link) => {
    const html = marked.parse(
      C.reference(described('', `See ${link}. Or *not*.`), { format: 'markdown' }),
    )
    const [, href, text] = /See <a href="(.*?)">(.*?)<\/a>\. Or \*not\*/.exec(
      html.replaceAll('&amp;', '&'),
    )
    expect([href.replace('http://', ''), text]).toEqual([link, link])
  },
)

test('names gives the variables that fromEnv is given', () => {
  const Db = z.object({ host: z.string(), port: z.number(), user: z.string() })
  const names = { PGHOST: ['db', 'host'], DB_USER: ['db', 'port'] }
  expect(C.settings(z.object({ db: Db }), { names }).map(({ variable }) => variable)).toEqual([
    'PGHOST',
    'DB_USER',
    'DB__USER',
  ])
  expect(C.reference(z.object({ db: Db }), { names })).toContain('db.host  (PGHOST)')
})

test('only names that a shell can export are printed', () => {
  const Odd = z.object({ 'admin.enabled': z.boolean().default(true), größe: z.number().default(1) })
  const example = C.reference(Odd, { format: 'env' })
  expect(value(Odd, env(dotenv.parse(example.replace('=true', '=false')), {}))).toEqual({
    'admin.enabled': false,
    größe: 1,
  })
  for (const format of ['text', 'markdown', 'env'])
    expect(C.reference(Odd, { format })).not.toMatch(/GR|ADMIN\./)
})

test("zod's defaults are listed, and a line is live only if it gives the same value", () => {
  const Flags = z.object({
    on: z.stringbool().default(true).describe('Whether to'),
    ms: z
      .number()
      .transform((x) => x * 1000)
      .default(5000),
    s: z
      .number()
      .transform((x) => x * 1000)
      .prefault(5),
    db: z
      .object({ host: z.string(), ms: z.number().transform((x) => x * 1000) })
      .default({ host: 'a', ms: 1 }),
  })
  expect(C.settings(Flags)[0]).toMatchObject({ default: true, doc: 'Whether to', required: false })
  const live = (schema) => dotenv.parse(C.reference(schema, { format: 'env' }))
  expect(live(Flags)).toEqual({ ON: 'true', S: '5' })
  const flag = z3.preprocess((text) => text === 'true', z3.boolean())
  expect(live(z3.object({ a: flag.default(true), b: flag.default('true') }))).toEqual({ B: 'true' })
})
