import type { Either } from 'fp-ts/lib/Either.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import { isDraft, type Draft } from 'immer'
import * as T from '../../index.js'
import { childIn } from '../../schema/combine.js'
import { isEqual } from '../../schema/equality.js'
import { libraryOf } from '../../schema/libraries.js'
import type { Encoder } from '../../schema/library.js'
import type { Shape } from '../../schema/shape.js'
import { checkFunction, ownPath } from '../../support/arguments.js'
import { checkNotACopy, checkNotAsync, immer } from '../../support/drafting.js'
import { isArrayIndex } from '../../support/keys.js'
import { isArray, isObject, isPlainObject, propertyOf, valueAt } from '../../support/objects.js'
import type { Accepts, At, DeepReadonly, PathIn } from '../../support/path-types.js'
import { right } from '../../support/results.js'
import type { Config, EditedAs, Of } from '../model/config.js'
import { UnreadableData, catchUnreadable, checkLimits } from '../model/limits.js'
import { EDIT } from '../model/origin.js'
import { Problems, type Problem } from '../model/problems.js'
import { failed, guarded, resultOf, type Result } from '../pipeline.js'
import { gapBefore } from '../resolving/wording.js'
import { stateOf, type State } from '../state.js'
import { editInput, editableInput } from './by-input.js'
import { editValue } from './by-value.js'

const encoderOf = ({ plan }: State): Encoder | undefined =>
  libraryOf(plan.rules.schema.shape).encoder

/** What edits are written in: the decoded value, or for a schema that cannot encode, the input. */
const editable = (state: State): unknown => (encoderOf(state) ? state.value : editableInput(state))

function edit<A, I>(
  config: unknown,
  state: State,
  before: unknown,
  after: unknown,
  written: T.Path = [],
): Result<A, I> {
  return guarded(() => {
    const failure = catchUnreadable(() => checkLimits(after, { maxValues: Infinity }))
    if (failure instanceof UnreadableData) throw failure
    const encoder = encoderOf(state)
    const [plan, resolution] = encoder
      ? editValue(encoder, state, after)
      : editInput(state, before, after, written)
    // An order that the value does not show is no edit.
    const isSame =
      Object.is(resolution.value, state.value) &&
      (plan.edits === state.plan.edits || isEqual(before, after))
    return isSame && !resolution.problems.stops
      ? right(config as Config<A, I>)
      : resultOf(plan, resolution)
  })
}

/** A copy of `parent` along the path, with the objects and arrays that are missing on the way. */
function withValue(
  shape: Shape | undefined,
  parent: unknown,
  path: T.Path,
  depth: number,
  value: unknown,
  problems: Problems,
): unknown {
  if (depth === path.length) return value
  const key = path[depth]
  const child = withValue(
    shape && childIn(shape.members, key),
    propertyOf(parent, key),
    path,
    depth + 1,
    value,
    problems,
  )
  const isRecord = !isArray(parent) && shape?.has('object') && !shape.has('array')
  if (isPlainObject(parent) || isRecord || typeof key !== 'number')
    return { ...(isPlainObject(parent) && parent), [key as string]: child }
  const items = isArray(parent) ? [...parent] : []
  if (isArrayIndex(key) && key <= items.length) items[key] = child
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
      const before = editable(state)
      const after = withValue(state.plan.rules.schema.shape, before, keys, 0, value, problems)
      // In a source, the key of a record is a name, whatever it spells.
      const written = keys.map((key, at) =>
        isArray(valueAt(after, keys.slice(0, at))) ? key : String(key),
      )
      return problems.stops ? failed(problems.all) : edit(config, state, before, after, written)
    })
  }
}

/**
 * Edits the value through an immer draft, under the source `'edit'`, if the whole stays valid. What
 * the recipe returns is ignored, but a copy of the draft with no write is `invalid-draft`.
 * Costs as {@link setIn} does.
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
    const before = editable(state)
    // Outside `edit`, so that an error of the recipe's own is thrown and not taken for bad data.
    let result: unknown
    const after = immer().produce(before as I, (draft: Draft<I>) => {
      result = recipe(draft)
      checkNotAsync(result)
      if (isDraft(result)) result = undefined
    })
    if (after === before) checkNotACopy(result, () => (isObject(before) ? Object.keys(before) : []))
    return edit(config, state, before, after)
  }
}
