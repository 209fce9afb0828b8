// From a draft to the tree that it stands for.
import { original } from 'immer'
import { rootValue, singleton } from '../../core/root-value.js'
import * as T from '../../index.js'
import { invalidDraft } from '../../support/drafting.js'
import type { AnyTree } from '../../support/model.js'
import { isObject } from '../../support/objects.js'
import { showPath } from '../../support/text.js'
import { handOnCounts } from '../draft/key-counts.js'
import { knownSlot, namesOf } from '../draft/names.js'
import { checkRunning, initialFor, isPlaceholder, pathOf } from '../draft/places.js'
import { slotNamed, touchedSlots } from '../draft/slots.js'
import type { Level, Slot } from '../draft/state.js'
import { hasChildren, isStandIn, unlessSame, withoutOwnValue } from '../draft/trees.js'
import { guardOf } from '../draft/value-drafts.js'
import { VALUE } from '../draft/value-name.js'
import { isNewAndWide, newEntries } from './new-levels.js'
import { undraft } from './undraft.js'

interface Build {
  /** Whether the recipe may go on without changing the result. */
  readonly copying: boolean
  /** The assigned objects met so far. One that is still being read has no tree yet. */
  objects: Map<object, AnyTree | undefined> | undefined
}

/** A level whose tree is being built. `slots[at]` is the next to go in. */
interface Frame {
  readonly level: Level
  readonly slots: ReadonlyArray<Slot>
  readonly up: Frame | undefined
  tree: AnyTree
  at: number
}

export function treeOfLevel(root: Level, copying: boolean): AnyTree {
  const build: Build = { copying, objects: undefined }
  let frame = open(root, root.home, undefined, build)
  for (;;) {
    if (frame.at === frame.slots.length) {
      const tree = close(frame, build)
      if (!frame.up) return tree
      putNext((frame = frame.up), tree)
      continue
    }
    const slot = frame.slots[frame.at]
    const { inner } = slot
    const isLevel = inner && !(slot.isAssigned && isPlaceholder(inner))
    const ready = isLevel ? builtBefore(inner, build) : treeOfValue(slot, copying)
    if (ready) putNext(frame, ready)
    else frame = open(inner as Level, slot, frame, build)
  }
}

export const treeOfSlot = (slot: Slot): AnyTree =>
  slot.inner ? treeOfLevel(slot.inner, true) : treeOfValue(slot, true)

/** A level as plain data, for where it was put inside a value. */
function dataOfLevel(level: Level): unknown {
  checkRunning(level.session, level.home)
  if (isPlaceholder(level)) return initialFor(level)
  const nested = T.toNested(treeOfLevel(level, true))
  if (nested._tag === 'Right') return nested.right
  throw invalidDraft(pathOf(level.home), `it cannot be copied into a value. ${nested.left.message}`)
}

export const plainValue = (value: unknown, slot: Slot, copying: boolean): unknown =>
  undraft(value, slot, copying, dataOfLevel)

function cycleAt(slot: Slot | undefined): T.TreeError {
  const message = `What was assigned contains itself at ${showPath(pathOf(slot))}. Remove that reference.`
  return new T.TreeError('cycle', pathOf(slot), message)
}

function treeOfValue(slot: Slot, copying: boolean): AnyTree {
  const { base, isAssigned } = slot
  const held = slot.shown ?? slot.value
  if (isAssigned) return singleton(plainValue(held, slot, copying))
  if (!isObject(held) || !guardOf(held)) return base
  const value = plainValue(held, slot, copying)
  return value === original(held) ? base : T.setInW([], value)(base)
}

function withOwnValueOf(source: AnyTree, tree: AnyTree): AnyTree {
  const own = rootValue(source)
  return own._tag === 'Some' ? T.setInW([], own.value)(tree) : tree
}

/** An object that was assigned twice is read once, unless it was edited here or may replace records. */
const builtBefore = (
  { object, session, slotCount, home }: Level,
  { objects }: Build,
): AnyTree | undefined =>
  object && session.depth === Infinity && slotCount === 0 && !hasChildren(home?.former ?? T.empty)
    ? objects?.get(object)
    : undefined

function open(level: Level, at: Slot | undefined, up: Frame | undefined, build: Build): Frame {
  const { deleted, object } = level
  if (level.isBeingBuilt) throw cycleAt(at)
  if (object) {
    const objects = (build.objects ??= new Map<object, AnyTree | undefined>())
    if (objects.has(object) && !objects.get(object)) throw cycleAt(at)
    objects.set(object, undefined)
  }
  level.isBeingBuilt = true

  if (isNewAndWide(level)) {
    const entries = newEntries(level, (slot) => treeOfValue(slot, build.copying))
    return { level, slots: [], up, tree: T.fromFlat(entries), at: 0 }
  }

  let tree = level.base
  if (deleted) {
    for (const key of deleted)
      tree = key === VALUE ? withoutOwnValue(tree) : T.deleteIn([key])(tree)
  }
  const slots = object
    ? namesOf(level).map((name) => knownSlot(level, name) as Slot)
    : touchedSlots(level)
  return { level, slots, up, tree, at: 0 }
}

/** Puts what was built for the next slot into a level's tree. */
function putNext(frame: Frame, built: AnyTree): void {
  const { key, name, base, isAssigned } = frame.slots[frame.at++]
  const next = isAssigned ? unlessSame(base, built) : built
  if (next === base) return
  frame.tree =
    name === VALUE
      ? withOwnValueOf(next, frame.tree)
      : T.setSubtree([(key ?? name) as T.Key], next)(frame.tree)
}

function close({ level, tree }: Frame, build: Build): AnyTree {
  level.isBeingBuilt = false
  if (!level.object) return closeLevel(level, tree)
  const closed = closeObject(level, tree, build)
  build.objects?.set(level.object, closed)
  return closed
}

/** An empty object is a value, except where `depth` says that values lie deeper. */
function closeObject(level: Level, tree: AnyTree, { copying }: Build): AnyTree {
  if (!T.isEmpty(tree) || level.session.depth < Infinity) return tree
  const isUntouched = level.slotCount === 0
  return singleton(isUntouched ? plainValue(level.object, level.home as Slot, copying) : {})
}

function closeLevel(level: Level, built: AnyTree): AnyTree {
  const { base, deleted } = level
  if (built === base) return base
  // A list cannot lose an item, so inside one an emptied object stays.
  if (T.isEmpty(built) && level.inList) return singleton({})
  const isFilled = isStandIn(base) && hasChildren(built) && !slotNamed(level, VALUE)?.isAssigned
  let tree = isFilled ? withoutOwnValue(built) : built
  if (deleted) tree = unlessSame(base, tree)
  handOnCounts(level, tree)
  return tree
}
