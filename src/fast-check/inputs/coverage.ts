// A rule on a whole object can refuse one of its alternatives every time, and filtering would hide that.
import type * as T from '../../index.js'
import type { Schema } from '../../schema/shape.js'
import { drawing } from '../draws.js'
import { issuesOf } from './judge.js'
import type { Choice, Draw, Part } from './parts.js'
import { REFUSED, cannotGenerateAll, refusedEachTry } from './refusals.js'

/** The fewest draws, and how many more are made while some choice has been refused each time: often, or just a few times. */
const DRAWS = { least: 100, ifOften: 1000, most: 3000 }

/** After this many refusals of a choice, more draws would only make the answer slow. */
const HOPELESS = 3000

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

/** The places, at `path` or beneath it, that the schema blames for nearly all these inputs, or else most often. */
export function mostBlamed(schema: Schema, inputs: unknown[], path: T.Path): T.Path[] {
  const counts = new Map<string, { blamed: T.Path; count: number }>()
  const isBeneath = (blamed: T.Path): boolean =>
    path.every(
      (step, at) => blamed[at] === step || (at < blamed.length && (step === '*' || step === 0)),
    )
  for (const input of inputs) {
    for (const { path: blamed } of issuesOf(schema, input)) {
      const name = JSON.stringify(blamed)
      if (isBeneath(blamed)) counts.set(name, { blamed, count: (counts.get(name)?.count ?? 0) + 1 })
    }
  }
  const ranked = [...counts.values()].sort((a, b) => b.count - a.count)
  const worst = ranked.filter(({ count }, at) => at === 0 || count >= inputs.length)
  return worst.length > 0 ? worst.map(({ blamed }) => blamed) : [path]
}

function isSettled(missed: Tally[], count: number): boolean {
  if (missed.some(({ refusals }) => refusals >= HOPELESS)) return true
  if (missed.length === 0) return count >= DRAWS.least
  return (
    count >=
    (missed.some(({ refusals }) => refusals >= ENOUGH_TO_TELL) ? DRAWS.ifOften : DRAWS.most)
  )
}

/** Throws if some alternative is drawn again and again, and is never part of a valid input. */
export function checkCoverage(schema: Schema, { draws }: Part): void {
  const [root, next] = [new Tally([], undefined), drawing(draws)]
  for (let count = 0; count % 10 > 0 || !isSettled(root.missed(), count); count++)
    root.count(next())
  const missed = root.missed().filter(({ refusals }) => refusals >= ENOUGH_TO_TELL)
  if (missed.length === 0) return
  throw cannotGenerateAll(
    missed.flatMap(({ path, goal, examples }) =>
      // Where parts are judged by themselves, the examples are not whole inputs.
      (schema.shape.source.decoder ? [path] : mostBlamed(schema, examples, path)).map((blamed) => ({
        path: blamed,
        why: goal && blamed.length === path.length ? refusedEachTry(goal) : REFUSED,
      })),
    ),
  )
}
