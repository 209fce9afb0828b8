import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import { DateFromISOString } from 'io-ts-types'
import { expectTypeOf, test } from 'vitest'
import * as C from 'vivitree/config'
import { z } from 'zod'

const Settings = t.type({
  db: t.intersection([
    t.type({ port: t.number, password: C.secret(t.string) }),
    t.partial({ tls: t.type({ ca: t.string }) }),
  ]),
  level: t.keyof({ info: null, warn: null }),
  peers: t.array(t.type({ port: t.Int })),
  hosts: t.record(t.string, t.number),
  point: t.tuple([t.number, t.string]),
  since: DateFromISOString,
  store: t.union([
    t.type({ kind: t.literal('s3'), bucket: t.string }),
    t.type({ kind: t.literal('disk') }),
  ]),
})
type Settings = t.TypeOf<typeof Settings>
declare const config: C.Config<Settings>
declare const host: string
type Edited = ReturnType<typeof load>
const load = C.load(Settings)

test('getIn is typed by the schema, with undefined where a setting may be absent', () => {
  expectTypeOf(pipe(config, C.getIn(['db', 'password']))).toEqualTypeOf<string>()
  expectTypeOf(pipe(config, C.getIn(['db', 'tls', 'ca']))).toEqualTypeOf<string | undefined>()
  expectTypeOf(pipe(config, C.getIn(['peers', 0, 'port']))).toEqualTypeOf<t.Int | undefined>()
  expectTypeOf(pipe(config, C.getIn(['hosts', host]))).toEqualTypeOf<number | undefined>()
  expectTypeOf(pipe(config, C.getIn(['point', 1]))).toEqualTypeOf<string>()
  expectTypeOf(pipe(config, C.getIn(['since']))).toEqualTypeOf<Date>()
  expectTypeOf(pipe(config, C.getIn(['store', 'kind']))).toEqualTypeOf<'s3' | 'disk'>()
  expectTypeOf(pipe(config, C.getIn(['store', 'bucket']))).toEqualTypeOf<string | undefined>()
  expectTypeOf(C.getIn(['db', 'port'])(config)).toEqualTypeOf<number>()
  expectTypeOf(pipe(load([]), E.map(C.getIn(['level'])))).toExtend<
    E.Either<unknown, 'info' | 'warn'>
  >()
})

test('a wrong path does not compile', () => {
  // @ts-expect-error: misspelt
  pipe(config, C.getIn(['db', 'prot']))
  // @ts-expect-error: misspelt, outside pipe
  C.getIn(['db', 'prot'])(config)
  // @ts-expect-error: beneath a value
  pipe(config, C.getIn(['level', 'length']))
  // @ts-expect-error: past the end of a tuple
  pipe(config, C.getIn(['point', 2]))
  // @ts-expect-error: misspelt
  pipe(config, C.setIn(['db', 'prot'], 1))
  // @ts-expect-error: misspelt, under Either
  pipe(load([]), E.map(C.getIn(['db', 'prot'])))
})

test('edits are typed', () => {
  expectTypeOf(pipe(config, C.setIn(['level'], 'warn'))).toEqualTypeOf<Edited>()
  expectTypeOf(C.setIn(['level'], 'warn')(config)).toEqualTypeOf<Edited>()
  expectTypeOf(pipe(config, C.setIn(['db', 'tls'], undefined))).toEqualTypeOf<Edited>()
  expectTypeOf(pipe(config, C.setIn(['point'], [1, 'a']))).toEqualTypeOf<Edited>()
  expectTypeOf(pipe(config, C.setIn(['peers'], []))).toEqualTypeOf<Edited>()
  expectTypeOf(
    pipe(config, C.setIn(['store'], { kind: 's3', bucket: 'b' })),
  ).toEqualTypeOf<Edited>()
  expectTypeOf(
    pipe(load([]), E.chain(C.setIn(['db', 'port'], 1)), E.flatMap(C.setIn(['hosts', 'a'], 1))),
  ).toEqualTypeOf<Edited>()
  expectTypeOf(
    pipe(
      config,
      C.produce((d) => d.db.port++),
    ),
  ).toEqualTypeOf<Edited>()
  // @ts-expect-error: not a level
  pipe(config, C.setIn(['level'], 'loud'))
  // @ts-expect-error: not a number, outside pipe
  C.setIn(['db', 'port'], '1')(config)
  // @ts-expect-error: not optional
  pipe(config, C.setIn(['db', 'tls', 'ca'], undefined))
  // @ts-expect-error: not a number, under Either
  pipe(load([]), E.chain(C.setIn(['db', 'port'], 'x')))
})

test('an instance in the value is still an instance', () => {
  class Pool {
    #size = 0
    size = (): number => this.#size
  }
  const { value } = {} as C.Config<{ db: { pool: Pool; url: URL } }>
  expectTypeOf(value.db.pool).toEqualTypeOf<Pool>()
  expectTypeOf(value.db.url).toEqualTypeOf<URL>()
})

test('the value is deeply readonly', () => {
  // @ts-expect-error: readonly
  config.value.db.port = 1
  // @ts-expect-error: readonly
  config.value.peers.pop()
  expectTypeOf(C.describe).toBeCallableWith(config)
})

test('a Standard Schema is read in its output type, and edited in its input type', () => {
  const App = z.object({
    size: z.string().transform((text) => text.length),
    db: z.object({ port: z.number().default(1) }),
  })
  const loaded = C.load(App)([])
  expectTypeOf(pipe(loaded, E.map(C.getIn(['size'])))).toExtend<E.Either<unknown, number>>()
  expectTypeOf(
    pipe(
      loaded,
      E.chain(C.setIn(['size'], 'a')),
      E.chain(C.produce((d) => (d.size += 'b'))),
      E.chain(C.reset(['db'])),
      E.chain(C.reload([])),
    ),
  ).toEqualTypeOf<typeof loaded>()
  // @ts-expect-error: the input is a string
  pipe(loaded, E.chain(C.setIn(['size'], 1)))
  // @ts-expect-error: misspelt
  pipe(loaded, E.map(C.getIn(['db', 'prot'])))
})

test('setting keeps the type, and a box is opened by reveal', () => {
  expectTypeOf(C.setting(DateFromISOString, { default: '2031-01-01' })).toEqualTypeOf<
    typeof DateFromISOString
  >()
  // @ts-expect-error: a default is in encoded form
  C.setting(DateFromISOString, { default: new Date() })
  const { value } = {} as C.Config<{ db: { pin: C.Redacted<number> } }>
  expectTypeOf(C.reveal(value.db.pin)).toBeNumber()
})
