import { toStandardJsonSchema } from '@valibot/to-json-schema'
import * as t from 'io-ts'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import * as C from 'vivitree/config'
import { config, doc, outputs, problems } from '../helpers.js'
import { SECRET } from '../schemas.js'

const shown = (x) => JSON.parse(JSON.stringify(config(t.type({ x: t.string }), doc({ x })))).x

test.each([
  ['pg://db/x?password=«a;b»&ssl=1'],
  ['pg://db/x?user=u&sslpassword=«x»'],
  ['/x?PWD=«x»'],
  ['jdbc:sqlserver://db;password=«a&b»;encrypt=true'],
  ['Server=db;Password=«x»;'],
  ['Server=db; Password = «a b;c»; User Id=u'],
  ['Password=«a b»;Server=db'],
  ['Server=db;Pwd=«{a;b=c}»;Uid=u'],
  ['Server=db;Password=«"a;b=c"»;Uid=u'],
  ['host=db password=«x»'],
  ["host=db password=«'a b=c'» user=u"],
  ['host=db password=«a;b=c» user=u'],
  ['user:«pw»@tcp(db)/x'],
  ['user:«p@w:/»@unix(/run/db.sock)/x'],
  ['user:«pw»@/x'],
  ['https://«TOKEN»@host'],
  ['git+https://«TOKEN»@host:443/a@b'],
  ['https://«TOKEN»:x-oauth-basic@host'],
  ['https://u:«123?x»@host'],
  ['a://u:«p»@h,b://u:«q»@h?password=«r»'],
  ['postgres:«/app:pw»@db/x'],
  ['postgres//app:«pw»@db/x'],
  ['postgres:///app:«pw»@db/x'],
  ['postgres://app:«pwdb:5432/x»'],
  ['app:«pw»@db:5432/x'],
  ['--proxy=app:«pw»@db --verbose'],
  ['amqp://«token»@host'],
  ['postgres://«appHunter2»@db/x'],
  ['https//«TOKEN»@host'],
  ['https://a.io/?auth=«x»&pass=«y»&n=1'],
  ['pg://db/x?pasword=«x»'],
  ['http://[::1]:80/x'],
  ['http://localhost:${PORT}/x'],
  ['mongodb://a:1,b:2/x'],
  ['see http://a.io:80.'],
  ['file:///C:/data'],
  ['file:///C:\\data'],
  ['sqlite:///:memory:'],
  ['//cdn.io/name@1.2/x'],
  ['npm:name@1'],
  ['node:20@sha256:abc'],
  ['{"to":"a@b.io"}'],
  ['jdbc:oracle:thin:user/«pw»@host'],
  ['https://a.io/?compass=1&author=2'],
  ['git@host:repo'],
  ['ssh://git@host'],
  ['postgres://app@db/x'],
  ['http://localhost:3000?email=a@b.io'],
  ['https://a.io/@scope/name?to=a@b.io'],
  ['mailto:a@b.io'],
  ['https://a.io/reset-password?next=1'],
])('%s', (marked) => {
  expect(shown(marked.replace(/[«»]/g, ''))).toBe(marked.replace(/«.*?»/g, '[secret]'))
})

test("a URL as a record's key is hidden in all that is shown, and two stay two", () => {
  const Pools = t.record(t.string, t.number)
  const [one, other] = ['', '2'].map((end) => `pg://${'u'.repeat(70)}:${SECRET}${end}@db`)
  const loaded = C.load(Pools)([doc({ [one]: 1, [other]: 2 })])
  expect(
    outputs(loaded, config(Pools)) + outputs(C.load(Pools)([doc({ [one]: 'x' })])),
  ).not.toContain(SECRET)
  expect(Object.values(JSON.parse(JSON.stringify(loaded.right)))).toEqual([1, 2])
})

test("a library's message on a URL with a password is not shown", () => {
  const App = toStandardJsonSchema(
    v.object({ url: v.pipe(v.string(), v.endsWith('?sslmode=require')) }),
  )
  const report = (url) => C.report(problems(App, doc({ url })))
  expect(report(`pg://u:${SECRET}@db`)).not.toMatch(/hunter|Invalid/)
  expect(report('pg://db')).toContain('Invalid end')
})

test.each(['a', '@', '://', ':', 'password=', ' ', '//', ' a//', '?passwor', '://a:b'])(
  'a long URL of %j is shown',
  (filler) => {
    const url = `pg://u:${SECRET}@db/${filler.repeat(2e6 / filler.length)}`
    expect(C.describe(config(t.type({ url: t.string }), doc({ url })))).toMatch(
      /^url = "pg:\/\/u:\[secret\]/,
    )
  },
)

test.each([
  ...['DB_PASS', 'DB_PWD', 'PASSPHRASE', 'GCS_CREDENTIALS', 'dbPasswd'].map((name) => [
    name,
    '[secret]',
  ]),
  ...['BYPASS', 'PASSIVE_PORT'].map((name) => [name, '"hunter2"']),
])('a problem with %s shows %s', (name, expected) => {
  const report = C.report(problems(t.type({ [name]: t.number }), doc({ [name]: 'hunter2' })))
  expect(report).toContain(`got ${expected}`)
})
