// The example of the syncing guide, behind a proxy on loopback that misbehaves.
import { once } from 'node:events'
import { createServer, request as httpRequest } from 'node:http'
import { text } from 'node:stream/consumers'
import { gzipSync } from 'node:zlib'
import { expect, onTestFinished, test, vi } from 'vitest'
import * as J from 'vivitree/json'
import { Client } from '../../docs/examples/board/client.js'
import { addCard, moveCard, renameCard } from '../../docs/examples/board/edits.js'
import { serve } from '../../docs/examples/board/server.js'

const card = (id) => ({ id, title: '', labels: [] })
const FIRST = {
  columns: [
    { id: 'todo', cards: [card('a')] },
    { id: 'done', cards: [] },
  ],
}
const idsOf = ({ columns }) => columns.flatMap(({ cards }) => cards.map(({ id }) => id))
const takeTheirs = ({ theirs }) => theirs

/**
 * Starts a server, a proxy in front of it, and a client of the proxy. Tests replace
 * `proxy.handle(request, forward)`, which returns a reply, or nothing to cut the connection.
 */
async function setUp() {
  const server = await serve(FIRST)
  async function forward({ method, headers, body }) {
    const outgoing = httpRequest(server.url, { method, headers }).end(body)
    const [reply] = await once(outgoing, 'response')
    return { status: reply.statusCode, headers: reply.headers, body: await text(reply) }
  }
  const proxy = { handle: forward, patches: [], url: '' }
  const listener = createServer(async (incoming, response) => {
    const { method, headers } = incoming
    const request = { method, headers, body: await text(incoming) }
    if (method === 'PATCH') proxy.patches.push(request)
    const reply = await proxy.handle(request, forward)
    if (reply) response.writeHead(reply.status, reply.headers).end(reply.body)
    else response.destroy()
  })
  await once(listener.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    listener.close().closeAllConnections()
    server.close()
  })
  proxy.url = `http://127.0.0.1:${listener.address().port}/board`
  return {
    proxy,
    server,
    client: await Client.open(proxy.url, takeTheirs),
    stored: async () => (await fetch(server.url)).json(),
    /** Handles the next request that has this method in another way. */
    next(method, handle) {
      proxy.handle = (request) => {
        if (request.method !== method) return forward(request)
        proxy.handle = forward
        return handle(request, forward)
      }
    },
  }
}

const loseReply = async (request, forward) => void (await forward(request))
const loseRequest = () => undefined

const withEtag = (change) => async (request, forward) => {
  const { status, headers, body } = await forward(request)
  const { etag, ...others } = headers
  const changed = etag && change(etag)
  if (changed) others.etag = changed
  if (status !== 200) return { status, headers: others, body }
  return { status, headers: { ...others, 'content-encoding': 'gzip' }, body: gzipSync(body) }
}

const STATUSES = [
  200, 202, 204, 304, 400, 401, 403, 404, 408, 409, 412, 413, 422, 429, 500, 502, 504,
]

test.each(STATUSES)(
  'a deleted card stays deleted when the proxy answers a resend with %i',
  async (status) => {
    const { client, next, proxy, stored } = await setUp()
    client.edit(addCard('todo', card('new')))
    next('PATCH', loseReply)
    await expect(client.sync()).rejects.toThrow()
    client.edit(J.deleteIn([J.DEEP, { id: 'new' }]))
    next('PATCH', () => ({ status }))
    await expect(client.sync()).rejects.toThrow(new RegExp(`still pending.*status ${status}`))
    await client.sync()
    expect([client.board, await stored()]).toEqual([FIRST, FIRST])
    const [first, ...later] = proxy.patches
    expect(later).toEqual([first, first, expect.not.objectContaining({ body: first.body })])
  },
)

test.each(STATUSES)(
  'a card that never arrived is saved after the proxy answers a resend with %i',
  async (status) => {
    const { client, next, stored } = await setUp()
    client.edit(addCard('todo', card('new')))
    for (const handle of [loseRequest, () => ({ status, headers: { ETag: '"2"' } })]) {
      next('PATCH', handle)
      await expect(client.sync()).rejects.toThrow()
    }
    await client.sync()
    expect([client.board, await stored()].map(idsOf)).toEqual([
      ['a', 'new'],
      ['a', 'new'],
    ])
  },
)

test.each([
  ['is redirected to the board', () => ({ status: 303, headers: { Location: '/board' } })],
  [
    'gets the answer for another key',
    () => ({ status: 412, body: JSON.stringify({ key: '"other"', outcome: 'outdated' }) }),
  ],
  [
    'has its body changed',
    (request, forward) => forward({ ...request, body: request.body.replace('new', 'old') }),
  ],
  [
    'loses its key',
    (request, forward) =>
      forward({ ...request, headers: { ...request.headers, 'idempotency-key': '' } }),
  ],
  [
    'loses its length',
    ({ headers, ...request }, forward) =>
      forward({
        ...request,
        headers: { 'idempotency-key': headers['idempotency-key'], 'transfer-encoding': 'chunked' },
      }),
  ],
])('a patch stays pending when its resend %s', async (_, handle) => {
  const { client, next, stored } = await setUp()
  client.edit(addCard('todo', card('new')))
  next('PATCH', loseReply)
  await expect(client.sync()).rejects.toThrow()
  client.undo()
  next('PATCH', handle)
  await expect(client.sync()).rejects.toThrow('still pending')
  await client.sync()
  expect([client.board, await stored()]).toEqual([FIRST, FIRST])
})

test.each([200, 409, 412, 502])(
  "the server's answer counts when the proxy changes only its status, to %i",
  async (status) => {
    const { client, next, server, stored } = await setUp()
    const changeStatus = async (request, forward) => ({ ...(await forward(request)), status })
    const rival = await Client.open(server.url, takeTheirs)
    client.edit(addCard('todo', card('new')))
    next('PATCH', async (request, forward) => {
      rival.edit(addCard('done', card('rival')))
      await rival.sync()
      return changeStatus(request, forward)
    })
    await client.sync()
    expect(idsOf(await stored())).toEqual(['a', 'new', 'rival'])

    client.edit(addCard('todo', card('brief')))
    next('PATCH', changeStatus)
    await client.sync()
    client.undo()
    await client.sync()
    expect(idsOf(await stored())).toEqual(['a', 'new', 'rival'])
  },
)

test('a late copy of a patch is not applied after the server has rejected its resend', async () => {
  const { client, next, proxy, stored } = await setUp()
  client.edit(addCard('todo', card('new')))
  next('PATCH', loseRequest)
  await expect(client.sync()).rejects.toThrow()
  client.undo()
  next('PATCH', (request, forward) =>
    forward({ ...request, headers: { ...request.headers, 'if-match': '' } }),
  )
  await client.sync()
  expect((await proxy.handle(proxy.patches[0])).status).toBe(412)
  expect(await stored()).toEqual(FIRST)
})

test('an old board from a cache is an error, and the edit is kept', async () => {
  const { client, next, proxy, stored } = await setUp()
  const cached = await proxy.handle({ method: 'GET' })
  client.edit(addCard('todo', card('new')))
  await client.sync()
  client.edit(renameCard('new', 'Ship'))
  next('GET', () => cached)
  await expect(client.sync()).rejects.toThrow('older')
  await client.sync()
  expect((await stored()).columns[0].cards[1].title).toBe('Ship')
})

test.each([
  ['is invalid', 'An id is there twice', J.appendIn(['columns'], { id: 'done', cards: [] })],
  ['is too large for the proxy', 'too large', renameCard('a', 'é'.repeat(600_000))],
])('an undo lets syncing continue after a patch that %s', async (_, message, edit) => {
  const { client, proxy, stored } = await setUp()
  proxy.handle = (request, forward) =>
    Buffer.byteLength(request.body) > 2 ** 20 ? { status: 413 } : forward(request)
  client.edit(addCard('todo', card('new')))
  client.edit(edit)
  const error = await client.sync().catch((error) => error)
  client.undo()
  await client.sync()
  expect(idsOf(await stored())).toEqual(['a', 'new'])
  expect(error.message).toContain(message)
})

test('the server rejects a body that is too large with 413', async () => {
  const { proxy } = await setUp()
  const headers = { 'idempotency-key': '"k"', 'content-length': 1_000_001 }
  expect((await proxy.handle({ method: 'PATCH', headers })).status).toBe(413)
})

test('a request that gets no reply times out, and the next sync continues', async () => {
  const { client, next, stored } = await setUp()
  const clock = new AbortController()
  const timeout = vi.spyOn(AbortSignal, 'timeout').mockReturnValue(clock.signal)
  onTestFinished(() => timeout.mockRestore())
  client.edit(addCard('todo', card('new')))
  next('PATCH', () => new Promise(() => clock.abort(new Error('timed out'))))
  await expect(client.sync()).rejects.toThrow('timed out')
  timeout.mockRestore()
  await client.sync()
  expect(idsOf(await stored())).toEqual(['a', 'new'])
})

test.each(['W/"$1"', '"$1-gzip"', 'W/"$1-br"'])(
  'syncing works when a proxy writes the ETag as %s',
  async (form) => {
    const { client, proxy, stored } = await setUp()
    proxy.handle = withEtag((etag) => etag.replace(/"(.*)"/, form))
    for (const id of ['b', 'c']) {
      client.edit(addCard('todo', card(id)))
      await client.sync()
    }
    expect(idsOf(await stored())).toEqual(['a', 'b', 'c'])
    expect(proxy.patches.map(({ headers }) => headers['if-match'])).toEqual(['"1"', '"2"'])
  },
)

test.each([undefined, 'W/"1-5d41402a"'])(
  'the ETag %s is a clear error, and the edit is kept',
  async (etag) => {
    const { client, proxy, stored } = await setUp()
    const { handle } = proxy
    proxy.handle = withEtag(() => etag)
    const message = `without a revision: its ETag is ${etag ?? 'missing'}`
    await expect(Client.open(proxy.url, takeTheirs)).rejects.toThrow(message)
    client.edit(addCard('todo', card('new')))
    await expect(client.sync()).rejects.toThrow(message)
    expect(proxy.patches).toEqual([])
    proxy.handle = handle
    await client.sync()
    expect(idsOf(await stored())).toEqual(['a', 'new'])
  },
)

test('sync stops after five patches when someone else always saves first', async () => {
  const { client, proxy, server, stored } = await setUp()
  const rival = await Client.open(server.url, takeTheirs)
  const { handle } = proxy
  proxy.handle = async (request, forward) => {
    if (request.method === 'PATCH') rival.edit(addCard('done', card(`r${proxy.patches.length}`)))
    await rival.sync()
    return forward(request)
  }
  client.edit(addCard('todo', card('new')))
  await expect(client.sync()).rejects.toThrow('out of date 5 times')
  expect(proxy.patches).toHaveLength(5)
  proxy.handle = handle
  await client.sync()
  expect(idsOf(await stored()).sort()).toEqual(['a', 'new', 'r1', 'r2', 'r3', 'r4', 'r5'])
})

test('the key is quoted, and using it again repeats the answer, or gives 422 for another body', async () => {
  const { client, proxy, server, stored } = await setUp()
  client.edit(addCard('todo', card('new')))
  await client.sync()
  const [patch] = proxy.patches
  expect(patch.headers['idempotency-key']).toMatch(/^"[\da-f-]{36}"$/)
  const other = { ...patch, body: patch.body.replace('new', 'two') }
  const current = { ...other, headers: { ...patch.headers, 'if-match': '"2"' } }
  const statuses = []
  for (const request of [patch, other, current, patch])
    statuses.push((await proxy.handle(request)).status)
  expect(statuses).toEqual([200, 422, 422, 200])
  expect(idsOf(await stored())).toEqual(['a', 'new'])
  expect((await fetch(server.url)).headers.get('Cache-Control')).toBe('no-store')
})

test('an edit changes nothing if its card or column is gone', () => {
  const edits = [
    addCard('gone', card('b')),
    renameCard('gone', 'x'),
    moveCard('gone', 'done'),
    moveCard('a', 'gone'),
  ]
  for (const edit of edits) expect(J.edit(FIRST, edit)).toBe(FIRST)
})
