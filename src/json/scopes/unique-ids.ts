// An id stands for one item in its scope.
import { contentsOf } from '../../core/structure/level.js'
import { hasChildren, type Child } from '../../core/structure/node.js'
import { usageError } from '../../support/arguments.js'
import { showValue } from '../../support/show-value.js'
import { showKey, showPath } from '../../support/text.js'
import { byContent } from '../lists/matching.js'
import type { Rulebook } from '../lists/rulebook.js'
import { ROOT, pathOf, type Trail } from '../lists/trail.js'
import { isList } from '../model/containers.js'
import type { ContentMap } from '../sharing/content-map.js'
import { plainOf } from '../values/plain.js'

/** What is known of each id in each scope. */
export class ScopedIds<V> {
  readonly #scopes = new Map<string, ContentMap<V>>()

  /** What it has for an id, or else what `make` gives, which it then keeps. */
  obtain(scope: string, id: Child, make: () => V): V {
    let ids = this.#scopes.get(scope)
    if (!ids) this.#scopes.set(scope, (ids = byContent()))
    return ids.get(id) ?? ids.add(id, make())
  }
}

/** The roots that were checked, each with its option `lists`. A later call on one costs only what has changed. */
const checked = /* @__PURE__ */ new WeakMap<object, unknown>()

export function noteUnique({ lists }: Rulebook, root: Child): void {
  if (hasChildren(root)) checked.set(root, lists)
}

/** Throws if a document has an id twice in a scope. */
export function checkUnique(
  rules: Rulebook,
  root: Child,
  name: string,
  remedy = 'Remove one of them, or give it another id.',
): void {
  if (!hasChildren(root) || checked.get(root) === rules.lists) return
  const places = new ScopedIds<Trail>()
  const pending: Trail[] = [{ ...ROOT, child: root }]
  for (const up of pending) {
    if (!hasChildren(up.child)) continue
    const [keys, kids] = contentsOf(up.child)
    const rule = isList(up.child) ? rules.idRuleAt(up) : undefined
    const ids = rule?.scope === undefined ? [] : rules.idsOf(rule, kids, up)
    for (const [at, child] of kids.entries()) {
      const id = ids[at]
      if (id == null && !hasChildren(child)) continue
      const place = { up, key: keys[at] as string | number, child }
      pending.push(place)
      const first = id == null ? place : places.obtain(rule?.scope as string, id, () => place)
      if (first === place) continue
      const [one, other] = [first, place].map((trail) => showPath(pathOf(trail)))
      const twice = `the id ${showValue(plainOf(id as Child), 40)} twice in the scope ${showKey(rule?.scope as string)}`
      const message = `${name} has ${twice}: at ${one} and at ${other}. ${remedy}`
      throw usageError('invalid-argument', rules.usage, pathOf(place), message)
    }
  }
  noteUnique(rules, root)
}
