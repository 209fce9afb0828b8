// Nodes to a record of path text. A level's text is written once, for all that is beneath it.
import type { Key } from '../../support/model.js'
import type { PlainObject } from '../../support/objects.js'
import { keyText, writePath } from '../../support/path-syntax.js'
import { NONE } from '../structure/kinds.js'
import { keyAt, kidAt, slotCount } from '../structure/level.js'
import { hasChildren, valueOf, type Node } from '../structure/node.js'
import { pathThrough, type Visit } from './visit.js'

interface Frame extends Visit {
  /** The text before a string key. `undefined` beneath a key whose text depends on what follows. */
  readonly prefix: string | undefined
  readonly up: Frame | undefined
}

const SHORT = 256

/** `+` leaves a text in pieces, which each name beneath would gather again. `join` copies them once. */
const prefixOf = (name: string, separator: string): string =>
  name.length < SHORT ? [name, separator].join('') : name + separator

export function writeRecord(root: Node, separator: string): PlainObject {
  // With no prototype until the end, it is a hash table from the start, and `__proto__` is a name.
  const record = Object.create(null) as PlainObject
  if (root.value !== NONE) record[writePath([], separator)] = root.value

  const nameOf = ({ prefix, up }: Frame, key: Key): string | undefined => {
    if (prefix === undefined || (key === '' && !up)) return undefined
    if (typeof key !== 'string') return `${prefix.slice(0, -separator.length)}[${key}]`
    const text = keyText(key, separator)
    return text === undefined ? text : prefix + text
  }

  let frame: Frame | undefined = { node: root, slot: 0, prefix: '', up: undefined }
  while (frame) {
    const { node, slot }: Frame = frame
    if (slot === slotCount(node)) {
      frame = frame.up
      continue
    }
    const kid = kidAt(node, frame.slot++)
    const name = nameOf(frame, keyAt(node, slot))
    const value = valueOf(kid)
    if (value !== NONE) record[name ?? writePath(pathThrough(frame), separator)] = value
    if (hasChildren(kid))
      frame = { node: kid, slot: 0, prefix: name && prefixOf(name, separator), up: frame }
  }
  return Object.setPrototypeOf(record, Object.prototype) as PlainObject
}
