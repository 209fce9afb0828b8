// The example of the syncing guide, against its own server on loopback.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as J from 'vivitree/json'
import { Client } from '../../docs/examples/board/client.js'
import { serve } from '../../docs/examples/board/server.js'
import { runScript } from '../helpers/run.js'

test('the example tells its story', () => {
  const { status, stdout } = runScript('docs/examples/board/main.ts')
  expect(stdout).toMatch(
    /doing: \[Sketch\][^]*todo: \[Sketch, Build\][^]*conflict of place[^]*reply was lost/,
  )
  expect(stdout).toContain('two sees  todo: [Sketch, Ship]  doing: [Build]  done: []')
  expect(status).toBe(0)
})

const card = (id) => ({ id, title: '', labels: [] })
const FIRST = { columns: [0, 1, 2].map((n) => ({ id: `c${n}`, cards: [card(`first${n}`)] })) }

const cardsOf = ({ columns }) =>
  columns.flatMap(({ id, cards }, at) =>
    cards.map((one, index) => ({ ...one, column: id, path: ['columns', at, 'cards', index] })),
  )

const actions = fc.array(
  fc.tuple(
    fc.nat(1),
    fc.constantFrom(
      'add',
      'label',
      'rename',
      'move',
      'move',
      'remove',
      'undo',
      'sync',
      'sync',
      'begin sync',
    ),
    fc.nat(),
    fc.nat(2),
  ),
  { maxLength: 30, size: 'max' },
)

const faults = fc.array(fc.constantFrom('none', 'none', 'request', 'reply'), {
  maxLength: 40,
  size: 'max',
})

/** Does one action, and gives a record of it. An undo marks the record that it takes back. */
function play(client, stack, name, [kind, pick, column]) {
  const cards = cardsOf(client.board)
  const target = cards[pick % cards.length]
  if (kind === 'undo') {
    client.undo()
    return void Object.assign(stack.pop() ?? {}, { isUndone: true })
  }
  if (!target && kind !== 'add') return undefined
  const edit = {
    add: () => J.appendIn(['columns', column, 'cards'], card(name)),
    label: () => J.appendIn([...target.path, 'labels'], name),
    rename: () => J.setIn([...target.path, 'title'], name),
    move: () => J.moveIn(target.path, ['columns', column, 'cards', 0]),
    remove: () => J.deleteIn(target.path),
  }[kind]()
  client.edit(edit)
  if (kind === 'move' && target.column === `c${column}`) return void stack.push({})
  stack.push({ kind, id: kind === 'add' ? name : target.id, name, column: `c${column}` })
  return stack.at(-1)
}

test('two clients converge through edits, moves, lost replies and undos, with nothing lost or doubled', async () => {
  const checked = new Set()
  await fc.assert(
    fc.asyncProperty(actions, faults, fc.boolean(), async (all, plannedFaults, prefersOurs) => {
      const server = await serve(FIRST)
      const [pending, log, disputed] = [[], [], new Set()]
      async function send(...request) {
        const fault = pending.pop()
        if (fault === 'request') throw new Error('lost')
        const response = await fetch(...request)
        if (fault === 'reply') throw new Error('lost')
        return response
      }
      const resolve = ({ at, ours, theirs }) => (
        disputed.add(at[3].id),
        prefersOurs ? ours : theirs
      )
      const clients = await Promise.all([0, 1].map(() => Client.open(server.url, resolve, send)))
      const [stacks, syncs] = [[[], []], []]
      pending.push(...plannedFaults)
      for (const [n, [who, ...action]] of all.entries()) {
        if (!action[0].endsWith('sync')) log.push(play(clients[who], stacks[who], `e${n}`, action))
        else syncs.push(clients[who].sync().catch(({ message }) => message))
        if (action[0] === 'sync') await syncs.at(-1)
      }
      const failures = await Promise.all(syncs)
      pending.length = 0
      for (const who of [0, 1, 0]) await clients[who].sync()
      const stored = await (await fetch(server.url)).json()
      server.close()

      expect(failures.filter((message) => message && message !== 'lost')).toEqual([])
      expect(clients.map(({ board }) => board)).toEqual([stored, stored])
      const cards = new Map(cardsOf(stored).map((one) => [one.id, one]))
      expect(cards.size).toBe(cardsOf(stored).length)
      for (const id of new Set([...cardsOf(FIRST), ...log].flatMap((one) => one?.id ?? []))) {
        const edits = log.filter((edit) => edit?.id === id)
        const of = (kind) => edits.filter((edit) => edit.kind === kind)
        const [found, [added]] = [cards.get(id), of('add')]
        if (of('remove').length > 0 || added?.isUndone) {
          // It comes back only by an undo, or by a conflict with someone who still had a use for it.
          const isForGood = added?.isUndone
            ? edits.every(({ kind }) => kind === 'add')
            : !disputed.has(id) && edits.every(({ isUndone }) => !isUndone)
          if (!isForGood) continue
          expect(found).toBeUndefined()
          checked.add('removed')
          continue
        }
        const standing = (kind) => of(kind).filter(({ isUndone }) => !isUndone)
        expect(found.labels.toSorted()).toEqual(
          standing('label')
            .map(({ name }) => name)
            .sort(),
        )
        for (const [kind, got, wanted] of [
          ['rename', 'title', 'name'],
          ['move', 'column', 'column'],
        ]) {
          if (disputed.has(id) || of(kind).length === 0 || standing(kind).length < of(kind).length)
            continue
          // A move there and back is no edit, so either person's last move may stand.
          const lastOfEach = stacks.map((stack) =>
            standing(kind).findLast((edit) => stack.includes(edit)),
          )
          const allowed = kind === 'move' ? lastOfEach : [standing(kind).at(-1)]
          expect(allowed.map((edit) => edit?.[wanted])).toContain(found[got])
          checked.add(kind)
        }
      }
    }),
  )
  expect(checked).toEqual(new Set(['removed', 'rename', 'move']))
})

test.each([
  [{}, '[]', 400],
  [{ 'Idempotency-Key': 'k', 'If-Match': '"0"' }, '[]', 412],
  [{ 'Idempotency-Key': 'k', 'If-Match': '"1"' }, '[', 400],
  [{ 'Idempotency-Key': 'k', 'If-Match': '"1"' }, '[{"op":"remove","path":"/columns"}]', 422],
  [
    { 'Idempotency-Key': 'k', 'If-Match': '"1"' },
    '[{"op":"copy","from":"/columns/0","path":"/columns/-"}]',
    422,
  ],
])('the server refuses %j %s, and keeps its board', async (headers, body, status) => {
  const server = await serve(FIRST)
  const response = await fetch(server.url, { method: 'PATCH', headers, body })
  expect([response.status, await (await fetch(server.url)).json()]).toEqual([status, FIRST])
  server.close()
})
