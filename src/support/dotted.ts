// The dotted notation for paths, which `flat`, MongoDB and CSV headers use: keys joined by a
// separator, with no brackets and no escapes.
import { usageError } from './arguments.js'
import type { Key, Path } from './model.js'
import { splitAt } from './text.js'

const INDEX = /^(?:0|[1-9]\d{0,9})$/
const LAST_INDEX = 2 ** 32 - 2

export const isIndexText = (text: string): boolean => INDEX.test(text) && Number(text) <= LAST_INDEX

export const readDotted = (name: string, separator: string): Key[] =>
  splitAt(name, separator).map((key) => (isIndexText(key) ? Number(key) : key))

export function writeDotted(usage: string, path: Path, separator: string): string {
  if (path.length > 0) return path.join(separator)
  const message =
    "the root has no dotted name. Put its value under a key, or use the notation 'exact'."
  throw usageError('invalid-path', usage, path, message)
}
