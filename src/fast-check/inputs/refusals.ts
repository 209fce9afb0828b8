// The parts that cannot be generated. They are gathered, so that one error lists them all.
import type * as T from '../../index.js'
import { usageError } from '../../support/arguments.js'
import { showPath } from '../../support/text.js'

export const USAGE = 'fromSchema(schema, options?)'

export const REFUSED = 'the schema refuses what was tried'

export const refusedEachTry = (goal: string): string => `the schema refused each try at ${goal}`

export interface Obstacle {
  readonly path: T.Path
  readonly why: string
  /** Whether it lies in a recursion, and so is most likely one that is listed already. */
  readonly isRepeat?: boolean
}

const MOST_LISTED = 100

const obstaclesBehind = /* @__PURE__ */ new WeakMap<object, ReadonlyArray<Obstacle>>()

export function cannotGenerateAll(found: ReadonlyArray<Obstacle>): T.TreeError {
  const first = found.filter(({ isRepeat }) => !isRepeat)
  const lineOf = ({ path, why }: Obstacle): string => `${showPath(path)}: ${why}`
  const byLine = new Map((first.length > 0 ? first : found).map((one) => [lineOf(one), one]))
  const lines = [...byLine.keys()].slice(0, MOST_LISTED)
  const count =
    byLine.size >= MOST_LISTED ? `${MOST_LISTED} parts or more` : `${lines.length} parts`
  const message =
    lines.length === 1
      ? `cannot generate ${lines[0]}. Give an arbitrary for it in the option overrides.`
      : [
          `cannot generate ${count}. Give an arbitrary for each in the option overrides.`,
          ...lines,
        ].join('\n  ')
  const listed = [...byLine.values()].slice(0, MOST_LISTED)
  const error = usageError('invalid-argument', USAGE, listed[0].path, message)
  obstaclesBehind.set(error, listed)
  return error
}

export const cannotGenerate = (path: T.Path, why: string): T.TreeError =>
  cannotGenerateAll([{ path, why }])

/** What `build` gives, or else the parts that stopped it. */
export function attempt<A>(
  build: () => A,
): { readonly built: A } | { readonly obstacles: ReadonlyArray<Obstacle> } {
  try {
    return { built: build() }
  } catch (error) {
    const obstacles = obstaclesBehind.get(error as object)
    if (!obstacles) throw error
    return { obstacles }
  }
}

/** `items.map(build)`, which goes on after a refusal, and throws them all at the end. */
export function buildEach<Item, A>(items: Iterable<Item>, build: (item: Item) => A): A[] {
  const outcomes = Array.from(items, (item) => attempt(() => build(item)))
  const obstacles = outcomes.flatMap((outcome) => ('obstacles' in outcome ? outcome.obstacles : []))
  if (obstacles.length > 0) throw cannotGenerateAll(obstacles)
  return outcomes.map((outcome) => (outcome as { readonly built: A }).built)
}
