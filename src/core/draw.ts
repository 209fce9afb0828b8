import type { Show } from 'fp-ts/lib/Show.js'
import { unexpected, wrongArgument } from '../support/arguments.js'
import type { Key, Tree } from '../support/model.js'
import { showValue } from '../support/show-value.js'
import { printable, quote } from '../support/text.js'
import { rootOf } from './inputs.js'
import { NONE } from './structure/kinds.js'
import { contentsOf } from './structure/level.js'
import { EMPTY, toNode, valueOf, type Child, type Node } from './structure/node.js'

/**
 * A key as it is drawn. A number or boolean is in brackets, and a string that could be misread is
 * quoted.
 */
function label(key: Key): string {
  if (typeof key !== 'string') return `[${key}]`
  return /^$|^[\s"[]|\s$|: /.test(key) || printable(key) !== key ? quote(key) : key
}

function picture(root: Node, textOf: (value: unknown) => string): string {
  if (root === EMPTY) return '(empty)'
  const lines = root.value === NONE ? [] : [textOf(root.value)]
  const pending: Array<[key: Key, kid: Child, indent: string, isLast: boolean]> = []
  const open = (parent: Child, indent: string): void => {
    const [keys, kids] = contentsOf(toNode(parent))
    for (let at = keys.length - 1; at >= 0; at--)
      pending.push([keys[at], kids[at], indent, at === keys.length - 1])
  }
  open(root, '')
  for (let next; (next = pending.pop());) {
    const [key, kid, indent, isLast] = next
    const value = valueOf(kid) === NONE ? '' : `: ${textOf(valueOf(kid))}`
    lines.push(indent + (isLast ? '└── ' : '├── ') + label(key) + value)
    open(kid, indent + (isLast ? '    ' : '│   '))
  }
  return lines.join('\n')
}

/**
 * A picture of the tree, with one key on each line. Control characters in keys and values are
 * escaped. O(length of the picture).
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
  return picture(rootOf('draw(tree)', tree), (value) => showValue(value))
}

/**
 * {@link draw}, with your own text for each value, from a function or a `Show`. A line break or another control
 * character in that text is escaped. O(length of the picture).
 *
 * @example
 * ```ts
 * console.log(pipe(T.fromNested({ src: 2048 }), T.drawWith((bytes) => `${bytes / 1024} KiB`)))
 * // └── src: 2 KiB
 * ```
 *
 * @category Printing
 */
export function drawWith<V>(
  show: ((value: V) => string) | Show<V>,
): (tree: Tree<unknown, V>) => string {
  const usage = 'drawWith(show)(tree)'
  if (typeof show !== 'function' && typeof show?.show !== 'function')
    throw wrongArgument(usage, 'show', show, 'Use a function from a value to its text, or a Show.')
  const textOf = (value: unknown): string => {
    const text: unknown = typeof show === 'function' ? show(value as V) : show.show(value as V)
    if (typeof text === 'string') return printable(text)
    throw unexpected(usage, `text for the value ${showValue(value, 40)}`, text, 'Give a string.')
  }
  return (tree) => picture(rootOf(usage, tree), textOf)
}
