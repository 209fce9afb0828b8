// Keeps one board and its revision. It takes a patch only against the latest, and each request only once.
import { once } from 'node:events'
import { createServer, type IncomingMessage } from 'node:http'
import type { AddressInfo } from 'node:net'
import { json } from 'node:stream/consumers'
import * as J from 'vivitree/json'
import { Board, hasUniqueIds } from './board.js'

const MAX_BYTES = 1_000_000

interface Reply {
  readonly status: number
  readonly body?: unknown
  readonly revision?: number
}

export async function serve(first: Board): Promise<{ url: string; close(): void }> {
  let [board, revision] = [first, 1]
  /** The revision that each accepted request made. A real server stores these with the board, and lets old ones go. */
  const accepted = new Map<unknown, number>()

  function apply(operations: unknown, { headers }: IncomingMessage): Reply {
    const key = headers['idempotency-key']
    if (!key) return { status: 400, body: 'Send an Idempotency-Key.' }
    if (accepted.has(key)) return { status: 204, revision: accepted.get(key) }
    if (headers['if-match'] !== `"${revision}"`)
      return { status: 412, body: 'Fetch the board, merge, and send again.' }
    const patched = J.patch(operations, { maxDepth: 8, maxValues: 100_000 })(J.adopt(board))
    if (patched._tag === 'Left') return { status: 422, body: patched.left.message }
    const parsed = Board.safeParse(J.toValue(patched.right))
    if (!parsed.success) return { status: 422, body: parsed.error.issues }
    if (!hasUniqueIds(parsed.data)) return { status: 422, body: 'An id is there twice.' }
    board = parsed.data
    accepted.set(key, ++revision)
    return { status: 204, revision }
  }

  async function answer(request: IncomingMessage): Promise<Reply> {
    if (request.method === 'GET') return { status: 200, body: board, revision }
    if (request.method !== 'PATCH') return { status: 405, body: 'Use GET or PATCH.' }
    if (!(Number(request.headers['content-length']) <= MAX_BYTES))
      return { status: 413, body: `Send a Content-Length of at most ${MAX_BYTES}.` }
    return json(request).then(
      (operations) => apply(operations, request),
      () => ({ status: 400, body: 'The body is no JSON.' }),
    )
  }

  const server = createServer(async (request, response) => {
    const reply = await answer(request)
    if (reply.revision) response.setHeader('ETag', `"${reply.revision}"`)
    response.writeHead(reply.status, { 'Content-Type': 'application/json' })
    response.end(JSON.stringify(reply.body))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/board`,
    close: () => server.close().closeAllConnections(),
  }
}
