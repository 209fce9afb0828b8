// Nodes to a record of path text. A level's text is written once, for all that is beneath it.
import type { Key } from '../../support/model.js'
import type { PlainObject } from '../../support/objects.js'
import { keyText, readPath, writePath } from '../../support/path-syntax.js'
import { SAFE_DEPTH } from '../../support/recursion.js'
import { NONE } from '../structure/kinds.js'
import { keysBySlot, kidsBySlot } from '../structure/level.js'
import { Node, toNode } from '../structure/node.js'
import { forEachValue } from './visit.js'

/** For this few names, joining the pieces of their start costs more than it saves. */
const FEW = 4

/** Up to this length, one loop over a key is quicker than the three searches of `keyText`. */
const SHORT = 12

const OPEN_BRACKET = 0x5b
const BACKSLASH = 0x5c

export function writeRecord(root: Node, separator: string): PlainObject {
  // With no prototype until the end, it is a hash table from the start, and `__proto__` is a name.
  const record = Object.create(null) as PlainObject

  /** Writes the values at and beneath a node, whose path has the text `name`. */
  function fill(node: Node, name: string, depth: number): void {
    if (node.value !== NONE) record[name] = node.value
    const prefix = depth === 0 ? '' : name + separator
    // `+` left it in pieces. Reading a character joins them once, and not for every name beneath.
    if (depth > 0 && node.size > FEW) prefix.charCodeAt(0)
    const keys = keysBySlot(node)
    const kids = kidsBySlot(node)
    for (let slot = 0; slot < kids.length; slot++) {
      const kid = kids[slot]
      const inner = nameOf(prefix, keys[slot], separator)
      if (!inner || depth > SAFE_DEPTH) {
        const start = [...readPath(name, separator), keys[slot]]
        forEachValue(
          toNode(kid),
          (value, path) => (record[writePath(path, separator)] = value),
          start,
        )
      } else if (kid instanceof Node) fill(kid, inner, depth + 1)
      else record[inner] = kid
    }
  }

  fill(root, writePath([], separator), 0)
  return Object.setPrototypeOf(record, Object.prototype) as PlainObject
}

/** The text up to and with `key`. None, or the empty text, where it depends on the keys that follow. */
function nameOf(prefix: string, key: Key, separator: string): string | undefined {
  if (typeof key !== 'string') return `${prefix.slice(0, -separator.length)}[${key}]`
  const text = isShortAndPlain(key, separator) ? key : keyText(key, separator)
  return text === undefined ? text : prefix + text
}

function isShortAndPlain(key: string, separator: string): boolean {
  if (key.length > SHORT) return false
  const first = separator.charCodeAt(0)
  for (let at = 0; at < key.length; at++) {
    const code = key.charCodeAt(at)
    if (code === OPEN_BRACKET || code === BACKSLASH || code === first) return false
  }
  return true
}
