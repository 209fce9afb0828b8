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
  /** What stands between two keys: any non-empty text without `\`, `[` or `]`. Default `.`. */
  readonly separator?: string | undefined
  /**
   * `'dotted'` spells names as `flat`, MongoDB and CSV headers do, such as `rows.0.id`: no brackets and no
   * escapes, and an array index is read as a number. It is not lossless. Default `'exact'`.
   */
  readonly notation?: 'exact' | 'dotted' | undefined
}

/**
 * A path as text, from which {@link parsePath} gives back exactly that path. Number and boolean keys
 * go in brackets, and a backslash protects what would be read as syntax. O(length of the text).
 *
 * @param options - A number is ignored: it is the index that `array.map` passes.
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
 * The path that a text stands for. Every text is some path's, and {@link formatPath} gives back
 * exactly that text. O(length of the text).
 *
 * @param options - A number is ignored: it is the index that `array.map` passes.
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
