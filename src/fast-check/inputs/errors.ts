// The error for the parts of a schema that cannot be generated.
//
// A builder throws as soon as one part fails. `buildEach` catches that error, goes on with the
// siblings, and throws one combined error. So the user usually sees all the parts that need an
// override at once. Failures that only coverage.ts can find appear after those are fixed.
import type * as T from '../../index.js'
import type { Shape } from '../../schema/shape.js'
import { usageError } from '../../support/arguments.js'
import { showPath } from '../../support/text.js'
import { patternFor, showPattern } from './paths.js'

export const USAGE = 'fromSchema(schema, options?)'

export const REJECTED = 'the schema rejected the values that were tried'

export const rejectedEveryAttempt = (goal: string): string =>
  `the schema rejected every attempt at ${goal}`

export const rejectedOverride = (index: number): string =>
  `the schema rejected the values of override ${index}`

/** A part of the schema that cannot be generated. */
export interface GenerationFailure {
  readonly path: T.Path
  readonly reason: string
  /**
   * Whether the part is inside a recursion, and so probably repeats a failure that is already
   * listed.
   */
  readonly isRepeat?: boolean
  /** Whether the values came from an override, so that another override is not the remedy. */
  readonly isOverridden?: boolean
}

const MAX_LISTED = 100

/** The failures that each of our errors lists. An error that is not in this map is rethrown. */
const failuresByError = /* @__PURE__ */ new WeakMap<object, ReadonlyArray<GenerationFailure>>()

/**
 * One error for all these failures. Repeats are listed only if there is no other failure.
 *
 * The error that reaches the user is given the `root` of the schema, for its patterns, and `notes`
 * to add as lines of their own.
 */
export function cannotGenerateAll(
  found: ReadonlyArray<GenerationFailure>,
  root?: Shape,
  notes: ReadonlyArray<string> = [],
): T.TreeError {
  const originals = found.filter(({ isRepeat }) => !isRepeat)
  const lineOf = ({ path, reason }: GenerationFailure): string => `${showPath(path)}: ${reason}`
  const byLine = new Map(
    (originals.length > 0 ? originals : found).map((failure) => [lineOf(failure), failure]),
  )
  const listed = [...byLine.values()].slice(0, MAX_LISTED)
  const [first] = listed
  const patternOf = ({ path }: GenerationFailure): string =>
    showPattern(root ? patternFor(root, path) : path)
  const withRemedy = (failure: GenerationFailure, beforePattern: string): string =>
    failure.isOverridden
      ? `${lineOf(failure)}. Correct that entry of overrides.`
      : `${lineOf(failure)}. ${beforePattern} ${patternOf(failure)}`
  const count = byLine.size >= MAX_LISTED ? `${MAX_LISTED} parts or more` : `${listed.length} parts`
  const lines =
    listed.length === 1
      ? [
          `cannot generate ${withRemedy(first, 'Give an arbitrary for it in the option overrides, with the pattern')}`,
        ]
      : [
          `cannot generate ${count}. Give an arbitrary for each in the option overrides.`,
          ...listed.map((failure) => withRemedy(failure, 'Its pattern is')),
        ]
  const message = [...lines, ...notes.map((note) => `Also, ${note}`)].join('\n  ')
  const error = usageError('invalid-argument', USAGE, first.path, message)
  failuresByError.set(error, listed)
  return error
}

export const cannotGenerate = (path: T.Path, reason: string): T.TreeError =>
  cannotGenerateAll([{ path, reason }])

/** Runs `build`. Returns its result, or the failures if it throws a "cannot generate" error. */
export function attempt<A>(
  build: () => A,
): { readonly built: A } | { readonly failures: ReadonlyArray<GenerationFailure> } {
  try {
    return { built: build() }
  } catch (error) {
    const failures = failuresByError.get(error as object)
    if (!failures) throw error
    return { failures }
  }
}

/** Like `items.map(build)`, but continues after a failure, and throws all the failures at the end. */
export function buildEach<Item, A>(items: Iterable<Item>, build: (item: Item) => A): A[] {
  const outcomes = Array.from(items, (item) => attempt(() => build(item)))
  const failures = outcomes.flatMap((outcome) => ('failures' in outcome ? outcome.failures : []))
  if (failures.length > 0) throw cannotGenerateAll(failures)
  return outcomes.map((outcome) => (outcome as { readonly built: A }).built)
}

/** Like `buildEach`, for two parts of different types. */
export const buildBoth = <A, B>(first: () => A, second: () => B): [A, B] =>
  buildEach([first, second], (build) => build()) as [A, B]
