// How a tree shows itself to `JSON.stringify` and `console.log`.
import { TreeError } from '../error.js'
import { writePath } from '../support/path-syntax.js'
import type { Node } from './node.js'
import { Cursor, entries } from './walk.js'
import { writeDocument } from './write-document.js'

export interface InspectOptions {
  readonly depth?: number | null
  readonly maxArrayLength?: number | null
}

export type Inspect = (value: unknown, options?: InspectOptions) => string

export function toLogForm(root: Node): unknown {
  try {
    const form = writeDocument(root, true, '$value')
    // `JSON.stringify` does not call `toJSON` on what `toJSON` returns, as a lone date would need.
    const { toJSON } = Object(form) as { toJSON?: unknown }
    return form === root.value && typeof toJSON === 'function' ? toJSON.call(form) : form
  } catch (error) {
    if (error instanceof TreeError) return [...entries(root)]
    throw error
  }
}

/** Prints as a `Map` from path text does, so that no nesting is cut off. */
export function inspectTree(
  root: Node,
  depth: number | null,
  options: InspectOptions | undefined,
  inspect: Inspect,
): string {
  if (depth !== null && depth < 0) return `[Tree(${root.size})]`
  const limit = options?.maxArrayLength ?? Infinity
  const shown = new Map<string, unknown>()
  for (const cursor = new Cursor(root); shown.size < limit && cursor.next();) {
    shown.set(writePath(cursor.path, '.'), cursor.value)
  }
  const text = inspect(shown, { ...options, depth }).replace(/^Map(\(\d+\))?/, `Tree(${root.size})`)
  return shown.size < root.size ? `${text} and ${root.size - shown.size} more` : text
}
