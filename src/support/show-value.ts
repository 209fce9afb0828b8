// Showing any value as one line, for messages. It stops at a limit on the length, so it is quick
// even for a value that expands to billions of characters.
import { isCollection } from './built-ins.js'
import { isArray, isObject, isPlainObject, tagOf } from './objects.js'
import { clip, printable, quote } from './text.js'

/**
 * A shared object is written each time it occurs, so without a limit a small value could give
 * billions of characters.
 */
const MAX_LENGTH = 1_000_000
const MAX_NESTING = 20

/**
 * A cycle, anything nested more than 20 deep, and anything past `limit` characters is shown as `…`.
 */
export function showValue(root: unknown, limit = MAX_LENGTH): string {
  const ancestors: object[] = []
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
    else if (ancestors.length > MAX_NESTING || ancestors.includes(value)) text += '…'
    else {
      ancestors.push(value)
      writeObject(value)
      ancestors.pop()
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
