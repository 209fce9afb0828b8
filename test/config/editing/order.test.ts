import fc from 'fast-check'
import * as t from 'io-ts'
import { describe, expect, test } from 'vitest'
import * as C from 'vivitree/config'
import { z } from 'zod'
import { rightOf } from '../../helpers/basics.js'
import { brief, config, doc } from '../helpers.js'

const after = (start, ...steps) => steps.reduce((now, step) => rightOf(step(now)), start)

const SCHEMAS = {
  zod: z.object({
    routes: z.record(z.string(), z.number()).default({}),
    users: z
      .array(
        z.object({
          name: z.string(),
          admin: z.boolean().optional(),
          keys: z.array(z.string()).optional(),
        }),
      )
      .default([]),
  }),
  'io-ts': t.type({
    routes: C.setting(t.record(t.string, t.number), { default: {} }),
    users: C.setting(
      t.array(
        t.intersection([
          t.type({ name: t.string }),
          t.partial({ admin: t.boolean, keys: t.array(t.string) }),
        ]),
      ),
      { default: [] },
    ),
  }),
}

describe.each(Object.entries(SCHEMAS))('%s', (_, schema) => {
  test('order counts in a reload and in an edit, as in a fresh load', () => {
    const records = fc
      .uniqueArray(fc.tuple(fc.constantFrom('a', 'b', 'c', '7'), fc.nat(1)), {
        selector: ([name]) => name,
      })
      .map(Object.fromEntries)
    fc.assert(
      fc.property(records, fc.array(records, { minLength: 1, maxLength: 3 }), (first, later) => {
        const start = config(schema, doc({ routes: first }))
        const edited = after(start, ...later.map((routes) => C.setIn(['routes'], routes)))
        const reloaded = after(start, ...later.map((routes) => C.reload([doc({ routes })])))
        for (const { value } of [
          edited,
          reloaded,
          after(edited, C.reload([doc({ routes: first })])),
        ])
          expect(Object.entries(value.routes)).toEqual(Object.entries(later.at(-1)))
      }),
    )
  })

  test("a reordered record still takes its sources' values", () => {
    const edited = after(
      config(schema, doc({ routes: { a: 1, b: 2 } })),
      C.setIn(['routes'], { b: 2, a: 1 }),
    )
    const { value } = after(edited, C.reload([doc({ routes: { a: 3, c: 4, b: 2 } })]))
    expect(JSON.stringify(value.routes)).toBe('{"b":2,"a":3,"c":4}')
    expect(C.overrides()(edited)).toEqual({})
    expect(Object.keys(after(edited, C.reset(['routes'])).value.routes)).toEqual(['a', 'b'])
  })

  const users = (...names) => doc({ users: names.map((name) => ({ name })) })
  const admins = ({ value }) => value.users.flatMap(({ admin }, at) => (admin ? at : []))
  const promoted = after(
    config(schema, users('a', 'b', 'b')),
    C.setIn(['users', 0, 'admin'], true),
    C.setIn(['users', 2, 'admin'], true),
  )

  test('an edit follows its item', () => {
    const reloaded = after(promoted, C.reload([users('c', 'b', 'a', 'b')]))
    expect([admins(reloaded), reloaded.warnings]).toEqual([[2, 3], []])
    expect(admins(after(reloaded, C.reload([users('a', 'b', 'b')])))).toEqual([0, 2])
  })

  test('also once it has been saved, and in a list of a list', () => {
    const saved = doc({ users: [{ name: 'c' }, ...C.overrides()(promoted).users] })
    const reloaded = after(promoted, C.reload([saved]))
    expect([admins(reloaded), reloaded.warnings]).toEqual([[1, 3], []])
    const withKeys = (keys) => doc({ users: [{ name: 'a', keys }] })
    const { value } = after(
      config(schema, withKeys(['x', 'y'])),
      C.setIn(['users', 0, 'keys', 0], 'z'),
      C.reload([withKeys(['y', 'x'])]),
    )
    expect(value.users[0].keys).toEqual(['y', 'z'])
  })

  test('an edit whose item cannot be found stays, with a warning', () => {
    const reloaded = after(promoted, C.reload([users('z', 'b', 'b')]))
    expect([admins(reloaded), brief(reloaded.warnings)]).toEqual([[0, 2], ['ambiguous users.0']])
  })

  test("an empty list of the caller's is not kept", () => {
    const [list, inner] = [[], []]
    const start = config(schema, users('a'))
    const edited = [list, [{ name: 'b', keys: inner }]].map((all) =>
      after(start, C.setIn(['users'], all)),
    )
    list.push({ name: 'x' })
    inner.push('x')
    for (const step of [(same) => ({ _tag: 'Right', right: same }), C.reload([users('a')])])
      expect(edited.map((one) => after(one, step).value.users)).toEqual([
        [],
        [{ name: 'b', keys: [] }],
      ])
  })
})

describe('a list whose items are members of a union', () => {
  const Jobs = t.type({
    jobs: t.array(
      t.union([
        t.strict({ kind: t.literal('mail'), to: t.string }),
        t.strict({ kind: t.literal('ping'), url: t.string }),
      ]),
    ),
  })
  const [mail, ping] = [
    { kind: 'mail', to: 'a' },
    { kind: 'ping', url: 'b' },
  ]

  test('an item that an edit added can become another member', () => {
    const start = config(Jobs, doc({ jobs: [] }))
    const edited = after(start, C.setIn(['jobs'], [mail]), C.setIn(['jobs'], [ping]))
    expect(edited.value).toEqual({ jobs: [ping] })
  })

  test('a secret file stays hidden when its item moves', () => {
    const env = { JOBS_0_KIND: 'mail', JOBS_0_TO_FILE: 'f', JOBS_1_KIND: 'ping', JOBS_1_URL: 'b' }
    const start = config(Jobs, C.fromEnv('env', env, { readFile: () => 'hunter2' }))
    const moved = after(start, C.setIn(['jobs'], start.value.jobs.toReversed()))
    expect(moved.value.jobs[1].to).toBe('hunter2')
    expect(C.describe(moved)).not.toContain('hunter2')
  })
})
