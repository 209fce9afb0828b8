import type { Either } from 'fp-ts/lib/Either.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import type { Draft } from 'immer'
import * as T from '../../index.js'
import { checkFunction, ownPath } from '../../support/arguments.js'
import { checkNotAsync, immer } from '../../support/drafting.js'
import { isArray, isPlainObject, partOf } from '../../support/objects.js'
import type { Accepts, At, DeepReadonly, PathIn } from '../../support/path-types.js'
import { right } from '../../support/results.js'
import type { Config, EditedAs, Of } from '../model/config.js'
import { stateOf, type Plan, type State } from '../state.js'
import {
  decodeWhole,
  failed,
  guarded,
  mergePlan,
  resultOf,
  type Decoded,
  type Result,
} from '../pipeline.js'
import { Problems, type Problem } from '../model/problems.js'
import { Resolved } from '../model/resolved.js'
import { gapBefore } from '../resolving/wording.js'
import { checkLimits } from '../model/limits.js'
import { EDIT } from '../model/input.js'
import { inputFor, rebase, reportSwallowed, valueFor } from './apply.js'
import type { OnMisfit } from '../../schema/io-ts/encode.js'
import { record } from './record.js'
import { share } from './share.js'

/** What edits are written in: the decoded value, or for a schema that cannot encode, the input in force. */
const editable = (state: State): unknown =>
  state.plan.rules.schema.shape.notes.codec ? state.value : state.review.shown.data

function withInput({ plan, input }: State, next: unknown): Plan {
  let unedited: { data?: unknown } | undefined
  const sources = (): unknown =>
    (unedited ??= mergePlan({ ...plan, edits: T.empty }).input ?? {}).data
  return { ...plan, edits: record(plan.edits, input, next, sources) }
}

function editValue(state: State, after: unknown): [Plan, Decoded] {
  const { shape } = state.plan.rules.schema
  const misfits: Array<Parameters<OnMisfit>> = []
  const plan = withInput(
    state,
    inputFor(shape, state.input?.data, state.value, after, (...misfit) => misfits.push(misfit), []),
  )
  const merged = mergePlan(plan)
  const { judge, input } = merged
  for (const [part, path, data] of misfits) judge.reject(part, path, new Resolved(data, EDIT))
  const value = valueFor(shape, input, state.value, after, merged, [])
  const { codec } = shape.notes
  if (!judge.problems.stops && !codec?.is(value) && codec?.is(state.value))
    judge.reject(shape, [], input)
  return [plan, { ...merged, value }]
}

function editInput(state: State, after: unknown): [Plan, Decoded] {
  const plan = withInput(state, rebase(state.input?.data, editable(state), after))
  const decoded = decodeWhole(plan)
  if (!decoded.judge.problems.stops)
    reportSwallowed(plan.rules.schema.shape, decoded.input, decoded.value, decoded, [])
  return [
    plan,
    {
      ...decoded,
      value: share(state.value, decoded.value, state.input?.data, decoded.input?.data),
    },
  ]
}

function edit<A, I>(config: unknown, state: State, after: unknown): Result<A, I> {
  return guarded(() => {
    checkLimits(after, { maxValues: Infinity })
    const [plan, decoded] = (state.plan.rules.schema.shape.notes.codec ? editValue : editInput)(
      state,
      after,
    )
    const isSame = Object.is(decoded.value, state.value) && plan.edits === state.plan.edits
    return isSame && !decoded.judge.problems.stops
      ? right(config as Config<A, I>)
      : resultOf(plan, decoded)
  })
}

/** A copy of `parent` along the path, with the objects and arrays that are missing on the way. */
function withValue(
  parent: unknown,
  path: T.Path,
  depth: number,
  value: unknown,
  problems: Problems,
): unknown {
  if (depth === path.length) return value
  const key = path[depth]
  const child = withValue(partOf(parent, key), path, depth + 1, value, problems)
  if (isPlainObject(parent) || typeof key !== 'number')
    return { ...(isPlainObject(parent) && parent), [key as string]: child }
  const items = isArray(parent) ? [...parent] : []
  if (key === key >>> 0 && key <= items.length) items[key] = child
  else problems.add('invalid', path.slice(0, depth + 1), gapBefore(items.length), EDIT)
  return items
}

/**
 * Sets one value, under the source `'edit'`, if the whole stays valid. A wrong path or value does not
 * compile. It merges the sources again, and with io-ts encodes and decodes only what changed.
 *
 * @example
 * ```ts
 * pipe(loaded, E.chain(C.setIn(['db', 'port'], 2)), E.map(C.describe)) // => E.right('db.port = 2  (edit)')
 * ```
 *
 * @category Editing
 */
export function setIn<I, const P extends T.Path, const W>(
  path: PathIn<I, P>,
  value: W & NoInfer<DeepReadonly<At<I, P, never>>>,
): <B = I, A = B>(
  config: EditedAs<B> & EditedAs<I> & Of<A> & Accepts<B, P, W>,
) => Either<ReadonlyNonEmptyArray<Problem>, Config<A, B>> {
  const usage = 'setIn(path, value)(config)'
  const keys = ownPath(usage, path)
  return (config) => {
    const state = stateOf(usage, config)
    return guarded(() => {
      const problems = new Problems()
      const after = withValue(editable(state), keys, 0, value, problems)
      return problems.stops ? failed(problems.all) : edit(config, state, after)
    })
  }
}

/**
 * Edits the value through an immer draft, under the source `'edit'`, if the whole stays valid. What
 * the recipe returns is ignored. Costs as {@link setIn} does.
 *
 * @example
 * ```ts
 * pipe(loaded, E.chain(C.produce((d) => { d.db.port += 1 })), getPort) // => E.right(2)
 * ```
 *
 * @category Editing
 */
export function produce<I>(
  recipe: (draft: Draft<I>) => unknown,
): <A = I>(config: EditedAs<I> & Of<A>) => Either<ReadonlyNonEmptyArray<Problem>, Config<A, I>> {
  const usage = 'produce(recipe)(config)'
  checkFunction(usage, 'recipe', recipe)
  return (config) => {
    const state = stateOf(usage, config)
    // Outside `edit`, so that an error of the recipe's own is thrown and not taken for bad data.
    const after = immer().produce(editable(state) as I, (draft: Draft<I>) =>
      checkNotAsync(recipe(draft)),
    )
    return edit(config, state, after)
  }
}
