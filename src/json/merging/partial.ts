// The walk of `merge`, which lays a partial value over a document.
import { childAt, contentsOf, widthOf } from '../../core/structure/level.js'
import { EMPTY, hasChildren, valueOf, type Child } from '../../core/structure/node.js'
import { recurse, type Recursion } from '../../support/recursion.js'
import { showKey } from '../../support/text.js'
import type { IdRule } from '../lists/by-id.js'
import { hasIds, matchItems, type Matching } from '../lists/matching.js'
import { lacksKey, idKeysOf, type ListRuleResolver } from '../lists/list-rules.js'
import { ROOT, type LinkedPath } from '../lists/linked-path.js'
import {
  containerKind,
  emptyObject,
  itemsOf,
  containerNode,
  withChanges,
  type ChildChange,
} from '../model/containers.js'
import { isReactChild } from '../model/react-objects.js'
import { checkUniqueIds } from '../scopes/unique-ids.js'
import { IN_ANY_ORDER } from '../sharing/equality.js'
import { reconcile } from '../sharing/reconcile.js'

/** Leaves out each property that is `undefined`. `done` keeps a shared part from being read twice. */
export function* givenParts(child: Child, done: Map<Child, Child>): Recursion<Child> {
  const changes: ChildChange[] = []
  const [keys, kids] = contentsOf(containerNode(child))
  for (const [at, kid] of kids.entries()) {
    if (isReactChild(kid)) continue
    if (hasChildren(kid)) {
      const given = done.get(kid) ?? (yield givenParts(kid, done))
      if (given !== kid) changes.push([keys[at], given])
    } else if (valueOf(kid) === undefined && typeof keys[at] === 'string')
      changes.push([keys[at], EMPTY])
  }
  const given = withChanges(child, changes)
  done.set(child, given)
  return given
}

export class PartialMerge {
  #hasAddedToScope = false

  constructor(
    private readonly rules: ListRuleResolver,
    private readonly nullRemoves: boolean,
  ) {}

  of(root: Child, given: Child): Child {
    const merged = recurse(this.#visit(root, { ...ROOT, child: given }))
    if (this.#hasAddedToScope)
      checkUniqueIds(
        this.rules,
        merged,
        'the result',
        'To put an item in another list, use moveIn.',
      )
    return merged
  }

  /** The trail's `child` is what is given. */
  *#visit(old: Child, parent: LinkedPath): Recursion<Child> {
    const { child: given, idKeys } = parent
    const kind = containerKind(given)
    // The nulls of an object remove even where there is nothing to remove them from.
    const target =
      this.nullRemoves && kind === 'object' && containerKind(old) !== kind ? emptyObject() : old
    if (kind === undefined || kind !== containerKind(target) || isReactChild(given))
      return reconcile(old, given, IN_ANY_ORDER)
    if (kind === 'list') return yield* this.#lists(old, parent)
    const changes: ChildChange[] = []
    const [names, kids] = contentsOf(containerNode(given))
    for (const [at, child] of kids.entries()) {
      const key = names[at] as string
      const before = childAt(target, key)
      const removes = this.nullRemoves && child === null && !idKeys?.includes(key)
      const merged = removes ? EMPTY : yield this.#visit(before, { parent, key, child })
      if (!Object.is(merged, before)) changes.push([key, merged])
    }
    return withChanges(target, changes)
  }

  *#lists(old: Child, parent: LinkedPath): Recursion<Child> {
    const rule = this.rules.ruleAt(parent)
    let length = widthOf(containerNode(old))
    if (rule === 'append')
      return withChanges(
        old,
        itemsOf(parent.child).map((item) => [length++, item]),
      )
    const matching =
      rule !== 'replace' && this.#match(rule, [old, parent.child].map(itemsOf), parent)
    if (!matching) return reconcile(old, parent.child, IN_ANY_ORDER)
    const [[before, given], idKeys] = [matching.versions, idKeysOf(rule)]
    const changes: ChildChange[] = []
    for (const [at, child] of given.items.entries()) {
      const index = before.indexes[given.serials[at]]
      const [key, item] = index < 0 ? [length++, EMPTY] : [index, before.items[index]]
      this.#hasAddedToScope ||= index < 0 && rule.scope !== undefined
      const merged = yield this.#visit(item, { parent, key, child, idKeys })
      if (!Object.is(merged, item)) changes.push([key, merged])
    }
    return withChanges(old, changes)
  }

  /** None for lists in which no item has the id. */
  #match(rule: IdRule, lists: Child[][], list: LinkedPath): Matching | undefined {
    const names = idKeysOf(rule)
    const idLists = lists.map((items) => this.rules.idsOf(rule, items, list))
    const hasPartOfId = (item: Child): boolean =>
      names?.some((name) => !lacksKey(item, name)) ?? false
    if (!idLists.some(hasIds) && !lists.some((items) => items.some(hasPartOfId))) return undefined
    idLists.forEach((ids, version) => {
      const index = ids.indexOf(undefined)
      if (index < 0) return
      const lacked = names?.find((name) => lacksKey(lists[version][index], name))
      const message = `item ${index} has no ${lacked === undefined ? 'id' : showKey(lacked)}, though other items do. Give each item one, or null if it is not saved yet.`
      throw this.rules.errorAt(list, message)
    })
    const matching = matchItems(lists, idLists)
    if ('versions' in matching) return matching
    const message = `items ${matching.firstIndex} and ${matching.index} have the same ${names?.map(showKey).join(' and ') ?? 'id'}. Match by a property that is unique.`
    throw this.rules.errorAt(list, message)
  }
}
