// `produce`: runs an immer recipe on a document's plain value, and reads the result back.
import { isDraftable, type Draft, type nothing } from 'immer'
import { checkFunction } from '../support/arguments.js'
import { checkNotAsync, immer } from '../support/drafting.js'
import { isObject } from '../support/objects.js'
import type { DeepReadonly } from '../support/path-types.js'
import { editDoc } from './model/root.js'
import type { Doc } from './model/types.js'
import { plainOf } from './values/plain.js'
import { readEdited } from './values/read-edited.js'

/**
 * Edits a document with an immer recipe, which either changes the draft or returns a new value.
 * Maps and sets are drafted too. An async recipe throws `invalid-draft`. Costs the same as immer's
 * `produce`, plus a scan of each object or list that changes.
 *
 * @example
 * ```ts
 * pipe(state, J.produce((d) => { d.servers.reverse() }), J.getIn(['servers', 0])) // => { host: 'b' }
 * ```
 *
 * @category Writing
 */
export function produce<A>(
  recipe: (
    draft: Draft<A>,
  ) => NoInfer<Draft<A> | DeepReadonly<A> | void | (undefined extends A ? typeof nothing : never)>,
): (doc: Doc<A>) => Doc<A> {
  const usage = 'produce(recipe)(doc)'
  checkFunction(usage, 'recipe', recipe)
  const run = (draft: unknown): unknown => {
    const result = recipe(draft as Draft<A>)
    checkNotAsync(result)
    return result
  }
  return (doc) =>
    editDoc(usage, doc, (root) => {
      const base = plainOf(root)
      // immer throws for an object that it cannot draft, and would mistake a function for a recipe.
      // Such a value is passed to the recipe directly.
      const isOpaque = typeof base === 'function' || (isObject(base) && !isDraftable(base))
      const next: unknown = isOpaque ? run(base) : immer().produce(base, run as () => void)
      return isOpaque && next === undefined ? root : readEdited(usage, root, next)
    })
}
