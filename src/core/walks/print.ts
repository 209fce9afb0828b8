// How a tree shows itself to `JSON.stringify` and `console.log`.
import type { Node } from '../structure/node.js'
import { writeDocument } from './write-document.js'

export type Inspect = (value: unknown, options: object) => string

export function toLogForm(root: Node): unknown {
  const written = writeDocument(root, true, '$value')
  if (written._tag === 'Left') return [...root]
  // `JSON.stringify` does not call `toJSON` on what `toJSON` returns, as a lone date would need.
  const lone = root.value as unknown as { toJSON?: () => unknown } | undefined
  return written.right === lone && typeof lone?.toJSON === 'function'
    ? lone.toJSON()
    : written.right
}

/** Prints as a `Map` from paths does, so that no nesting is cut off. */
export const inspectTree = (
  root: Node,
  depth: number | null,
  options: object,
  inspect: Inspect,
): string =>
  // At depth 0, the paths would read `[Array]`.
  inspect(new Map(root), { ...options, depth: depth === 0 ? 1 : depth }).replace('Map', 'Tree')
