// The error for the parts of a schema that cannot be generated.
//
// A builder throws as soon as one part fails. `buildEach` catches that error, goes on with the
// siblings, and throws one combined error. So the user sees every part that needs an override.
import type * as T from '../../index.js'
import { usageError } from '../../support/arguments.js'
import { showPath } from '../../support/text.js'

export const USAGE = 'fromSchema(schema, options?)'

export const REJECTED = 'the schema rejected the values that were tried'

export const rejectedEveryAttempt = (goal: string): string =>
  `the schema rejected every attempt at ${goal}`

/** A part of the schema that cannot be generated. */
export interface GenerationFailure {
  readonly path: T.Path
  readonly reason: string
  /**
   * Whether the part is inside a recursion, and so probably repeats a failure that is already
   * listed.
   */
  readonly isRepeat?: boolean
}

const MAX_LISTED = 100

/** The failures that each of our errors lists. An error that is not in this map is rethrown. */
const failuresByError = /* @__PURE__ */ new WeakMap<object, ReadonlyArray<GenerationFailure>>()

/** One error for all these failures. Repeats are listed only if there is no other failure. */
export function cannotGenerateAll(found: ReadonlyArray<GenerationFailure>): T.TreeError {
  const originals = found.filter(({ isRepeat }) => !isRepeat)
  const lineOf = ({ path, reason }: GenerationFailure): string => `${showPath(path)}: ${reason}`
  const byLine = new Map(
    (originals.length > 0 ? originals : found).map((failure) => [lineOf(failure), failure]),
  )
  const lines = [...byLine.keys()].slice(0, MAX_LISTED)
  const count = byLine.size >= MAX_LISTED ? `${MAX_LISTED} parts or more` : `${lines.length} parts`
  const message =
    lines.length === 1
      ? `cannot generate ${lines[0]}. Give an arbitrary for it in the option overrides.`
      : [
          `cannot generate ${count}. Give an arbitrary for each in the option overrides.`,
          ...lines,
        ].join('\n  ')
  const listed = [...byLine.values()].slice(0, MAX_LISTED)
  const error = usageError('invalid-argument', USAGE, listed[0].path, message)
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
