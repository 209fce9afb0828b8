// Checks that filtering has not removed an alternative.
//
// A rule on a whole object can reject one alternative every time, such as every input that has an
// optional field. The generator would still work, but would silently never test that field.
//
// So the finished generator is sampled. Each draw records its choices, and the rejected draws
// before it. These are counted in a trie of choices. A choice that was rejected at least 30 times,
// and never accepted, is reported as an error.
//
// The check takes 100 draws if every choice seen was accepted, and never more than 3,000.
import type * as T from '../../index.js'
import type { Schema } from '../../schema/shape.js'
import { createSampler } from '../sampling.js'
import {
  REJECTED,
  cannotGenerateAll,
  rejectedEveryAttempt,
  rejectedOverride,
  type GenerationFailure,
} from './errors.js'
import type { Choice, Draw, InputGenerator } from './generators.js'
import { issuesOf } from './validation.js'

/**
 * How many draws to take. A choice is "missed" if the schema has rejected it every time. Take `min`
 * draws if no choice is missed. Take `ifOftenRejected` if a missed choice has enough rejections to
 * report, and `max` if the missed choices were drawn too rarely to tell.
 */
const DRAWS = { min: 100, ifOftenRejected: 1000, max: 3000 }

/** Stop once a missed choice has this many rejections. More draws would only delay the error. */
const MAX_REJECTIONS = 3000

/** A choice that was rejected this many times, and never accepted, is not just unlucky. */
const MIN_REJECTIONS_TO_REPORT = 30

/** A node in the trie of choices. It counts the draws that made the choices leading to it. */
class ChoiceStats {
  wasAccepted = false
  rejections = 0
  /** Some rejected inputs that contain this choice. */
  readonly examples: unknown[] = []
  readonly children = new Map<Choice, ChoiceStats>()

  constructor(
    readonly path: T.Path,
    readonly choice: Choice,
  ) {}

  /**
   * Counts a draw's choices. `rejectedDraw` is the rejected draw that contains it, if there is one.
   */
  count({ choice, from = [], rejected = [] }: Draw, rejectedDraw?: Draw): void {
    const stats = choice ? this.#childFor(choice) : this
    if (choice && !rejectedDraw) stats.wasAccepted = true
    if (choice && rejectedDraw && stats.rejections++ < MIN_REJECTIONS_TO_REPORT)
      stats.examples.push(rejectedDraw.input)
    for (const draw of from) stats.count(draw, rejectedDraw)
    for (const draw of rejected) stats.count(draw, draw)
  }

  #childFor(choice: Choice): ChoiceStats {
    const { step } = choice
    const stats =
      this.children.get(choice) ??
      new ChoiceStats(step === undefined ? this.path : [...this.path, step], choice)
    this.children.set(choice, stats)
    return stats
  }

  /** The outermost choices that were rejected every time. */
  missed(): ChoiceStats[] {
    return [...this.children.values()].flatMap((stats) =>
      stats.wasAccepted ? stats.missed() : stats,
    )
  }
}

/**
 * The paths, at or below `path`, where the schema reports issues for these inputs. It returns the
 * most frequent path, and any other with at least as many issues as there are inputs. With no such
 * issues, it returns `path` itself.
 */
export function commonIssuePaths(schema: Schema, inputs: unknown[], path: T.Path): T.Path[] {
  const counts = new Map<string, { issuePath: T.Path; count: number }>()
  const isBeneath = (issuePath: T.Path): boolean =>
    path.every(
      (step, at) =>
        issuePath[at] === step || (at < issuePath.length && (step === '*' || step === 0)),
    )
  for (const input of inputs) {
    for (const { path: issuePath } of issuesOf(schema, input)) {
      const name = JSON.stringify(issuePath)
      if (isBeneath(issuePath))
        counts.set(name, { issuePath, count: (counts.get(name)?.count ?? 0) + 1 })
    }
  }
  const ranked = [...counts.values()].sort((a, b) => b.count - a.count)
  const frequent = ranked.filter(({ count }, at) => at === 0 || count >= inputs.length)
  return frequent.length > 0 ? frequent.map(({ issuePath }) => issuePath) : [path]
}

/** Whether `count` draws are enough to decide. */
function hasEnoughDraws(missed: ChoiceStats[], count: number): boolean {
  if (missed.some(({ rejections }) => rejections >= MAX_REJECTIONS)) return true
  if (missed.length === 0) return count >= DRAWS.min
  return (
    count >=
    (missed.some(({ rejections }) => rejections >= MIN_REJECTIONS_TO_REPORT)
      ? DRAWS.ifOftenRejected
      : DRAWS.max)
  )
}

/** The failures to report for a choice that was rejected every time. */
function failuresOf(schema: Schema, { path, choice, examples }: ChoiceStats): GenerationFailure[] {
  const { goal, override } = choice
  if (override !== undefined)
    return [{ path, reason: rejectedOverride(override), isOverridden: true }]
  // If parts are validated separately, the examples are not whole inputs, so the schema cannot be
  // run on them.
  const paths = schema.shape.source.decoder ? [path] : commonIssuePaths(schema, examples, path)
  return paths.map((issuePath) => ({
    path: issuePath,
    reason: goal && issuePath.length === path.length ? rejectedEveryAttempt(goal) : REJECTED,
  }))
}

/** Throws if some alternative is drawn repeatedly, but is never part of a valid input. */
export function checkCoverage(schema: Schema, { draws }: InputGenerator): void {
  const [root, next] = [new ChoiceStats([], {}), createSampler(draws)]
  // `missed` walks the trie, so it is called only on every tenth draw.
  for (let count = 0; count % 10 > 0 || !hasEnoughDraws(root.missed(), count); count++)
    root.count(next())
  const missed = root.missed().filter(({ rejections }) => rejections >= MIN_REJECTIONS_TO_REPORT)
  if (missed.length > 0) throw cannotGenerateAll(missed.flatMap((one) => failuresOf(schema, one)))
}
