// A sync may remove a card or a column just before a person acts on it. These edits then change nothing.
import * as J from 'vivitree/json'
import type { Board, Card } from './board.js'

export const addCard = (column: string, card: Card): J.Edit<Board> =>
  J.editIn(['columns', { id: column }], J.appendIn(['cards'], card))

export const renameCard = (id: string, title: string): J.Edit<Board> =>
  J.editIn(['columns', J.ANY, 'cards', { id }], J.setIn(['title'], title))

/** A move has two ends, and `editIn` checks only one path, so this edit checks both itself. */
export const moveCard =
  (id: string, column: string): J.Edit<Board> =>
  (board) => {
    const { columns } = J.toValue(board)
    const from = columns.findIndex(({ cards }) => cards.some((card) => card.id === id))
    const to = columns.findIndex(({ id }) => id === column)
    if (from < 0 || to < 0) return board
    return J.moveIn(['columns', from, 'cards', { id }], ['columns', to, 'cards', '-'])(board)
  }
