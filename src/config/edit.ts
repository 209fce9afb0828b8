import type { Either } from 'fp-ts/lib/Either.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import type { Draft } from 'immer'
import { checkNotAsync, immer } from '../support/drafting.js'
import type * as T from '../index.js'
import { checkFunction, ownPath } from '../support/arguments.js'
import { isArray, isPlainObject } from '../support/objects.js'
import { right } from '../support/results.js'
import { stateOf, type Config, type Of } from './config.js'
import { EDIT, Editor } from './editor.js'
import { partOf } from './inspect.js'
import { conclude, type Result } from './load.js'
import type { Problem, Problems } from './problems.js'
import type { Accepts, At, DeepReadonly, PathIn } from '../support/path-types.js'

function edit<A>(
  usage: string,
  config: Config<A>,
  change: (value: unknown, problems: Problems) => unknown,
): Result<A> {
  const state = stateOf(usage, config)
  const { codec, strict, warnings } = state.loaded
  const result = conclude<A>(
    strict,
    (problems) => {
      const editor = new Editor(state, problems)
      const value = editor.apply(codec, [], state.value, change(state.value, problems), true)
      return { loaded: state.loaded, value, tree: editor.tree, settings: editor.settings }
    },
    warnings,
  )
  if (result._tag === 'Left') return result
  const { value, tree, warnings: all } = result.right
  return Object.is(value, state.value) && tree === state.tree && all.length === warnings.length
    ? right(config)
    : result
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
  if (Number.isInteger(key) && key >= 0 && key <= items.length) items[key] = child
  else
    problems.add(
      'invalid',
      path.slice(0, depth + 1),
      `this leaves a gap in the array. Give item ${items.length} first.`,
      EDIT,
    )
  return items
}

/**
 * Sets one decoded value, under the source `'edit'`, if the whole stays valid. A wrong path or value
 * does not compile. Costs the objects on the path, and encoding and decoding what changed.
 *
 * @example
 * ```ts
 * pipe(loaded, E.chain(C.setIn(['db', 'port'], 2)), E.map(C.describe)) // => E.right('db.port = 2  (edit)')
 * ```
 */
export function setIn<A, const P extends T.Path, const W>(
  path: PathIn<A, P>,
  value: W & NoInfer<DeepReadonly<At<A, P, never>>>,
): <B = A>(
  config: Of<B> & Of<A> & Accepts<B, P, W>,
) => Either<ReadonlyNonEmptyArray<Problem>, Config<B>> {
  const usage = 'setIn(path, value)(config)'
  const keys = ownPath(usage, path)
  return <B>(config: unknown) =>
    edit(usage, config as Config<B>, (old, problems) => withValue(old, keys, 0, value, problems))
}

/**
 * Edits the decoded value through an immer draft, under the source `'edit'`, if the whole stays
 * valid. What the recipe returns is ignored. Costs as {@link setIn} does, for each change.
 *
 * @example
 * ```ts
 * pipe(loaded, E.chain(C.produce((d) => { d.db.port += 1 })), getPort) // => E.right(2)
 * ```
 */
export function produce<A>(
  recipe: (draft: Draft<A>) => unknown,
): (config: Config<A>) => Either<ReadonlyNonEmptyArray<Problem>, Config<A>> {
  const usage = 'produce(recipe)(config)'
  checkFunction(usage, 'recipe', recipe)
  return (config) => {
    // Outside `edit`, so that an error of the recipe's own is thrown and not taken for bad data.
    const next = immer().produce(stateOf(usage, config).value as A, (draft: Draft<A>) =>
      checkNotAsync(recipe(draft)),
    )
    return edit(usage, config, () => next)
  }
}
