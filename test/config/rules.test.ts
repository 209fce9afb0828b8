// The rules that hold for every load, each with the inputs that once broke it.
import assert from 'node:assert'
import { buildSync } from 'esbuild'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as X from 'io-ts-types'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { ref } from 'vue'
import { leftOf, range, rightOf } from '../helpers/basics.js'
import { withDefault } from './generated.js'
import { brief, config, doc, env, everything, outputs, problems, set, value } from './helpers.js'
import { SECRET } from './schemas.js'

const [s, n] = [t.string, t.number]
const one = (codec) => t.type({ x: codec })
const warned = (codec, ...sources) =>
  brief(rightOf(C.load(codec, { strict: true })(sources)).warnings)

describe('what is shown is what is in force', () => {
  test.each([
    [X.withFallback(n, 5), { APP_X: '30s' }, 'x = 5  (default)', ['invalid x']],
    [X.fromNullable(n, 5), {}, 'x = 5  (default)', []],
    [X.fromNullable(n, 5), { APP_X: 'null' }, 'x = 5  (default)', []],
    [withDefault(X.NumberFromString, 5), {}, 'x = "5"  (default)', []],
    [X.withFallback(X.NumberFromString, 5), { APP_X: '007' }, 'x = "007"  (env APP_X)', []],
    [
      X.withFallback(t.type({ a: n, b: n }), { a: 1, b: 2 }),
      { APP_X_A: '9' },
      'x.a = 1  (default)\nx.b = 2  (default)',
      ['invalid x'],
    ],
    [X.withFallback(X.nonEmptyArray(s), ['d']), { APP_X: '["a"]' }, 'x[0] = "a"  (env APP_X)', []],
    [t.type({ a: X.optionFromNullable(n), b: n }), { APP_X_B: '1' }, 'x.b = 1  (env APP_X_B)', []],
  ])('case %#', (codec, variables, shown, warnings) => {
    expect(C.describe(config(one(codec), env(variables)))).toBe(shown)
    expect(warned(one(codec), env(variables))).toEqual(warnings)
  })

  test('in explain, diff and print too, while the tree stays the input', () => {
    const [good, bad] = ['1', '30s'].map((APP_X) =>
      config(one(X.withFallback(n, 5)), env({ APP_X })),
    )
    expect(C.explain(['x'])(bad)).toEqual([
      { source: 'default', value: 5 },
      { source: 'env', key: 'APP_X', value: '30s' },
    ])
    expect(C.diff(good, bad)).toEqual([{ op: 'replace', path: ['x'], before: 1, after: 5 }])
    expect([JSON.stringify(bad), T.toFlatRecord(bad.tree), bad.warnings[0].key]).toEqual([
      '{"x":5}',
      { x: '30s' },
      'APP_X',
    ])
  })
})

describe('unions', () => {
  const Auth = one(t.union([t.type({ token: s }), t.type({ user: s, pass: s })]))
  const Store = one(
    t.union([t.strict({ kind: t.literal('disk') }), t.type({ kind: t.literal('s3'), bucket: s })]),
  )
  const token = doc({ x: { token: 't' } })

  test('the latest source that tells the members apart decides, if that member decodes', () => {
    const loaded = config(Auth, token, env({ APP_X_USER: 'u', APP_X_PASS: 'p' }))
    expect([loaded.value.x, loaded.warnings]).toEqual([{ user: 'u', pass: 'p' }, []])
    expect(C.explain(['x', 'token'])(loaded)).toEqual([
      { source: 'env', value: undefined },
      { source: 'doc', value: 't' },
    ])
    expect(value(Auth, env({ APP_X_USER: 'u', APP_X_PASS: 'p' }), token).x).toEqual({ token: 't' })
    expect(warned(Auth, token, env({ APP_X_USER: 'u' }))).toEqual(['unknown-key x.user'])
  })

  test('a key of another member is a warning, unless it came before the choice', () => {
    const disk = doc({ x: { kind: 'disk' } })
    expect(warned(Store, disk, env({ APP_X_BUCKET: 'b' }))).toEqual(['unknown-key x.bucket'])
    expect(warned(Store, env({ APP_X_BUCKET: 'b' }), disk)).toEqual([])
    expect(C.describe(config(Store, disk, env({ APP_X_BUCKET: 'b' })))).toBe(
      'x.kind = "disk"  (doc)',
    )
    expect(
      warned(
        one(t.union([t.strict({ a: n }), t.strict({ a: n, b: n })])),
        doc({ x: { a: 1, b: 2 } }),
      ),
    ).toEqual(['unknown-key x.b'])
  })

  test('a problem names a setting', () => {
    const BothOrNone = t.union([
      t.type({ user: s, pass: s }),
      t.type({ user: t.undefined, pass: t.undefined }),
    ])
    expect(brief(problems(BothOrNone, doc({ user: 'u' })))).toEqual(['missing pass'])
    expect(brief(problems(t.union([t.type({ a: n }), t.type({ b: n })])))).toEqual(['missing a'])
    const Range = t.refinement(t.type({ min: n }), () => false, 'Range')
    expect(C.report(problems(one(Range), doc({ x: { min: 1 } })))).toMatch(
      /^x \(doc\): it breaks the rule Range\./,
    )
  })

  test('a boolean that is read as text is a warning', () => {
    expect(warned(one(t.union([s, t.boolean])), env({ APP_X: 'false' }))).toEqual(['ambiguous x'])
  })
})

describe('wrapped codecs', () => {
  const Smtp = t.type({ host: s, port: n, pw: C.secret(s) })
  const Bare = t.type({ smtp: X.optionFromNullable(Smtp) })
  const Declared = t.type({ smtp: C.setting(X.optionFromNullable(Smtp), { like: Smtp }) })

  test('without like, what it would mend names it', () => {
    const unplaced = rightOf(C.load(Bare, { strict: true })([env({ SMTP_HOST: 'h' }, {})]))
    expect([unplaced.value.smtp, C.report(unplaced.warnings)]).toEqual([
      O.none,
      expect.stringMatching(/SMTP_HOST.*like/),
    ])
    expect(
      C.report(problems(Bare, doc({ smtp: { host: 'h', pw: '' } }), env({ APP_SMTP__PORT: '25' }))),
    ).toMatch(/^smtp.port.*like/)
  })

  test('with like, its parts behave as declared, and an absent section stays absent', () => {
    const loaded = config(Declared, env({ SMTP_HOST: 'h', SMTP_PORT: '25', SMTP_PW: SECRET }, {}))
    expect(loaded.value.smtp).toEqual(O.some({ host: 'h', port: 25, pw: SECRET }))
    expect(JSON.stringify(loaded)).toBe('{"smtp":{"host":"h","port":25,"pw":"[secret]"}}')
    expect([value(Declared).smtp, value(Declared, env({ APP_SMTP: 'null' })).smtp]).toEqual([
      O.none,
      O.none,
    ])
    expect(brief(problems(Declared, env({ APP_SMTP_PORT: 'x' })))).toEqual([
      'missing smtp.host',
      'invalid smtp.port',
      'missing smtp.pw',
    ])
  })

  test.each([
    [withDefault(t.boolean, false), '1', true],
    [X.nonEmptyArray(s), 'a,b', ['a', 'b']],
    [X.nonEmptyArray(n), '1, 2,', [1, 2]],
    [X.withFallback(X.nonEmptyArray(s), ['d']), '["a","b"]', ['a', 'b']],
  ])('text is offered in each of its readings: %#', (codec, APP_X, expected) => {
    expect(value(one(codec), env({ APP_X })).x).toEqual(expected)
  })
})

describe('secrecy fails closed', () => {
  const Basic = t.union(
    [t.type({ kind: t.literal('basic'), pw: C.secret(s) }), t.type({ kind: t.literal('none') })],
    'Auth',
  )
  const Hidden = C.secret(t.type({ pw: s }))

  test.each([
    [X.nonEmptyArray(t.type({ pw: C.secret(s) }, 'User')), env({ APP_X: `[{"pw":"${SECRET}"},]` })],
    [
      X.optionFromNullable(Basic),
      doc({ x: { kind: 'basic', pw: SECRET } }),
      env({ APP_X_KIND: 'none' }),
    ],
    [withDefault(C.secret(s), ''), env({ APP_X: SECRET })],
    [withDefault(C.secret(s), SECRET)],
    [t.partial(Hidden.props), doc({ x: { pw: SECRET } })],
    [t.partial(C.secret(t.strict({ pw: s })).type.props), doc({ x: { pw: SECRET } })],
    [X.withMessage(n, (input) => `bad ${input}`), env({ APP_X: `redis://:${SECRET}@db` })],
    ...[
      `postgres://app:${SECRET}@db/x`,
      `amqp://a@b:p/${SECRET}@#@db`,
      `a://h,b://u:${SECRET}@h`,
      `jdbc:pg://db?password=${SECRET}`,
    ].map((APP_X) => [s, env({ APP_X })]),
    [t.unknown, doc({ x: [new URL(`https://u:${SECRET}@a.io`)] })],
  ])('case %#', (codec, ...sources) => {
    expect(outputs(C.load(one(codec))(sources))).not.toContain(SECRET)
  })

  test('what is no secret is still shown, and so is the name of a rule', () => {
    const urls = ['postgres://app:pw@db:5432/x', 'https://a.io:4873/@scope/name']
    expect(JSON.parse(JSON.stringify(config(t.array(s), doc(urls))))).toEqual([
      'postgres://app:[secret]@db:5432/x',
      urls[1],
    ])
    const Key = C.secret(t.brand(s, (key) => key.length >= 32, 'AtLeast32Chars'))
    expect(C.report(problems(one(Key), env({ APP_X: SECRET })))).toBe(
      'x (env APP_X): got [secret]. Give a valid AtLeast32Chars.',
    )
    expect(
      C.describe(config(one(X.optionFromNullable(t.type({ a: n }))), doc({ x: { a: 1 } }))),
    ).toBe('x.a = [hidden]  (doc)')
  })
})

test("people's spellings work", () => {
  const Tls = t.type({ tls: t.partial({ verify: t.boolean, ca: s }) })
  expect(
    value(Tls, doc({ tls: { verify: true } }), doc({ tls: null }), env({ APP_TLS_CA: 'c' })).tls,
  ).toEqual({ verify: true, ca: 'c' })
  const App = t.partial({
    level: t.keyof({ info: null }),
    l: t.array(s),
    pair: t.tuple([s, s]),
    maxIdle: n,
    A__B: n,
    a: t.partial({ b: n }),
  })
  const loaded = config(
    App,
    env({ APP_LEVEL: 'INFO', APP_L: 'a,b,', APP_PAIR: 'a,', APP_A__B: '1' }),
    set({ 'max-idle': '2' }),
  )
  expect([loaded.value, loaded.warnings]).toEqual([
    { level: 'info', l: ['a', 'b'], pair: ['a', ''], A__B: 1, maxIdle: 2 },
    [],
  ])
  expect(brief(problems(one(t.keyof({ ab: null, AB: null })), env({ APP_X: 'Ab' })))).toEqual([
    'invalid x',
  ])
  const Alike = t.partial({ maxIdle: n, max_idle: n })
  expect(value(Alike, env({ APP_maxIdle: '1' }), set({ max_idle: '2' }))).toEqual({
    maxIdle: 1,
    max_idle: 2,
  })
  expect(brief(problems(Alike, set({ 'max-idle': '1' })))).toEqual(['ambiguous maxIdle'])
})

describe('an edit is exact', () => {
  test('in a record whose keys are decoded', () => {
    const start = config(
      t.type({ m: t.record(X.IntFromString, s) }),
      doc({ m: { 0: 'z', 1: 'a' } }),
    )
    expect(rightOf(C.setIn(['m', '2'], 'b')(start)).value.m).toEqual({ 0: 'z', 1: 'a', 2: 'b' })
  })

  test('in a list', () => {
    const App = t.type({ xs: t.array(s), peers: t.array(t.partial({ host: s })) })
    const peers = [{ host: undefined }, { host: 'b' }]
    const start = config(App, doc({ xs: ['a'], peers: [] }))
    expect(C.report(leftOf(C.produce((d) => (d.xs[2] = 'c'))(start)))).toMatch(
      /^xs\[2\] \(edit\): this leaves a gap/,
    )
    expect(rightOf(C.setIn(['peers'], peers)(start)).value.peers).toEqual([{}, { host: 'b' }])
    expect(value(App, doc({ xs: [], peers })).peers).toEqual([{}, { host: 'b' }])
  })

  test('under a codec with a validate of its own, a fallback or no such key', () => {
    const base = t.type({ n })
    const odd = (u, c) => (u.n % 2 ? base.validate(u, c) : t.failure(u, c))
    for (const codec of [
      new t.InterfaceType('Odd', base.is, odd, base.encode, base.props),
      X.withFallback(X.withValidate(base, odd), { n: 1 }),
    ]) {
      const start = config(one(codec), doc({ x: { n: 3 } }))
      expect([2, 5].map((next) => C.setIn(['x', 'n'], next)(start)._tag)).toEqual(['Left', 'Right'])
    }
    expect(brief(leftOf(C.produce((d) => (d.m = 1))(config(base, doc({ n: 1 })))))).toEqual([
      'unknown-key m',
    ])
  })
})

describe('cost is bounded', () => {
  test('a recursive intersection is described', () => {
    const N = t.recursion('N', () => t.intersection([t.partial({ child: N }), t.UnknownRecord]))
    expect(C.describe(config(one(N), doc({ x: { child: { child: { a: 1 } } } })))).toBe(
      'x.child.child.a = 1  (doc)',
    )
  })

  test('the limits hold for names and trees, and text for a string is never parsed', () => {
    const name = (joint) =>
      range(20_000)
        .map(() => 'a')
        .join(joint)
    const branches = range(9).reduce(
      (inner) => range(10).reduce((all, key) => T.setSubtree([key], inner)(all), T.empty),
      T.fromNested(1),
    )
    for (const source of [
      set({ [name('.')]: '1' }),
      env({ [`APP_${name('__')}`]: '1' }),
      C.fromTree('tree', branches),
    ])
      expect(C.report(problems(t.UnknownRecord, source))).toMatch(/^.{0,400}(10000 keys|maxValues)/)
    const APP_X = '['.repeat(2500) + ']'.repeat(2500)
    expect(value(one(s), env({ APP_X })).x).toBe(APP_X)
    const Pools = t.record(s, t.type({ maxSize: n }))
    expect(
      Object.keys(value(Pools, env({ [`APP${'_A'.repeat(2000)}_MAX_SIZE`]: '1' })))[0],
    ).toHaveLength(3999)
  })
})

describe('a config is an ordinary value', () => {
  const Login = t.type({ host: s, pw: C.secret(s), box: C.redacted(s), port: X.NumberFromString })
  const login = (changes) =>
    config(Login, doc({ host: 'a', pw: SECRET, box: SECRET, port: '1', ...changes }))

  test('two are equal exactly when their settings are, and a failure shows no secret', () => {
    for (const compare of [
      (a, b) => expect(a).toEqual(b),
      (a, b) => expect(a).toStrictEqual(b),
      assert.deepStrictEqual,
      assert.deepEqual,
    ]) {
      compare(login(), login({ port: '01', stray: 1 }))
      compare(login().value.box, login().value.box)
      for (const [a, b] of [
        ...['host', 'pw', 'box'].map((name) => [
          login(),
          login({ [name]: name === 'host' ? 'b' : `${SECRET}!` }),
        ]),
        [login().value.box, login({ box: '' }).value.box],
      ]) {
        assert.throws(
          () => compare(a, b),
          (error) => !everything(error).includes(SECRET),
        )
      }
    }
  })

  test('it works behind a proxy and in a ref', () => {
    for (const wrapped of [new Proxy(login(), {}), ref(login()).value]) {
      expect(wrapped).toMatchObject({ value: { host: 'a' }, warnings: [] })
      expect([C.reveal(wrapped.value.box), T.size(wrapped.tree)]).toEqual([SECRET, 4])
      expect(C.describe(rightOf(C.setIn(['host'], 'b')(wrapped)))).toMatch(
        /^host = "b" {2}\(edit\)/,
      )
    }
  })
})

test('a member that a source points to, but that does not hold, leaves nothing of its own behind', () => {
  const Login = t.union([
    t.type({
      user: t.string,
      tls: t.type({ ca: t.string }),
      tries: C.setting(t.number, { default: 3 }),
    }),
    t.type({ token: t.string }),
  ])
  const loaded = C.load(Login)([
    C.fromObject('file', { token: 't' }),
    C.fromEnv('env', { USER: 'u' }),
  ])
  expect(loaded.right.value).toEqual({ token: 't', user: 'u' })
})

test('what a union leaves out is not shown, with another build of io-ts', () => {
  const { outputFiles } = buildSync({
    entryPoints: ['io-ts/es6/index.js'],
    bundle: true,
    format: 'iife',
    globalName: 'es6',
    write: false,
  })
  const other = new Function(`${outputFiles[0].text}; return es6`)()
  const [a, b] = [other.number, other.number]
  const loaded = config(
    other.union([other.strict({ a }), other.strict({ a, b })]),
    doc({ a: 1, b: 2 }),
  )
  expect([C.describe(loaded), brief(loaded.warnings)]).toEqual(['a = 1  (doc)', ['unknown-key b']])
})

test("a fallback is shown whole, though the wrapper's own encode drops its keys", () => {
  const Counts = X.withFallback(t.record(X.IntFromString, n), { 7: 4 })
  const Wrapped = one(C.setting(X.optionFromNullable(Counts), { like: Counts }))
  expect(JSON.stringify(config(Wrapped, doc({ x: { 0: null } })))).toBe('{"x":{"7":4}}')
})
