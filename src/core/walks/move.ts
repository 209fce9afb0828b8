// Moving a branch from one path to another.
import { commonLength } from '../../support/keys.js'
import type { Path } from '../../support/model.js'
import { withKeyRenamed } from '../structure/level.js'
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
  // Written first, so that a level which holds both is never empty and keeps its place.
  return editAt(toNode(editAt(root, to, replace, moved)), from, replace, EMPTY)
}
