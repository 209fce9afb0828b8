// A record of path text to nodes. Names mostly begin as the one before, and keep its keys.
import { tooDeep } from '../../support/options.js'
import { hasBracketOrEscape, readPath } from '../../support/path-syntax.js'
import { asValue } from '../structure/kinds.js'
import type { Child } from '../structure/node.js'
import { Builder } from './builder.js'

const NO_PROPERTIES = /* @__PURE__ */ Object.create(null) as Record<string, string | undefined>

/**
 * A slice keeps its whole name alive, and compares slowly. Looked up as a property, it becomes the
 * engine's one copy of that text, if there is one.
 */
const shared = (text: string): string => NO_PROPERTIES[text] ?? text

/** Reads a plain name over `path`, which holds the keys of the name before. */
function readOver(path: string[], name: string, separator: string): string[] {
  let length = 0
  for (let from = 0; from <= name.length; length++) {
    const found = name.indexOf(separator, from)
    const end = found < 0 ? name.length : found
    const key = name.slice(from, end)
    if (length === path.length || path[length] !== key) path[length] = shared(key)
    from = end + separator.length
  }
  while (path.length > length) path.pop()
  return path
}

export function readRecord(
  usage: string,
  record: Readonly<Record<string, unknown>>,
  names: ReadonlyArray<string>,
  separator: string,
  maxDepth: number,
): Child {
  const builder = new Builder(usage)
  const plainPath: string[] = []
  for (const name of names) {
    const path = hasBracketOrEscape(name)
      ? readPath(name, separator)
      : readOver(plainPath, name, separator)
    if (path.length > maxDepth) throw tooDeep(usage, path.slice(0, maxDepth + 1), maxDepth)
    builder.put(path, asValue(record[name]))
  }
  return builder.finish()
}
