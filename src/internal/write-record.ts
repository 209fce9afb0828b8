// Nodes to a record of path text. A level's text is written once, for all that is beneath it.
import type { Key } from '../model.js'
import type { PlainObject } from '../support/objects.js'
import { keyText, writePath } from '../support/path-syntax.js'
import { keyAt, kidAt, slotCount } from './level.js'
import { EMPTY, NONE, hasChildren, valueOf, type Node } from './node.js'
import { pathThrough, type Visit } from './walk.js'

interface Frame extends Visit {
  /** The text before a string key. `undefined` beneath a key whose text depends on what follows. */
  readonly prefix: string | undefined
  readonly up: Frame | undefined
}

/** Scanning a long key in a loop is slower than asking the engine to. */
const LONG_KEY = 12

export function writeRecord(root: Node, separator: string): PlainObject {
  // With no prototype until the end, it is a hash table from the start, and `__proto__` is a name.
  const record = Object.create(null) as PlainObject
  if (root.value !== NONE) record[writePath([], separator)] = root.value
  const special = new RegExp(`[[\\\\\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}]`)

  const nameOf = ({ prefix, up }: Frame, key: Key): string | undefined => {
    if (prefix === undefined || (key === '' && up === undefined)) return undefined
    if (typeof key !== 'string') return `${prefix.slice(0, -separator.length)}[${key}]`
    const text = key.length > LONG_KEY && !special.test(key) ? key : keyText(key, separator)
    return text === undefined ? text : prefix + text
  }

  let frame: Frame | undefined = { node: root, slot: 0, prefix: '', up: undefined }
  while (frame !== undefined) {
    const { node, slot }: Frame = frame
    if (slot === slotCount(node)) {
      frame = frame.up
      continue
    }
    const kid = kidAt(node, frame.slot++)
    if (kid === EMPTY) continue
    const name = nameOf(frame, keyAt(node, slot))
    const value = valueOf(kid)
    if (value !== NONE) record[name ?? writePath(pathThrough(frame), separator)] = value
    if (hasChildren(kid))
      frame = { node: kid, slot: 0, prefix: name && name + separator, up: frame }
  }
  return Object.setPrototypeOf(record, Object.prototype) as PlainObject
}
