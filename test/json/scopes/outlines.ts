// Boards whose cards hold cards, what one side does to one, and a naive model of both: a flat table.
import fc from 'fast-check'
import { range } from '../../helpers/basics.js'
import { clone } from '../helpers.js'

const CARDS = { by: 'id', scope: 'cards' }

/** The ways to treat the columns. With the last two, some owners of cards have no id. */
export const LISTS = {
  'by id': (path) => (path.at(-1) === 'columns' ? { by: 'id' } : CARDS),
  'in the scope': CARDS,
  'by a function': (path) => ({
    by: (item) => item.id,
    scope: path.at(-1) === 'columns' ? 'columns' : 'cards',
  }),
  'with no rule': (path) => (path.at(-1) === 'columns' ? undefined : CARDS),
  'partly unsaved': (path) => (path.at(-1) === 'columns' ? { by: 'key' } : CARDS),
}

const ways = Object.keys(LISTS)
export const anyWay = fc.constantFrom(...ways)
export const waysWithIds = fc.constantFrom(...ways.slice(0, 3))

const column = (id, isSaved) => ({ id, key: isSaved ? id : null, text: '', kids: [] })

/** Each item, with the list that holds it and the id of that list's owner. */
export const itemsIn = (board) => {
  const inside = (list, owner) =>
    list.flatMap((item) => [{ item, list, owner }, ...inside(item.kids ?? [], item.id)])
  return [...inside(board.columns, 'columns'), ...inside(board.backlog, 'backlog')]
}

const cardsIn = (board) => itemsIn(board).filter(({ owner }) => owner !== 'columns')

function put(board, card, pick, at) {
  const owners = itemsIn(board).map(({ item }) => item)
  const owner = owners[pick % (owners.length + 1)]
  const list = owner ? (owner.kids ??= []) : board.backlog
  list.splice(at % (list.length + 1), 0, card)
}

export const boards = fc
  .tuple(fc.nat(3), fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 9 }))
  .map(([columns, cards]) => {
    const board = { columns: range(columns).map((n) => column(`c${n}`, n !== 1)), backlog: [] }
    cards.forEach(([pick, at], id) =>
      put(board, id % 4 ? { id, text: '', kids: [] } : { id, text: '' }, pick, at),
    )
    return board
  })

export const editsOf = (...kinds) =>
  fc.array(fc.tuple(fc.constantFrom(...kinds), fc.nat(40), fc.nat(40), fc.nat(40)), {
    maxLength: 6,
  })

export const KEEPING = [
  'move',
  'move',
  'move',
  'edit',
  'add',
  'add alike',
  'add column',
  'move column',
]
export const edits = editsOf(...KEEPING, 'remove', 'remove')

export function editedBy(side, start, list) {
  const board = clone(start)
  for (const [n, [kind, pick, to, at]] of list.entries()) {
    const pool = kind === 'move' ? cardsIn(board) : itemsIn(board)
    const { item, list: home } = pool[pick % pool.length] ?? {}
    const { columns } = board
    const alike = `both${pick % 2}`
    if (kind === 'add') put(board, { id: `${side}${n}`, text: side }, to, at)
    else if (kind === 'add alike') {
      if (!tableOf(board).has(alike)) put(board, { id: alike, text: '', kids: [] }, to, at)
    } else if (kind === 'add column') columns.splice(at % 4, 0, column(`${side}${n}`, to % 2))
    else if (kind === 'move column') columns.splice(at % 4, 0, ...columns.splice(pick % 4, 1))
    else if (!item) continue
    else if (kind === 'edit') item.text = side
    else {
      home.splice(home.indexOf(item), 1)
      if (kind === 'move') put(board, item, to, at)
    }
  }
  return board
}

export const tableOf = (board) =>
  new Map(itemsIn(board).map(({ item, owner }) => [item.id, { text: item.text, owner }]))

const CLASH = Symbol('clash')

const threeWay = (base, ours, theirs) =>
  ours === base || ours === theirs ? theirs : theirs === base ? ours : CLASH

/** The table with both sides' edits, or `undefined` if there can be none. */
export function mergedTable(...boards) {
  const tables = boards.map(tableOf)
  const merged = new Map()
  for (const id of new Set(tables.flatMap((table) => [...table.keys()]))) {
    const [text, owner] = ['text', 'owner'].map((name) =>
      threeWay(...tables.map((table) => table.get(id)?.[name])),
    )
    if (text === CLASH || owner === CLASH) return undefined
    if (owner !== undefined) merged.set(id, { text, owner })
  }
  const isRooted = (id, steps = 0) =>
    ['columns', 'backlog'].includes(id) ||
    (merged.has(id) && steps <= merged.size && isRooted(merged.get(id).owner, steps + 1))
  return [...merged.keys()].every((id) => isRooted(id)) ? merged : undefined
}
