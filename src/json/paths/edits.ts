// The edits of the public writers. Each gives the new root, or throws.
import { childAt } from '../../core/structure/level.js'
import { EMPTY, type Child } from '../../core/structure/node.js'
import { refusal } from '../../support/arguments.js'
import type { TreeError } from '../../support/error.js'
import { commonLength } from '../../support/keys.js'
import type { Key, Path } from '../../support/model.js'
import { isArray } from '../../support/objects.js'
import { showPath } from '../../support/text.js'
import { asNewItem, itemsOf, levelIn, objectOf, spliced } from '../model/containers.js'
import { AS_WRITTEN, namesInOrder } from '../sharing/equality.js'
import { reconcile } from '../sharing/reconcile.js'
import { required, type WritePath } from './id-path.js'
import { findIn, locate, putAt, type Spot } from './locate.js'

export const nothingAt = (usage: string, path: Path): TreeError =>
  refusal('missing', usage, path, `nothing is at ${showPath(path)}. Check the path.`)

export const rootStays = (usage: string): TreeError =>
  refusal('invalid-path', usage, [], 'the root cannot be removed. Replace it instead.')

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

/** How two places of a move are related. Throws if `to` lies inside `from`. */
export function relationOf(
  usage: string,
  from: Path,
  steps: ReadonlyArray<Key | undefined>,
): 'same' | 'siblings' | 'apart' {
  // A step by id that matches nothing is `false`, which no name equals.
  const names = steps.map((key) => key !== undefined && String(key))
  const to = steps.map((key) => key ?? '?')
  const common = commonLength(from.map(String), names)
  if (common < from.length)
    return from.length === common + 1 && to.length === common + 1 ? 'siblings' : 'apart'
  if (common === to.length) return 'same'
  const message = `${showPath(from)} cannot be moved into itself, to ${showPath(to)}. Choose a place outside it.`
  throw refusal('invalid-path', usage, to, message)
}

export function moveTo(usage: string, root: Child, from: Path, to: WritePath): Child {
  const moved = findIn(root, from)
  if (moved === EMPTY) throw nothingAt(usage, from)
  const relation = relationOf(usage, from, isArray(to) ? to : to.keysIn(root))
  if (relation === 'same') return root
  const source = locate(usage, root, from, false) as Spot
  if (relation === 'siblings' && !isInList(source) && findIn(root, required(to, root)) === EMPTY) {
    const names = namesInOrder(levelIn(source.container))
    const kids = names.map((name) => childAt(source.container, name))
    names[names.indexOf(source.key)] = String(required(to, root).at(-1))
    return putAt(source.up, objectOf(names, kids))
  }
  const rest = putAt(source, EMPTY)
  const target = locate(usage, rest, required(to, rest), false)
  if (!isInList(target)) return putAt(target, moved)
  const has = (item: Child): boolean =>
    relation === 'apart' && itemsOf(target.container).includes(item)
  return insertAt(target, asNewItem(moved, has))
}
