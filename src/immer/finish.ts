// From a draft to the tree that it stands for.
import * as T from '../index.js'
import { invalidDraft } from '../support/drafting.js'
import type { AnyTree } from '../support/model.js'
import { isObject } from '../support/objects.js'
import { recurse, type Recursion } from '../support/recursion.js'
import { showPath } from '../support/text.js'
import { handOnCensus } from './census.js'
import { checkRunning, initialFor, isPlaceholder, pathOf, type Level, type Slot } from './level.js'
import { isStandIn, knownSlot, namesOf } from './reads.js'
import { VALUE } from './session.js'
import { hasChildren, holding, ownValue, unlessSame, withoutOwnValue } from './trees.js'
import { undraft } from './value-drafts.js'

interface Build {
  /** Whether the recipe may go on without changing the result. */
  readonly copying: boolean
  /** The assigned objects met so far. One that is still being read has no tree yet. */
  objects?: Map<object, AnyTree | undefined>
}

export const treeOfLevel = (level: Level, copying: boolean): AnyTree =>
  recurse(buildLevel(level, level.home, { copying }))

export const treeOfSlot = (slot: Slot): AnyTree =>
  slot.inner ? treeOfLevel(slot.inner, true) : treeOfValue(slot, true)

/** A level as plain data, for where it was put inside a value. */
export function dataOfLevel(level: Level): unknown {
  checkRunning(level.session, level.home)
  if (isPlaceholder(level)) return initialFor(level)
  const nested = T.toNested(treeOfLevel(level, true))
  if (nested._tag === 'Right') return nested.right
  throw invalidDraft(pathOf(level.home), `it cannot be copied into a value. ${nested.left.message}`)
}

function cycleAt(slot: Slot | undefined): T.TreeError {
  const message = `What was assigned contains itself at ${showPath(pathOf(slot))}. Remove that reference.`
  return new T.TreeError('cycle', pathOf(slot), message)
}

function treeOfValue(slot: Slot, copying: boolean): AnyTree {
  const { base, start, isAssigned } = slot
  const held = slot.shown ?? slot.value
  if (!isAssigned && (!isObject(held) || held === start)) return base
  const value = undraft(held, slot, copying)
  if (isAssigned) return holding(value)
  return Object.is(value, start) ? base : T.setInW([], value)(base)
}

function withOwnValueOf(source: AnyTree, tree: AnyTree): AnyTree {
  const own = ownValue(source)
  return own._tag === 'Some' ? T.setInW([], own.value)(tree) : tree
}

function* buildLevel(level: Level, at: Slot | undefined, build: Build): Recursion<AnyTree> {
  const { base, deleted, object, session } = level
  if (level.isBeingBuilt) throw cycleAt(at)
  if (object) {
    const objects = (build.objects ??= new Map<object, AnyTree | undefined>())
    const known = objects.get(object)
    if (!known && objects.has(object)) throw cycleAt(at)
    if (known && session.depth === Infinity && level.slots.size === 0) return known
    objects.set(object, undefined)
  }
  level.isBeingBuilt = true

  let tree = base
  for (const key of deleted ?? [])
    tree = key === VALUE ? withoutOwnValue(tree) : T.deleteIn([key])(tree)
  const slots = object
    ? namesOf(level).map((name) => knownSlot(level, name) as Slot)
    : level.slots.values()
  for (const slot of slots) {
    const { inner, key = slot.name } = slot
    const isLevel = inner && !(slot.isAssigned && isPlaceholder(inner))
    let next = isLevel ? yield buildLevel(inner, slot, build) : treeOfValue(slot, build.copying)
    if (slot.isAssigned) next = unlessSame(slot.base, next)
    if (next === slot.base) continue
    tree = key === VALUE ? withOwnValueOf(next, tree) : T.setSubtree([key], next)(tree)
  }

  level.isBeingBuilt = false
  tree = object ? closeObject(level, tree, build) : closeLevel(level, tree)
  if (object) build.objects?.set(object, tree)
  return tree
}

/** An empty object is a value, except where `depth` says that values lie deeper. */
function closeObject(level: Level, tree: AnyTree, { copying }: Build): AnyTree {
  if (!T.isEmpty(tree) || level.session.depth < Infinity) return tree
  const isUntouched = level.slots.size === 0
  return holding(isUntouched ? undraft(level.object, level.home as Slot, copying) : {})
}

function closeLevel(level: Level, built: AnyTree): AnyTree {
  const { base, deleted, slots } = level
  if (built === base) return base
  // A list cannot lose an item, so inside one an emptied object stays.
  if (T.isEmpty(built) && level.inList) return holding({})
  const isFilled = isStandIn(base) && hasChildren(built) && !slots.get(VALUE)?.isAssigned
  let tree = isFilled ? withoutOwnValue(built) : built
  if (deleted) tree = unlessSame(base, tree)
  handOnCensus(base, tree, () =>
    [...(deleted ?? []), ...Array.from(slots.values(), ({ key, name }) => key ?? name)].filter(
      (key) => key !== VALUE,
    ),
  )
  return tree
}
