// The example of the syncing guide, on a network that fails at random.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as J from 'vivitree/json'
import { Client } from '../../docs/examples/board/client.js'
import { serve } from '../../docs/examples/board/server.js'

const COLUMNS = ['todo', 'doing', 'done']
const FIRST = {
  columns: [
    ...COLUMNS.map((id) => ({ id, cards: [] })),
    { id: 'shared', cards: [{ id: 'shared', title: '', labels: [] }] },
  ],
}
const SHARED_LABELS = ['columns', { id: 'shared' }, 'cards', 0, 'labels']

/** One resend, and then five rounds of a GET and a PATCH. */
const MAX_REQUESTS = 11

const lost = () => Promise.reject(new Error('lost'))

async function altered(reply, { status, etag = (same) => same }) {
  const response = await reply
  const headers = new Headers(response.headers)
  const changed = headers.has('ETag') && etag(headers.get('ETag'))
  if (changed) headers.set('ETag', changed)
  else headers.delete('ETag')
  const body = await response.text()
  status ??= response.status
  return new Response([204, 205, 304].includes(status) ? null : body, { status, headers })
}

/** What may happen to a request. `forward` sends it to the server. */
const FAULTS = {
  none: ({ forward }) => forward(),
  'lose the request': lost,
  'lose the reply': ({ forward }) => forward().then(lost),
  'answer without forwarding': ({ status }) => new Response(null, { status }),
  'replace the reply': ({ forward, status }) =>
    forward().then(() => new Response(null, { status })),
  'change the status': ({ forward, status }) => altered(forward(), { status }),
  'hide the ETag': ({ forward }) => altered(forward(), { etag: () => undefined }),
  'send twice': ({ forward }) => forward().then(forward),
  'deliver late': ({ forward, late }) => (late.push(forward), lost()),
  'use an old reply': ({ forward, old }) => old?.() ?? forward(),
}

const fault = fc.record({
  kind: fc.constantFrom(...Object.keys(FAULTS)),
  status: fc.oneof(
    fc.constantFrom(200, 204, 401, 409, 412, 413, 422, 429, 502),
    fc.integer({ min: 200, max: 599 }),
  ),
})
const faultsOf = (chance) =>
  fc.array(
    fc.oneof(
      { arbitrary: fc.constant({ kind: 'none' }), weight: 100 - chance },
      { arbitrary: fault, weight: chance },
    ),
    { maxLength: 30, size: 'max' },
  )

const scenario = fc.record({
  actions: fc.array(
    fc.record({
      who: fc.nat(1),
      kind: fc.constantFrom('add', 'add', 'remove', 'rename', 'move', 'label', 'deliver'),
      pick: fc.nat(),
      column: fc.constantFrom(...COLUMNS),
      then: fc.constantFrom('sync', 'sync', 'begin sync', 'nothing'),
    }),
    { maxLength: 25, size: 'max' },
  ),
  faults: fc.record({ GET: faultsOf(25), PATCH: faultsOf(75) }),
  weakensEtags: fc.boolean(),
})

/** A `fetch` that applies the next fault of its method to each request. */
function createNetwork({ faults, weakensEtags }, seen) {
  const planned = structuredClone(faults)
  const firstReplies = {}
  const network = { late: [], allowance: 0, heal: () => (planned.GET = planned.PATCH = []) }
  network.send = async (url, init) => {
    if (--network.allowance < 0) throw new Error('Sync does not end.')
    const method = init?.method ?? 'GET'
    const { kind, status } = planned[method].pop() ?? { kind: 'none' }
    seen.add(`${method} ${kind}`)
    async function forward() {
      const etag = (etag) => (weakensEtags ? `W/${etag}` : etag)
      const response = await altered(fetch(url, init), { etag })
      const [body, { status, headers }] = [await response.clone().text(), response]
      firstReplies[method] ??= () => new Response(body || null, { status, headers })
      return response
    }
    return FAULTS[kind]({ forward, status, late: network.late, old: firstReplies[method] })
  }
  return network
}

/** Makes an edit in a client and in the model. People edit only their own cards, so nothing conflicts. */
function play(client, model, name, { who, kind, pick, column }) {
  const own = [...model.cards.values()].filter(({ id }) => id.startsWith(`${who}-`))
  const card = own[pick % own.length]
  const path = [J.DEEP, { id: card?.id }]
  const end = ['columns', { id: column }, 'cards', '-']
  if (kind === 'label') {
    client.edit(J.appendIn(SHARED_LABELS, name))
    model.labels.push(name)
  } else if (kind === 'add' || !card) {
    client.edit(J.insertIn(end, { id: name, title: '', labels: [] }))
    model.cards.set(name, { id: name, title: '', column })
  } else if (kind === 'remove') {
    client.edit(J.deleteIn(path))
    model.cards.delete(card.id)
  } else if (kind === 'rename') {
    client.edit(J.setIn([...path, 'title'], name))
    card.title = name
  } else {
    client.edit(J.moveIn(path, end))
    card.column = column
  }
}

const byId = (a, b) => a.id.localeCompare(b.id)

const summaryOf = ({ columns }) => ({
  cards: columns
    .slice(0, COLUMNS.length)
    .flatMap(({ id: column, cards }) => cards.map(({ id, title }) => ({ id, title, column })))
    .sort(byId),
  labels: columns.at(-1).cards[0].labels.toSorted(),
})

test('under random network faults, every sync ends, and no edit is lost or doubled', async () => {
  const seen = new Set()
  await fc.assert(
    fc.asyncProperty(scenario, async ({ actions, ...conditions }) => {
      const server = await serve(FIRST)
      try {
        const network = createNetwork(conditions, seen)
        const [model, conflicts, syncs] = [{ cards: new Map(), labels: [] }, [], []]
        const resolve = (conflict) => (conflicts.push(conflict), conflict.theirs)
        let send = fetch
        const open = () => Client.open(server.url, resolve, (...request) => send(...request))
        const clients = [await open(), await open()]
        send = network.send
        const sync = (who) => ((network.allowance += MAX_REQUESTS), clients[who].sync())

        for (const [n, action] of actions.entries()) {
          const { who, kind, then } = action
          if (kind === 'deliver') await network.late.shift()?.()
          else play(clients[who], model, `${who}-${n}`, action)
          if (then !== 'nothing') syncs.push(sync(who).catch(({ message }) => message))
          if (then === 'sync') await syncs.at(-1)
        }
        expect(await Promise.all(syncs)).not.toContain('Sync does not end.')
        network.heal()
        for (const who of [0, 1, 0]) await sync(who)
        for (const deliver of network.late) await deliver()

        const stored = await (await fetch(server.url)).json()
        expect(summaryOf(stored)).toEqual({
          cards: [...model.cards.values()].sort(byId),
          labels: model.labels.toSorted(),
        })
        expect(clients.map(({ board }) => board)).toEqual([stored, stored])
        expect(conflicts).toEqual([])
      } finally {
        server.close()
      }
    }),
  )
  expect(seen.size).toBe(2 * Object.keys(FAULTS).length)
})
