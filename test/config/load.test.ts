import fc from 'fast-check'
import * as t from 'io-ts'
import { NumberFromString, nonEmptyArray, withFallback, withMessage } from 'io-ts-types'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { leftOf, range, refusal, rightOf } from '../helpers/basics.js'
import { brief, config, doc, env, problems, set, value } from './helpers.js'
import { Everything, inputs } from './schemas.js'

const Peers = t.type({ peers: t.array(t.type({ host: t.string, port: t.number })) })
const peers = [
  { host: 'a', port: 1 },
  { host: 'b', port: 2 },
]

describe('layering', () => {
  const Origins = t.type({ origins: t.array(t.string) })
  const Store = t.partial({
    s3: t.intersection([
      t.type({ bucket: t.string }),
      t.partial({ endpoint: t.union([t.string, t.null]) }),
    ]),
  })
  const s3 = doc({ s3: { bucket: 'b', endpoint: 'e' } })

  test('an array replaces an array whole', () => {
    for (const later of [
      doc({ origins: ['a.io'] }),
      env({ APP_ORIGINS: 'a.io' }),
      C.fromTree('tree', T.fromNested({ origins: ['a.io'] })),
    ]) {
      expect(value(Origins, doc({ origins: ['*', 'x'] }), later)).toEqual({ origins: ['a.io'] })
    }
    expect(value(Origins, doc({ origins: ['*'] }), doc({ origins: [] }))).toEqual({ origins: [] })
  })

  test('a number key sets one item, in any source, and over any source', () => {
    const edits = [
      env({ APP_PEERS_1_PORT: '9' }),
      set({ 'peers.1.port': '9' }),
      set({ 'peers[1].port': '9' }),
      doc({ 'peers[1].port': 9 }, { separator: '.' }),
      C.fromTree('tree', T.fromFlatRecord({ 'peers[1].port': 9 })),
    ]
    for (const base of [doc({ peers }), env({ APP_PEERS: JSON.stringify(peers) })]) {
      for (const edit of edits)
        expect(value(Peers, base, edit).peers).toEqual([peers[0], { host: 'b', port: 9 }])
    }
  })

  test('an item may be appended, and a gap is invalid', () => {
    const base = doc({ origins: ['a'] })
    expect(value(Origins, base, env({ APP_ORIGINS_2: 'c', APP_ORIGINS_1: 'b' })).origins).toEqual([
      'a',
      'b',
      'c',
    ])
    expect(brief(problems(Origins, base, env({ APP_ORIGINS_99999999999: 'c' })))).toEqual([
      'invalid origins.99999999999',
    ])
  })

  test('within one source, parents apply before children', () => {
    for (const source of [
      env({ APP_ORIGINS_0: 'x', APP_ORIGINS: 'a,b' }),
      doc({ 'origins[0]': 'x', origins: ['a', 'b'] }, { separator: '.' }),
    ]) {
      expect(value(Origins, source).origins).toEqual(['x', 'b'])
    }
  })

  test('REMOVE takes a key out, null is a value, and undefined is not given', () => {
    const after = (endpoint) => value(Store, s3, doc({ s3: { endpoint } })).s3
    expect([C.REMOVE, null, undefined].map(after)).toStrictEqual([
      { bucket: 'b' },
      { bucket: 'b', endpoint: null },
      { bucket: 'b', endpoint: 'e' },
    ])
    expect(value(Store, s3, doc(null), doc(undefined), doc({}), doc({ s3: {} })).s3.bucket).toBe(
      'b',
    )
  })

  test('what is not given does not bring an optional section into being', () => {
    const Tls = t.partial({ tls: t.type({ port: t.number }) })
    for (const source of [
      doc({ tls: { port: undefined } }),
      doc({ tls: { port: C.REMOVE } }),
      env({ APP_TLS_PORT: '' }),
    ]) {
      expect(value(Tls, source)).toStrictEqual({})
    }
  })

  test('an absent required object reads as {}, unless it has a fallback', () => {
    const Nested = t.type({
      a: t.type({ b: t.partial({}), c: t.record(t.string, t.number) }),
      d: withFallback(t.partial({ n: t.number }), { n: 1 }),
    })
    expect(value(Nested)).toEqual({ a: { b: {}, c: {} }, d: { n: 1 } })
  })

  test('record keys are kept whole, whatever they hold', () => {
    const hosts = JSON.parse('{"a.io":"1","__proto__":"2","constructor":"3"}')
    const loaded = value(t.type({ hosts: t.record(t.string, NumberFromString) }), doc({ hosts }))
    expect(Object.entries(loaded.hosts).sort()).toEqual([
      ['__proto__', 2],
      ['a.io', 1],
      ['constructor', 3],
    ])
    const objects = value(
      t.record(t.string, t.type({ n: NumberFromString })),
      set({ '__proto__.n': '1' }),
    )
    expect([Object.entries(objects), objects.n, {}.n]).toEqual([
      [['__proto__', { n: 1 }]],
      undefined,
      undefined,
    ])
  })

  test('splitDepth counts the levels of the document, arrays included', () => {
    const loaded = value(
      t.unknown,
      doc({ 'a.b': [{ 'c.d': { 'e.f': 1 } }] }, { separator: '.', splitDepth: 3 }),
    )
    expect(loaded).toEqual({ a: { b: [{ c: { d: { 'e.f': 1 } } }] } })
  })

  test("the tree is converted but not decoded, and the value is not the caller's object", () => {
    const data = { n: '1', list: [] }
    const loaded = config(
      t.type({ n: NumberFromString, list: t.array(t.number), on: t.array(t.boolean) }),
      doc(data),
      env({ APP_ON: 'yes' }),
    )
    expect(T.toFlatRecord(loaded.tree)).toEqual({ n: '1', list: [], 'on[0]': true })
    expect(loaded.value.list).not.toBe(data.list)
  })
})

test('a valid value loads back the same from a document, variables and path text', () => {
  fc.assert(
    fc.property(inputs, (input) => {
      // An opaque codec takes its text whole.
      const entries = T.toFlat(
        T.fromNested({ ...input, tags: JSON.stringify(input.tags) }, { indexArrays: true }),
      )
      const written = (name) =>
        Object.fromEntries(
          entries.map(([path, held]) => [
            name(path),
            typeof held === 'string' ? held : JSON.stringify(held),
          ]),
        )
      const variables = ['_', '__'].map((joint) =>
        env(written((path) => `APP_${path.join(joint).toUpperCase()}`)),
      )
      for (const source of [
        doc(input),
        ...variables,
        set(written((path) => T.formatPath(path))),
        set(written((path) => path.join('.'))),
      ]) {
        expect(rightOf(C.load(Everything, { strict: true })([source])).value).toStrictEqual(
          rightOf(Everything.decode(input)),
        )
      }
    }),
  )
})

describe('problems', () => {
  const Store = t.union([
    t.type({ kind: t.literal('s3'), bucket: t.string }),
    t.type({ kind: t.literal('disk'), size: t.number }),
  ])

  test('all come at once, one for each setting, with no union or intersection index', () => {
    const Schema = t.intersection([
      Peers,
      t.type({ store: Store, level: t.union([t.literal('a'), t.literal('b'), t.number]) }),
    ])
    const found = problems(
      Schema,
      doc({ peers: [{ host: 1 }], store: { kind: 'disk', size: 'x' }, level: 'c', extra: 1 }),
    )
    expect(brief(found).sort()).toEqual([
      'invalid level',
      'invalid peers.0.host',
      'invalid store.size',
      'missing peers.0.port',
      'unknown-key extra',
    ])
    expect(C.report(found)).toContain('level (doc): got "c". Give "a" or "b" or a decimal number.')
  })

  test.each([
    [Store, {}, ['missing kind']],
    [Store, { kind: 'tape', size: 1 }, ['invalid kind']],
    [
      t.union([t.type({ url: t.string }), t.type({ host: t.string, port: t.number })]),
      { host: 'a' },
      ['missing port'],
    ],
    [t.type({ at: t.tuple([t.number, t.number]) }), { at: [1] }, ['missing at.1']],
    [t.type({ at: t.tuple([t.number]) }), { at: [1, 2] }, ['invalid at.1']],
    [t.record(t.keyof({ a: null, b: null }), t.number), { a: 1 }, ['missing b']],
    [t.type({ m: t.record(t.string, t.number) }), { m: new Map([['a', 1]]) }, ['invalid m']],
    [t.type({ n: t.number }), { n: { deep: 1 } }, ['invalid n']],
    [t.type({ list: t.array(t.number) }), { list: { 0: 1 } }, ['invalid list']],
    [
      t.type({ list: nonEmptyArray(t.type({ a: t.number, b: t.number })) }),
      { list: [{ a: 'x' }] },
      ['invalid list.0.a', 'missing list.0.b'],
    ],
    [
      t.type({ range: t.refinement(t.type({ a: t.number }), ({ a }) => a > 0) }),
      { range: { a: 0 } },
      ['invalid range'],
    ],
    [
      t.type({ n: new t.Type('Throws', t.never.is, () => JSON.parse('{'), t.identity) }),
      { n: 1 },
      ['invalid n'],
    ],
  ])('case %#', (codec, data, expected) => {
    expect(brief(problems(codec, doc(data)))).toEqual(expected)
  })

  test("an invalid winner never falls back, a hidden one does no harm, and a codec's message is kept", () => {
    const Port = t.type({ port: withMessage(t.number, () => 'see the manual') })
    expect(problems(Port, doc({ port: 1 }), env({ APP_PORT: '12px' }))).toEqual([
      {
        code: 'invalid',
        path: ['port'],
        source: 'env',
        key: 'APP_PORT',
        message: 'port (env APP_PORT): got "12px" (see the manual). Give a decimal number.',
      },
    ])
    expect(value(Port, env({ APP_PORT: '12px' }), doc({ port: 1 }))).toEqual({ port: 1 })
  })

  test('a later field does not paper over text or a file that is no object', () => {
    const Db = t.type({ db: t.partial({ port: t.number }) })
    expect(brief(problems(Db, env({ APP_DB: 'oops', APP_DB_PORT: '1' })))).toEqual(['invalid db'])
    for (const file of ['oops', [1]])
      expect(brief(problems(Db, doc(file), env({ APP_DB_PORT: '1' })))).toEqual(['invalid '])
  })

  test('an unknown key is a warning, left out of everything, and an error under strict', () => {
    const sources = [doc({ kind: 's3', bucket: 'b', size: 1, buckit: { x: 'stray' } })]
    const loaded = config(Store, ...sources)
    expect(loaded.warnings).toEqual([
      {
        code: 'unknown-key',
        path: ['buckit'],
        source: 'doc',
        message: expect.stringMatching(/Did you mean bucket\?/),
      },
      expect.objectContaining({ code: 'unknown-key', path: ['size'] }),
    ])
    expect(
      JSON.stringify([
        loaded.value,
        loaded.tree,
        C.describe(loaded),
        C.explain([])(loaded),
        C.explain(['buckit'])(loaded),
      ]),
    ).not.toContain('stray')
    expect(leftOf(C.load(Store, { strict: true })(sources))).toEqual(loaded.warnings)
  })

  test("a key that fails a record's domain does not vanish in silence", () => {
    const Lower = t.brand(t.string, (s) => s === s.toLowerCase(), 'Lower')
    expect(C.report(config(t.record(Lower, t.number), doc({ a: 1, B: 2 })).warnings)).toMatch(
      /^B .*not a valid Lower/,
    )
  })

  test('bad data never throws', () => {
    const loop = { peers: [] }
    loop.peers.push(loop)
    const deep = range(9000).reduce((inner) => [inner], [])
    const unreadable = [
      doc(loop),
      doc({ peers }, { maxValues: 1 }),
      doc({ peers: deep }),
      doc({
        get peers() {
          throw new Error('x')
        },
      }),
      env({ APP_PEERS: '['.repeat(50_000) + ']'.repeat(50_000) }),
    ]
    for (const source of unreadable)
      expect(problems(Peers, source).map(({ code }) => code)).toEqual(['invalid'])
    fc.assert(
      fc.property(
        fc.anything({ withMap: true, withBigInt: true, withSparseArray: true }),
        fc.constantFrom(...Object.keys(Everything.props)),
        (anything, name) => {
          expect(C.report(problems(Everything, doc({ [name]: anything })))).not.toMatch(
            /^the root/m,
          )
        },
      ),
    )
  })

  test('a name cannot forge a line, and misuse throws', () => {
    const loaded = config(
      t.record(t.string, t.type({ n: t.string })),
      C.fromObject('a\nb', { 'c\nd': { n: 'e\nf', 'g\nh': 1 } }),
    )
    expect(C.describe(loaded) + C.report(loaded.warnings)).not.toContain('\n')
    for (const misuse of [
      () => C.load(Peers)([{ peers }]),
      () => C.load({}),
      () => C.fromObject({ peers }),
      () => C.fromEnv('env'),
      () => C.describe(C.load(Peers)([])),
    ]) {
      expect(refusal(misuse).code).toBe('invalid-argument')
    }
  })
})
