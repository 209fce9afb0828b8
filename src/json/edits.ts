// The edits that the public writers and JSON Patch share. Each gives the new root, or throws.
import { contentsOf } from '../core/structure/level.js'
import { EMPTY, type Child } from '../core/structure/node.js'
import { refusal } from '../support/arguments.js'
import type { TreeError } from '../support/error.js'
import { commonLength } from '../support/keys.js'
import type { Path } from '../support/model.js'
import { showPath } from '../support/text.js'
import { itemsOf, levelIn, listOf, objectOf } from './containers.js'
import { findIn, locate, putAt, type Spot } from './locate.js'
import { reconcile } from './reconcile.js'

export const nothingAt = (usage: string, path: Path): TreeError =>
  refusal('missing', usage, path, `nothing is at ${showPath(path)}. Check the path.`)

/** Replaces what is at a spot, keeping the parts that are equal. */
export function replaceAt(root: Child, spot: Spot | undefined, child: Child): Child {
  const old = spot ? spot.child : root
  const next = reconcile(old, child)
  return Object.is(next, old) ? root : putAt(spot, next)
}

export const isInList = (spot: Spot | undefined): spot is Spot & { readonly key: number } =>
  typeof spot?.key === 'number'

export function insertAt(spot: Spot & { readonly key: number }, child: Child): Child {
  if (spot.slot < 0) return putAt(spot, child)
  const items = itemsOf(spot.container)
  items.splice(spot.key, 0, child)
  return putAt(spot.up, listOf(items))
}

/** Removes what is at a path, which must be there. */
export function removeAt(usage: string, root: Child, path: Path): Child {
  if (path.length === 0) {
    throw refusal('invalid-path', usage, path, 'the root cannot be removed. Replace it instead.')
  }
  const spot = locate(usage, root, path, false)
  if (spot?.child === EMPTY) throw nothingAt(usage, path)
  return putAt(spot, EMPTY)
}

export function moveTo(usage: string, root: Child, from: Path, to: Path): Child {
  const moved = findIn(root, from)
  if (moved === EMPTY) throw nothingAt(usage, from)
  const common = commonLength(from.map(String), to.map(String))
  if (common === from.length) {
    if (common === to.length) return root
    const message = `${showPath(from)} cannot be moved into itself, to ${showPath(to)}. Choose a place outside it.`
    throw refusal('invalid-path', usage, to, message)
  }
  const source = locate(usage, root, from, false) as Spot
  const isRename = from.length === common + 1 && to.length === common + 1 && !isInList(source)
  if (isRename && findIn(root, to) === EMPTY) {
    const [names, kids] = contentsOf(levelIn(source.container))
    names[names.indexOf(source.key)] = String(to[common])
    return putAt(source.up, objectOf(names, kids))
  }
  const target = locate(usage, putAt(source, EMPTY), to, false)
  return isInList(target) ? insertAt(target, moved) : putAt(target, moved)
}
