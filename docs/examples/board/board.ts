// What the server and its clients agree on.
import type * as J from 'vivitree/json'
import { z } from 'zod'

const Card = z.strictObject({ id: z.string(), title: z.string(), labels: z.array(z.string()) })
export type Card = J.DeepReadonly<z.infer<typeof Card>>

const Column = z.strictObject({ id: z.string(), cards: z.array(Card) })

export const Board = z.strictObject({ columns: z.array(Column) })
export type Board = J.DeepReadonly<z.infer<typeof Board>>

/** The server's final answer to the patch that was sent with this `Idempotency-Key`. */
export const Answer = z.object({
  key: z.string(),
  outcome: z.enum(['applied', 'outdated', 'invalid']),
  reason: z.string().optional(),
})
export type Answer = z.infer<typeof Answer>

/** Every proxy must allow a body of this size. */
export const MAX_PATCH_BYTES = 1_000_000

/** A card keeps its identity when it moves to another column, and its labels are a set. */
export const lists: J.Lists<Board> = (path) => {
  if (path.at(-1) === 'cards') return { by: 'id', scope: 'cards' }
  return path.at(-1) === 'labels' ? { by: (label) => label } : { by: 'id' }
}

export const hasUniqueIds = ({ columns }: Board): boolean =>
  [columns, columns.flatMap(({ cards }) => cards)].every(
    (items) => new Set(items.map(({ id }) => id)).size === items.length,
  )
