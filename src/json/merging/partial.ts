// The two-way merge behind `merge`, which writes a partial value into a document.
//
// It walks the partial value from the top. Two objects are merged key by key. Two lists follow their
// rule in the option `lists`: replace, append, or merge the items by id. Any other value replaces
// the old one. It costs the size of the partial value, plus the length of each list that it meets.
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
import { Equality, IN_ANY_ORDER } from '../sharing/equality.js'
import { reconcile } from '../sharing/reconcile.js'

/** Removes each property that is `undefined`. `cache` keeps a shared object from being read twice. */
export function* withoutUndefined(child: Child, cache: Map<Child, Child>): Recursion<Child> {
  const changes: ChildChange[] = []
  const [keys, kids] = contentsOf(containerNode(child))
  for (const [at, kid] of kids.entries()) {
    if (isReactChild(kid)) continue
    if (hasChildren(kid)) {
      const cleaned = cache.get(kid) ?? (yield withoutUndefined(kid, cache))
      if (cleaned !== kid) changes.push([keys[at], cleaned])
    } else if (valueOf(kid) === undefined && typeof keys[at] === 'string')
      changes.push([keys[at], EMPTY])
  }
  const result = withChanges(child, changes)
  cache.set(child, result)
  return result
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

  /** Merges `at.child`, a part of the partial value, into `old`. */
  *#visit(old: Child, at: LinkedPath): Recursion<Child> {
    const { child: given, idKeys } = at
    const kind = containerKind(given)
    // RFC 7396 drops the `null` properties of a new object too, so that is merged into `{}`.
    const target =
      this.nullRemoves && kind === 'object' && containerKind(old) !== kind ? emptyObject() : old
    if (kind === undefined || kind !== containerKind(target) || isReactChild(given))
      return reconcile(old, given, IN_ANY_ORDER)
    if (kind === 'list') return yield* this.#mergeLists(old, at)
    const changes: ChildChange[] = []
    const [keys, kids] = contentsOf(containerNode(given))
    for (const [slot, child] of kids.entries()) {
      const key = keys[slot] as string
      const before = childAt(target, key)
      const removes = this.nullRemoves && child === null && !idKeys?.includes(key)
      const merged = removes ? EMPTY : yield this.#visit(before, { parent: at, key, child })
      if (!Object.is(merged, before)) changes.push([key, merged])
    }
    return withChanges(target, changes)
  }

  *#mergeLists(old: Child, at: LinkedPath): Recursion<Child> {
    const rule = this.rules.ruleAt(at)
    let length = widthOf(containerNode(old))
    if (rule === 'append')
      return withChanges(
        old,
        itemsOf(at.child).map((item) => [length++, item]),
      )
    if (rule === 'replace') return reconcile(old, at.child, IN_ANY_ORDER)
    const lists = [old, at.child].map(itemsOf)
    // With a misspelt id key the list would be replaced. That is harmless if it is empty or equal.
    if (length > 0 && !new Equality(IN_ANY_ORDER).same(old, at.child))
      for (const items of lists) this.rules.checkIdKeys(rule, items, at)
    const matching = this.#match(rule, lists, at)
    if (!matching) return reconcile(old, at.child, IN_ANY_ORDER)
    const [[before, given], idKeys] = [matching.versions, idKeysOf(rule)]
    const changes: ChildChange[] = []
    for (const [position, child] of given.items.entries()) {
      const index = before.indexes[given.serials[position]]
      const [key, item] = index < 0 ? [length++, EMPTY] : [index, before.items[index]]
      this.#hasAddedToScope ||= index < 0 && rule.scope !== undefined
      const merged = yield this.#visit(item, { parent: at, key, child, idKeys })
      if (!Object.is(merged, item)) changes.push([key, merged])
    }
    return withChanges(old, changes)
  }

  /** Matches the old and the given items. It is `undefined` if no item of either list has an id. */
  #match(rule: IdRule, lists: Child[][], list: LinkedPath): Matching | undefined {
    const idKeys = idKeysOf(rule)
    const idLists = lists.map((items) => this.rules.idsOf(rule, items, list))
    const hasPartOfId = (item: Child): boolean =>
      idKeys?.some((key) => !lacksKey(item, key)) ?? false
    if (!idLists.some(hasIds) && !lists.some((items) => items.some(hasPartOfId))) return undefined
    idLists.forEach((ids, version) => {
      const index = ids.indexOf(undefined)
      if (index < 0) return
      const missing = idKeys?.find((key) => lacksKey(lists[version][index], key))
      const message = `item ${index} has no ${missing === undefined ? 'id' : showKey(missing)}, though other items do. Give each item one, or null if it is not saved yet.`
      throw this.rules.errorAt(list, message)
    })
    const matching = matchItems(lists, idLists)
    if ('versions' in matching) return matching
    const message = `items ${matching.firstIndex} and ${matching.index} have the same ${idKeys?.map(showKey).join(' and ') ?? 'id'}. Match by a property that is unique.`
    throw this.rules.errorAt(list, message)
  }
}
