import * as T from '../index.js'
import { checkIterable } from '../support/arguments.js'
import { nearest } from '../support/nearest.js'
import { clip, showPath, printable } from '../support/text.js'
import type { Origin } from './layer.js'

/** What is wrong with one setting. It holds no secret. */
export interface Problem {
  /** The kind of fault. `unknown-key` is a warning unless the load is `strict`. */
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

/** The problems of one load or edit. */
export class Problems {
  readonly all: Problem[] = []
  private faulty: T.Tree<T.Key, unknown> = T.empty
  private comparisons = 0

  add(code: Problem['code'], path: T.Path, text: string, origin?: Origin): void {
    const message = `${showPath(path)}${origin ? ` (${showOrigin(origin)})` : ''}: ${text}`
    this.all.push({ code, path, message, ...(origin && citing(origin)) })
    if (code !== 'unknown-key') this.account(path)
  }

  /** Notes that a problem already accounts for this setting. */
  account(path: T.Path): void {
    this.faulty = T.setInW(path, true)(this.faulty)
  }

  /** Whether a problem accounts for this setting, or for one beneath it. */
  accountsFor(path: T.Path): boolean {
    return !T.isEmpty(T.subtree(path)(this.faulty))
  }

  unknown(
    path: T.Path,
    origin: Origin | undefined,
    written: unknown,
    known: () => ReadonlyArray<T.Key>,
  ): void {
    const names = this.comparisons < COMPARISONS ? known() : []
    this.comparisons += names.length
    const near = nearest(written, names)
    const remedy =
      near === undefined
        ? 'Check its spelling, or remove it.'
        : `Did you mean ${printable(clip(String(near), 200))}?`
    this.add('unknown-key', path, `there is no such setting. ${remedy}`, origin)
  }

  stops(strict: boolean): boolean {
    return this.all.some(({ code }) => strict || code !== 'unknown-key')
  }
}
