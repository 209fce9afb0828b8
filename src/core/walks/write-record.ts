// Nodes to a record of path text. A level's text is written once, for all that is beneath it.
import type { Key, Path } from '../../support/model.js'
import type { PlainObject } from '../../support/objects.js'
import { keyText, writePath } from '../../support/path-syntax.js'
import { SAFE_DEPTH } from '../../support/recursion.js'
import { NONE } from '../structure/kinds.js'
import { keyRow, kidRow } from '../structure/level.js'
import { Node, toNode } from '../structure/node.js'
import { forEachValue } from './visit.js'

export function writeRecord(root: Node, separator: string): PlainObject {
  // With no prototype until the end, it is a hash table from the start, and `__proto__` is a name.
  const record = Object.create(null) as PlainObject
  if (root.value !== NONE) record[writePath([], separator)] = root.value
  fill(record, root, '', [], separator)
  return Object.setPrototypeOf(record, Object.prototype) as PlainObject
}

/** The text up to and with `key`, unless that depends on the keys which follow. */
function nameOf(prefix: string, key: Key, separator: string): string | undefined {
  if (typeof key !== 'string') return `${prefix.slice(0, -separator.length)}[${key}]`
  const text = keyText(key, separator)
  // The empty text would be an empty first key, which is written otherwise before a bracket.
  return text === undefined ? text : prefix + text || undefined
}

function fill(
  record: PlainObject,
  node: Node,
  prefix: string,
  path: Key[],
  separator: string,
): void {
  // `+` left it in pieces. Reading a character joins them once, and not for every name beneath.
  prefix.charCodeAt(0)
  const keys = keyRow(node)
  const kids = kidRow(node)
  for (let slot = 0; slot < keys.length; slot++) {
    const kid = kids[slot]
    const name = nameOf(prefix, keys[slot], separator)
    if (name !== undefined && !(kid instanceof Node)) {
      record[name] = kid
      continue
    }
    const inner = toNode(kid)
    path.push(keys[slot])
    if (name === undefined || path.length > SAFE_DEPTH) fillByPaths(record, inner, path, separator)
    else {
      if (inner.value !== NONE) record[name] = inner.value
      fill(record, inner, name + separator, path, separator)
    }
    path.pop()
  }
}

const fillByPaths = (record: PlainObject, node: Node, start: Key[], separator: string): void =>
  forEachValue(node, (value, path: Path) => (record[writePath(path, separator)] = value), start)
