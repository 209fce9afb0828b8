// Any value as one line of text, at a cost that follows the text and not the value.
import { isCollection } from './built-ins.js'
import { isArray, isObject, isPlainObject, tagOf } from './objects.js'
import { clip, printable, quote } from './text.js'

/** Shared parts are written each time, so a small value can stand for billions of characters. */
const MAX_LENGTH = 1_000_000
const MAX_NESTING = 20

/** What lies inside itself, deeper than 20 levels or past `limit` characters reads `…`. */
export function showValue(root: unknown, limit = MAX_LENGTH): string {
  const within: object[] = []
  let text = ''

  function list<A>(
    open: string,
    items: Iterable<A>,
    writeItem: (item: A) => void,
    close: string,
  ): void {
    let comma = ''
    text += open
    for (const item of items) {
      if (text.length > limit) return
      text += comma
      comma = ', '
      writeItem(item)
    }
    text += close
  }

  function writeField([name, item]: [string, unknown]): void {
    text += `${quote(name)}: `
    write(item)
  }

  function writeObject(value: object): void {
    if (isArray(value)) return list('[', value, write, ']')
    const tag = isPlainObject(value) ? undefined : tagOf(value)
    const { toString } = value as { toString?: () => unknown }
    if (tag === 'Date') text += `Date(${(value as Date).toJSON()})`
    else if (isCollection(value)) list(`${tag === 'Tree' ? 'fromFlat' : tag}([`, value, write, '])')
    else if (tag && toString && toString !== Object.prototype.toString)
      text += printable(String(toString.call(value)))
    else list('{', Object.entries(value), writeField, '}')
  }

  function write(value: unknown): void {
    if (!isObject(value)) text += showScalar(value, limit)
    else if (within.length > MAX_NESTING || within.includes(value)) text += '…'
    else {
      within.push(value)
      writeObject(value)
      within.pop()
    }
  }

  write(root)
  return clip(text, limit)
}

function showScalar(value: unknown, limit: number): string {
  if (typeof value === 'string') return quote(value.slice(0, limit))
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function') return '[function]'
  return Object.is(value, -0) ? '-0' : printable(String(value))
}
