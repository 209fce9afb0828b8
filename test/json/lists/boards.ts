// Boards of columns of cards, and what one side does to one. Every item has a fresh id.
import fc from 'fast-check'
import { range } from '../../helpers/basics.js'
import { clone } from '../helpers.js'

const card = (id) => ({ id, title: 'new', done: false, tags: ['a'] })

export const boards = fc
  .array(fc.oneof(fc.nat(5), fc.constant(20)), { minLength: 1, maxLength: 3 })
  .map((sizes) => ({
    columns: sizes.map((size, at) => ({
      id: `c${at}`,
      title: 'new',
      cards: range(size).map((n) => card(100 * at + n)),
    })),
  }))

export const editsOf = (...kinds) =>
  fc.array(fc.tuple(fc.constantFrom(...kinds), fc.nat(), fc.nat(), fc.nat()), { maxLength: 8 })

export const edits = editsOf('insert', 'remove', 'edit', 'move')

/** The board after one side's edits. It changes or removes only the items for which `isOwn` holds. */
export function editedBy(side, board, list, isOwn = () => true) {
  const { columns } = clone(board)
  for (const [n, [kind, pick, at, to]] of list.entries()) {
    const isOuter = pick % 4 === 0 || columns.length === 0
    const items = isOuter ? columns : columns[pick % columns.length].cards
    const [index, id] = [at % items.length, `${side}${n}`]
    if (kind === 'insert')
      items.splice(at % (items.length + 1), 0, isOuter ? { id, title: 'new', cards: [] } : card(id))
    else if (items.length === 0) continue
    else if (kind === 'move') items.splice(to % items.length, 0, ...items.splice(index, 1))
    else if (!isOwn(items[index], kind)) continue
    else if (kind === 'remove') items.splice(index, 1)
    else items[index].title = side
  }
  return { columns }
}

export const idsIn = (items) => items.map(({ id }) => id)

export const everyItem = ({ columns }) => columns.flatMap((column) => [column, ...column.cards])

/** Each list of a board, by the id of its column. */
export const listsOf = ({ columns }) =>
  new Map([['', columns], ...columns.map(({ id, cards }) => [id, cards])])
