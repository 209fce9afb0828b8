// The functions `setIn` and `produce`.
//
// An edit never changes a source. It is stored in one more layer above all the sources, so that it
// can be saved, reset, or kept across a reload. The files of this folder:
//
// - by-value.ts applies an edit to the decoded value, for io-ts, which can encode it back to input.
// - by-input.ts applies an edit to the input, for the other libraries.
// - record-edits.ts writes the changed input into the layer of edits.
// - rebase.ts keeps the unchanged parts of the input as the sources wrote them.
// - share.ts keeps the references of the unchanged parts of the value.
// - save-reset-reload.ts has `overrides`, `reset` and `reload`.
// - follow-items.ts moves edits along with their list items on a reload.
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
import { ProblemCollector, type Problem } from '../model/problems.js'
import { failed, catchDataErrors, resultOf, type LoadResult } from '../pipeline.js'
import { gapText } from '../resolving/wording.js'
import { stateOf, type State } from '../state.js'
import { editInput, editableInput } from './by-input.js'
import { editValue } from './by-value.js'

const encoderOf = ({ plan }: State): Encoder | undefined =>
  libraryOf(plan.rules.schema.shape).encoder

/** The data that the user edits: the decoded value, or the input if the schema cannot encode. */
const editable = (state: State): unknown => (encoderOf(state) ? state.value : editableInput(state))

function edit<A, I>(
  config: unknown,
  state: State,
  before: unknown,
  after: unknown,
  editedPath: T.Path = [],
): LoadResult<A, I> {
  return catchDataErrors(() => {
    const failure = catchUnreadable(() => checkLimits(after, { maxValues: Infinity }))
    if (failure instanceof UnreadableData) throw failure
    const encoder = encoderOf(state)
    const [plan, resolution] = encoder
      ? editValue(encoder, state, after)
      : editInput(state, before, after, editedPath)
    // Return the same config if the value is unchanged, and the edit at most reordered keys.
    // `isEqual` ignores their order.
    const isSame =
      Object.is(resolution.value, state.value) &&
      (plan.edits === state.plan.edits || isEqual(before, after))
    return isSame && !resolution.problems.hasErrors
      ? right(config as Config<A, I>)
      : resultOf(plan, resolution)
  })
}

/** A copy of `parent` with `value` at `path`. Missing objects and arrays on the way are created. */
function withValue(
  shape: Shape | undefined,
  parent: unknown,
  path: T.Path,
  depth: number,
  value: unknown,
  problems: ProblemCollector,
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
  else problems.add('invalid', path.slice(0, depth + 1), gapText(items.length), EDIT)
  return items
}

/**
 * Sets one value, and returns a new configuration if the whole is still valid. The value's source
 * is `'edit'`. A wrong path or value does not compile.
 *
 * It merges the sources again. With io-ts, it encodes and decodes only what changed.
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
    return catchDataErrors(() => {
      const problems = new ProblemCollector()
      const before = editable(state)
      const after = withValue(state.plan.rules.schema.shape, before, keys, 0, value, problems)
      // In the layers, the key of a record is always a string, even if the path has a number there.
      const editedPath = keys.map((key, at) =>
        isArray(valueAt(after, keys.slice(0, at))) ? key : String(key),
      )
      return problems.hasErrors
        ? failed(problems.all)
        : edit(config, state, before, after, editedPath)
    })
  }
}

/**
 * Edits the settings through an immer draft, and returns a new configuration if the whole is still
 * valid. The source of the changes is `'edit'`. It costs the same as {@link setIn}.
 *
 * The recipe's return value is ignored. But a recipe that returns a copy of the draft without
 * writing to the draft throws `invalid-draft`.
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
    // Run the recipe outside `edit`, so that an error which it throws is not reported as bad data.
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
