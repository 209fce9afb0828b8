// The option `lists` at work: each list's rule, and each item's id. `merge`, `merge3` and `diff` all ask here.
import { childAt } from '../../core/structure/level.js'
import { EMPTY, type Child } from '../../core/structure/node.js'
import { usageError } from '../../support/arguments.js'
import type { TreeError } from '../../support/error.js'
import { isArray, isPlainObject } from '../../support/objects.js'
import type { OptionRule } from '../../support/options.js'
import { showValue } from '../../support/show-value.js'
import { reasonOf, showKey, showPath } from '../../support/text.js'
import { listOf } from '../model/containers.js'
import { plainOf } from '../values/plain.js'
import { readValue } from '../values/read-value.js'
import type { IdRule, Lists } from './by-id.js'
import { anyItemHas, suggestCorrection } from './id-key-typos.js'
import { pathOf, type LinkedPath } from './linked-path.js'

export type ResolvedRule = IdRule | 'replace' | 'append'

/** An item's id: `undefined` where it is absent, and `null` where the item says that it has none yet. */
export type ItemId = Child | null | undefined

const ID_RULE_DESCRIPTION =
  '{ by, scope? }, where by is a name, a list of names or a function, and scope is text'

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

export const LISTS_BY_ID: OptionRule = [
  (lists) => typeof lists === 'function' || isIdRule(lists),
  `${ID_RULE_DESCRIPTION}; or a function that gives one`,
]

export const LISTS_TO_MERGE: OptionRule = [
  (lists) => typeof lists === 'function' || isRule(lists),
  `'replace', 'append', or ${LISTS_BY_ID[1]}`,
]

/** None where the id comes from a function. */
export const idKeysOf = ({ by }: IdRule): ReadonlyArray<string> | undefined =>
  typeof by === 'string' ? [by] : isArray(by) ? by : undefined

export const lacksKey = (item: Child, key: string): boolean =>
  childAt(item, key) === EMPTY || childAt(item, key) === undefined

function idFromKeys(item: Child, idKeys: ReadonlyArray<string>): ItemId {
  if (idKeys.length === 1) {
    const id = childAt(item, idKeys[0])
    return id === EMPTY ? undefined : id
  }
  return idKeys.some((key) => lacksKey(item, key))
    ? undefined
    : listOf(idKeys.map((key) => childAt(item, key)))
}

/** The rules for one call, on these documents. */
export class ListRuleResolver {
  /** The names that some item in the documents is known to have. */
  readonly #keysInUse = new Set<string>()

  constructor(
    readonly usage: string,
    readonly lists: Lists | ResolvedRule | undefined,
    private readonly documents: ReadonlyArray<Child>,
  ) {}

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
    if (rule === undefined || isRule(rule)) return rule ?? 'replace'
    throw this.errorAt(
      list,
      `the function lists gave ${showValue(rule, 40)}. Give undefined, 'replace', 'append', or ${ID_RULE_DESCRIPTION}.`,
    )
  }

  idRuleAt(list: LinkedPath): IdRule | undefined {
    const rule = this.ruleAt(list)
    return typeof rule === 'string' ? undefined : rule
  }

  idsOf(rule: IdRule, items: ReadonlyArray<Child>, list: LinkedPath): ItemId[] {
    const idKeys = idKeysOf(rule)
    if (!idKeys) return items.map((item, index) => this.#computedId(rule, item, index, list))
    for (const key of idKeys) this.#checkIdKey(key, items, list)
    return items.map((item) => idFromKeys(item, idKeys))
  }

  #computedId({ by }: IdRule, item: Child, index: number, list: LinkedPath): ItemId {
    try {
      return readValue(this.usage, (by as (item: unknown) => unknown)(plainOf(item)))
    } catch (error) {
      throw this.errorAt(
        list,
        `the function by threw for item ${index}: ${reasonOf(error)}. Have it give undefined for an item with no id, or make lists a function that gives this rule only to the lists that it is for.`,
      )
    }
  }

  /** One rule serves lists of many kinds, so a name that no item has is wrong only if it is nearly right. */
  #checkIdKey(key: string, items: ReadonlyArray<Child>, list: LinkedPath): void {
    if (this.#keysInUse.has(key)) return
    const isHere = items.some((item) => childAt(item, key) !== EMPTY)
    const correction = isHere ? undefined : suggestCorrection(key, items)
    if (correction && !anyItemHas(this.documents, key))
      throw this.errorAt(list, `no item has ${showKey(key)}. ${correction}`)
    if (isHere || correction) this.#keysInUse.add(key)
  }
}
