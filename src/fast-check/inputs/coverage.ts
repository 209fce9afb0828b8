// A rule on a whole object can refuse one of its alternatives every time, and filtering would hide that.
import type * as T from '../../index.js'
import type { Schema } from '../../schema/shape.js'
import {
  REFUSED,
  cannotGenerate,
  refusedEachTry,
  type Choice,
  type Draw,
  type Part,
} from './parts.js'
import { drawsOf } from './variants.js'

const BATCH = 100
const MOST_BATCHES = 10

/** A choice that was made this often, and refused each time, is not just unlucky. */
const ENOUGH_TO_TELL = 30

/** What became of the draws that made one chain of choices. */
class Tally {
  isReached = false
  refusals = 0
  /** Some whole inputs that made this choice and were refused. */
  readonly examples: unknown[] = []
  readonly next = new Map<Choice, Tally>()

  constructor(
    readonly path: T.Path,
    readonly goal: string | undefined,
  ) {}

  /** Counts a draw that was accepted, or else is a part of `refusedWhole`. */
  count({ choice, from = [], refused = [] }: Draw, refusedWhole?: Draw): void {
    const tally = choice ? this.#after(choice) : this
    if (choice && !refusedWhole) tally.isReached = true
    if (choice && refusedWhole && tally.refusals++ < ENOUGH_TO_TELL)
      tally.examples.push(refusedWhole.input)
    for (const draw of from) tally.count(draw, refusedWhole)
    for (const draw of refused) tally.count(draw, draw)
  }

  #after(choice: Choice): Tally {
    const { step, goal } = choice
    const tally =
      this.next.get(choice) ??
      new Tally(step === undefined ? this.path : [...this.path, step], goal)
    this.next.set(choice, tally)
    return tally
  }

  /** The outermost choices that have been refused each time. */
  missed(): Tally[] {
    return [...this.next.values()].flatMap((tally) => (tally.isReached ? tally.missed() : tally))
  }
}

/** The place, at `path` or beneath it, that the schema blames most often for these inputs. */
export function mostBlamed({ decode }: Schema, inputs: unknown[], path: T.Path): T.Path {
  const counts = new Map<string, { blamed: T.Path; count: number }>()
  const isBeneath = (blamed: T.Path): boolean =>
    path.every(
      (step, at) => blamed[at] === step || (at < blamed.length && (step === '*' || step === 0)),
    )
  for (const input of inputs) {
    const verdict = decode(input)
    for (const { path: blamed } of verdict.ok ? [] : verdict.issues()) {
      const name = JSON.stringify(blamed)
      if (isBeneath(blamed)) counts.set(name, { blamed, count: (counts.get(name)?.count ?? 0) + 1 })
    }
  }
  return [...counts.values()].sort((a, b) => b.count - a.count)[0]?.blamed ?? path
}

/** Throws if some alternative is drawn again and again, and is never part of a valid input. */
export function checkCoverage(schema: Schema, { draws }: Part): void {
  const root = new Tally([], undefined)
  for (let batch = 1; batch <= MOST_BATCHES; batch++) {
    for (const draw of drawsOf(draws, BATCH, batch)) root.count(draw)
    if (root.missed().length === 0) return
  }
  const missed = root.missed().find(({ refusals }) => refusals >= ENOUGH_TO_TELL)
  if (!missed) return
  // Where parts are judged by themselves, the examples are not whole inputs.
  const path = schema.shape.backing.decoder
    ? missed.path
    : mostBlamed(schema, missed.examples, missed.path)
  const goal = path.length === missed.path.length ? missed.goal : undefined
  throw cannotGenerate(path, goal ? refusedEachTry(goal) : REFUSED)
}
