// What kinds of key a level has: that decides the type of a new key, and whether it is a list.
import * as T from '../../index.js'
import { isArrayIndex } from '../../support/keys.js'
import type { AnyTree } from '../../support/model.js'
import { touchedSlots } from './slots.js'
import type { KeyCounts, Level } from './state.js'
import { VALUE } from './value-name.js'

const noKeys = (): KeyCounts => ({ indexes: 0, sum: 0, otherNumbers: 0, names: 0 })

/** Counts a key in, with 1, or out, with -1. */
export function tally(counts: KeyCounts, key: T.Key, change: number): void {
  if (typeof key !== 'number') counts.names += change
  else if (!isArrayIndex(key)) counts.otherNumbers += change
  else {
    counts.indexes += change
    counts.sum += key * change
  }
}

/** Counting costs the width, so a count is kept, and handed on from each version to the next. */
const counted = /* @__PURE__ */ new WeakMap<AnyTree, KeyCounts>()

function countsOfTree(tree: AnyTree): KeyCounts {
  let counts = counted.get(tree)
  if (counts === undefined) {
    counted.set(tree, (counts = noKeys()))
    for (const key of T.keys(tree)) tally(counts, key, 1)
  }
  return counts
}

const hasKey = (tree: AnyTree, key: T.Key): boolean => T.subtree([key])(tree) !== T.empty

export function handOnCounts(level: Level, after: AnyTree): void {
  const { base, deleted = [] } = level
  const known = counted.get(base)
  if (known === undefined || counted.has(after)) return
  const counts = { ...known }
  for (const key of new Set([
    ...deleted,
    ...touchedSlots(level).map(({ key, name }) => key ?? name),
  ])) {
    if (key !== VALUE) tally(counts, key, Number(hasKey(after, key)) - Number(hasKey(base, key)))
  }
  counted.set(after, counts)
}

/** From the first call on, each write keeps it up to date. */
function countsOf(level: Level): KeyCounts {
  if (level.keyCounts) return level.keyCounts
  const counts = (level.keyCounts = { ...countsOfTree(level.base) })
  for (const key of level.deleted ?? []) {
    if (key !== VALUE && hasKey(level.base, key)) tally(counts, key, -1)
  }
  for (const { key, base } of touchedSlots(level)) {
    if (key !== undefined && key !== VALUE && base === T.empty) tally(counts, key, 1)
  }
  return counts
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
  const { indexes, otherNumbers, names } = countsOf(level)
  return names === 0 && indexes + otherNumbers > 0
}

const atZero = /* @__PURE__ */ T.subtree([0])

/** The length of a level whose keys are exactly `0…n-1`, and otherwise `undefined`. */
export function listLength(level: Level): number | undefined {
  if (atZero(level.base) === T.empty || startsWithName(level)) return undefined
  const { indexes, sum, otherNumbers, names } = countsOf(level)
  // Distinct whole numbers have their least possible sum only where none is missing.
  return otherNumbers + names === 0 && sum === (indexes * (indexes - 1)) / 2 ? indexes : undefined
}
