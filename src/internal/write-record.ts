// Nodes to a record of path text.
import type { Key } from '../model.js'
import { setOwn, type PlainObject } from '../support/objects.js'
import { keyText, writePath } from '../support/path-syntax.js'
import type { Node } from './node.js'
import { Cursor } from './walk.js'

export function writeRecord(root: Node, separator: string): PlainObject {
  const record: PlainObject = {}
  // The text of each prefix of the path, or `undefined` from a key whose text depends on the rest.
  const prefixes: Array<string | undefined> = []

  const extend = (key: Key, depth: number): string | undefined => {
    const text = keyText(key, separator)
    if (depth === 0) return key === '' ? undefined : text
    const prefix = prefixes[depth - 1]
    if (prefix === undefined || text === undefined) return undefined
    return typeof key === 'string' ? prefix + separator + text : prefix + text
  }

  for (const cursor = new Cursor(root); cursor.next();) {
    const { path } = cursor
    for (let at = cursor.unchanged; at < path.length; at++) prefixes[at] = extend(path[at], at)
    const name = path.length > 0 ? prefixes[path.length - 1] : undefined
    setOwn(record, name ?? writePath(path, separator), cursor.value)
  }
  return record
}
