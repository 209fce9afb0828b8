// Keeps one board and its revision. It applies a patch only to the latest revision, and only once.
import { once } from 'node:events'
import { createServer, type IncomingMessage } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import * as J from 'vivitree/json'
import { Board, MAX_PATCH_BYTES, hasUniqueIds, type Answer } from './board.js'

interface Reply {
  readonly status: number
  readonly body?: unknown
  readonly revision?: number
}

export async function serve(first: Board): Promise<{ url: string; close(): void }> {
  let [board, revision] = [first, 1]
  /** Each patch and its reply, by key. A real server stores these in one transaction with the board. */
  const answered = new Map<string, { body: string; reply: Reply }>()

  function apply(key: string, body: string, ifMatch: string | undefined): Reply {
    const answer = (status: number, outcome: Answer['outcome'], reason?: string): Reply => ({
      status,
      body: { key, outcome, reason } satisfies Answer,
    })
    if (ifMatch !== `"${revision}"`) return answer(412, 'outdated')
    let operations: unknown
    try {
      operations = JSON.parse(body)
    } catch {
      return answer(400, 'invalid', 'The body is not JSON.')
    }
    const patched = J.patch(operations, { maxDepth: 8, maxValues: 100_000 })(J.adopt(board))
    if (patched._tag === 'Left') return answer(422, 'invalid', patched.left.message)
    const parsed = Board.safeParse(J.toValue(patched.right))
    if (!parsed.success) return answer(422, 'invalid', parsed.error.message)
    if (!hasUniqueIds(parsed.data)) return answer(422, 'invalid', 'An id is there twice.')
    board = parsed.data
    revision++
    return answer(200, 'applied')
  }

  async function handle(request: IncomingMessage): Promise<Reply> {
    if (request.method === 'GET') return { status: 200, body: board, revision }
    if (request.method !== 'PATCH') return { status: 405, body: 'Use GET or PATCH.' }
    const { 'idempotency-key': key, 'content-length': length } = request.headers
    if (!key || typeof key !== 'string') return { status: 400, body: 'Send an Idempotency-Key.' }
    if (!length) return { status: 411, body: 'Send a Content-Length.' }
    if (Number(length) > MAX_PATCH_BYTES) return { status: 413, body: 'The patch is too large.' }
    const body = await text(request)

    // Nothing is awaited from here on, so two copies of a request cannot both be applied.
    const earlier = answered.get(key)
    if (earlier?.body === body) return earlier.reply
    if (earlier) return { status: 422, body: 'This Idempotency-Key was used with another body.' }
    const reply = apply(key, body, request.headers['if-match'])
    answered.set(key, { body, reply })
    return reply
  }

  const server = createServer(async (request, response) => {
    const reply = await handle(request).catch((): Reply => ({ status: 500 }))
    if (reply.revision) response.setHeader('ETag', `"${reply.revision}"`)
    response.setHeader('Cache-Control', 'no-store')
    response.writeHead(reply.status, { 'Content-Type': 'application/json' })
    response.end(JSON.stringify(reply.body))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/board`,
    close: () => server.close().closeAllConnections(),
  }
}
