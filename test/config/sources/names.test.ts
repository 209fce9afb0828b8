import * as t from 'io-ts'
import { expect, test } from 'vitest'
import * as C from 'vivitree/config'
import { brief, config, doc, env, problems, value } from '../helpers.js'

const App = t.partial({
  port: t.number,
  db: t.partial({ url: t.string, maxIdle: t.number, 'read-only': t.boolean }),
  host: t.partial({ name: t.string }),
  user: t.partial({ name: t.string }),
  labels: t.record(t.string, t.string),
  pools: t.record(t.string, t.partial({ size: t.number, maxSize: t.number })),
  matrix: t.record(t.string, t.record(t.string, t.number)),
  extra: t.unknown,
})

test.each([
  [{ APP_DB_URL: 'u' }, { db: { url: 'u' } }],
  ...['APP_DB_MAX_IDLE', 'APP_DB__MAX_IDLE', 'app_db_maxidle', 'APP__DB_MAX-IDLE'].map((name) => [
    { [name]: '4' },
    { db: { maxIdle: 4 } },
  ]),
  [{ APP_DB_READ_ONLY: 'on' }, { db: { 'read-only': true } }],
  [{ APP_LABELS_TEAM_NAME: 'x' }, { labels: { team_name: 'x' } }],
  [{ APP_POOLS_EU_WEST_SIZE: '1' }, { pools: { eu_west: { size: 1 } } }],
  [{ APP_POOLS_EU: '{"size":1}' }, { pools: { eu: { size: 1 } } }],
  [{ APP_POOLS_EU_SIZE: '2', APP_POOLS: '{"Eu":{"size":1}}' }, { pools: { Eu: { size: 2 } } }],
  [{ APP_MATRIX_A_B__C: '1' }, { matrix: { a_b: { c: 1 } } }],
  [{ APP_EXTRA_A_B__C: '1' }, { extra: { a_b: { c: '1' } } }],
  [{ PORT: '1', APPPORT: '1', OTHER_APP_PORT: '1', APP_PORT: undefined }, {}],
])('%j', (variables, expected) => {
  for (const prefix of ['APP_', 'APP']) {
    expect(config(App, env(variables, { prefix }))).toMatchObject({ warnings: [] })
    expect(value(App, env(variables, { prefix }))).toEqual(expected)
  }
})

test('an existing key beats a new one', () => {
  const loaded = value(
    App,
    doc({ pools: { euWest: {} }, extra: { A: { b: 1 } } }),
    env({ APP_POOLS_EU_WEST_MAX_SIZE: '1', APP_EXTRA_A_B: 'x' }),
  )
  expect(loaded).toEqual({ pools: { euWest: { maxSize: 1 } }, extra: { A: { b: 'x' } } })
})

test('a name that fits two settings is one error that names both', () => {
  const Db = t.type({ db: t.type({ maxIdle: t.number, max: t.type({ idle: t.number }) }) })
  expect(problems(Db, env({ APP_DB_MAX_IDLE: '4' }))).toEqual([
    expect.objectContaining({
      code: 'ambiguous',
      key: 'APP_DB_MAX_IDLE',
      message: expect.stringMatching(/db\.max\.idle and db\.maxIdle/),
    }),
  ])
  expect(value(Db, env({ APP_DB_MAXIDLE: '1', APP_DB_MAX__IDLE: '2' })).db).toEqual({
    maxIdle: 1,
    max: { idle: 2 },
  })
  expect(problems(App, env({ APP_MATRIX_A_B_C: '1' }))[0].code).toBe('ambiguous')
})

test('following the remedy for a missing setting sets it', () => {
  const Db = t.type({
    db: t.type({ maxIdle: t.number, max: t.type({ idle: t.number }), minIdle: t.number }),
  })
  const names = problems(Db, env({})).map(({ message }) => /APP_\w+/.exec(message)[0])
  expect(names).toContain('APP_DB_MIN_IDLE')
  expect(value(Db, env(Object.fromEntries(names.map((name) => [name, '1'])))).db).toEqual({
    maxIdle: 1,
    max: { idle: 1 },
    minIdle: 1,
  })
})

test('two names may give one setting only the same value', () => {
  const options = { prefix: 'APP_', names: { PORT: ['port'] } }
  for (const PORT of ['1', ' 1.0', ''])
    expect(value(App, env({ PORT, APP_PORT: '1' }, options))).toEqual({ port: 1 })
  expect(C.report(problems(App, env({ PORT: '2', APP_PORT: '1' }, options)))).toMatch(
    /PORT and APP_PORT give it different values/,
  )
})

test.each([
  ['APP_PROT', 'APP_PORT'],
  ['APP_DB_MAX_IDEL', 'APP_DB_MAX_IDLE'],
  ['APP_DBURL', 'APP_DB_URL'],
  ['APP_POOLS_EU_SIEZ', 'APP_POOLS_EU_SIZE'],
])('%s is a warning that suggests %s', (key, suggestion) => {
  const { warnings } = config(App, doc({ pools: { eu: {} } }), env({ [key]: '80' }))
  expect(warnings).toEqual([
    expect.objectContaining({
      code: 'unknown-key',
      key,
      message: expect.stringContaining(`mean ${suggestion}?`),
    }),
  ])
})

test('with no prefix, the rest of the environment is left alone', () => {
  const loaded = config(
    App,
    env(
      { HOSTNAME: 'box', USER: 'me', PATH: '/bin', _: 'x', __CF: 'x', PORT: '1', DB__ULR: 'u' },
      {},
    ),
  )
  expect([loaded.value, loaded.warnings.map(({ key }) => key)]).toEqual([{ port: 1 }, ['DB__ULR']])
  expect(value(App, env({ USER: '{"name":"me"}' }, {}))).toEqual({ user: { name: 'me' } })
  expect(brief(problems(App, env({ APP_USER: 'me' })))).toEqual(['invalid user'])
})

test('a long name in a recursive record is judged without trying every split', () => {
  const Deep = t.recursion('Deep', () => t.union([t.number, t.record(t.string, Deep)]))
  expect(value(Deep, env({ [`APP${'_A'.repeat(60)}`]: '1' }))).toEqual({
    [Array(60).fill('a').join('_')]: 1,
  })
})

test('a key with signs that no variable can have is found without them', () => {
  const Maps = t.type({ cm: t.record(t.string, t.boolean) })
  const file = doc({ cm: { 'admin.enabled': true, 'a/b': true, 'c.d': true, cd: true } })
  const variables = env({ CM_ADMIN_ENABLED: 'false', CM_A_B: 'false', CM_CD: 'false' }, {})
  expect(value(Maps, file, variables).cm).toEqual({
    'admin.enabled': false,
    'a/b': false,
    'c.d': true,
    cd: false,
  })
  const Both = t.partial({ 'a.b': t.string, a: t.type({ b: t.string }) })
  expect(value(Both, env({ A_B: 'x' }, {}))).toEqual({ a: { b: 'x' } })
})

test('of two variables that differ only in case, the one that is spelt as the key wins', () => {
  const variables = { http_proxy: 'lower', HTTP_PROXY: 'upper' }
  for (const name of Object.keys(variables))
    expect(value(t.type({ [name]: t.string }), env(variables, {}))).toEqual({
      [name]: variables[name],
    })
  expect(brief(problems(t.type({ httpProxy: t.string }), env(variables, {})))).toEqual([
    'ambiguous httpProxy',
  ])
  expect(value(t.type({ _A: t.string, A: t.string }), env({ _A: '1', A: '2' }, {}))).toEqual({
    _A: '1',
    A: '2',
  })
})
