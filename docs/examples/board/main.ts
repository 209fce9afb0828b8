// Two people edit one board through a server on this machine. Run it with `npm run example:sync`.
import type * as J from 'vivitree/json'
import type { Board } from './board.js'
import { Client } from './client.js'
import { addCard, moveCard, renameCard } from './edits.js'
import { serve } from './server.js'

const card = (id: string, title: string) => ({ id, title, labels: [] })

const server = await serve({
  columns: [
    { id: 'todo', cards: [card('a', 'Design'), card('b', 'Build')] },
    { id: 'doing', cards: [] },
    { id: 'done', cards: [] },
  ],
})

function takeTheirs({ kind, at, theirs }: J.ConflictById) {
  console.log(`  A conflict of ${kind ?? 'value'} at ${JSON.stringify(at)}: theirs is taken.`)
  return theirs
}

let losesNextReply = false

async function unreliable(...request: Parameters<typeof fetch>): Promise<Response> {
  const response = await fetch(...request)
  if (!losesNextReply || request[1]?.method !== 'PATCH') return response
  losesNextReply = false
  throw new Error('The reply was lost.')
}

const one = await Client.open(server.url, takeTheirs, unreliable)
const two = await Client.open(server.url, takeTheirs)

const show = ({ columns }: Board): string =>
  columns
    .map(({ id, cards }) => `${id}: [${cards.map(({ title }) => title).join(', ')}]`)
    .join('  ')

async function step(story: string, act: () => unknown): Promise<void> {
  console.log(story)
  await act()
  for (const client of [one, two, one]) await client.sync()
  console.log(`  one sees  ${show(one.board)}\n  two sees  ${show(two.board)}\n`)
}

await step('One moves Design to doing, while two renames it.', () => {
  one.edit(moveCard('a', 'doing'))
  two.edit(renameCard('a', 'Sketch'))
})

await step("One undoes the move, which leaves two's new title.", () => one.undo())

await step('Both move Build, to different columns.', () => {
  one.edit(moveCard('b', 'doing'))
  two.edit(moveCard('b', 'done'))
})

await step('One adds a card, and has to send it twice.', async () => {
  one.edit(addCard('todo', card('c', 'Ship')))
  losesNextReply = true
  await one.sync().catch((error: Error) => console.log(`  ${error.message}`))
})

server.close()
