// The edits of the public writers. Each gives the new root, or throws.
import { childAt } from '../../core/structure/level.js'
import { EMPTY, type Child } from '../../core/structure/node.js'
import { usageError } from '../../support/arguments.js'
import type { TreeError } from '../../support/error.js'
import { commonLength } from '../../support/keys.js'
import type { Path } from '../../support/model.js'
import { showPath } from '../../support/text.js'
import { asNewItem, itemsOf, levelIn, objectOf, spliced } from '../model/containers.js'
import { AS_WRITTEN, namesInOrder } from '../sharing/equality.js'
import { reconcile } from '../sharing/reconcile.js'
import { findIn, locate, putAt, type Spot } from './locate.js'
import { required, type WritePath } from './step-path.js'

export const nothingAt = (usage: string, path: Path): TreeError =>
  usageError('missing', usage, path, `nothing is at ${showPath(path)}. Check the path.`)

export const rootStays = (usage: string): TreeError =>
  usageError('invalid-path', usage, [], 'the root cannot be removed. Replace it instead.')

/** Replaces what is at a spot, keeping the parts that are equal. */
export function replaceAt(root: Child, spot: Spot | undefined, child: Child): Child {
  const old = spot ? spot.child : root
  const next = reconcile(old, child, AS_WRITTEN)
  return Object.is(next, old) ? root : putAt(spot, next)
}

export const isInList = (spot: Spot | undefined): spot is Spot & { readonly key: number } =>
  typeof spot?.key === 'number'

export const insertAt = (spot: Spot & { readonly key: number }, child: Child): Child =>
  spot.slot < 0 ? putAt(spot, child) : putAt(spot.up, spliced(spot.container, spot.key, 0, [child]))

/** Removes what is at a path, which must be there. */
export function removeAt(usage: string, root: Child, path: Path): Child {
  if (path.length === 0) throw rootStays(usage)
  const spot = locate(usage, root, path, false)
  if (spot?.child === EMPTY) throw nothingAt(usage, path)
  return putAt(spot, EMPTY)
}

/** The spot behind the item at a path, which must be there. */
export function spotAfter(usage: string, root: Child, path: Path): Spot | undefined {
  const spot = locate(usage, root, path, false)
  if (!isInList(spot)) {
    const message = `${showPath(path)} is no item of a list, so nothing comes after it. Leave out the option after.`
    throw usageError('invalid-key', usage, path, message)
  }
  if (path.at(-1) === '-') return spot
  if (spot.child === EMPTY) throw nothingAt(usage, path)
  return locate(usage, root, [...path.slice(0, -1), spot.key + 1], false)
}

/** How two places of a move are related. Throws if `to` lies inside `from`. */
export function relationOf(
  usage: string,
  from: Path,
  to: Path,
  remedy = 'Choose a place outside it.',
): 'same' | 'siblings' | 'apart' {
  const common = commonLength(from.map(String), to.map(String))
  if (common < from.length)
    return from.length === common + 1 && to.length === common + 1 ? 'siblings' : 'apart'
  if (common === to.length) return 'same'
  const message = `${showPath(from)} cannot be moved into itself, to ${showPath(to)}. ${remedy}`
  throw usageError('invalid-path', usage, to, message)
}

const OUTSIDE =
  'Choose a place outside it. To move an item into the next one, name that by a step such as { id: 7 }.'

export function moveTo(
  usage: string,
  root: Child,
  from: Path,
  to: WritePath,
  after: boolean,
): Child {
  const moved = findIn(root, from)
  if (moved === EMPTY) throw nothingAt(usage, from)
  const keys = required(to, root)
  const relation = relationOf(usage, from, keys, OUTSIDE)
  if (relation === 'same') return root
  const source = locate(usage, root, from, false) as Spot
  if (relation === 'siblings' && !after && !isInList(source) && findIn(root, keys) === EMPTY) {
    const names = namesInOrder(levelIn(source.container))
    const kids = names.map((name) => childAt(source.container, name))
    names[names.indexOf(source.key)] = String(keys.at(-1))
    return putAt(source.up, objectOf(names, kids))
  }
  const rest = putAt(source, EMPTY)
  const path = required(to, rest)
  const target = after ? spotAfter(usage, rest, path) : locate(usage, rest, path, false)
  if (!isInList(target)) return putAt(target, moved)
  const has = (item: Child): boolean =>
    relation === 'apart' && itemsOf(target.container).includes(item)
  return insertAt(target, asNewItem(moved, has))
}
