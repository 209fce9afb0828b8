// Checking a caller's trees and `Option`s, and converting them to what the walks use.
import type { Option } from 'fp-ts/lib/Option.js'
import { notATree, unexpected } from '../support/arguments.js'
import type { Path } from '../support/model.js'
import { showPath } from '../support/text.js'
import { NONE, type OwnValue, type Value } from './structure/kinds.js'
import { Node } from './structure/node.js'
import { nodeOf } from './walks/other-copies.js'

/** The root node of a tree that a caller passed. It throws if the argument is not a tree. */
export const rootOf = (usage: string, tree: unknown, name?: string): Node =>
  tree instanceof Node && tree.size > 0 ? tree : foreignRoot(usage, tree, name)

function foreignRoot(usage: string, tree: unknown, name?: string): Node {
  const node = nodeOf(tree)
  if (node) return node
  throw notATree(usage, tree, name)
}

/** The value in an `Option` that a caller gave, or `NONE`. `where` is only read for an error. */
export function fromOption(usage: string, given: unknown, where: Path | (() => Path)): OwnValue {
  const option = given as Option<Value> | undefined
  if (option?._tag === 'Some') return option.value
  if (option?._tag === 'None') return NONE
  const path = typeof where === 'function' ? where() : where
  const expected = `an Option at ${showPath(path)}`
  throw unexpected(usage, expected, given, 'Use some or none.', 'invalid-argument', path)
}
