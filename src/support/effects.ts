// Combining many effects of an fp-ts applicative without overflowing the stack.
import type { HKT } from 'fp-ts/HKT'
import type { Applicative } from 'fp-ts/lib/Applicative.js'

/** An effect of any applicative or monad. */
export type Effect<A = unknown> = HKT<unknown, A>

/**
 * One effect that runs all of `effects` and gives their results in order.
 *
 * The effects are combined as a balanced binary tree, so running them needs a stack of only log n.
 * Their results are collected in immutable pairs, because an effect may run twice or have several
 * outcomes.
 */
export function sequenceArray<A>(
  F: Applicative<unknown>,
  effects: ReadonlyArray<Effect<A>>,
): Effect<A[]> {
  if (effects.length === 0) return F.of([])
  const join = (from: number, count: number): Effect => {
    // Boxed, so that `flat` leaves a result that is an array whole.
    if (count === 1) return F.map(effects[from], (result) => ({ result }))
    const half = count >> 1
    const first = F.map(join(from, half), (left) => (right: unknown) => [left, right])
    return F.ap(first, join(from + half, count - half))
  }
  return F.map(join(0, effects.length), (pairs) =>
    ([pairs].flat(Infinity) as Array<{ result: A }>).map(({ result }) => result),
  )
}
