import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import type { Json } from 'fp-ts/lib/Json.js'
import type { Draft } from 'immer'
import { expectTypeOf, test } from 'vitest'
import * as T from 'vivitree'
import * as J from 'vivitree/json'

interface Server {
  host: string
  port?: number
}
interface State {
  db: { port: number; tls?: { ca: string } }
  mode: 'light' | 'dark'
  servers: Server[]
  spare?: Server[]
  labels: Record<string, string>
  point: [number, string]
  since: Date
}
type Doc = J.Doc<State>
declare const doc: Doc
declare const name: string
declare const index: number

test('a read is typed, with undefined where it may be absent', () => {
  expectTypeOf(pipe(doc, J.getIn(['db', 'port']))).toEqualTypeOf<number>()
  expectTypeOf(pipe(doc, J.getIn(['db', 'tls', 'ca']))).toEqualTypeOf<string | undefined>()
  expectTypeOf(pipe(doc, J.getIn(['servers', index, 'host']))).toEqualTypeOf<string | undefined>()
  expectTypeOf(pipe(doc, J.getIn(['servers', '0', 'host']))).toEqualTypeOf<string | undefined>()
  expectTypeOf(pipe(doc, J.getIn(['labels', name]))).toEqualTypeOf<string | undefined>()
  expectTypeOf(pipe(doc, J.getIn(['labels', 404]))).toEqualTypeOf<string | undefined>()
  expectTypeOf(pipe(doc, J.getIn(['point', 1]))).toEqualTypeOf<string>()
  expectTypeOf(pipe(doc, J.getIn(['since']))).toEqualTypeOf<Date>()
  expectTypeOf(pipe(doc, J.getIn(T.parsePath('db.port')))).toBeUnknown()
  expectTypeOf(J.getIn(['mode'])(doc)).toEqualTypeOf<'light' | 'dark'>()
  expectTypeOf(pipe(doc, J.getIn(['db', 'port']), (port) => port + 1)).toBeNumber()
  // @ts-expect-error: misspelt
  pipe(doc, J.getIn(['db', 'prot']))
  // @ts-expect-error: misspelt, outside pipe
  J.hasIn(['db', 'prot'])(doc)
  // @ts-expect-error: readonly
  J.toValue(doc).servers.pop()
  // @ts-expect-error: readonly
  pipe(doc, J.getIn(['db'])).port = 1
})

test('writes keep the type, and need no annotation inside pipe', () => {
  const edited = pipe(
    doc,
    J.setIn(['mode'], 'dark'),
    J.setIn(['servers', '-'], { host: 'a' }),
    J.setIn(['servers'], J.toValue(doc).servers),
    J.updateIn(['mode'], (mode) => (mode === 'dark' ? 'light' : 'dark')),
    J.updateIn(['servers'], (all) => all.filter(({ host }) => host !== '')),
    J.updateIn(['servers', 0], (server) => server && { ...server, port: 1 }),
    J.appendIn(['spare'], { host: 'b' }),
    J.insertIn(['servers', 0], { host: 'c' }),
    J.moveIn(['servers', 0], ['spare', '-']),
    J.moveIn(T.parsePath('servers.0'), ['spare', 0]),
    J.deleteIn(['db', 'tls']),
    J.deleteIn(['labels', name]),
    J.deleteIn(['servers', 0, 'port']),
    J.merge({ db: { port: 1 }, mode: undefined }),
    J.merge(
      { servers: [{ port: 1 }] },
      { lists: ([key]) => (key === 'servers' ? { by: 'port' } : 'append') },
    ),
    J.produce((d) => void d.servers.push({ host: 'd' })),
  )
  expectTypeOf(edited).toEqualTypeOf<Doc>()
  expectTypeOf(J.setIn(['mode'], 'dark')(doc)).toEqualTypeOf<Doc>()
  expectTypeOf(J.updateIn(['db', 'port'], (port: number) => port + 1)(doc)).toEqualTypeOf<Doc>()
  expectTypeOf(J.appendIn(['servers'], { host: 'a' })(doc)).toEqualTypeOf<Doc>()
  expectTypeOf(J.merge({ mode: 'dark' })(doc)).toEqualTypeOf<Doc>()
  expectTypeOf(pipe(doc, J.merge3(doc, doc), E.map(J.getIn(['mode'])))).toExtend<
    E.Either<unknown, string>
  >()
})

test('a wrong write does not compile', () => {
  // @ts-expect-error: not a number
  pipe(doc, J.setIn(['db', 'port'], 'x'))
  // @ts-expect-error: not a number, outside pipe
  J.setIn(['db', 'port'], 'x')(doc)
  // @ts-expect-error: misspelt property
  pipe(doc, J.setIn(['servers', 0], { host: 'a', prot: 1 }))
  // @ts-expect-error: not a number
  pipe(doc, J.updateIn(['db', 'port'], String))
  // @ts-expect-error: it may be absent
  J.updateIn(['servers', 0, 'host'], (host: string) => host)(doc)
  // @ts-expect-error: required
  pipe(doc, J.deleteIn(['db', 'port']))
  // @ts-expect-error: a tuple keeps its length
  pipe(doc, J.deleteIn(['point', 0]))
  // @ts-expect-error: required
  pipe(doc, J.moveIn(['mode'], ['labels', 'a']))
  // @ts-expect-error: not a label
  pipe(doc, J.moveIn(['servers', 0], ['labels', 'a']))
  // @ts-expect-error: not a list
  pipe(doc, J.appendIn(['labels'], 'a'))
  // @ts-expect-error: not a server
  pipe(doc, J.insertIn(['servers', 0], 'a'))
  // @ts-expect-error: misspelt
  pipe(doc, J.merge({ db: { port: 1, prot: 1 } }))
  // @ts-expect-error: a list that replaces has whole items
  pipe(doc, J.merge({ servers: [{ port: 1 }] }))
  // @ts-expect-error: not a mode, outside pipe
  J.merge({ mode: 1 })(doc)
  // @ts-expect-error: a write by the core gives a tree
  pipe(doc, T.deleteIn(['db']), J.toValue)
})

test('unknown and recursive documents take any path', () => {
  type Own = null | boolean | number | string | Own[] | { [name: string]: Own }
  function edit<A>(given: J.Doc<A>) {
    return given
  }
  const [anything, json, own] = [
    edit<unknown>(doc),
    J.fromValue({} as Json),
    J.fromValue({} as Own),
  ]
  expectTypeOf(
    pipe(anything, J.setIn(['a', 0], 1), J.deleteIn(['b']), J.getIn(['a'])),
  ).toBeUnknown()
  expectTypeOf(
    pipe(
      json,
      J.setIn(['a', 0], { b: [1] }),
      J.deleteIn(['b', 'c']),
      J.appendIn(['l'], 1),
      J.merge({ a: [1] }),
      J.getIn(['a', 1]),
    ),
  ).toExtend<Json | undefined>()
  expectTypeOf(
    pipe(
      own,
      J.setIn(['a', 0], [null]),
      J.moveIn(['a'], ['b', 0]),
      J.updateIn(['n'], (n) => n ?? 1),
      J.toValue,
    ),
  ).toExtend<Json>()
})

test('a document is a tree, and comes out of a draft as it went in', () => {
  expectTypeOf(doc).toExtend<T.Tree<string | number, unknown>>()
  const state = {} as Draft<{ doc: Doc }>
  state.doc = pipe(state.doc, J.setIn(['db', 'port'], 1))
  expectTypeOf(pipe(state.doc, J.getIn(['db', 'port']))).toBeNumber()
})

test('a step by id is checked, and updateIn gets the item itself', () => {
  const byHost = { host: name }
  expectTypeOf(pipe(doc, J.getIn(['servers', byHost, 'host']))).toEqualTypeOf<string | undefined>()
  const edited = pipe(
    doc,
    J.updateIn(['spare', { host: 'a' }], (server) => {
      expectTypeOf(server).toEqualTypeOf<Readonly<Server>>()
      return { ...server, port: 1 }
    }),
    J.updateIn(['servers', { host: 'a', port: 1 }, 'host'], (host) => host.trim()),
    J.updateIn(['servers', { port: undefined }, 'port'], (port) => (port ?? 0) + 1),
    J.setIn(['servers', byHost, 'port'], 1),
    J.insertIn(['servers', byHost], { host: 'b' }),
    J.moveIn(['servers', byHost], ['spare', { port: 2 }]),
    J.deleteIn(['servers', byHost]),
  )
  expectTypeOf(edited).toEqualTypeOf<Doc>()
  expectTypeOf(J.setIn(['servers', byHost, 'port'], 1)(doc)).toEqualTypeOf<Doc>()
  expectTypeOf(pipe(J.fromValue({} as Json), J.getIn(['a', { id: 1 }, 'b']))).toExtend<
    Json | undefined
  >()
  expectTypeOf(pipe(J.fromValue<unknown>({}), J.getIn([{ id: 1 }]))).toBeUnknown()
  // @ts-expect-error: misspelt
  pipe(doc, J.getIn(['servers', { hots: 'a' }]))
  // @ts-expect-error: one of two is misspelt
  pipe(doc, J.deleteIn(['servers', { host: 'a', prot: 1 }]))
  // @ts-expect-error: misspelt, outside pipe
  J.hasIn(['servers', { host: 'a', prot: 1 }])(doc)
  // @ts-expect-error: a host is a string
  pipe(doc, J.getIn(['servers', { host: 1 }]))
  // @ts-expect-error: not a list
  pipe(doc, J.getIn(['db', { port: 1 }]))
  // @ts-expect-error: names no item
  pipe(doc, J.deleteIn(['servers', {}]))
})

test('only options give moves, tests and conflicts with at', () => {
  const lists = { by: ['host', 'port'] }
  expectTypeOf(J.diff(doc, doc)).toEqualTypeOf<J.Operation[]>()
  expectTypeOf(J.diff(doc, doc, { lists })[0].op).toEqualTypeOf<
    J.Operation['op'] | 'move' | 'test'
  >()
  const merged = pipe(
    doc,
    J.merge3(doc, doc, { lists, resolve: ({ at, base, ours }) => (at.length > 0 ? ours : base) }),
  )
  if (E.isLeft(merged)) expectTypeOf(pipe(doc, J.getIn(merged.left[0].at))).toBeUnknown()
  const plain = pipe(doc, J.merge3(doc, doc))
  if (E.isLeft(plain)) expectTypeOf(plain.left[0]).toEqualTypeOf<J.Conflict>()
  expectTypeOf(pipe(doc, J.merge({ servers: [{ port: 1 }] }, { lists }))).toEqualTypeOf<Doc>()
})

test('null removes only what may be absent', () => {
  const nullRemoves = true
  const patched = pipe(
    doc,
    J.merge(J.changes(doc, doc), { nullRemoves }),
    J.merge({ db: { tls: null }, labels: { a: null }, since: new Date() }, { nullRemoves }),
    J.merge({ servers: [{ host: 'a', port: null }] }, { nullRemoves, lists: { by: 'host' } }),
  )
  expectTypeOf(patched).toEqualTypeOf<Doc>()
  expectTypeOf(J.merge(J.changes(doc, doc), { nullRemoves })(doc)).toEqualTypeOf<Doc>()
  // @ts-expect-error: required
  pipe(doc, J.merge({ db: { port: null } }, { nullRemoves }))
  // @ts-expect-error: without the option, null is a value
  pipe(doc, J.merge({ db: { tls: null } }))
})

test("a function as the id gets the document's items", () => {
  const pods = J.fromValue({ pods: [{ meta: { name: 'a' }, ready: true }] })
  const options = { lists: { by: (pod: { meta: object }) => pod.meta, scope: 'pods' } }
  expectTypeOf(pipe(pods, J.merge({}, { lists: { by: (pod) => pod.meta.name } }))).toEqualTypeOf(
    pods,
  )
  J.merge3(pods, pods, {
    lists: { by: (pod) => pod.meta.name },
    resolve: ({ kind, ours, theirs }) => (kind ? ours : theirs),
  })
  J.diff(pods, pods, { lists: () => ({ by: (pod) => pod.meta.name }), guard: 'values' })
  J.diff(doc, doc, options)
  J.diff(doc, doc, { lists: ([name]) => (name === 'tags' ? 'append' : undefined) })
  // @ts-expect-error: no such property
  J.diff(pods, pods, { lists: { by: (pod) => pod.name } })
})
