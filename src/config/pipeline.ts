// The pipeline that turns sources into a `Config`. Loads, reloads and edits all go through it.
//
// Terms used throughout src/config:
//
// - Input and value: the data before and after the schema decodes it.
// - Shape and member: a shape describes one part of a schema, whichever library it is from. Its
//   members are its alternatives, so only a union has several (see schema/shape.ts). An opaque
//   member is one whose structure we cannot inspect.
// - Setting and section: a setting is a path that the schema describes. A section is an object of
//   settings.
// - Layer: the input from one source. The defaults lie below all sources, and the edits above them.
// - Given: provided by a source or an edit, rather than by the schema.
// - Finding: a place where the schema did not use the input as it was, because it applied a default
//   or a fallback, or dropped a key (see schema/library.ts).
// - Effective input: the merged input, corrected by the findings. `describe` shows this.
//
// The steps:
//
// 1. `planFor` reads each source into a layer (sources/). The result is a `Plan`.
// 2. `mergePlan` merges the layers into one input, and converts raw strings (resolving/merge.ts).
// 3. `resolve` runs that merge and has the schema decode the input. If decoding fails,
//    resolving/problem-reporter.ts reports the settings that caused it. The result is a
//    `Resolution`.
// 4. `resultOf` returns the problems, or a `Config` (state.ts).
//
// editing/ changes a plan and runs it again, and showing/ displays the result. secrets/ decides
// what may be displayed, and model/ has the types that all of them share.
//
// The retry loop in `resolve`:
//
// A raw string can have several conversions: for a setting that takes a string or a number, '1' may
// be either. With zod and io-ts, the merge runs that setting's own schema to choose. Other
// libraries can only run the whole schema, so the merge has to guess, and `resolve` corrects the
// guesses by trial and error:
//
// 1. Merge with the current conversions, and decode the whole input. Stop if that succeeds.
// 2. Move each string on the path of a validation issue to its next conversion. Also record each
//    shape at which the validator rejected a `null` that the shape seemed to allow.
// 3. If step 2 changed anything, go back to step 1. Otherwise report the issues.
//
// The loop ends because no choice is made twice. A string with n conversions moves at most n times,
// and `null` is ruled out at most once for each shape. This relies on each string being the same
// `RawText` object in every pass. `TextConversions` ensures that.
//
// Each pass costs one merge and one decode. All rejected strings move in the same pass, and
// combinations are not searched, so a few passes are usual. The worst case is one pass for each
// move. With zod and io-ts there is always one pass.
//
// A load has a second loop, inside the merge, for sections with a `preprocess` function. See
// resolving/preprocessed.ts.
import type { Either } from 'fp-ts/lib/Either.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import * as T from '../index.js'
import { watchRedact } from '../schema/box.js'
import { childIn } from '../schema/combine.js'
import { libraryOf } from '../schema/libraries.js'
import { MadeDefaults } from '../schema/made-defaults.js'
import { isPreprocessed, isSection } from '../schema/query.js'
import { UNDECLARED, type Issue, type Shape } from '../schema/shape.js'
import type { AnyTree } from '../support/model.js'
import { isPlainObject } from '../support/objects.js'
import { left, right } from '../support/results.js'
import { kindOf, showPath } from '../support/text.js'
import type { Config } from './model/config.js'
import { TextConversions } from './model/conversions.js'
import { PathWrites, RawText, type LayerValue, type Input } from './model/input.js'
import { UnreadableData, asUnreadableData } from './model/limits.js'
import { EDIT, type Origin } from './model/origin.js'
import { ProblemCollector, type RawProblem, type Problem } from './model/problems.js'
import { REMOVE } from './model/remove.js'
import type { ResolvedNode } from './model/resolved.js'
import { Merger, type LoadChoices } from './resolving/merge.js'
import { ProblemReporter } from './resolving/problem-reporter.js'
import { checkBoxes } from './secrets/boxes.js'
import { toProblem } from './secrets/public-problems.js'
import { KnownKeys } from './sources/known-keys.js'
import {
  checkSources,
  providerOf,
  type MappingContext,
  type Provider,
  type Source,
} from './sources/source.js'
import { State, toConfig, redactorOf, type Plan, type Resolution, type LoadRules } from './state.js'

export type LoadResult<A, I> = Either<ReadonlyNonEmptyArray<Problem>, Config<A, I>>

/** The input of one source. Throws `UnreadableData` if the source cannot be read. */
function inputOf(
  { document, mapToPaths, expansionWarnings = [], failure }: Provider,
  context: MappingContext,
): Input {
  const { shape, known, origin, problems } = context
  if (failure) throw failure
  for (const [path, text] of expansionWarnings) problems.warn('ambiguous', path, text, origin)
  if (mapToPaths) {
    const writes = mapToPaths(context)
    known.add(writes)
    return writes
  }
  const isObjectOrNone =
    document === undefined ||
    document === REMOVE ||
    document instanceof PathWrites ||
    isPlainObject(document)
  if (isObjectOrNone || !isSection(shape) || isPreprocessed(shape)) return document
  // A file that does not contain an object is a mistake. Report it now, because a later source
  // could override the value and hide the mistake.
  const got = document instanceof RawText ? 'a string' : kindOf(document)
  throw new UnreadableData(`got ${got}. Give an object of settings: parse the file first.`)
}

/** Converts an error that bad data caused into a problem. Rethrows any other error. */
function problemOfDataError(error: unknown): RawProblem {
  const cause = asUnreadableData(error)
  if (!cause) throw error
  return { code: 'invalid', path: cause.path, text: cause.message, origin: undefined }
}

/**
 * Reads the sources into layers. A source that cannot be read gives a problem and an empty layer.
 */
export function planFor(
  usage: string,
  rules: LoadRules,
  sources: Iterable<Source>,
  edits: AnyTree = T.empty,
): Plan {
  checkSources(usage, sources)
  const named = Array.from(sources, (source) => ({
    ...providerOf(usage, source),
    name: source.name,
  }))
  const { shape } = rules.schema
  const problems = new ProblemCollector(rules.strict)
  const known = new KnownKeys()
  for (const { document } of named) known.add(document)

  let isIncomplete = false
  const layers = named.flatMap((provider, position): LayerValue[] => {
    const { name: source, mapToPaths, nullRemoves } = provider
    const origin: Origin = {
      kind: 'source',
      source,
      position,
      isDocument: !mapToPaths,
      nullRemoves,
    }
    try {
      const value = inputOf(provider, {
        shape,
        withOldNames: rules.renames.withOldNames,
        known,
        origin,
        problems,
      })
      return rules.renames.apply({ value, origin }, (old, newPath, originDetails) => {
        const name = provider.environment?.nameFor(shape, known, newPath) ?? showPath(newPath)
        problems.warn(
          'unknown-key',
          old,
          `it has been renamed. Write ${name} instead.`,
          originDetails,
        )
      })
    } catch (error) {
      const { code, path, text } = problemOfDataError(error)
      problems.add(code, path, text, origin)
      isIncomplete = true
      return [{ value: undefined, origin }]
    }
  })

  const environment = named.flatMap((provider) => provider.environment ?? []).at(-1)
  const missingHint = environment?.hintsFor(shape, known) ?? ((): string => '')
  return { rules, layers, edits, problems, isIncomplete, missingHint }
}

/** All layers of a plan, lowest precedence first: the sources, and then the edits. */
export const layersOf = ({ layers, edits }: Plan): ReadonlyArray<LayerValue> =>
  T.isEmpty(edits) ? layers : [...layers, { value: new PathWrites(edits), origin: EDIT }]

/** A merged input, and a reporter that already holds the problems of the sources and the merge. */
export interface MergeResult {
  readonly input: ResolvedNode | undefined
  readonly reporter: ProblemReporter
  readonly hasProtoKey: boolean
}

export function mergePlan(plan: Plan, choices: LoadChoices): MergeResult {
  const problems = plan.problems.clone()
  const merger = new Merger(choices, problems)
  const input = merger.merge(plan.rules.schema.shape, layersOf(plan), () => true)
  const reporter = new ProblemReporter(
    problems,
    input,
    redactorOf(plan.rules).forProblems(),
    plan.missingHint,
  )
  return { input, reporter, hasProtoKey: merger.hasProtoKey }
}

/**
 * Step 2 of the retry loop. Returns whether anything changed, so that another pass is worthwhile.
 */
function advanceConversions(
  root: Shape,
  input: ResolvedNode | undefined,
  issues: ReadonlyArray<Issue>,
  conversions: TextConversions,
): boolean {
  const texts = new Set<RawText>()
  let hasAdvanced = false
  for (const { path, cause } of issues) {
    let [shape, node] = [root, input]
    for (const key of path) {
      shape = childIn(node?.members ?? shape.members, key) ?? UNDECLARED
      node = node?.part(key)
      if (node?.text) texts.add(node.text)
    }
    if (cause === 'null' && node?.data === null && conversions.ruleOutNull(shape))
      hasAdvanced = true
  }
  for (const text of texts) if (conversions.tryNext(text)) hasAdvanced = true
  return hasAdvanced
}

/**
 * Merges and decodes a plan, with the retry loop described above. Only `defaults` is carried over
 * from an earlier configuration.
 */
export function resolve(plan: Plan, defaults = new MadeDefaults()): Resolution {
  const { usage, schema } = plan.rules
  const { shape } = schema
  const choices = { conversions: new TextConversions(), defaults }
  for (;;) {
    const { input, reporter, hasProtoKey } = mergePlan(plan, choices)
    const { problems } = reporter
    const isNewBox = watchRedact()
    const decoding = libraryOf(shape).decode(schema, { input, defaults, hasProtoKey })
    if (decoding.ok) {
      checkBoxes(usage, shape, redactorOf(plan.rules), { input, value: decoding.value, isNewBox })
      return { ...decoding, choices, input, problems }
    }
    if (
      !shape.source.decoder &&
      advanceConversions(shape, input, decoding.issues(), choices.conversions)
    )
      continue
    reporter.reportFailure({ shape, path: [], node: input }, decoding)
    return { choices, input, problems, value: undefined, findings: () => [] }
  }
}

export const failed = (
  problems: ReadonlyArray<RawProblem>,
): Either<ReadonlyNonEmptyArray<Problem>, never> =>
  left(problems.map(toProblem) as unknown as ReadonlyNonEmptyArray<Problem>)

/** Runs a step of the pipeline. If bad data makes it throw, returns a `Left` with that problem. */
export function catchDataErrors<A, I>(run: () => LoadResult<A, I>): LoadResult<A, I> {
  try {
    return run()
  } catch (error) {
    return failed([problemOfDataError(error)])
  }
}

export function resultOf<A, I>(plan: Plan, resolution: Resolution): LoadResult<A, I> {
  const { problems } = resolution
  if (problems.hasErrors)
    return failed(problems.all.filter(({ code }) => !plan.isIncomplete || code !== 'missing'))
  return right(toConfig(new State(plan, resolution)))
}

/**
 * `resultOf` for a load, a reload or a reset. Warnings are normally computed on first use. Here
 * they are computed at once, so that `catchDataErrors` also covers any error from computing them.
 */
export function resultWithWarningsOf<A, I>(plan: Plan, resolution: Resolution): LoadResult<A, I> {
  const result = resultOf<A, I>(plan, resolution)
  if (result._tag === 'Right') void result.right.warnings
  return result
}
