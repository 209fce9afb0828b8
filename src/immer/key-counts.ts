// What kinds of key a level has: that decides the type of a new key, and whether it is a list.
import * as T from '../index.js'
import type { AnyTree } from '../support/model.js'
import type { Level } from './level.js'
import { VALUE } from './session.js'
import { slotsOf } from './slots.js'

export interface Census {
  /** How many keys are whole numbers from 0, and their sum. */
  indexes: number
  sum: number
  otherNumbers: number
  names: number
}

const noKeys = (): Census => ({ indexes: 0, sum: 0, otherNumbers: 0, names: 0 })

/** Counts a key in, with 1, or out, with -1. */
export function tally(census: Census, key: T.Key, change: number): void {
  if (typeof key !== 'number') census.names += change
  else if (key !== key >>> 0) census.otherNumbers += change
  else {
    census.indexes += change
    census.sum += key * change
  }
}

/** Counting costs the width, so a count is kept, and handed on from each version to the next. */
const counted = /* @__PURE__ */ new WeakMap<AnyTree, Census>()

function censusOfTree(tree: AnyTree): Census {
  let census = counted.get(tree)
  if (census === undefined) {
    counted.set(tree, (census = noKeys()))
    for (const key of T.keys(tree)) tally(census, key, 1)
  }
  return census
}

const hasKey = (tree: AnyTree, key: T.Key): boolean => T.subtree([key])(tree) !== T.empty

export function handOnCensus(
  before: AnyTree,
  after: AnyTree,
  touched: () => Iterable<T.Key>,
): void {
  const known = counted.get(before)
  if (known === undefined || counted.has(after)) return
  const census = { ...known }
  for (const key of new Set(touched()))
    tally(census, key, Number(hasKey(after, key)) - Number(hasKey(before, key)))
  counted.set(after, census)
}

/** From the first call on, each write keeps it up to date. */
function censusOf(level: Level): Census {
  if (level.census) return level.census
  const census = (level.census = { ...censusOfTree(level.base) })
  for (const key of level.deleted ?? []) {
    if (key !== VALUE && hasKey(level.base, key)) tally(census, key, -1)
  }
  for (const { key, base } of slotsOf(level)) {
    if (key !== undefined && key !== VALUE && base === T.empty) tally(census, key, 1)
  }
  return census
}

/** Whether the first key is still there and is no number, which settles most levels at once. */
function startsWithName({ base, deleted }: Level): boolean {
  for (const [[key]] of base) {
    if (key !== undefined) return typeof key !== 'number' && !deleted?.has(key)
  }
  return false
}

export function hasOnlyNumbers(level: Level): boolean {
  if (startsWithName(level)) return false
  const { indexes, otherNumbers, names } = censusOf(level)
  return names === 0 && indexes + otherNumbers > 0
}

const atZero = /* @__PURE__ */ T.subtree([0])

/** The length of a level whose keys are exactly `0…n-1`, and otherwise `undefined`. */
export function listLength(level: Level): number | undefined {
  if (T.isEmpty(atZero(level.base)) || startsWithName(level)) return undefined
  const { indexes, sum, otherNumbers, names } = censusOf(level)
  // Distinct whole numbers have their least possible sum only where none is missing.
  return otherNumbers + names === 0 && sum === (indexes * (indexes - 1)) / 2 ? indexes : undefined
}
