// One person's board. They may go on editing while it syncs, or while the server cannot be reached.
import * as J from 'vivitree/json'
import { Answer, Board, MAX_PATCH_BYTES, lists } from './board.js'

type Resolve = NonNullable<J.Merge3Options['resolve']>

interface Version {
  readonly board: Board
  readonly revision: number
}

const MAX_ATTEMPTS = 5
const TIMEOUT_MS = 30_000

const merged = (base: Board, ours: Board, theirs: Board, resolve: Resolve): Board => {
  const merge = J.merge3(J.adopt(base), J.adopt(theirs), { lists, resolve })
  return J.toValue(J.orThrow(merge(J.adopt(ours))))
}

const request = (send: typeof fetch, url: string, init?: RequestInit): Promise<Response> =>
  send(url, { ...init, signal: AbortSignal.timeout(TIMEOUT_MS) })

async function fetchLatest(send: typeof fetch, url: string): Promise<Version> {
  const response = await request(send, url)
  if (!response.ok) throw new Error(`The request for the board got status ${response.status}.`)
  // A proxy that compresses the reply may change "7" to W/"7" or "7-gzip".
  const etag = response.headers.get('ETag')
  const revision = etag?.match(/^(?:W\/)?"(\d+)(?:-gzip|-br|-zstd)?"$/)?.[1]
  if (!revision)
    throw new Error(
      `The board came without a revision: its ETag is ${etag ?? 'missing'}. ` +
        'Proxies must keep that header, and another origin must list it in Access-Control-Expose-Headers.',
    )
  return { board: Board.parse(await response.json()), revision: Number(revision) }
}

export class Client {
  board: Board
  /** The last version that the server is known to have. */
  #saved: Version
  /** A patch that may or may not have been applied, and the board that it produces. */
  #pending: { key: string; body: string; board: Board } | undefined
  #syncing: Promise<unknown> = Promise.resolve()
  readonly #history: Array<{ readonly before: Board; readonly after: Board }> = []

  static async open(url: string, resolve: Resolve, send = fetch): Promise<Client> {
    return new Client(url, resolve, send, await fetchLatest(send, url))
  }

  private constructor(
    private readonly url: string,
    private readonly resolve: Resolve,
    private readonly send: typeof fetch,
    first: Version,
  ) {
    this.#saved = first
    this.board = first.board
  }

  edit(change: J.Edit<Board>): void {
    const before = this.board
    this.board = J.edit(before, change)
    this.#history.push({ before, after: this.board })
  }

  /** Takes back our last edit, except where something has been changed again since. */
  undo(): void {
    const last = this.#history.pop()
    if (last) this.board = merged(last.after, this.board, last.before, ({ ours }) => ours)
  }

  /** If this rejects, no edit is lost, and the next call continues. Calls run one at a time. */
  sync(): Promise<void> {
    const turn = this.#syncing.then(async () => {
      // Until the server says whether it applied the last patch, there is no base to merge from.
      await this.#sendPending()
      for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        await this.#pull()
        if (await this.#push()) return
      }
      throw new Error(`The patch was out of date ${MAX_ATTEMPTS} times in a row. Sync again later.`)
    })
    this.#syncing = turn.catch(() => undefined)
    return turn
  }

  async #pull(): Promise<void> {
    const latest = await fetchLatest(this.send, this.url)
    // Merging an old board would look as if someone had undone the newer edits.
    if (latest.revision < this.#saved.revision)
      throw new Error('The board is older than the last one. It may have come from a cache.')
    this.board = merged(this.#saved.board, this.board, latest.board, this.resolve)
    this.#saved = latest
  }

  /** Sends our edits. Returns false if someone else has saved since the last pull. */
  async #push(): Promise<boolean> {
    const operations = J.diff(J.adopt(this.#saved.board), J.adopt(this.board), { lists })
    if (operations.length === 0) return true
    const body = JSON.stringify(operations)
    // A patch that a proxy never lets through would stay pending forever.
    if (new Blob([body]).size > MAX_PATCH_BYTES) throw new Error('The patch is too large to send.')
    this.#pending = { key: `"${crypto.randomUUID()}"`, body, board: this.board }
    return this.#sendPending()
  }

  async #sendPending(): Promise<boolean> {
    if (!this.#pending) return true
    const { key, body, board } = this.#pending
    const { revision } = this.#saved
    const headers = {
      'Content-Type': 'application/json-patch+json',
      'If-Match': `"${revision}"`,
      'Idempotency-Key': key,
    }
    const response = await request(this.send, this.url, { method: 'PATCH', headers, body })
    // Any status, even 200, may come from a proxy or a login page. Only the server's answer counts.
    const answer = Answer.safeParse(await response.json().catch(() => undefined)).data
    if (answer?.key !== key)
      throw new Error(`The patch is still pending: status ${response.status} came with no answer.`)
    this.#pending = undefined
    if (answer.outcome === 'invalid') throw new Error(`The patch is invalid: ${answer.reason}`)
    if (answer.outcome === 'outdated') return false
    this.#saved = { board, revision: revision + 1 }
    return true
  }
}
