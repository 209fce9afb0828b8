// Parsing the keys of a flat record into paths. A key usually starts like the key before it, so the
// strings of the previous path are reused.
import type { Path } from '../../support/model.js'
import { hasBracketOrEscape, readPath } from '../../support/path-syntax.js'

const NO_PROPERTIES = /* @__PURE__ */ Object.create(null) as Record<string, string | undefined>

/**
 * Interns a string. A slice of a string keeps the whole string in memory, and is slow to compare.
 * Using it as a property key makes V8 replace it with the shared copy of that string, if there is
 * one. The lookup itself always finds nothing.
 */
const intern = (text: string): string => NO_PROPERTIES[text] ?? text

/**
 * Splits a name that has no brackets or escapes into `path`, which still holds the previous name's
 * keys.
 */
function splitInto(path: string[], name: string, separator: string): string[] {
  let length = 0
  for (let from = 0; from <= name.length; length++) {
    const found = name.indexOf(separator, from)
    const end = found < 0 ? name.length : found
    const key = name.slice(from, end)
    if (length === path.length || path[length] !== key) path[length] = intern(key)
    from = end + separator.length
  }
  while (path.length > length) path.pop()
  return path
}

/**
 * A faster `readPath` for many names in a row. Each call may overwrite the path that the last call
 * returned.
 */
export function pathReader(): (name: string, separator: string) => Path {
  const plainPath: string[] = []
  return (name, separator) =>
    hasBracketOrEscape(name) ? readPath(name, separator) : splitInto(plainPath, name, separator)
}
