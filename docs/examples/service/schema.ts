import * as t from 'io-ts'
import * as C from 'vivitree/config'

const Port = t.refinement(t.number, (n) => Number.isInteger(n) && n > 0 && n < 65_536, 'Port')

export const Settings = t.type({
  port: C.setting(Port, { default: 8080, env: 'PORT', doc: 'The port to listen on' }),
  log: t.type({
    level: C.setting(t.keyof({ debug: null, info: null, warn: null }), {
      default: 'info',
      doc: 'The least level that is logged',
    }),
  }),
  db: t.type({
    host: C.setting(t.string, { doc: 'The database server' }),
    maxIdle: C.setting(t.number, { default: 2, doc: 'How many idle connections are kept' }),
    password: C.setting(C.redacted(t.string), {
      doc: 'Best mounted as a file, and named in APP_DB_PASSWORD_FILE',
    }),
  }),
  origins: C.setting(t.array(t.string), { default: [], doc: 'The origins that may call us' }),
  peers: C.setting(t.array(t.type({ host: t.string, port: Port })), { default: [] }),
})

export type Settings = t.TypeOf<typeof Settings>
