// How a tree shows itself to `JSON.stringify` and `console.log`.
import type { Path } from '../../support/model.js'
import type { Node } from '../structure/node.js'
import { writeDocument } from './write-document.js'

export type Inspect = (value: unknown, options: object) => string

/** The nested form, or the entries if keys collide in the nested form. */
export function toLogForm(root: Node): unknown {
  const written = writeDocument(root, { buildArrays: true, valueKey: '$value' })
  if (written._tag === 'Left') return [...root]
  // If the tree is only a value at the root, such as a date, call that value's `toJSON` here.
  // `JSON.stringify` does not call `toJSON` on the result of `toJSON`.
  const lone = root.value as unknown as { toJSON?: () => unknown } | undefined
  return written.right === lone && typeof lone?.toJSON === 'function'
    ? lone.toJSON()
    : written.right
}

/** How many entries Node's console shows by default. */
const SHOWN = 100

/**
 * Prints the tree like a `Map` from paths to values, so that the console's depth limit hides no
 * path. It reads only the entries that are shown.
 */
export function inspectTree(
  root: Node,
  depth: number | null,
  options: { readonly maxArrayLength?: number | null },
  inspect: Inspect,
): string {
  const { maxArrayLength: most = SHOWN } = options
  const shown = new Map<Path, unknown>()
  for (const [path, value] of root) {
    if (shown.size >= (most ?? Infinity)) break
    shown.set(path, value)
  }
  // At depth 0, each path would be printed as `[Array]`.
  const text = inspect(shown, { ...options, depth: depth === 0 ? 1 : depth })
    .replace('Map', 'Tree')
    .replace(/^Tree\(\d+\)/, `Tree(${root.size})`)
  const more = root.size - shown.size
  if (more === 0 || !text.endsWith('}')) return text
  const start = text.slice(0, -1).trimEnd() + (shown.size > 0 ? ',' : '')
  return `${start}\n  ... ${more} more item${more > 1 ? 's' : ''}\n}`
}
