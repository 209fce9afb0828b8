import { checkText, ownPath } from '../support/arguments.js'
import { readDotted, writeDotted } from '../support/dotted.js'
import type { Key, Path } from '../support/model.js'
import { CONVERSION, readOptions } from '../support/options.js'
import { readPath, writePath } from '../support/path-syntax.js'

/**
 * How paths are written as text.
 *
 * @category Path text
 */
export interface PathTextOptions {
  /**
   * The string between two keys. It may be any non-empty string without `\`, `[` or `]`. Default
   * `.`.
   */
  readonly separator?: string | undefined
  /**
   * `'dotted'` writes paths as `flat`, MongoDB and CSV headers do, such as `rows.0.id`. It has no
   * brackets and no escapes, and it reads an array index as a number, so it can lose information.
   * Default `'exact'`.
   */
  readonly notation?: 'exact' | 'dotted' | undefined
}

/**
 * A path as a string, from which {@link parsePath} gives back exactly that path. Number and boolean
 * keys go in brackets, and a backslash escapes anything that would be read as syntax. O(length of
 * the string). The optional dotted notation is not exact: it writes `0` and `'0'` in the same way.
 *
 * @param options - An object of options. A number in its place is ignored, so you can pass this function
 * directly to `array.map`.
 *
 * @example
 * ```ts
 * T.formatPath(['servers', 0, 'app.css']) // => 'servers[0].app\\.css'
 * T.formatPath(['a', 'b'], { separator: '::' }) // => 'a::b'
 * ```
 *
 * @category Path text
 */
export function formatPath(path: Path, options?: PathTextOptions | number): string {
  const usage = 'formatPath(path, options?)'
  const { separator = '.', notation } = readOptions(usage, options, CONVERSION)
  const keys = ownPath(usage, path)
  return notation === 'dotted' ? writeDotted(usage, keys, separator) : writePath(keys, separator)
}

/**
 * Parses a string into a path. Every string is a valid path, and {@link formatPath} gives back
 * exactly that string. O(length of the string).
 *
 * @param options - An object of options. A number in its place is ignored, so you can pass this function
 * directly to `array.map`.
 *
 * @example
 * ```ts
 * T.parsePath('servers[0].port') // => ['servers', 0, 'port']
 * T.parsePath('rooms.404') // => ['rooms', '404']
 * T.parsePath('rows.0.id', { notation: 'dotted' }) // => ['rows', 0, 'id']
 * ```
 *
 * @category Path text
 */
export function parsePath(text: string, options?: PathTextOptions | number): Key[] {
  const usage = 'parsePath(text, options?)'
  checkText(usage, 'text', text)
  const { separator = '.', notation } = readOptions(usage, options, CONVERSION)
  return (notation === 'dotted' ? readDotted : readPath)(text, separator)
}
