// The names of a record as paths. Names mostly begin as the one before, and keep its keys.
import type { Path } from '../../support/model.js'
import { hasBracketOrEscape, readPath } from '../../support/path-syntax.js'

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

/** `readPath`, for one name after another. Each path is good until the next call. */
export function pathReader(): (name: string, separator: string) => Path {
  const plainPath: string[] = []
  return (name, separator) =>
    hasBracketOrEscape(name) ? readPath(name, separator) : readOver(plainPath, name, separator)
}
