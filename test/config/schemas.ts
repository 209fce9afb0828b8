// One schema with all the shapes that people write, and valid input for it.
import fc from 'fast-check'
import * as t from 'io-ts'
import { DateFromISOString, NumberFromString, nonEmptyArray, optionFromNullable } from 'io-ts-types'
import * as C from 'vivitree/config'

const Port = t.brand(t.number, (n) => Number.isInteger(n) && n > 0 && n < 65536, 'Port')
const Menu = t.recursion('Menu', () =>
  t.intersection([t.type({ title: t.string }), t.partial({ items: t.array(Menu) })]),
)

export const Everything = t.type({
  db: t.intersection([
    t.type({ host: t.string, maxIdle: t.number, password: C.secret(t.string) }),
    t.partial({ ssl: t.boolean }),
  ]),
  store: t.union([
    t.type({ kind: t.literal('s3'), id: t.string, key: C.secret(t.string) }),
    t.exact(t.type({ kind: t.literal('disk'), id: t.number })),
  ]),
  level: t.keyof({ info: null, warn: null }),
  peers: t.readonlyArray(t.readonly(t.type({ port: Port }))),
  point: t.tuple([t.number, t.string]),
  limits: t.record(t.string, t.type({ max: NumberFromString })),
  ttl: t.union([t.number, t.null]),
  since: DateFromISOString,
  menu: Menu,
  token: optionFromNullable(C.secret(t.string), 'Token'),
  tags: nonEmptyArray(t.string),
  vault: C.secret(t.record(t.string, t.array(t.string))),
})

export const SECRET = 'hunter2'

const word = fc.stringMatching(/^[a-z]{1,4}(_[a-z]{1,3})?$/)
const text = fc.oneof(fc.string(), fc.constantFrom('007', 'null', ' padded ', '[1]', 'a,b'))
const number = fc.oneof(fc.integer(), fc.constantFrom(0.5, 1e-7))
const secret = fc.string().map((rest) => SECRET + rest)
const { menu } = fc.letrec((tie) => ({
  menu: fc.record(
    {
      title: text,
      items: fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie('menu'), { maxLength: 2 })),
    },
    { requiredKeys: ['title'] },
  ),
}))

export const inputs = fc
  .record({
    db: fc.record(
      { host: text, maxIdle: number, password: secret, ssl: fc.boolean() },
      { requiredKeys: ['host', 'maxIdle', 'password'] },
    ),
    store: fc.oneof(
      fc.record({ kind: fc.constant('s3'), id: text, key: secret }),
      fc.record({ kind: fc.constant('disk'), id: number }),
    ),
    level: fc.constantFrom('info', 'warn'),
    peers: fc.array(fc.record({ port: fc.integer({ min: 1, max: 65535 }) }), { maxLength: 12 }),
    point: fc.tuple(number, text),
    limits: fc.dictionary(word, fc.record({ max: number.map(String) }), { maxKeys: 3 }),
    ttl: fc.option(number),
    since: fc.nat().map((time) => new Date(time).toISOString()),
    menu,
    token: secret,
    tags: fc.array(text, { minLength: 1, maxLength: 2 }),
    vault: fc.dictionary(word, fc.array(secret, { maxLength: 2 }), { maxKeys: 2 }),
  })
  .map((input) => JSON.parse(JSON.stringify(input)))
