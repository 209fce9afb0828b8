// What the server and its clients agree on.
import type * as J from 'vivitree/json'
import { z } from 'zod'

const Card = z.strictObject({ id: z.string(), title: z.string(), labels: z.array(z.string()) })
const Column = z.strictObject({ id: z.string(), cards: z.array(Card) })

export const Board = z.strictObject({ columns: z.array(Column) })
export type Board = J.DeepReadonly<z.infer<typeof Board>>

/** A card is one card in any column, and its labels are a set. */
export const lists: J.Lists<Board> = (path) => {
  if (path.at(-1) === 'cards') return { by: 'id', scope: 'cards' }
  return path.at(-1) === 'labels' ? { by: (label) => label } : { by: 'id' }
}

export const hasUniqueIds = ({ columns }: Board): boolean =>
  [columns, columns.flatMap(({ cards }) => cards)].every(
    (items) => new Set(items.map(({ id }) => id)).size === items.length,
  )
