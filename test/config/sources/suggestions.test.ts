// What a problem suggests for a variable that was not read.
import * as t from 'io-ts'
import { describe, expect, test } from 'vitest'
import * as C from 'vivitree/config'
import { z } from 'zod'
import { z as z3 } from 'zod3'
import { refusal, rightOf } from '../../helpers/basics.js'
import { config, doc, env, problems } from '../helpers.js'

const LIBRARIES = {
  'zod 4': {
    object: z.object,
    optional: (fields) => z.object(fields).partial(),
    string: z.string(),
  },
  'zod 3': {
    object: z3.object,
    optional: (fields) => z3.object(fields).partial(),
    string: z3.string(),
  },
  'io-ts': { object: t.type, optional: t.partial, string: t.string },
}

describe.each(Object.entries(LIBRARIES))('%s', (_, { object, optional, string }) => {
  const Db = optional({ password: string, port: string, user: string })
  const App = optional({ rpcUrl: string, env: string, port: string, serverPort: string, db: Db })
  const warningsOf = (source, schema = App) => C.report(config(schema, source).warnings)

  test.each([
    ['APP_RPC', 'APP_RPC_URL'],
    ['APP_RCP_URL', 'APP_RPC_URL'],
    ['APP_PROT', 'APP_PORT'],
    ['APP_DB_PASS', 'APP_DB_PASSWORD'],
    ['APP_DB_PASWORD', 'APP_DB_PASSWORD'],
    ['APP_DB_USERNAME', 'APP_DB_USER'],
    ['APP_SERVICE_PORT', undefined],
    ['APP_DB_HOST', undefined],
    ['APP_DEBUG', undefined],
  ])('%s suggests %s', (name, suggested) => {
    expect(warningsOf(env({ [name]: '1' }))).toContain(
      suggested ? `Did you mean ${suggested}?` : 'Check its spelling',
    )
  })

  test('a key of a file gets the same suggestions', () => {
    expect(warningsOf(doc({ rpc: 1 }))).toContain('Did you mean rpcUrl?')
    expect(warningsOf(doc({ servicePort: 1 }))).toContain('Check its spelling')
  })

  test.each([
    [{ DB_PASSWORD_FILE: '/run/pw' }, {}],
    [{ APP_DB_PASSWORD_FILE: '/run/pw' }, { prefix: 'APP_' }],
    [
      { PGPASSWORD_FILE: '/run/pw' },
      { onlyBound: true, names: { PGPASSWORD: ['db', 'password'] } },
    ],
  ])('%j without readFile is a warning', (variables, options) => {
    expect(config(App, env(variables, options)).warnings).toMatchObject([
      { key: Object.keys(variables)[0], message: expect.stringContaining('the option readFile') },
    ])
  })

  test("with no prefix, that warning stops no load, and another program's file gets none", () => {
    const variables = { DB_PASSWORD_FILE: '/run/pw', SSL_CERT_FILE: '/etc/cert' }
    expect(rightOf(C.load(App, { strict: true })([env(variables, {})])).warnings).toHaveLength(1)
  })

  test('a forgotten prefix is suggested', () => {
    const Required = object({ port: string, db: Db })
    const reportFor = (variables) => C.report(problems(Required, env(variables, {})))
    expect(reportFor({ REDIS_PORT: '1', APP_PORT: '1', APP_DB_USER: 'u' })).toContain(
      "in PORT, or pass the option prefix: 'APP_' to read APP_PORT.",
    )
    expect(reportFor({ DB_PORT: '1', SUPPORT: '1' })).not.toContain('prefix')
  })

  test('process.env as the sources suggests fromEnv', () => {
    for (const run of [C.load(App), (sources) => C.reload(sources)])
      expect(refusal(() => run(process.env)).message).toContain("fromEnv('env', process.env)")
  })
})

test('a schema that allows any key keeps NAME_FILE, with a warning only if it declares NAME', () => {
  const Loose = z.looseObject({ token: z.string().optional() })
  const loaded = config(Loose, env({ TOKEN_FILE: 'a', LOG_FILE: 'b' }, {}))
  expect(loaded.value).toEqual({ token_file: 'a', log_file: 'b' })
  expect(loaded.warnings.map(({ key }) => key)).toEqual(['TOKEN_FILE'])
})
