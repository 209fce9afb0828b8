// The one way that every load and every edit takes: sources give layers, the layers are merged, and the
// schema gives its verdict.
import type { Either } from 'fp-ts/lib/Either.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import * as T from '../index.js'
import { childIn } from '../schema/combine.js'
import { isSection } from '../schema/query.js'
import { UNDECLARED, type Issue } from '../schema/shape.js'
import { checkIterable } from '../support/arguments.js'
import type { AnyTree } from '../support/model.js'
import { left, right } from '../support/results.js'
import { kindOf } from '../support/text.js'
import type { Config } from './model/config.js'
import { judgeOf, State, toConfig, type Plan, type Rules } from './state.js'
import { Problems, type Fault, type Problem } from './model/problems.js'
import { toProblem } from './secrets/publish.js'
import { hasKeys } from './resolving/layers.js'
import { Merger } from './resolving/merge.js'
import type { Resolved } from './model/resolved.js'
import { Readings } from './model/readings.js'
import { restoreProto, type Judge } from './resolving/verdict.js'
import { EDIT, Patch, REMOVE, Text, type Given, type Origin } from './model/input.js'
import { KnownKeys } from './sources/known-keys.js'
import { providerOf, type Source } from './sources/source.js'

export type Result<A, I> = Either<ReadonlyNonEmptyArray<Problem>, Config<A, I>>

export function planFor(
  usage: string,
  rules: Rules,
  sources: Iterable<Source>,
  edits: AnyTree = T.empty,
): Plan {
  checkIterable(usage, 'sources', sources, 'Pass the sources in an array.')
  const named = Array.from(sources, (source) => ({
    ...providerOf(usage, source),
    name: source.name,
  }))
  const { shape } = rules.schema
  const problems = new Problems(rules.strict)
  const known = new KnownKeys()
  for (const { document } of named) known.add(document)

  let isIncomplete = false
  const layers = named.map(({ name, document, place, failure, nullRemoves }, rank): Given => {
    const origin: Origin = { source: name, rank, isDocument: !place, nullRemoves }
    try {
      if (failure) throw failure.error
      if (place) {
        const value = place({ shape, known, origin, problems })
        known.add(value)
        return { value, origin }
      }
      if (document === undefined || document === REMOVE || hasKeys(document) || !isSection(shape))
        return { value: document, origin }
      // A file that holds no object is a mistake, which a later source must not paper over.
      const got = document instanceof Text ? 'a string' : kindOf(document)
      problems.add(
        'invalid',
        [],
        `got ${got}. Give an object of settings: parse the file first.`,
        origin,
      )
    } catch (error) {
      problems.failure(error, origin)
    }
    isIncomplete = true
    return { value: undefined, origin }
  })

  const environment = named.flatMap((provider) => provider.environment ?? []).at(-1)
  const missingHint = (path: T.Path): string => environment?.hintFor(shape, known, path) ?? ''
  return { rules, layers, edits, readings: new Readings(), problems, isIncomplete, missingHint }
}

/** The sources, and the edits above them. */
export const layersOf = ({ layers, edits }: Plan): ReadonlyArray<Given> =>
  T.isEmpty(edits) ? layers : [...layers, { value: new Patch(edits), origin: EDIT }]

/** A merged input, and what is needed to judge it. */
export interface Merged {
  readonly input: Resolved | undefined
  readonly judge: Judge
  readonly metProto: boolean
}

export function mergePlan(plan: Plan): Merged {
  const problems = plan.problems.fork()
  const merger = new Merger(plan.readings, problems)
  const input = merger.merge(plan.rules.schema.shape, layersOf(plan), true)
  return { input, judge: judgeOf(plan, problems, input), metProto: merger.metProto }
}

/** A merged input with its value, which counts only if no problem stops it. */
export type Decoded = Merged & { readonly value: unknown }

/** A Standard Schema can only be asked as a whole which reading it takes. Says whether to ask again. */
function learnFrom(
  issues: ReadonlyArray<Issue>,
  { rules, readings }: Plan,
  input: Resolved | undefined,
): boolean {
  const texts = new Set<Text>()
  const { size } = readings.refusingNull
  for (const { path } of issues) {
    let [shape, node] = [rules.schema.shape, input]
    for (const key of path) {
      shape = childIn(node?.members ?? shape.members, key) ?? UNDECLARED
      node = node?.part(key)
      if (node?.text) texts.add(node.text)
    }
    if (node?.data === null && shape.has('null')) readings.refusingNull.add(shape)
  }
  return (
    [...texts].filter((text) => readings.tryNext(text)).length > 0 ||
    readings.refusingNull.size > size
  )
}

export function decodeWhole(plan: Plan): Decoded {
  const { shape, decode } = plan.rules.schema
  for (;;) {
    const merged = mergePlan(plan)
    const { input, judge } = merged
    const verdict = decode(input?.data)
    if (verdict.ok) {
      if (input && merged.metProto) restoreProto(shape, input, verdict.value)
      return { ...merged, value: verdict.value }
    }
    const issues = verdict.issues()
    if (!shape.notes.codec && learnFrom(issues, plan, input)) continue
    judge.blame(shape, [], input, issues)
    return { ...merged, value: undefined }
  }
}

export function failed(
  faults: ReadonlyArray<Fault>,
): Either<ReadonlyNonEmptyArray<Problem>, never> {
  return left(faults.map(toProblem) as unknown as ReadonlyNonEmptyArray<Problem>)
}

/** Runs a step of the pipeline, and turns whatever the data makes it throw into a problem. */
export function guarded<A, I>(run: () => Result<A, I>): Result<A, I> {
  try {
    return run()
  } catch (error) {
    if (error instanceof T.TreeError && error.code === 'invalid-argument') throw error
    const problems = new Problems()
    problems.failure(error)
    return failed(problems.all)
  }
}

export function resultOf<A, I>(
  plan: Plan,
  { input, value, judge: { problems } }: Decoded,
): Result<A, I> {
  if (!problems.stops) return right(toConfig(new State(plan, input, value, problems)))
  return failed(problems.all.filter(({ code }) => !plan.isIncomplete || code !== 'missing'))
}
