import { checkText, ownPath } from '../support/arguments.js'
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
  const { separator = '.' } = readOptions(usage, options, CONVERSION)
  return writePath(ownPath(usage, path), separator)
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
 * ```
 *
 * @category Path text
 */
export function parsePath(text: string, options?: PathTextOptions | number): Key[] {
  const usage = 'parsePath(text, options?)'
  checkText(usage, 'text', text)
  const { separator = '.' } = readOptions(usage, options, CONVERSION)
  return readPath(text, separator)
}
