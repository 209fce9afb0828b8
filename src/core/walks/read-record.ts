// A record of path text to nodes. Names mostly begin as the one before, and that part is read once.
import type { Key } from '../../support/model.js'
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

/** Reads names in turn. The path that it gives is reused. */
function nameReader(separator: string): (name: string) => Key[] {
  let before = ''
  const path: Key[] = []
  /** For each key of `path` but the last, where the key after it starts. */
  const starts: number[] = []

  return (name) => {
    if (hasBracketOrEscape(name)) return readPath(name, separator)
    const most = Math.min(name.length, starts.at(-1) ?? 0)
    let common = 0
    while (common < most && name.charCodeAt(common) === before.charCodeAt(common)) common++
    while (starts.length > 0 && starts[starts.length - 1] > common) starts.pop()
    while (path.length > starts.length) path.pop()
    before = name

    let from = starts.at(-1) ?? 0
    for (let end; (end = name.indexOf(separator, from)) >= 0;) {
      path.push(shared(name.slice(from, end)))
      starts.push((from = end + separator.length))
    }
    path.push(from === 0 ? name : shared(name.slice(from)))
    return path
  }
}

export function readRecord(
  usage: string,
  record: Readonly<Record<string, unknown>>,
  names: ReadonlyArray<string>,
  separator: string,
  maxDepth: number,
): Child {
  const builder = new Builder(usage)
  const pathOf = nameReader(separator)
  for (const name of names) {
    const path = pathOf(name)
    if (path.length > maxDepth) throw tooDeep(usage, path.slice(0, maxDepth + 1), maxDepth)
    builder.put(path, asValue(record[name]))
  }
  return builder.finish()
}
