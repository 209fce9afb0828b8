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
import { anyItemHas, correctionOf } from './near-misses.js'
import { pathOf, type Trail } from './trail.js'

export type Rule = IdRule | 'replace' | 'append'

/** An item's id: `undefined` where it is absent, and `null` where the item says that it has none yet. */
export type Id = Child | null | undefined

const BY_ID = '{ by, scope? }, where by is a name, a list of names or a function, and scope is text'

function isIdRule(rule: unknown): rule is IdRule {
  if (!isPlainObject(rule)) return false
  const { by, scope = '' } = rule
  const areNames = isArray(by) && by.length > 0 && [...by].every((name) => typeof name === 'string')
  return (
    (typeof by === 'string' || typeof by === 'function' || areNames) && typeof scope === 'string'
  )
}

const isRule = (rule: unknown): rule is Rule =>
  rule === 'replace' || rule === 'append' || isIdRule(rule)

export const LISTS_BY_ID: OptionRule = [
  (lists) => typeof lists === 'function' || isIdRule(lists),
  `${BY_ID}; or a function that gives one`,
]

export const LISTS_TO_MERGE: OptionRule = [
  (lists) => typeof lists === 'function' || isRule(lists),
  `'replace', 'append', or ${LISTS_BY_ID[1]}`,
]

/** None where the id comes from a function. */
export const namesOf = ({ by }: IdRule): ReadonlyArray<string> | undefined =>
  typeof by === 'string' ? [by] : isArray(by) ? by : undefined

export const lacks = (item: Child, name: string): boolean =>
  childAt(item, name) === EMPTY || childAt(item, name) === undefined

function namedId(item: Child, names: ReadonlyArray<string>): Id {
  if (names.length === 1) {
    const id = childAt(item, names[0])
    return id === EMPTY ? undefined : id
  }
  return names.some((name) => lacks(item, name))
    ? undefined
    : listOf(names.map((name) => childAt(item, name)))
}

/** The rules for one call, on these documents. */
export class Rulebook {
  /** The names that some item in the documents is known to have. */
  readonly #inUse = new Set<string>()

  constructor(
    readonly usage: string,
    readonly lists: Lists | Rule | undefined,
    private readonly documents: ReadonlyArray<Child>,
  ) {}

  refusal(list: Trail, message: string): TreeError {
    const path = pathOf(list)
    return usageError(
      'invalid-argument',
      this.usage,
      path,
      `in the list at ${showPath(path)}, ${message}`,
    )
  }

  at(list: Trail): Rule {
    if (typeof this.lists !== 'function') return this.lists ?? 'replace'
    const rule = this.lists(pathOf(list))
    if (rule === undefined || isRule(rule)) return rule ?? 'replace'
    throw this.refusal(
      list,
      `the function lists gave ${showValue(rule, 40)}. Give undefined, 'replace', 'append', or ${BY_ID}.`,
    )
  }

  idRuleAt(list: Trail): IdRule | undefined {
    const rule = this.at(list)
    return typeof rule === 'string' ? undefined : rule
  }

  idsOf(rule: IdRule, items: ReadonlyArray<Child>, list: Trail): Id[] {
    const names = namesOf(rule)
    if (!names) return items.map((item, index) => this.#computedId(rule, item, index, list))
    for (const name of names) this.#checkName(name, items, list)
    return items.map((item) => namedId(item, names))
  }

  #computedId({ by }: IdRule, item: Child, index: number, list: Trail): Id {
    try {
      return readValue(this.usage, (by as (item: unknown) => unknown)(plainOf(item)))
    } catch (error) {
      throw this.refusal(
        list,
        `the function by threw for item ${index}: ${reasonOf(error)}. Have it give undefined for an item with no id, or make lists a function that gives this rule only to the lists that it is for.`,
      )
    }
  }

  /** One rule serves lists of many kinds, so a name that no item has is wrong only if it is nearly right. */
  #checkName(name: string, items: ReadonlyArray<Child>, list: Trail): void {
    if (this.#inUse.has(name)) return
    const isHere = items.some((item) => childAt(item, name) !== EMPTY)
    const correction = isHere ? undefined : correctionOf(name, items)
    if (correction && !anyItemHas(this.documents, name))
      throw this.refusal(list, `no item has ${showKey(name)}. ${correction}`)
    if (isHere || correction) this.#inUse.add(name)
  }
}
