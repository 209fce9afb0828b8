// Moving a branch from one path to another.
import { usageError } from '../../support/arguments.js'
import { commonLength, sameKey } from '../../support/keys.js'
import type { Key, Path } from '../../support/model.js'
import { showKey, showPath } from '../../support/text.js'
import { childAt, withKeyMoved, withKeyRenamed } from '../structure/level.js'
import { EMPTY, toChild, toNode, type Child, type Node } from '../structure/node.js'
import { editAt, find, replace } from './descend.js'

export function move(root: Node, from: Path, to: Path): Child {
  const moved = from.length === 0 ? toChild(root) : find(root, from)
  const common = commonLength(from, to)
  if (moved === EMPTY || (common === from.length && common === to.length)) return root
  if (common === to.length) return editAt(root, to, replace, moved)
  if (common === from.length) {
    return editAt(root, from, replace, editAt(EMPTY, to.slice(common), replace, moved))
  }
  if (from.length === common + 1 && to.length === common + 1 && find(root, to) === EMPTY) {
    const parent = from.slice(0, common)
    const renamed = withKeyRenamed(toNode(find(root, parent)), from[common], to[common])
    return editAt(root, parent, replace, renamed)
  }
  // Write first and remove second. Otherwise a common parent could become empty, be removed, and
  // lose its position.
  return editAt(toNode(editAt(root, to, replace, moved)), from, replace, EMPTY)
}

/** `move`, with the node put in front of its sibling `before`, or last for `null`. */
export function moveBefore(
  usage: string,
  root: Node,
  from: Path,
  to: Path,
  before: Key | null,
): Child {
  const moved = find(root, from)
  if (moved === EMPTY) return root
  // Dropping a node in front of the node that it replaces keeps that node's position.
  const keepsPosition = sameKey(before, to.at(-1)) && find(root, to) !== EMPTY
  if (keepsPosition || (to.length === 0 && before === null)) return move(root, from, to)
  const place = (tree: Child): Child => placeBefore(usage, toNode(tree), to, before)
  const isNested = commonLength(from, to) === Math.min(from.length, to.length)
  if (isNested) return place(move(root, from, to))
  // The source is removed last, since `before` may be the source, or a parent that holds nothing else.
  return editAt(toNode(place(editAt(root, to, replace, moved))), from, replace, EMPTY)
}

function placeBefore(usage: string, root: Node, path: Path, before: Key | null): Child {
  const parentPath = path.slice(0, -1)
  const parent = find(root, parentPath)
  const key = path[path.length - 1]
  if (
    before !== null &&
    (path.length === 0 || sameKey(before, key) || childAt(parent, before) === EMPTY)
  ) {
    const message = `${showPath(path)} has no sibling ${showKey(before)} to stand before. Give the key of a sibling, or null to stand last.`
    throw usageError('missing', usage, [...parentPath, before], message)
  }
  return editAt(root, parentPath, replace, withKeyMoved(toNode(parent), key, before))
}
