import * as t from 'io-ts'
import { describe, expect, test } from 'vitest'
import * as C from 'vivitree/config'
import { z } from 'zod'
import { leftOf, refusal, rightOf } from '../../helpers/basics.js'
import { doc, env, outputs, set } from '../helpers.js'

const text = z.string().optional()
const SCHEMAS = {
  zod: z.object({
    db: z.object({ host: text, pin: z.number().transform(C.redact).optional() }),
    log: z.object({ level: text }),
  }),
  'io-ts': t.type({
    db: t.partial({ host: t.string, pin: C.secret(t.number) }),
    log: t.partial({ level: t.string }),
  }),
}
const renamed = [
  [['database'], ['db']],
  [
    ['db', 'server'],
    ['db', 'host'],
  ],
  [['dbHost'], ['db', 'host']],
  [['code'], ['db', 'pin']],
  [['log'], ['log', 'level']],
]

describe.each(Object.entries(SCHEMAS))('%s', (_, schema) => {
  const load = (...sources) => C.load(schema, { renamed, strict: true })(sources)

  test.each([
    [doc({ db: { server: 'a' } }), 'db.server (doc)', 'db.host'],
    [doc({ database: { host: 'a' } }), 'database (doc)', 'db'],
    [doc({ database: { server: 'a' } }), 'database (doc)', 'db'],
    [doc({ 'db.server': 'a' }, { separator: '.' }), 'db.server (doc)', 'db.host'],
    [env({ APP_DB_SERVER: 'a' }), 'db.server (env APP_DB_SERVER)', 'APP_DB_HOST'],
    [env({ DATABASE_SERVER: 'a' }, {}), 'database.server (env DATABASE_SERVER)', 'DB_HOST'],
    [env({ APP_DB: '{"server":"a"}' }), 'db.server (env APP_DB)', 'APP_DB_HOST'],
    [set({ 'db-host': 'a' }), 'dbHost (--set db-host)', 'db.host'],
  ])('an old name works, with a warning: %#', (source, place, name) => {
    const { value, warnings } = rightOf(load(source))
    expect(value.db).toEqual({ host: 'a' })
    expect(warnings).toMatchObject([
      { code: 'unknown-key', message: `${place}: it has been renamed. Write ${name} instead.` },
    ])
  })

  test('a later source wins, and within one the new name', () => {
    const [old, both] = [doc({ dbHost: 'old' }), doc({ db: { host: 'new' }, dbHost: 'old' })]
    expect(rightOf(load(both)).value.db.host).toBe('new')
    expect(C.describe(rightOf(load(both, old)))).toContain('db.host = "old"  (doc)')
    expect(rightOf(load(env({ APP_DB_HOST: 'a' }))).warnings).toEqual([])
  })

  test('a setting becomes a section of the same name', () => {
    for (const source of [
      doc({ log: 'warn' }),
      doc({ log: { level: 'warn' } }),
      env({ LOG: 'warn' }, {}),
      env({ APP_LOG: 'warn' }),
    ])
      expect(rightOf(load(source)).value.log).toEqual({ level: 'warn' })
  })

  test('a secret stays one, valid or not', () => {
    for (const code of ['424242', '424242x'])
      expect(
        outputs(load(env({ APP_CODE: code }), doc({ database: { pin: code } }, { text: true }))),
      ).not.toContain('424242')
    expect(leftOf(load(env({ APP_CODE: 'x' }))).at(-1)).toMatchObject({
      path: ['db', 'pin'],
      key: 'APP_CODE',
    })
  })

  test('it holds for a reload, and what is saved has the new names', () => {
    const reloaded = rightOf(C.reload([doc({ dbHost: 'b' })])(rightOf(load())))
    expect(C.overrides(['doc'])(reloaded)).toEqual({ db: { host: 'b' } })
    expect(rightOf(C.reset(['db'], ['doc'])(reloaded)).value.db).toEqual({})
  })

  test.each([
    [[[['db', 'host'], ['old']]], /new path old.*\[oldPath, newPath\]/],
    [
      [
        [
          ['log', 'level'],
          ['db', 'host'],
        ],
      ],
      /log.level in renamed is still a setting/,
    ],
    [[['a', 'b']], /pairs of paths/],
  ])('%j is refused', (pairs, message) => {
    expect(refusal(() => C.load(schema, { renamed: pairs })).message).toMatch(message)
  })
})
