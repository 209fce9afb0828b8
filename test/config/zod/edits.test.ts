// An edit, a reset or a reload of a Standard Schema gives what a fresh load gives.
import { randomUUID } from 'node:crypto'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import * as C from 'vivitree/config'
import { z } from 'zod'
import { leftOf, rightOf } from '../../helpers/basics.js'
import { brief, config, doc, env, value } from '../helpers.js'
import { FLAVOURS } from './flavours.js'

const after = (start, ...steps) => steps.reduce((current, step) => rightOf(step(current)), start)

/** valibot in the words of the zod flavours. */
const valibot = {
  z: { ...v, union: v.union },
  whole: toStandardJsonSchema,
  optional: v.optional,
  nullable: v.nullable,
  byDefault: v.optional,
  prefault: v.optional,
  transform: (schema, f) => v.pipe(schema, v.transform(f)),
  refine: (schema, f, { path } = {}) =>
    v.pipe(schema, path ? v.forward(v.check(f), path) : v.check(f)),
}

describe.each(Object.entries({ ...FLAVOURS, valibot }))('%s', (_, f) => {
  const { z, whole = (schema) => schema } = f
  const [o, s, n] = [z.object, z.string(), z.number()]
  const start = (schema, ...sources) => config(whole(schema), ...sources)

  test('a draft holds a default as input', () => {
    const loaded = start(
      o({
        t: f.prefault(
          f.transform(n, (x) => x * 1000),
          5,
        ),
      }),
    )
    expect([
      C.describe(loaded),
      after(
        loaded,
        C.produce((d) => (d.t += 1)),
      ).value,
    ]).toEqual(['t = 5  (default)', { t: 6000 }])
  })

  test('what a transform derives follows its inputs, and keeps its reference while it is equal', () => {
    class Client {
      #url
      constructor(url) {
        this.#url = url
      }
      url = () => this.#url
    }
    const App = f.transform(o({ base: s, api: s, n }), (x) => ({
      ...x,
      api: new URL(x.api, x.base),
      client: new Client(x.base),
    }))
    const loaded = start(App, doc({ base: 'https://a.io', api: '/v1', n: 1 }))
    for (const step of [
      C.setIn(['base'], 'https://b.io'),
      C.reload([doc({ base: 'https://b.io', api: '/v1', n: 1 })]),
    ]) {
      const { api, client } = after(loaded, step).value
      expect([api.href, client.url()]).toEqual(['https://b.io/v1', 'https://b.io'])
    }
    expect(after(loaded, C.setIn(['n'], 2)).value.api).toBe(loaded.value.api)
  })

  test('a failed edit changes nothing', () => {
    const long = f.refine(s, (text) => text.length >= 9)
    const App = f.refine(o({ a: z.union([n, long]), b: n }), (x) => x.b < 5, { path: ['a'] })
    const loaded = start(App, env({ APP_A: '5', APP_B: '1' }))
    expect([2, 9, 2].map((b) => C.setIn(['b'], b)(loaded)._tag)).toEqual(['Right', 'Left', 'Right'])
  })

  test('a rule against null does not bring back what null replaced', () => {
    const App = f.refine(
      o({ on: z.boolean(), tls: f.nullable(o({ ca: s })) }),
      (x) => !x.on || x.tls !== null,
      { path: ['tls'] },
    )
    const loaded = start(App, doc({ on: false, tls: { ca: 'a' } }), doc({ tls: null }))
    expect(brief(leftOf(C.setIn(['on'], true)(loaded)))).toEqual(['invalid tls'])
  })

  test('a key of a default can be changed and removed, and only that is saved', () => {
    const App = o({ r: f.byDefault(z.record(s, n), { a: 1, b: 2 }) })
    const [set, remove] = [C.setIn(['r', 'a'], 5), C.produce((d) => delete d.r.a)]
    expect(C.overrides()(after(start(App), set))).toEqual({ r: { a: 5 } })
    for (const removed of [after(start(App), remove), after(start(App), set, remove)]) {
      expect([removed.value, C.overrides()(removed)]).toEqual([{ r: { b: 2 } }, { r: { a: null } }])
      expect(value(whole(App), doc(C.overrides()(removed), { nullRemoves: true }))).toEqual(
        removed.value,
      )
      expect(after(removed, C.reset(['r'])).value).toEqual({ r: { a: 1, b: 2 } })
    }
  })

  test('an edit and a reset keep a default that a function made, and a reload makes it anew', () => {
    const id = f.byDefault(s, () => randomUUID())
    const App = f.transform(o({ id, other: id, n }), (x) => ({ ...x, name: `${x.id}-${x.n}` }))
    const loaded = start(App, doc({ n: 1 }))
    const edited = after(loaded, C.setIn(['n'], 2), C.setIn(['n'], 3), C.setIn(['other'], 'x'))
    expect(edited.value).toEqual({
      id: loaded.value.id,
      other: 'x',
      n: 3,
      name: `${loaded.value.id}-3`,
    })
    expect([C.overrides()(edited), C.describe(edited)]).toEqual([
      { n: 3, other: 'x' },
      expect.stringContaining(loaded.value.id),
    ])
    expect(after(edited, C.reset(['n'])).value.id).toBe(loaded.value.id)
    expect(after(edited, C.reload([doc({ n: 1 })])).value.id).not.toBe(loaded.value.id)
  })

  test('a new item gets an id of its own', () => {
    const loaded = start(
      o({ rows: z.array(o({ id: f.byDefault(s, () => randomUUID()) })) }),
      doc({ rows: [{}] }),
    )
    const [added, old] = after(
      loaded,
      C.produce((d) => d.rows.unshift({})),
    ).value.rows
    expect([old.id === loaded.value.rows[0].id, added.id === old.id]).toEqual([true, false])
  })
})

describe.each(Object.entries(FLAVOURS))('%s', (_, f) => {
  const { z } = f
  const [o, s, n] = [z.object, z.string(), z.number()]
  const id = f.byDefault(s, () => randomUUID())

  test.each([
    [
      'over a transform',
      o({
        id: f.byDefault(
          f.transform(s, (t) => t.toUpperCase()),
          () => randomUUID(),
        ),
        n,
      }),
    ],
    ['in an intersection with a rule', f.refine(z.intersection(o({ id }), o({ n })), () => true)],
    ['in a union', z.union([o({ id, n }), o({ other: s })])],
    ['in an intersection', z.intersection(o({ id }), o({ n }))],
    ['behind a preprocess', f.preprocess((v) => v, o({ id, n }))],
    ['of a section', f.byDefault(o({ id: s, n }), () => ({ id: randomUUID(), n: 1 }))],
  ])('an edit keeps a default that a function made, %s', (what, schema) => {
    const loaded = config(o({ x: schema }), doc(what === 'of a section' ? {} : { x: { n: 1 } }))
    expect(after(loaded, C.setIn(['x', 'n'], 2), C.setIn(['x', 'n'], 3)).value.x).toEqual({
      id: loaded.value.x.id,
      n: 3,
    })
  })

  test('a draft holds a coerced number as a number', () => {
    const loaded = config(
      o({ port: z.coerce.number(), other: z.coerce.number() }),
      doc({ port: '80', other: '1' }),
    )
    const edited = after(
      loaded,
      C.produce((d) => (d.port += 1)),
    )
    expect([edited.value, C.overrides()(edited)]).toEqual([{ port: 81, other: 1 }, { port: 81 }])
  })

  test('a saved removal is not cast to 0', () => {
    const App = o({ port: f.optional(z.coerce.number()) })
    expect(value(App, doc({ port: 1 }), doc({ port: null }, { nullRemoves: true }))).toEqual({})
  })

  test('an edit that the value would not hold is refused', () => {
    const App = o({
      who: f.orElse(o({ user: s, uid: n }), { user: 'root', uid: 0 }),
      store: z.discriminatedUnion('kind', [
        o({ kind: z.literal('disk') }),
        o({ kind: z.literal('s3'), bucket: s }),
      ]),
    })
    const loaded = config(App, doc({ who: { user: 'a', uid: 1 }, store: { kind: 'disk' } }))
    const edits = [
      C.setIn(['who', 'uid'], 'x'),
      C.produce((d) => delete d.who.uid),
      C.setIn(['store', 'bucket'], 'b'),
    ]
    expect(edits.map((edit) => leftOf(edit(loaded)).at(-1).path)).toEqual([
      ['who'],
      ['who'],
      ['store', 'bucket'],
    ])
  })
})

test('ArkType: a key of a default can be removed', () => {
  const loaded = config(type({ r: ['Record<string, number>', '=', () => ({ a: 1, b: 2 })] }))
  expect(
    after(
      loaded,
      C.produce((d) => delete d.r.a),
    ).value,
  ).toEqual({ r: { b: 2 } })
})

test('an instance keeps its reference while its own input is the same, and a frozen section stays frozen', () => {
  class Span {
    constructor(text) {
      this.length = text.length
    }
  }
  const App = z
    .object({
      span: z.string().transform((text) => new Span(text)),
      key: z.string().transform(C.redact),
      n: z.number(),
    })
    .readonly()
  const loaded = config(App, doc({ span: 'a', key: 'k', n: 1 }))
  const { value } = after(loaded, C.setIn(['n'], 2))
  expect([
    value.span === loaded.value.span,
    value.key === loaded.value.key,
    Object.isFrozen(value),
  ]).toEqual([true, true, true])
})
