// Checks that no two items in a scope have the same id. `id-index.ts` explains scopes.
import { contentsOf } from '../../core/structure/level.js'
import { hasChildren, type Child } from '../../core/structure/node.js'
import { usageError } from '../../support/arguments.js'
import { showValue } from '../../support/show-value.js'
import { showKey, showPath } from '../../support/text.js'
import { newIdMap } from '../lists/matching.js'
import type { ListRuleResolver } from '../lists/list-rules.js'
import { ROOT, pathOf, type LinkedPath } from '../lists/linked-path.js'
import { isList } from '../model/containers.js'
import type { ContentMap } from '../sharing/content-map.js'
import { plainOf } from '../values/plain.js'

/** A map whose key is a scope and an id. */
export class ScopedIds<V> {
  readonly #scopes = new Map<string, ContentMap<V>>()

  /** The value for an id. If there is none, it stores and returns the result of `make`. */
  getOrAdd(scope: string, id: Child, make: () => V): V {
    let ids = this.#scopes.get(scope)
    if (!ids) this.#scopes.set(scope, (ids = newIdMap()))
    return ids.get(id) ?? ids.add(id, make())
  }
}

/**
 * The roots that are known to have unique ids, each with the option `lists` that it was checked
 * for. They are not walked again, so a later diff or merge from such a root costs only what has
 * changed.
 */
const checked = /* @__PURE__ */ new WeakMap<object, unknown>()

/** Records that a document has unique ids, for a caller that has proved it in another way. */
export function markIdsUnique({ lists }: ListRuleResolver, root: Child): void {
  if (hasChildren(root)) checked.set(root, lists)
}

/**
 * Throws if a document has the same id twice in a scope. The message calls the document
 * `versionName`. It walks the whole document, unless the result is cached.
 */
export function checkUniqueIds(
  rules: ListRuleResolver,
  root: Child,
  versionName: string,
  remedy = 'Remove one of them, or give it another id.',
): void {
  if (!hasChildren(root) || checked.get(root) === rules.lists) return
  const firstPlaces = new ScopedIds<LinkedPath>()
  const pending: LinkedPath[] = [{ ...ROOT, child: root }]
  for (const parent of pending) {
    if (!hasChildren(parent.child)) continue
    const [keys, kids] = contentsOf(parent.child)
    const rule = isList(parent.child) ? rules.idRuleAt(parent) : undefined
    const ids = rule?.scope === undefined ? [] : rules.idsOf(rule, kids, parent)
    for (const [at, child] of kids.entries()) {
      const id = ids[at]
      if (id == null && !hasChildren(child)) continue
      const place = { parent, key: keys[at] as string | number, child }
      pending.push(place)
      const first =
        id == null ? place : firstPlaces.getOrAdd(rule?.scope as string, id, () => place)
      if (first === place) continue
      const [one, other] = [first, place].map((linkedPath) => showPath(pathOf(linkedPath)))
      const twice = `the id ${showValue(plainOf(id as Child), 40)} twice in the scope ${showKey(rule?.scope as string)}`
      const message = `${versionName} has ${twice}: at ${one} and at ${other}. ${remedy}`
      throw usageError('invalid-argument', rules.usage, pathOf(place), message)
    }
  }
  markIdsUnique(rules, root)
}
