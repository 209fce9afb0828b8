// The one way that every load and every edit takes: sources give layers, the layers are merged, and the
// schema gives its verdict.
import type { Either } from 'fp-ts/lib/Either.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import * as T from '../index.js'
import { watchRedact } from '../schema/box.js'
import { childIn } from '../schema/combine.js'
import { libraryOf } from '../schema/libraries.js'
import { MadeDefaults } from '../schema/made-defaults.js'
import { isPreprocessed, isSection } from '../schema/query.js'
import { UNDECLARED, type Issue, type Shape } from '../schema/shape.js'
import { checkIterable } from '../support/arguments.js'
import type { AnyTree } from '../support/model.js'
import { isPlainObject } from '../support/objects.js'
import { left, right } from '../support/results.js'
import { kindOf, showPath } from '../support/text.js'
import type { Config } from './model/config.js'
import { TextConversions } from './model/conversions.js'
import { PathWrites, Text, type Given, type Input } from './model/input.js'
import { UnreadableData, blameData } from './model/limits.js'
import { EDIT, type Origin } from './model/origin.js'
import { Problems, type Fault, type Problem } from './model/problems.js'
import { REMOVE } from './model/remove.js'
import type { Resolved } from './model/resolved.js'
import { Merger, type Choices } from './resolving/merge.js'
import { Judge } from './resolving/verdict.js'
import { checkBoxes } from './secrets/boxes.js'
import { toProblem } from './secrets/publish.js'
import { KnownKeys } from './sources/known-keys.js'
import { providerOf, type Placing, type Provider, type Source } from './sources/source.js'
import { State, toConfig, veilOf, type Plan, type Resolution, type Rules } from './state.js'

export type Result<A, I> = Either<ReadonlyNonEmptyArray<Problem>, Config<A, I>>

/** What a source gives. Throws if it cannot be read. */
function inputOf({ document, place, doubts = [], failure }: Provider, placing: Placing): Input {
  const { shape, known, origin, problems } = placing
  if (failure) throw failure
  for (const [path, text] of doubts) problems.warn('ambiguous', path, text, origin)
  if (place) {
    const writes = place(placing)
    known.add(writes)
    return writes
  }
  const isObjectOrNone =
    document === undefined ||
    document === REMOVE ||
    document instanceof PathWrites ||
    isPlainObject(document)
  if (isObjectOrNone || !isSection(shape) || isPreprocessed(shape)) return document
  // A file that holds no object is a mistake, which a later source must not paper over.
  const got = document instanceof Text ? 'a string' : kindOf(document)
  throw new UnreadableData(`got ${got}. Give an object of settings: parse the file first.`)
}

/** The problem for what data has made a step throw. Anything else is thrown on. */
function faultOfData(error: unknown): Fault {
  const cause = blameData(error)
  if (!cause) throw error
  return { code: 'invalid', path: cause.path, text: cause.message, origin: undefined }
}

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
  const layers = named.flatMap((provider, position): Given[] => {
    const { name: source, place, nullRemoves } = provider
    const origin: Origin = { kind: 'source', source, position, isDocument: !place, nullRemoves }
    try {
      const value = inputOf(provider, {
        shape,
        withOldNames: rules.renames.withOldNames,
        known,
        origin,
        problems,
      })
      return rules.renames.apply({ value, origin }, (old, now, cited) => {
        const name = provider.environment?.nameFor(shape, known, now) ?? showPath(now)
        problems.warn('unknown-key', old, `it has been renamed. Write ${name} instead.`, cited)
      })
    } catch (error) {
      const { code, path, text } = faultOfData(error)
      problems.add(code, path, text, origin)
      isIncomplete = true
      return [{ value: undefined, origin }]
    }
  })

  const environment = named.flatMap((provider) => provider.environment ?? []).at(-1)
  const missingHint = environment?.hintsFor(shape, known) ?? ((): string => '')
  return { rules, layers, edits, problems, isIncomplete, missingHint }
}

/** The sources, and the edits above them. */
export const layersOf = ({ layers, edits }: Plan): ReadonlyArray<Given> =>
  T.isEmpty(edits) ? layers : [...layers, { value: new PathWrites(edits), origin: EDIT }]

/** A merged input, and what is needed to judge it. */
export interface Merged {
  readonly input: Resolved | undefined
  readonly judge: Judge
  readonly hasProtoKey: boolean
}

export function mergePlan(plan: Plan, choices: Choices): Merged {
  const problems = plan.problems.fork()
  const merger = new Merger(choices, problems)
  const input = merger.merge(plan.rules.schema.shape, layersOf(plan), () => true)
  const judge = new Judge(problems, input, veilOf(plan.rules).forProblems(), plan.missingHint)
  return { input, judge, hasProtoKey: merger.hasProtoKey }
}

/** Where only the whole schema can be run, turns what it refused to another reading. Says whether to ask again. */
function advanceConversions(
  root: Shape,
  input: Resolved | undefined,
  issues: ReadonlyArray<Issue>,
  conversions: TextConversions,
): boolean {
  const texts = new Set<Text>()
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

/** Merges and decodes a plan. Nothing is carried over from an earlier configuration but `defaults`. */
export function resolve(plan: Plan, defaults = new MadeDefaults()): Resolution {
  const { usage, schema } = plan.rules
  const { shape } = schema
  const choices = { conversions: new TextConversions(), defaults }
  for (;;) {
    const { input, judge, hasProtoKey } = mergePlan(plan, choices)
    const { problems } = judge
    const isNewBox = watchRedact()
    const decoding = libraryOf(shape).decode(schema, { input, defaults, hasProtoKey })
    if (decoding.ok) {
      checkBoxes(usage, shape, veilOf(plan.rules), { input, value: decoding.value, isNewBox })
      return { ...decoding, choices, input, problems }
    }
    if (
      !shape.source.decoder &&
      advanceConversions(shape, input, decoding.issues(), choices.conversions)
    )
      continue
    judge.blame({ shape, path: [], node: input }, decoding)
    return { choices, input, problems, value: undefined, findings: () => [] }
  }
}

export const failed = (
  faults: ReadonlyArray<Fault>,
): Either<ReadonlyNonEmptyArray<Problem>, never> =>
  left(faults.map(toProblem) as unknown as ReadonlyNonEmptyArray<Problem>)

/** Runs a step of the pipeline, and turns what the data makes it throw into a problem. */
export function guarded<A, I>(run: () => Result<A, I>): Result<A, I> {
  try {
    return run()
  } catch (error) {
    return failed([faultOfData(error)])
  }
}

export function resultOf<A, I>(plan: Plan, resolution: Resolution): Result<A, I> {
  const { problems } = resolution
  if (problems.stops)
    return failed(problems.all.filter(({ code }) => !plan.isIncomplete || code !== 'missing'))
  return right(toConfig(new State(plan, resolution)))
}

/** The result of new sources. Its warnings are asked for now, so that whatever finding them throws is a problem too. */
export function checkedResultOf<A, I>(plan: Plan, resolution: Resolution): Result<A, I> {
  const result = resultOf<A, I>(plan, resolution)
  if (result._tag === 'Right') void result.right.warnings
  return result
}
