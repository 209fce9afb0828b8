// Converting a tree to nested data, with an error that says why if that is not possible.
import type { Either } from 'fp-ts/lib/Either.js'
import { usageError } from '../support/arguments.js'
import type { TreeError } from '../support/error.js'
import type { Key } from '../support/model.js'
import { isArray } from '../support/objects.js'
import { left } from '../support/results.js'
import { quote, showKey, showPath } from '../support/text.js'
import { valueOf, type Node } from './structure/node.js'
import { find } from './walks/descend.js'
import { pathThrough } from './walks/visit.js'
import { writeDocument, type WriteOptions } from './walks/write-document.js'

export function nestedForm(
  usage: string,
  root: Node,
  options: WriteOptions,
): Either<TreeError, unknown> {
  const written = writeDocument(root, options)
  if (written._tag === 'Right') return written
  const [reached, collides] = written.left
  const path = pathThrough(reached)
  if (collides) {
    const key = path.pop() as Key
    const other = String(key) === options.valueKey ? 'valueKey' : quote(String(key))
    const message = `beneath ${showPath(path)}, the key ${showKey(key)} and ${other} are one property. Rename one, or use toFlatRecord, which keeps both.`
    return left(usageError('key-collision', usage, path, message))
  }
  const remedy = isArray(valueOf(find(root, path)))
    ? 'The value is an array: to reach its items, use a document from vivitree/json, or load it with indexArrays.'
    : "Name a property for the value, as in toNested(tree, { valueKey: '_' }), or use toFlatRecord."
  const message = `${showPath(path)} has both a value and children. ${remedy}`
  return left(usageError('value-and-children', usage, path, message))
}
