// `toFlatRecord` in the dotted notation. That notation has no escapes, so two paths can get one
// name.
import { usageError } from '../../support/arguments.js'
import { writeDotted } from '../../support/dotted.js'
import type { TreeError } from '../../support/error.js'
import type { Path } from '../../support/model.js'
import { setOwn, type PlainObject } from '../../support/objects.js'
import { clip, quote, showPath } from '../../support/text.js'
import type { Node } from '../structure/node.js'
import { entries, forEachValue } from './visit.js'

function collision(usage: string, root: Node, path: Path, separator: string): TreeError {
  const name = path.join(separator)
  const [first] = [...entries(root)].find(([other]) => other.join(separator) === name) as [
    Path,
    unknown,
  ]
  const message = `${showPath(first)} and ${showPath(path)} both have the name ${quote(clip(name))}. Rename one, or use another separator or the notation 'exact'.`
  return usageError('key-collision', usage, path, message)
}

export function writeDottedRecord(usage: string, root: Node, separator: string): PlainObject {
  const record: PlainObject = {}
  forEachValue(root, (value, path) => {
    const name = writeDotted(usage, path, separator)
    if (Object.hasOwn(record, name)) throw collision(usage, root, path, separator)
    setOwn(record, name, value)
  })
  return record
}
