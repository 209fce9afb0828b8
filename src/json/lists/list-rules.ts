// Interprets the option `lists` for `merge`, `merge3` and `diff`: which rule a list has, and which
// id each of its items has.
//
// This folder answers one question: which item of one version of a list is which item of another?
//
// - With an id rule, `matching.ts` pairs the items by id. `rearrange.ts` then finds the removals,
//   moves and insertions between the two orders, with the help of `index-tracker.ts`.
// - Without ids, `align.ts` pairs the items by content and position.
//
// `by-id.ts` has the public types of the option, `id-key-typos.ts` detects a misspelt `by`, and
// `linked-path.ts` is the path that a walk carries to tell a `lists` function where it is.
import { childAt } from '../../core/structure/level.js'
import { EMPTY, type Child } from '../../core/structure/node.js'
import { invalidArgument, usageError } from '../../support/arguments.js'
import type { TreeError } from '../../support/error.js'
import { isArray, isPlainObject, propertyOf } from '../../support/objects.js'
import type { OptionRule } from '../../support/options.js'
import { showValue } from '../../support/show-value.js'
import { suggestName } from '../../support/suggest-name.js'
import { reasonOf, showKey, showPath } from '../../support/text.js'
import { containerKind, itemsOf, listOf } from '../model/containers.js'
import { plainOf } from '../values/plain.js'
import { readValue } from '../values/read-value.js'
import type { IdRule, Lists } from './by-id.js'
import { anyItemHas, suggestCorrection } from './id-key-typos.js'
import { pathOf, type LinkedPath } from './linked-path.js'

/** The rule for one list. */
export type ResolvedRule = IdRule | 'replace' | 'append'

/**
 * An item's id. It is `undefined` if the item lacks an id, and `null` if the id is explicitly
 * `null`, which marks an item that has not been given its id yet.
 */
export type ItemId = Child | null | undefined

const ID_RULE_DESCRIPTION =
  '{ by, scope? }, where by is a key, an array of keys or a function, and scope is a string'

function isIdRule(rule: unknown): rule is IdRule {
  if (!isPlainObject(rule)) return false
  const { by, scope = '' } = rule
  const isKeyList = isArray(by) && by.length > 0 && [...by].every((key) => typeof key === 'string')
  return (
    (typeof by === 'string' || typeof by === 'function' || isKeyList) && typeof scope === 'string'
  )
}

const isRule = (rule: unknown): rule is ResolvedRule =>
  rule === 'replace' || rule === 'append' || isIdRule(rule)

/** Validates the option `lists` of `diff` and `merge3`. */
export const LISTS_BY_ID: OptionRule = [
  (lists) => typeof lists === 'function' || isIdRule(lists),
  `${ID_RULE_DESCRIPTION}; or a function that gives one`,
]

/** Validates the option `lists` of `merge`. */
export const LISTS_TO_MERGE: OptionRule = [
  (lists) => typeof lists === 'function' || isRule(lists),
  `'replace', 'append', or ${LISTS_BY_ID[1]}`,
]

/** The keys of the properties that make up the id, or `undefined` if `by` is a function. */
export const idKeysOf = ({ by }: IdRule): ReadonlyArray<string> | undefined =>
  typeof by === 'string' ? [by] : isArray(by) ? by : undefined

export const lacksKey = (item: Child, key: string): boolean =>
  childAt(item, key) === EMPTY || childAt(item, key) === undefined

/** An id of several properties is the list of their values. It is absent if any of them is. */
function idFromKeys(item: Child, idKeys: ReadonlyArray<string>): ItemId {
  if (idKeys.length === 1) {
    const id = childAt(item, idKeys[0])
    return id === EMPTY ? undefined : id
  }
  return idKeys.some((key) => lacksKey(item, key))
    ? undefined
    : unlessBlank(listOf(idKeys.map((key) => childAt(item, key))))
}

/** A composite id in which no part has a value, such as `[null, null]`, identifies nothing. */
function unlessBlank(id: Child): ItemId {
  const parts = containerKind(id) === 'list' ? itemsOf(id) : []
  if (parts.length === 0 || parts.some((part) => part != null)) return id
  return parts.every((part) => part === undefined) ? undefined : null
}

/**
 * The advice for a rule with a misspelt `scope`, which would silently double each moved item. Other
 * unknown keys are allowed, since a rule may be part of a larger object.
 */
function misspeltScopeIn(rule: unknown): string | undefined {
  if (!isPlainObject(rule) || rule.scope !== undefined) return undefined
  const typo = Object.keys(rule).find(
    (key) => typeof rule[key] === 'string' && suggestName(key, ['scope']),
  )
  return typo === undefined ? undefined : `the rule has ${showKey(typo)}. Write "scope".`
}

/** The option `lists` for one call. `documents` are the inputs of that call. */
export class ListRuleResolver {
  /** The id keys that some item in the documents is known to have. They are not checked again. */
  readonly #keysInUse = new Set<string>()

  constructor(
    readonly usage: string,
    readonly lists: Lists | ResolvedRule | undefined,
    private readonly documents: ReadonlyArray<Child>,
  ) {
    const advice = misspeltScopeIn(lists)
    if (advice) throw invalidArgument(usage, `in the option lists, ${advice}`)
  }

  errorAt(list: LinkedPath, message: string): TreeError {
    const path = pathOf(list)
    return usageError(
      'invalid-argument',
      this.usage,
      path,
      `in the list at ${showPath(path)}, ${message}`,
    )
  }

  ruleAt(list: LinkedPath): ResolvedRule {
    if (typeof this.lists !== 'function') return this.lists ?? 'replace'
    const rule = this.lists(pathOf(list))
    const advice = misspeltScopeIn(rule)
    if (advice) throw this.errorAt(list, advice)
    if (rule === undefined || isRule(rule)) return rule ?? 'replace'
    throw this.errorAt(
      list,
      `the "lists" function returned ${showValue(rule, 40)}. Return undefined, 'replace', 'append', or ${ID_RULE_DESCRIPTION}.`,
    )
  }

  idRuleAt(list: LinkedPath): IdRule | undefined {
    const rule = this.ruleAt(list)
    return typeof rule === 'string' ? undefined : rule
  }

  idsOf(rule: IdRule, items: ReadonlyArray<Child>, list: LinkedPath): ItemId[] {
    const idKeys = idKeysOf(rule)
    return idKeys
      ? items.map((item) => idFromKeys(item, idKeys))
      : items.map((item, index) => this.#computedId(rule, item, index, list))
  }

  #computedId({ by }: IdRule, item: Child, index: number, list: LinkedPath): ItemId {
    try {
      const id = (by as (item: unknown) => unknown)(plainOf(item))
      if (typeof propertyOf(id, 'then') !== 'function')
        return unlessBlank(readValue(this.usage, id))
    } catch (error) {
      throw this.errorAt(
        list,
        `the "by" function threw for item ${index}: ${reasonOf(error)}. Return undefined for an item with no id, or make lists a function that returns this rule only for the lists that need it.`,
      )
    }
    throw this.errorAt(
      list,
      `the "by" function returned a promise for item ${index}. Return the id itself, from a function that is not async.`,
    )
  }

  /**
   * Throws if an id key of the rule looks like a typo. One rule may cover lists of many kinds, so it
   * is normal for the items of a list to lack the key. It is an error only if an item has a similar
   * key, and no item anywhere in the documents has the exact key.
   *
   * Even then the key may be right, for a list that is empty today. So call this only where
   * matching by id would change the outcome.
   */
  checkIdKeys(rule: IdRule, items: ReadonlyArray<Child>, list: LinkedPath): void {
    for (const key of idKeysOf(rule) ?? []) {
      if (this.#keysInUse.has(key)) continue
      const isHere = items.some((item) => childAt(item, key) !== EMPTY)
      const correction = isHere ? undefined : suggestCorrection(key, items)
      if (correction && !anyItemHas(this.documents, key))
        throw this.errorAt(list, `no item has ${showKey(key)}. ${correction}`)
      if (isHere || correction) this.#keysInUse.add(key)
    }
  }
}
