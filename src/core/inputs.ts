// From what a caller passed to what the walks work on.
import type { Option } from 'fp-ts/lib/Option.js'
import { unexpected } from '../support/arguments.js'
import type { Path } from '../support/model.js'
import { showPath } from '../support/text.js'
import { NONE, type Own, type Value } from './structure/kinds.js'
import { Node } from './structure/node.js'

/** The node behind a tree that a caller passed. */
export function rootOf(caller: string, tree: unknown): Node {
  if (tree instanceof Node) return tree
  throw unexpected(
    caller,
    'a tree',
    tree,
    'Use fromNested or fromFlat. To clone a tree, use toFlat.',
  )
}

/** The value in an `Option` that a caller gave for `path`, or `NONE`. */
export function fromOption(caller: string, given: unknown, path: Path): Own {
  const option = given as Option<Value> | undefined
  if (option?._tag === 'Some') return option.value
  if (option?._tag === 'None') return NONE
  const expected = `an Option at ${showPath(path)}`
  throw unexpected(caller, expected, given, 'Use some or none.', 'invalid-argument', path)
}
