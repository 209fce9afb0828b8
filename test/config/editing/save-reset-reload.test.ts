import * as t from 'io-ts'
import * as X from 'io-ts-types'
import { expect, test } from 'vitest'
import { z } from 'zod'
import * as C from 'vivitree/config'
import { refusal, rightOf } from '../../helpers/basics.js'
import { config, doc, env } from '../helpers.js'

const Url = new t.Type(
  'Url',
  (u) => u instanceof URL,
  (u, c) => (URL.canParse(u) ? t.success(new URL(u)) : t.failure(u, c)),
  String,
)
const App = t.partial({
  port: t.number,
  url: Url,
  db: t.partial({ host: t.string, pw: C.secret(t.string) }),
  peers: t.array(t.partial({ host: t.string, port: t.number })),
  tls: t.type({ ca: t.string }),
})
const defaults = {
  port: 1,
  url: 'https://a.io/',
  db: { host: 'a' },
  peers: [{ host: 'a' }, { host: 'b' }],
}
const sources = (base = defaults, pw = 'one') => [
  doc(base),
  C.fromObject('user', { port: 2, db: { pw: 'mine' } }),
  env({ APP_DB_PW: pw }),
]
const start = config(App, ...sources())
const after = (...steps) => steps.reduce((current, step) => rightOf(step(current)), start)

test('overrides holds what the edits and the named sources gave, even where a later source hides it', () => {
  const edited = after(C.setIn(['db', 'host'], undefined), C.setIn(['peers', 1, 'port'], 9))
  const edits = { db: { host: null }, peers: [{ host: 'a' }, { host: 'b', port: 9 }] }
  expect(C.overrides()(edited)).toEqual(edits)
  expect(C.overrides(['user'])(edited)).toEqual({
    ...edits,
    port: 2,
    db: { host: null, pw: 'mine' },
  })
  expect(refusal(() => C.overrides(['usr'])(edited)).message).toMatch(/no source is called "usr"/)
})

test('reset forgets the edits, and the named sources, at and beneath a path', () => {
  const port = C.setIn(['port'], 3)
  expect(
    [
      after(port, C.reset(['port'])),
      after(port, C.reset(['port'], ['user'])),
      after(port, C.reset(['db'])),
    ].map(({ value }) => value.port),
  ).toEqual([2, 1, 3])
  expect(C.overrides(['user'])(after(C.reset(['port'], ['user'])))).toEqual({ db: { pw: 'mine' } })
  expect(after(C.setIn(['tls'], { ca: 'x' }), C.reset(['tls', 'ca']))).toEqual(start)
  expect(
    after(C.setIn(['peers'], [{ host: 'z', port: 1 }]), C.reset(['peers', 0, 'host'])).value.peers,
  ).toEqual([{ host: 'a', port: 1 }])
})

test('reload keeps the edits, and the references of what has not changed', () => {
  const edited = after(C.setIn(['peers', 0, 'port'], 9))
  expect(rightOf(C.reload(sources())(edited)).value).toBe(edited.value)
  const next = rightOf(
    C.reload(sources({ ...defaults, peers: [{ host: 'a' }, { host: 'c' }] }, 'two'))(edited),
  ).value
  expect([next.peers, next.db.pw]).toEqual([[{ host: 'a', port: 9 }, { host: 'c' }], 'two'])
  expect([next.url === edited.value.url, next.peers[0] === edited.value.peers[0]]).toEqual([
    true,
    true,
  ])
})

test('a list whose items came or went stays whole under new sources', () => {
  const reloaded = after(
    C.produce((d) => d.peers.pop()),
    C.reload([doc({ peers: [{ port: 1 }, {}, {}] })]),
  )
  expect(C.describe(reloaded)).toBe('peers[0].host = "a"  (edit)')
})

test('an edit that would put a box where nothing encodes it is refused, and never saved as [secret]', () => {
  const Login = t.union([
    t.type({ user: t.string, pass: C.redacted(t.string) }),
    t.type({ token: t.string }),
  ])
  const loaded = C.load(t.type({ login: X.optionFromNullable(Login) }))([
    C.fromObject('file', { login: { token: 't' } }),
  ])
  const pass = C.redacted(t.string).decode('hunter2').right
  const edited = C.setIn(['login', 'value', 'pass'], pass)(loaded.right)
  expect(C.report(edited.left)).toMatch(
    /^login.value.pass \(edit\): the schema would read this edit back as something else/,
  )
})

test.each([
  ['a box', C.redacted(t.string)],
  ['an instance', Url],
])('an edit of %s that the codec fails to encode is refused', (_, item) => {
  // The `encode` of this record drops every key, and the wrapper hides the record from us.
  const Items = t.record(X.IntFromString, item)
  const Wrapped = new t.Type('Wrapped', Items.is, (u) => Items.decode(u), Items.encode)
  const loaded = C.load(t.type({ items: Wrapped }))([doc({ items: { 7: 'https://old.test/' } })])
  const edited = C.setIn(['items', 7], item.decode('https://new.test/').right)(loaded.right)
  expect(C.report(edited.left)).toMatch(/^items.7 \(edit\): the schema would read this edit back/)
})

test.each([t.UnknownRecord, t.record(t.string, t.unknown), t.unknown])(
  'a removal from an untyped record is saved: %#',
  (x) => {
    const [Open, base] = [t.type({ x }), doc({ x: { a: 1, b: 2 } })]
    const edited = rightOf(C.produce((d) => (delete d.x.a, (d.x.c = null)))(config(Open, base)))
    expect(config(Open, base, doc(C.overrides()(edited), { nullRemoves: true })).value).toEqual({
      x: { b: 2, c: null },
    })
  },
)

test("a saved removal of a rival member's key that may be null does not come back as null", () => {
  const Login = t.union([
    t.type({ p: t.string, x: X.optionFromNullable(t.string) }),
    t.type({ q: t.string }),
  ])
  const base = doc({ p: 'a', x: 'a' })
  const saved = C.overrides(['user'])(config(Login, base, C.fromObject('user', { q: 'a' })))
  expect(config(Login, base, doc(saved, { nullRemoves: true })).value).toEqual({ q: 'a' })
})

test('an entry that an edit has emptied is saved, though no other source has it', () => {
  const Pools = t.record(t.string, t.partial({ size: t.number }))
  const loaded = C.load(Pools)([C.fromObject('user', { main: { size: 1 } })]).right
  const edited = C.setIn(['main', 'size'], undefined)(loaded).right
  expect(C.overrides(['user'])(edited)).toEqual({ main: {} })
})

test("a removal is saved where only a rival member's default would bring the key back", () => {
  const login = z.union([z.object({ p: z.string() }), z.object({ q: z.string(), y: z.number() })])
  const Settings = z.object({ login: login.prefault({ q: 'a', y: 1 }) })
  const base = doc({ login: { p: 'a' } })
  const withRival = C.setIn(['login', 'q'], 'b')(C.load(Settings)([base]).right).right
  const edited = C.setIn(['login', 'y'], undefined)(withRival).right
  const saved = doc(C.overrides()(edited), { nullRemoves: true })
  expect(C.load(Settings)([base, saved]).right.value).toEqual(edited.value)
})

test('an emptied part is saved as empty, though a default above it fills it in a rival member', () => {
  const pool = z.object({ q: z.string(), sizes: z.record(z.string(), z.number()) })
  const store = z.union([z.object({ p: z.string() }), pool]).default({ q: 'a', sizes: { a: 1 } })
  const [Settings, base] = [z.object({ store }), doc({ store: { p: 'a' } })]
  const edited = C.setIn(['store'], { q: 'b', sizes: {} })(C.load(Settings)([base]).right).right
  const saved = doc(C.overrides()(edited), { nullRemoves: true })
  expect(C.load(Settings)([base, saved]).right.value).toEqual({ store: { q: 'b', sizes: {} } })
})
