// How a tree shows itself to `JSON.stringify` and `console.log`.
import type { Path } from '../../support/model.js'
import type { Node } from '../structure/node.js'
import { writeDocument } from './write-document.js'

export type Inspect = (value: unknown, options: object) => string

export function toLogForm(root: Node): unknown {
  const written = writeDocument(root, { buildArrays: true, valueKey: '$value' })
  if (written._tag === 'Left') return [...root]
  // `JSON.stringify` does not call `toJSON` on what `toJSON` returns, as a lone date would need.
  const lone = root.value as unknown as { toJSON?: () => unknown } | undefined
  return written.right === lone && typeof lone?.toJSON === 'function'
    ? lone.toJSON()
    : written.right
}

/** How many entries Node's console shows by default. */
const SHOWN = 100

/** Prints as a `Map` from paths does, so that no nesting is cut off. Only what is shown is read. */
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
  // At depth 0, the paths would read `[Array]`.
  const text = inspect(shown, { ...options, depth: depth === 0 ? 1 : depth })
    .replace('Map', 'Tree')
    .replace(/^Tree\(\d+\)/, `Tree(${root.size})`)
  const more = root.size - shown.size
  if (more === 0 || !text.endsWith('}')) return text
  const start = text.slice(0, -1).trimEnd() + (shown.size > 0 ? ',' : '')
  return `${start}\n  ... ${more} more item${more > 1 ? 's' : ''}\n}`
}
