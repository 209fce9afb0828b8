import type { Key, Tree } from '../support/model.js'
import { showValue } from '../support/show-value.js'
import { printable, quote } from '../support/text.js'
import { rootOf } from './inputs.js'
import { NONE } from './structure/kinds.js'
import { contentsOf } from './structure/level.js'
import { EMPTY, toNode, valueOf, type Child } from './structure/node.js'

/** Text that could be mistaken for something else is quoted, and other keys are in brackets. */
function label(key: Key): string {
  if (typeof key !== 'string') return `[${key}]`
  return /^$|^[\s"[]|\s$|: /.test(key) || printable(key) !== key ? quote(key) : key
}

/**
 * A picture of the tree, one key a line. Control characters in keys and values are escaped.
 * O(length of the picture). It recurses, so the engine's stack bounds the depth.
 *
 * @example
 * ```ts
 * console.log(T.draw(T.fromFlatRecord({ log: 'on', 'log.to[0]': 'file', port: 80 })))
 * // ├── log: "on"
 * // │   └── to
 * // │       └── [0]: "file"
 * // └── port: 80
 * ```
 *
 * @category Printing
 */
export function draw(tree: Tree<unknown, unknown>): string {
  const root = rootOf('draw(tree)', tree)
  if (root === EMPTY) return '(empty)'
  const lines = root.value === NONE ? [] : [showValue(root.value)]
  const beneath = (parent: Child, indent: string): void => {
    const [keys, kids] = contentsOf(toNode(parent))
    kids.forEach((kid, at) => {
      const last = at === keys.length - 1
      const value = valueOf(kid) === NONE ? '' : `: ${showValue(valueOf(kid))}`
      lines.push(indent + (last ? '└── ' : '├── ') + label(keys[at]) + value)
      beneath(kid, indent + (last ? '    ' : '│   '))
    })
  }
  beneath(root, '')
  return lines.join('\n')
}
