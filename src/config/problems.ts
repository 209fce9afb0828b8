import * as T from '../index.js'
import { checkIterable } from '../support/arguments.js'
import type { AnyTree } from '../support/model.js'
import { nearest } from '../support/nearest.js'
import { clip, printable, showPath } from '../support/text.js'
import { hidePasswords } from './showing/veil.js'
import type { Origin } from './sources/input.js'

/**
 * What is wrong with one setting. It holds no secret.
 *
 * @category Problems
 */
export interface Problem {
  /** The kind of fault. */
  readonly code: 'missing' | 'invalid' | 'unknown-key' | 'ambiguous'
  /** The setting. */
  readonly path: T.Path
  /** One line that names the place, the cause and the remedy. */
  readonly message: string
  /** The source that gave the value. */
  readonly source?: string
  /** The variable or flag, as it was written. */
  readonly key?: string
}

/**
 * Problems as text for people, one a line.
 *
 * @example
 * ```ts
 * pipe(load([C.fromEnv('env', { DB_PORT: '1x' })]), E.mapLeft(C.report))
 * // => E.left('db.port (env DB_PORT): got "1x". Give a decimal number.')
 * ```
 *
 * @category Problems
 */
export function report(problems: Iterable<Problem>): string {
  checkIterable('report(problems)', 'problems', problems, 'Pass the problems that load gave.')
  return Array.from(problems, ({ message }) => printable(message)).join('\n')
}

export const showOrigin = ({ source, key }: Origin): string =>
  printable(key === undefined ? source : `${source} ${clip(key, 200)}`)

/** The `source` and `key` of an origin, as the public types have them. */
export const citing = ({ source, key }: Origin): { source: string; key?: string } =>
  key === undefined ? { source } : { source, key }

/** How many names a load compares for its suggestions, so that its cost stays linear. */
const COMPARISONS = 50_000

/**
 * The problems of one load or edit.
 *
 * @internal
 */
export class Problems {
  readonly all: Problem[] = []
  /** Whether any of them stops it. */
  stops = false
  #faulty: AnyTree = T.empty
  #comparisons = 0

  constructor(private readonly strict = false) {}

  /** A problem that stops the load, unless it is an unknown key outside `strict` and outside an edit. */
  add(code: Problem['code'], path: T.Path, text: string, origin?: Origin): void {
    this.warn(code, path, text, origin)
    this.stops ||= code !== 'unknown-key' || this.strict || origin?.rank === Infinity
    if (code !== 'unknown-key') this.account(path)
  }

  /** A problem that never stops the load. */
  warn(code: Problem['code'], path: T.Path, text: string, origin?: Origin): void {
    const message = `${hidePasswords(showPath(path))}${origin ? ` (${showOrigin(origin)})` : ''}: ${text}`
    this.all.push({ code, path: path.slice(), message, ...(origin && citing(origin)) })
  }

  /** Notes that a problem already accounts for this setting. */
  account(path: T.Path): void {
    this.#faulty = T.setInW(path, true)(this.#faulty)
  }

  /** Whether a problem accounts for this setting, or for one beneath it. */
  accountsFor(path: T.Path): boolean {
    return !T.isEmpty(T.subtree(path)(this.#faulty))
  }

  unknown(path: T.Path, origin: Origin, written: unknown, known: () => ReadonlyArray<T.Key>): void {
    const names = this.#comparisons < COMPARISONS ? known() : []
    this.#comparisons += names.length
    const near = nearest(written, names)
    const remedy =
      near === undefined
        ? 'Check its spelling, or remove it.'
        : `Did you mean ${printable(clip(String(near), 200))}?`
    const isJoined = origin.isDocument && String(written).includes('.')
    const splitting = isJoined ? " If the name is a path, pass the option separator: '.'." : ''
    this.add('unknown-key', path, `there is no such setting. ${remedy}${splitting}`, origin)
  }

  /** Notes what was thrown. Only the package's own messages are passed on: any other may quote a secret. */
  failure(error: unknown, origin?: Origin): void {
    if (error instanceof T.TreeError) return this.add('invalid', error.path, error.message, origin)
    const cause =
      error instanceof RangeError
        ? 'it nests too deeply. Flatten it.'
        : 'reading it threw an error. Give plain data.'
    this.add('invalid', [], cause, origin)
  }

  /** A copy, for one more try at the same sources. */
  fork(): Problems {
    const copy = new Problems(this.strict)
    for (const problem of this.all) copy.all.push(problem)
    copy.stops = this.stops
    copy.#faulty = this.#faulty
    return copy
  }
}
