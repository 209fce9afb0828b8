// One person's board. They may go on editing while it syncs, or while the server cannot be reached.
import * as J from 'vivitree/json'
import { Board, lists } from './board.js'

type Resolve = NonNullable<J.Merge3Options['resolve']>

interface Revision {
  readonly board: Board
  readonly etag: string
}

const merged = (base: Board, ours: Board, theirs: Board, resolve: Resolve): Board => {
  const merge = J.merge3(J.adopt(base), J.adopt(theirs), { lists, resolve })
  return J.toValue(J.orThrow(merge(J.adopt(ours))))
}

async function fetchRevision(url: string, send: typeof fetch): Promise<Revision> {
  const response = await send(url)
  if (!response.ok) throw new Error(`The server gave ${response.status} for the board.`)
  return { board: Board.parse(await response.json()), etag: response.headers.get('ETag') ?? '' }
}

export class Client {
  board: Board
  /** The last version that the server is known to have. */
  #saved: Revision
  /** A patch that may or may not have arrived. */
  #unconfirmed: { readonly board: Board; readonly request: RequestInit } | undefined
  #syncing: Promise<unknown> = Promise.resolve()
  readonly #history: Array<{ readonly before: Board; readonly after: Board }> = []

  static async open(url: string, resolve: Resolve, send = fetch): Promise<Client> {
    return new Client(url, resolve, send, await fetchRevision(url, send))
  }

  private constructor(
    private readonly url: string,
    private readonly resolve: Resolve,
    private readonly send: typeof fetch,
    first: Revision,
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

  /** If the network fails, it rejects, and the next call goes on from there. Calls take turns. */
  sync(): Promise<void> {
    const turn = this.#syncing.then(async () => {
      // Only the server can say whether the last patch counts as saved.
      await this.#confirm()
      do await this.#pull()
      while (!(await this.#push()))
    })
    this.#syncing = turn.catch(() => undefined)
    return turn
  }

  async #pull(): Promise<void> {
    const latest = await fetchRevision(this.url, this.send)
    this.board = merged(this.#saved.board, this.board, latest.board, this.resolve)
    this.#saved = latest
  }

  /** Says whether the server now has all our edits. */
  async #push(): Promise<boolean> {
    const operations = J.diff(J.adopt(this.#saved.board), J.adopt(this.board), { lists })
    if (operations.length === 0) return true
    const headers = {
      'Content-Type': 'application/json-patch+json',
      'If-Match': this.#saved.etag,
      'Idempotency-Key': crypto.randomUUID(),
    }
    const request = { method: 'PATCH', headers, body: JSON.stringify(operations) }
    this.#unconfirmed = { board: this.board, request }
    return this.#confirm()
  }

  async #confirm(): Promise<boolean> {
    if (!this.#unconfirmed) return true
    const { board, request } = this.#unconfirmed
    const response = await this.send(this.url, request)
    const reason = await response.text()
    if (response.ok) this.#saved = { board, etag: response.headers.get('ETag') ?? '' }
    if (response.status < 500) this.#unconfirmed = undefined
    if (response.ok || response.status === 412) return response.ok
    throw new Error(`The server gave ${response.status} for the patch: ${reason}`)
  }
}
