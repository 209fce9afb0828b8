// `toFlatRecord` in the exact notation. The path text of a node is built once, and is the prefix
// for everything below it. In rare cases, how a key is escaped depends on the keys after it. Those
// subtrees, and very deep ones, go through the slower `writePath`.
import type { Key } from '../../support/model.js'
import type { PlainObject } from '../../support/objects.js'
import { keyText, readPath, writePath } from '../../support/path-syntax.js'
import { SAFE_DEPTH } from '../../support/recursion.js'
import { NONE } from '../structure/kinds.js'
import { keysBySlot, kidsBySlot } from '../structure/level.js'
import { Node, toNode } from '../structure/node.js'
import { forEachValue } from './visit.js'

/** A prefix with no more values than this below it is not worth flattening. */
const FEW_VALUES = 4

/** For a key of up to this length, one loop is faster than the three searches in `keyText`. */
const SHORT_KEY = 12

const OPEN_BRACKET = 0x5b
const BACKSLASH = 0x5c

export function writeRecord(root: Node, separator: string): PlainObject {
  // The record gets its prototype only at the end. Until then the engine treats it as a hash table,
  // which is faster, and `__proto__` is an ordinary key.
  const record = Object.create(null) as PlainObject

  /** Writes the values at and below a node, whose path text is `name`. */
  function fill(node: Node, name: string, depth: number): void {
    if (node.value !== NONE) record[name] = node.value
    const prefix = depth === 0 ? '' : name + separator
    // The engine stores the result of `+` as a rope of pieces. Reading a character flattens it now,
    // once, instead of once for each name below.
    if (depth > 0 && node.size > FEW_VALUES) prefix.charCodeAt(0)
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

/**
 * The path text that ends in `key`. It is `undefined` or `''` if the text depends on the keys that
 * follow.
 */
function nameOf(prefix: string, key: Key, separator: string): string | undefined {
  if (typeof key !== 'string') return `${prefix.slice(0, -separator.length)}[${key}]`
  const text = isShortAndPlain(key, separator) ? key : keyText(key, separator)
  return text === undefined ? text : prefix + text
}

function isShortAndPlain(key: string, separator: string): boolean {
  if (key.length > SHORT_KEY) return false
  const first = separator.charCodeAt(0)
  for (let at = 0; at < key.length; at++) {
    const code = key.charCodeAt(at)
    if (code === OPEN_BRACKET || code === BACKSLASH || code === first) return false
  }
  return true
}
