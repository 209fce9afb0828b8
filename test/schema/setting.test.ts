import { inspect } from 'node:util'
import * as t from 'io-ts'
import { expect, test } from 'vitest'
import * as C from 'vivitree/config'
import { config, doc, env, problems, value } from '../config/helpers.js'
import { SECRET } from '../config/schemas.js'
import { refusal, rightOf } from '../helpers/basics.js'

const port = C.setting(t.number, { default: 80 })

test('a default lies beneath all sources, and plain decode takes it too', () => {
  const Db = C.setting(t.type({ host: t.string, port, tags: t.record(t.string, t.number) }), {
    default: { host: 'h', tags: { euWest: 1 } },
  })
  const loaded = config(t.type({ db: Db }), env({ APP_DB_PORT: '1', APP_DB_TAGS_EU_WEST: '2' }))
  expect(loaded.value.db).toEqual({ host: 'h', port: 1, tags: { euWest: 2 } })
  expect(C.explain(['db', 'port'])(loaded).map(({ source, value }) => [source, value])).toEqual([
    ['env', 1],
    ['default', 80],
  ])
  expect(C.explain(['db'])(config(t.type({ db: Db })))).toEqual([
    { source: 'default', value: { host: 'h', port: 80, tags: { euWest: 1 } } },
  ])
  expect([rightOf(port.decode(undefined)), port.name]).toEqual([80, 'number'])
  expect(C.describe(config(t.type({ port }), doc({ port: 1 }), doc({ port: C.REMOVE })))).toBe(
    'port = 80  (default)',
  )
})

test('a default creates no optional section, item or member around it', () => {
  const Server = t.type({ port })
  const App = t.partial({
    tls: Server,
    peers: t.array(Server),
    via: t.union([t.type({ kind: t.literal('a'), port }), t.type({ kind: t.literal('b') })]),
  })
  expect(value(App)).toEqual({})
  expect(value(App, doc({ tls: {}, peers: [{}], via: { kind: 'b' } }))).toEqual({
    tls: { port: 80 },
    peers: [{ port: 80 }],
    via: { kind: 'b' },
  })
})

test('env binds variables, whatever the prefix', () => {
  const App = t.type({
    db: t.type({ host: C.secret(C.setting(t.string, { env: ['PGHOST', 'DB'] })) }),
  })
  for (const variables of [{ PGHOST: 'h' }, { DB: 'h' }, { APP_DB_HOST: 'h' }])
    expect(value(App, env(variables)).db.host).toBe('h')
  expect(C.report(problems(App, env({})))).toMatch(/APP_DB_HOST or PGHOST or DB/)
  expect(refusal(() => C.setting(t.string, { env: 1 })).code).toBe('invalid-argument')
})

test('a redacted secret is boxed in the value, and can be edited', () => {
  const Pin = C.redacted(t.number)
  const loaded = config(
    t.type({ db: t.type({ pw: C.redacted(t.string), pin: Pin }) }),
    env({ APP_DB_PW: SECRET, APP_DB_PIN: '1' }),
  )
  const { db } = loaded.value
  expect([inspect(db), JSON.stringify(db), `${db.pw}`]).toEqual([
    '{ pw: [secret], pin: [secret] }',
    '{"pw":"[secret]","pin":"[secret]"}',
    '[secret]',
  ])
  expect([C.reveal(db.pw), C.reveal(db.pin)]).toEqual([SECRET, 1])
  expect(C.overrides()(rightOf(C.setIn(['db', 'pin'], rightOf(Pin.decode(2)))(loaded)))).toEqual({
    db: { pin: 2 },
  })
  expect(refusal(() => C.reveal(SECRET)).message).not.toContain(SECRET)
})
